"""Intercept, gradient and AVO classes from stacks or gathers."""
