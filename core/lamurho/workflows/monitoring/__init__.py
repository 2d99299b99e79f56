"""Flow forecasts, and whether seismic could follow them."""
