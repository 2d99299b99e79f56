"""A well's logs in each fluid case, and the interval that is substituted."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from lamurho.data import Array
from lamurho.project import Snapshot
from lamurho.rockphysics.elastic import ATTRIBUTES
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.rocks.cases import IN_SITU, CaseLogs, Substitution
from lamurho_app.models.places import Cursor
from lamurho_app.panels.rocks.interval_tool import IntervalTool
from lamurho_app.panels.rocks.substituted import (
    ATTRIBUTE_NAMES,
    CasesPicture,
    ReservoirPanel,
    cases_picture,
)
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import Choice, Field, IconButton
from lamurho_app.widgets.log_items import Bands, LogCurve
from lamurho_app.widgets.plots import pen, shown
from lamurho_app.widgets.theme import faded, theme
from lamurho_app.widgets.top_lines import Level, TopLines
from lamurho_app.widgets.tracks import Column, Trace, TrackPlot, round_range

_ALWAYS = ("vp", "vs", "rho")
_FLAG_WIDTH, _PORE_WIDTH, _WIDEST = 0.14, 0.72, 1.35
_FIRST_ELASTIC = 4
_LEAST_MARGIN_M = 8.0
_DOUBTFUL = "#f2b705"


@dataclass(frozen=True)
class CaseLogSettings:
    attribute: str = "lambda_rho"
    whole_well: bool = False


def _depths(rock: Substitution, whole: bool) -> tuple[float, float]:
    top, base = rock.md[rock.inside][[0, -1]]
    margin = np.inf if whole else max(0.3 * (base - top), _LEAST_MARGIN_M)
    return max(top - margin, rock.md[0]), min(base + margin, rock.md[-1])


class CaseLogsPanel(ReservoirPanel):
    title = "Case logs"
    Settings = CaseLogSettings

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), TrackPlot(self.canvas)
        self.bands, self.levels = self.plot.keep(Bands(), -4), self.plot.keep(TopLines(), 12)
        self.tool = IntervalTool(self.commands)
        self.canvas.tools = [self.tool]
        self._extent, self._scales = (0.0, 1.0), dict[str, tuple[float, float]]()
        self._backdrop: object = None
        self._curves: dict[CaseLogs, list[LogCurve]] = {}
        self._flag_keys: list[tuple[str, str]] = []
        return self.canvas

    def load(
        self, items: Snapshot, reservoir: Reservoir, settings: CaseLogSettings
    ) -> CasesPicture:
        def seen(rock: Substitution) -> Array:
            top, base = _depths(rock, settings.whole_well)
            return (rock.md >= top) & (rock.md <= base)

        names = dict.fromkeys([*_ALWAYS, settings.attribute])
        return cases_picture(items, reservoir, list(names), seen)

    def draw(self, picture: CasesPicture) -> None:
        if not self.tool.held:  # the logs must not slide from under the pointer
            self._extent = _depths(picture.rock, self.settings.whole_well)
            self._scales = {
                name: round_range(*ends, self.session.unit(ATTRIBUTES[name].quantity), 5)
                for name, ends in picture.ranges.items()
            }
        # A slider changes one case, and then only its curves are made again.
        backdrop = picture.rock.cases[IN_SITU], self._extent, self._scales, self.session.units
        if backdrop != self._backdrop:
            self._backdrop = backdrop
            self._draw_cases([], picture.rock)
            self._draw_tracks(picture)
        cases = list(picture.rock.cases.values())
        self._draw_cases(cases[1:], picture.rock)
        keys = [(case.name, case.colour) for case in cases]
        self.caption.say(picture.well.name, keys + self._flag_keys, picture.warning)

    def _draw_tracks(self, picture: CasesPicture) -> None:
        rock, colours, unit = picture.rock, theme(), self.session.unit("fraction")
        columns = [
            Column(
                [Trace(label, rock.md, values, 0, most, colour, unit, short_label=label[:3])],
                _PORE_WIDTH,
            )
            for label, values, most, colour in (
                ("Vshale", rock.shale, 1.0, colours.muted),
                ("Porosity", rock.porosity, 0.5, colours.text),
                ("Sw", rock.water, 1.0, colours.accent),
            )
        ]
        columns.append(Column(width=_FLAG_WIDTH))
        for name, ends in self._scales.items():
            logged, attribute = rock.cases[IN_SITU], ATTRIBUTES[name]
            unit = self.session.unit(attribute.quantity)
            trace = Trace(
                attribute.label, rock.md, logged.attribute(name), *ends, logged.colour, unit
            )
            columns.append(Column([trace], 1.0 if name in ("vs", "rho") else _WIDEST))
        self.plot.y_axis.name("Measured depth", self.session.unit("length"))
        self.plot.set_columns(columns, self._extent)
        left, right, end = self.plot.edges[[_FIRST_ELASTIC - 1, _FIRST_ELASTIC, -1]]
        self.bands.clear()
        self.bands.add(0, end, rock.md, rock.inside, faded(colours.accent, 0.05))
        self._flag_keys = []
        for flags, text, colour in (
            (rock.inside & ~rock.substituted & ~rock.flagged, "Left out", colours.border),
            (rock.doubtful, "Doubtful", _DOUBTFUL),
            (rock.flagged, "Impossible", colours.text),
        ):
            self.bands.add(left, right, rock.md, flags, QColor(colour))
            self._flag_keys += [(text, colour)] * bool(flags.any())
        self.bands.add(right, end, rock.md, rock.flagged, faded(colours.text, 0.15))
        self._draw_levels(picture, left, end)

    def _draw_cases(self, cases: list[CaseLogs], rock: Substitution) -> None:
        for gone in self._curves.keys() - set(cases):
            for curve in self._curves.pop(gone):
                self.plot.vb.removeItem(curve)
        for case in (case for case in cases if case not in self._curves):
            curves = self._curves[case] = []
            for index, name in enumerate(self._scales, _FIRST_ELASTIC):
                column, md = self.plot.columns[index], rock.md[rock.inside]
                across = column.traces[0].across(case.attribute(name)[rock.inside])
                line = pen(case.colour)  # a wider one takes several times as long to paint
                curve = LogCurve(md, across, self.plot.edges[index], column.width, line)
                curves.append(self.plot.keep(curve, 1))

    def _draw_levels(self, picture: CasesPicture, left: float, end: float) -> None:
        levels = [Level(0, left, top.md, top.name) for top in picture.well.tops]
        self.levels.put([levels])
        for name, depth in self.tool.handles(picture.reservoir).items():
            contact = name == "contact"
            self.plot.line(
                [0, end], [depth, depth], theme().accent, 1.0 if contact else 2.0, contact, 13
            )
            if contact:
                self.plot.text("Contact", 0, depth, (0, 0), theme().accent)

    def hover(self, pointer: Pointer) -> None:
        rock, session = self.picture.rock, self.session
        index = min(int(np.searchsorted(rock.md, pointer.y)), rock.md.size - 1)
        parts = [f"MD {shown(rock.md[index], session.unit('length'), 5)}"]
        if (column := self.plot.column_at(pointer.x) - _FIRST_ELASTIC) >= 0:
            attribute = ATTRIBUTES[name := self.picture.axes[column]]
            unit = session.unit(attribute.quantity)
            parts += [attribute.label]
            parts += [
                f"{c.name} {shown(c.attribute(name)[index], unit)}" for c in rock.cases.values()
            ]
        else:
            logs = {"Vshale": rock.shale, "Porosity": rock.porosity, "Sw": rock.water}
            parts += [f"{label} {shown(values[index], digits=2)}" for label, values in logs.items()]
        if rock.flagged[index]:
            parts.append(
                f"Impossible dry modulus {shown(rock.dry_bulk[index], session.unit('modulus'))}"
            )
        session.set("cursor", Cursor("   ".join(parts)))

    def tools(self) -> list[Field]:
        names = {name: text for name, text in ATTRIBUTE_NAMES.items() if name not in _ALWAYS}
        return [
            IconButton(
                "pick_interval",
                "Interval",
                self.tool.armed,
                "arrow-expand-vertical",
                True,
                tip="Drag over the logs to choose the interval. Shift+drag does so at any time, "
                "and its top, its base and the contact can be dragged.",
            ),
            IconButton(
                "whole_well", "Whole well", self.settings.whole_well, "magnify-minus-outline"
            ),
            Choice("attribute", "Last track", self.settings.attribute, names),
        ]

    def edited(self, name: str, value: object) -> None:
        if name == "pick_interval":
            self.tool.armed = bool(value)
        else:
            super().edited(name, value)
