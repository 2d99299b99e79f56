"""Extended elastic impedance. See ``docs/eei.md``."""
