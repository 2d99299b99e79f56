"""From the state of a reservoir to what repeated seismic would see."""

from lamurho.timelapse.chain import elastic_state
from lamurho.timelapse.noise import nrms
from lamurho.timelapse.rock import MonitorRock

__all__ = ["MonitorRock", "elastic_state", "nrms"]
