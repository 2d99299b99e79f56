"""Maps of where a repeated survey would see a change, and where it would see CO2."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lamurho.data import Array, Axis
from lamurho.data.forecast import Forecast
from lamurho.progress import Progress
from lamurho.timelapse.detection import Detection
from lamurho.workflows.monitoring.detecting import cell_at, detection_of, percent, verdict_on
from lamurho.workflows.monitoring.rocks import rock_of
from lamurho_app.models.session import Session
from lamurho_app.panels.base import Request
from lamurho_app.panels.monitor.base import ForecastPanel
from lamurho_app.panels.monitor.seam_map import SeamMapPanel, SeamPicture
from lamurho_app.panels.scales import MILLISECONDS, PERCENT
from lamurho_app.widgets.fields import Choice, Field
from lamurho_app.widgets.wording import dated

WITH_DATES = (*ForecastPanel.reloads_on, "date", "base_date")
# The purple of CO2, light enough to show on the dark end of the maps.
PLUME_COLOUR, SEEN_COLOUR = "#c46ff0", "#1fd1c4"
_MEASURES = {"chance": "Chance", "nrms": "NRMS", "shift": "Time shift"}


def detecting(session: Session, forecast: Forecast) -> Request:
    """A function for a worker, which gives the `Detection` of what is in view."""
    items, dates = session.items, session.dates_in(forecast)
    return lambda _: detection_of(items, forecast, rock_of(items, forecast), *dates)


def outline(inside: Array, x: Axis, y: Axis) -> tuple[Array, Array]:
    """The cell edges around a (y, x) mask, as one line broken by NaN."""
    padded, parts = np.pad(inside, 1), []
    for axis, step in ((0, (1, 0)), (1, (0, 1))):
        edge = np.diff(padded, axis=axis)
        rows, columns = np.nonzero(edge[:, 1:] if axis == 0 else edge[1:])
        starts = np.column_stack([columns, rows]) - 0.5
        parts.append(np.stack([starts, starts + step, starts * np.nan], axis=1).reshape(-1, 2))
    east, north = np.concatenate(parts).T
    return x.first + x.step * east, y.first + y.step * north


@dataclass(frozen=True, eq=False, kw_only=True)
class DetectionPicture(SeamPicture):
    outlines: dict[str, tuple[Array, Array]]
    #: The cell whose traces are shown until one is clicked.
    featured: tuple[float, float]


@dataclass(frozen=True)
class DetectionSettings:
    measure: str = "chance"


class ChangeSeenPanel(SeamMapPanel):
    title = "Any change"
    Settings = DetectionSettings
    reloads_on = WITH_DATES
    chance_of = "seeing a change"

    @staticmethod
    def subject(found: Detection, base: str, date: str) -> tuple[Any, str]:
        """What is mapped, and the caption."""
        seen, best = percent(found.change.seen.mean()), percent(found.change.chance.max())
        said = (
            f"seen in {seen} of the layer" if found.change.seen.any() else f"chance {best} at best"
        )
        return found.change, f"{base} to {date}: {said}"

    def request_of(self, forecast: Forecast) -> Request:
        detect, measure = detecting(self.session, forecast), self.settings.measure
        dates = [dated(forecast.years[index]) for index in self.session.dates_in(forecast)]
        subject, chance_of, caveat = self.subject, self.chance_of, self.session.caveat(forecast)

        def load(progress: Progress) -> DetectionPicture:
            found = detect(progress)
            (contrast, title), mapped = subject(found, *dates), found.monitoring.chain.mapped
            values = getattr(contrast, measure)
            reach = float(np.abs(values).max()) or 0.01
            levels, name, unit, colours = {
                "chance": ((0, 1), f"Chance of {chance_of}", PERCENT, "cividis"),
                "nrms": ((0, reach), "NRMS without noise", PERCENT, "viridis"),
                "shift": ((-reach, reach), "Time shift below the layer", MILLISECONDS, "seismic"),
            }[measure]
            areas = {
                ("Seen", SEEN_COLOUR): contrast.seen,
                ("Mostly CO2", PLUME_COLOUR): found.plume,
            }
            x, y = forecast.x, forecast.y
            drawn = {key: outline(mapped(v) == 1, x, y) for key, v in areas.items() if v.any()}
            return DetectionPicture(
                *(x, y, forecast.wells, mapped(values), levels, name, unit, colours, title, caveat),
                keys=tuple(drawn),
                outlines={colour: line for (_, colour), line in drawn.items()},
                featured=cell_at(found, None)[1:],
            )

        return load

    def draw(self, picture: Any) -> None:
        super().draw(picture)
        self.plot.wipe()
        for colour, (east, north) in picture.outlines.items():
            self.plot.line(east, north, colour, 3 if colour == SEEN_COLOUR else 1.5)

    def react(self, topic: str) -> None:
        super().react(topic)
        self.marks.cell = self.session.cell or self.picture.featured

    def tools(self) -> list[Field]:
        return [Choice("measure", "Show", self.settings.measure, _MEASURES)]

    def fields(self) -> list[Field]:
        return [*self.tools(), *super().fields()]


class Co2SeenPanel(ChangeSeenPanel):
    """The monitor survey against the same with the original gas in the place of CO2."""

    title = "CO2 or methane"
    chance_of = "telling CO2 from methane"

    @staticmethod
    def subject(found: Detection, base: str, date: str) -> tuple[Any, str]:
        return found.co2, f"{date}: {verdict_on(found).headline}"
