"""The sheet of the Pore types page."""
