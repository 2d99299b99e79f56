"""An open project, and what every panel of its window must agree on."""

from collections.abc import Iterable
from typing import Any, Literal

from PySide6.QtCore import QObject, Signal, Slot

from lamurho.coalbed.history import WellHistory
from lamurho.coalbed.model import CoalModel
from lamurho.data import Survey, Volume, Wavelet, Well, Zone
from lamurho.data.forecast import Forecast
from lamurho.project import Gathers, Key, Project, Snapshot
from lamurho.project.avo import Avo
from lamurho.tie.tie import Tie
from lamurho.units import Unit, UnitSystem, display_unit
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows.avo.fitting import FitAvo
from lamurho.workflows.caveats import layer_caveats, verdicts
from lamurho.workflows.layers import SOURCE_KINDS, Layer, layers_of
from lamurho.workflows.monitoring.forecasting import around_injection
from lamurho.workflows.rocks.reservoirs import reservoir_of
from lamurho.workflows.routes import Inverting
from lamurho.workflows.well_values import Meaning
from lamurho_app.models.avo import AvoPreview
from lamurho_app.models.curves import CurvePreview
from lamurho_app.models.forecasts import FlowPreview, nearest_date, subject
from lamurho_app.models.lasso import Lasso
from lamurho_app.models.left_out import LeftOut
from lamurho_app.models.picking import Picking
from lamurho_app.models.places import Cursor, Interval, Position, Route
from lamurho_app.workers import Workers

# `Session.changed` carries the name of the attribute that changed, or "items".
Topic = Literal[
    "items", "units", "selection", "well_name", "result_name", "position", "cursor", "zoom",
    "draft", "axes", "filtered", "interval", "preview", "steps", "curve_preview", "inverting",
    "left_out", "featured", "route", "lasso", "area", "picking", "chi", "avo",
    "monitored", "forecast", "date", "base_date", "cell", "flow_well", "seam_view", "history_name",
]  # fmt: skip


