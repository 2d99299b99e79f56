"""The panels of the Rock physics workspace."""
