"""Panels for extended elastic impedance."""
