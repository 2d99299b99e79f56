"""Intercept and gradient."""
