"""The sheets of the Rock physics workspace."""
