"""Rock physics at the wells of a project."""