class Session(QObject):
    """Change an attribute through `set`, so that the panels hear of it."""

    changed = Signal(str)
    said = Signal(str, str)  # text, tone
    asked = Signal(str)  # the name of a menu action to carry out
    stage_asked = Signal(str)  # the title of a sheet whose page is to open
    _edited = Signal()

    def __init__(
        self, project: Project, workers: Workers, units: UnitSystem, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.project, self.workers, self.units = project, workers, units
        self.items: Snapshot = project.items
        #: What Properties shows: an item's key, a stage's name or a panel.
        self.selection: Any = None
        self.well_name = self.result_name = ""
        self.position = Position()
        self.route = Route()
        self.cursor: Cursor | None = None
        self.zoom: Any = None
        #: An item, or a tuple of them, in the middle of a gesture. It hides the stored one.
        self.draft: Any = None
        #: The wavelets, model or inversion that the open step's parameters give, run or not.
        self.preview: Any = None
        #: What the Curves step would add to the well.
        self.curve_preview: CurvePreview | None = None
        #: An inverting step's parameters while it is open, and the last leave-one-out test.
        self.inverting: Inverting | None = None
        self.left_out: LeftOut | None = None
        #: The layer that sections were last asked to show. Empty gives them back their own.
        self.featured = ""
        self.axes = "lambda_rho", "mu_rho"
        #: Whether logs meet zones at the inversion's bandwidth.
        self.filtered = True
        self.interval: Interval | None = None
        #: What was ringed on a section, and on the map in its x and y.
        self.lasso: Lasso | None = None
        self.area: tuple[tuple[float, float], ...] | None = None
        self.picking = Picking()
        #: The angle of extended elastic impedance, in degrees.
        self.chi = 0.0
        #: The flow model or forecast that was chosen, and the name of the model's selected well.
        self.monitored: Key | None = None
        self.flow_well = ""
        self.history_name = ""
        #: Decimal years. `dates_in` gives the nearest that a forecast has.
        self.date: float | None = None
        self.base_date: float | None = None
        #: East and north of the cell that was clicked, and the zoom of a forecast's maps.
        self.cell: tuple[float, float] | None = None
        self.seam_view: Any = None
        self.flow_preview = FlowPreview(workers, lambda: self.changed.emit("forecast"))
        #: The parameters in each step's form, by their class.
        self.steps: dict[type, Any] = {}
        self._avo = AvoPreview(workers, lambda: self.changed.emit("avo"))
        self._edited.connect(self.refresh)
        project.listeners.append(lambda _: self._edited.emit())

    def close(self) -> None:
        """Close the project. A preview that is under way would report to a deleted session."""
        self.flow_preview.drop()
        self._avo.drop()
        self.project.listeners.clear()
        self.project.close()
        self.deleteLater()

    def set(self, topic: Topic, value: Any) -> None:
        if getattr(self, topic) != value:
            setattr(self, topic, value)
            self.changed.emit(topic)

    @Slot()
    def refresh(self) -> None:
        self.set("items", self.project.items)

    def keep(self, state: Any) -> None:
        """Put a form's parameters in `steps`, in place of any others of their class."""
        self.set("steps", self.steps | {type(state): state})

    def forget(self, kind: type) -> None:
        self.set("steps", {other: kept for other, kept in self.steps.items() if other is not kind})

    def feature(self, layer: str) -> None:
        self.featured = layer
        self.changed.emit("featured")

    def say(self, text: str, tone: str = "") -> None:
        self.said.emit(text, tone)

    def unit(self, meaning: Meaning | str) -> Unit:
        """The unit in which to show a quantity."""
        if isinstance(meaning, Meaning) and meaning.unit:
            return Unit(meaning.unit, "", 1.0)
        return display_unit(getattr(meaning, "quantity", meaning), self.units)  # type: ignore[arg-type]

    @property
    def selected_key(self) -> Key | None:
        """That of the selected item, if the project still has it."""
        selection = self.selection
        return selection if isinstance(selection, Key) and selection in self.items else None

    @property
    def well(self) -> Well | None:
        wells = self.items.all(Well)
        logged = (well for well in wells if well.curves)
        return self.items.find(Well, self.well_name) or next(logged, next(iter(wells), None))

    @property
    def reservoir(self) -> Reservoir | None:
        """That of the well in view, with any edit that is under way."""
        if (well := self.well) is None:
            return None
        drafted = isinstance(self.draft, Reservoir) and self.draft.name == well.name
        return self.draft if drafted else reservoir_of(self.items, well)

    @property
    def sources(self) -> list[Key]:
        """Inversions, models and stacks."""
        return [key for kind in SOURCE_KINDS for key in self.items.entries if key.kind == kind]

    @property
    def result(self) -> Any:
        """The inversion that is being interpreted, or None."""
        keys = [key for key in self.sources if key.kind == "inversion"]
        chosen = [key for key in keys if key.name == self.result_name] or keys
        return self.items[chosen[-1]] if chosen else None

    @property
    def avo(self) -> Avo | str:
        """The AVO fit in view, run or not, or why there is none."""
        return self._avo.in_view(self.items, self.steps.get(FitAvo))

    @property
    def flow_model(self) -> CoalModel | None:
        """The stored one in view. An imported forecast has none."""
        found = subject(self.items, self.monitored)
        return found if isinstance(found, CoalModel) else None

    @property
    def forecast(self) -> Forecast | None:
        """The one in view, or a preview. It changes with "items", "monitored" and "forecast"."""
        found = subject(self.items, self.monitored)
        if isinstance(found, CoalModel):
            return self.flow_preview.in_view(self.items, found)
        self.flow_preview.drop()
        return found

    @property
    def history(self) -> WellHistory | None:
        """The production history that was chosen, or else the first."""
        first = next(iter(self.items.all(WellHistory)), None)
        return self.items.find(WellHistory, self.history_name) or first

    def dates_in(self, forecast: Forecast) -> tuple[int, int]:
        """The indices of the base date and of the date in view: at first, around the injection."""
        base, date = around_injection(forecast)
        return nearest_date(forecast, self.base_date, base), nearest_date(forecast, self.date, date)

    def source(self, key: Key | None = None) -> Any:
        """The item of a key, or else the furthest that the study has come."""
        if key and key in self.items:
            return self.items[key]
        stacks = self.items.angle_stacks()
        first = self.sources[0] if self.sources else None
        if first and first.kind == "stack" and stacks:
            return stacks[0]
        return self.result or (self.items[first] if first else None)

    @property
    def survey(self) -> Survey | None:
        return volume.survey if (volume := self.volume) else None

    @property
    def volume(self) -> Volume | None:
        """One on whose grid the lines in view lie. Before any stack, that of the gathers."""
        if layers := layers_of(self.source()):
            return next(iter(layers.values())).volume
        return next((gathers.volume for gathers in self.items.all(Gathers)), None)

    @property
    def band(self) -> tuple[float, float] | None:
        """The high cut at which logs meet zones."""
        return self.result.problem.prior.band_hz if self.filtered and self.result else None

    @property
    def zones(self) -> list[Zone]:
        zones = {zone.name: zone for zone in self.items.all(Zone)}
        if isinstance(self.draft, Zone):
            zones[self.draft.name] = self.draft
        return list(zones.values())

    @property
    def trials(self) -> list[Any]:
        """The ties and wavelets that are being previewed or dragged."""
        parts = (
            part if isinstance(part, tuple) else (part,) for part in (self.preview, self.draft)
        )
        return [item for part in parts for item in part if isinstance(item, Tie | Wavelet)]

    @property
    def zone_attributes(self) -> list[str]:
        """What a panel must hold to colour any zone, and one that is about to be drawn."""
        return list(dict.fromkeys([*self.axes, *(name for z in self.zones for name in (z.x, z.y))]))

    def caveat(self, item: Any, *layers: str) -> str:
        """What a picture of an item, and of these of its layers, must admit."""
        own = dict.fromkeys(text for layer in layers for text in layer_caveats(item, layer))
        known = layers_of(item) if getattr(item, "predictions", ()) else {}
        made = (known[layer].made_by for layer in layers if layer in known)
        standing = self._standing(item) or next(filter(None, map(self._standing, made)), "")
        return ". ".join(text.rstrip(".") for text in (standing, *own) if text)

    def verdict(self, zones: Iterable[Zone], layer: Layer | None = None, item: Any = None) -> str:
        """What must stand beside these zones, and a layer of an item, if they tell gas from CO2."""
        said = verdicts(self.items, [Key.of(zone) for zone in zones], self.result)
        said += verdicts(self.items, layer.drawn_from, item) if layer else []
        return ". ".join(dict.fromkeys(said))

    def _standing(self, item: Any) -> str:
        if isinstance(item, Forecast):
            return self.flow_preview.standing(self.items, item)
        if (
            item is not None
            and (item is self.preview or isinstance(item, Avo))
            and self.items.find(type(item), item.name) is not item
        ):
            return "Preview, not yet run"
        reason = item is not None and self.items.stale(Key.of(item))
        return f"Out of date: {reason}" if reason else ""
