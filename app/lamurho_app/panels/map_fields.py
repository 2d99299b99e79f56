"""The controls that say what a map shows."""

from collections.abc import Sequence
from typing import Any

from lamurho.data import Axis, Horizon
from lamurho_app.models.session import Session
from lamurho_app.panels.map_picture import mappable_zones
from lamurho_app.panels.map_settings import MODES, OF_A_VOLUME, STATISTICS, MapSettings
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.widgets.fields import Check, Choice, Field, Number, Slider


def map_choices(
    session: Session, settings: MapSettings, sources: Sequence[Field], time: Axis, classes: bool,
    zoned: Any,
) -> dict[str, Field]:  # fmt: skip
    horizons, zones = session.items.names(Horizon), mappable_zones(session.items, zoned)
    mode, top, base = settings.resolved(horizons, zones)
    modes = {name: text for name, text in MODES.items() if settings.allows(name, horizons, zones)}
    timed, thickness = mode in ("slice", "window"), mode == "thickness"
    bounded = thickness and settings.bounded and bool(horizons)
    surfaces = {name: name for name in horizons} | ({"": "Time slice"} if timed else {})
    two = mode in ("isochron", "window", "stratal") or bounded
    zone = settings.zone if settings.zone in zones else next(iter(zones), "")

    def offset(name: str) -> Field:
        value, tip = getattr(settings, name), "Positive is down"
        return Number(name, "Offset", value, -2000, 2000, time.step, unit=MILLISECONDS, tip=tip)

    twt = Number(
        "twt", "Time", session.position.twt, time.first, time.last, time.step, unit=MILLISECONDS,
        tip="Page Up and Page Down step it, after a click on the map",
    )  # fmt: skip
    share = Slider("share", "Top to base", settings.share, 0, 1, 0.02, tip="0 is top, 1 is base")
    statistic = Choice("statistic", "Statistic", settings.statistic, STATISTICS)
    wanted = [
        (True, Choice("mode", "Show", mode, modes, tip="What the map shows")),
        *((mode in OF_A_VOLUME, field) for field in sources),
        (thickness, Choice("zone", "Zone", zone, {name: name for name in zones})),
        (thickness and bool(horizons), Check("bounded", "Only between horizons", bounded)),
        (mode == "window" and not classes, statistic),
        (
            bool(horizons) and (bounded or not thickness),
            Choice("top", "Top" if two else "Surface", top, surfaces),
        ),
        (timed and not (top and (base or not two)), twt),
        (bounded or (timed and bool(top or two)), offset("top_offset")),
        (two and bool(horizons), Choice("base", "Base", base, surfaces)),
        (bounded or mode == "window", offset("base_offset")),
        (mode == "stratal", share),
    ]
    return {field.name: field for shown, field in wanted if shown}
