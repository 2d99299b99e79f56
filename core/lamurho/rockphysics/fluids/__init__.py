"""Pore fluids at a temperature (degrees C) and pressure (MPa)."""
