"""Flow of water, methane and CO2 in a coal seam."""
