"""Gathers before they are stacked, and the velocities that give them angles."""
