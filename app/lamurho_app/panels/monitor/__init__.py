"""The panels of the Monitor workspace."""
