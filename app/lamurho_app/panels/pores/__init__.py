"""The panels of the Pore types page."""
