"""From the state of a reservoir to what repeated seismic would see."""
