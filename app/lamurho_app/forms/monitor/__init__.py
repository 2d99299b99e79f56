"""The sheets of the Monitor workspace."""
