"""The velocities that give the gather in view its angles."""

import numpy as np
from PySide6.QtWidgets import QWidget

from lamurho.progress import Progress
from lamurho.project import Gathers
from lamurho.seismic.velocities import Velocities
from lamurho.workflows.gathers.parameters import Conditioning
from lamurho.workflows.gathers.velocities import velocity_field
from lamurho_app.models.places import Cursor
from lamurho_app.models.stacking import NO_GATHERS, nearest_bin, stacking
from lamurho_app.panels.base import Panel, Request
from lamurho_app.panels.scales import MILLISECONDS
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.markers import Crosshair
from lamurho_app.widgets.plots import Plot, shown, span
from lamurho_app.widgets.theme import theme


class VelocityPanel(Panel):
    title = "Velocities"
    reloads_on = ("items", "units", "steps", "position")

    def build(self) -> QWidget:
        self.caption, self.plot = Caption(self.canvas), Plot(self.canvas, down=True)
        self.crosshair = self.plot.keep(Crosshair(), 40)
        self.plot.y_axis.name("Two-way time", MILLISECONDS)
        return self.canvas

    def request(self) -> Request | str:
        items, position = self.session.items, self.session.position
        chosen, volume = stacking(self.session), self.session.volume
        gathers = items.get(Gathers, chosen.gathers) if chosen else None
        # Where no offsets need them, the wells' velocities are still worth a look.
        used = chosen.conditioning if chosen and gathers and gathers.domain == "offset" else None
        if (volume := gathers.volume if gathers else volume) is None:
            return NO_GATHERS
        if not (used or items.velocity_wells()):
            return "Import a sonic log and check-shots to see a well's velocities."

        def load(_: Progress) -> tuple[str, Velocities]:
            how, wells = used or Conditioning(), [well.name for well, _ in items.velocity_wells()]
            source = how.velocities or ("the table" if how.velocity_table else ", ".join(wells))
            place = nearest_bin(volume.survey, position.inline, position.xline)
            remark = "" if used else " (no offsets need them)"
            return source + remark, velocity_field(items, volume, how)(*place)

        return load

    def draw(self, picture: tuple[str, Velocities]) -> None:
        (source, found), keys = picture, [("Interval", theme().nth(0)), ("RMS", theme().nth(1))]
        self.plot.wipe()
        for values, (_, colour) in zip((found.interval, found.rms), keys, strict=True):
            self.plot.line(values.ravel(), found.twt, colour, 1.8)
        self.plot.x_axis.name("Velocity", self.session.unit("velocity"))
        self.plot.frame(
            span(np.append(found.interval, found.rms), margin=0.08), found.twt[[0, -1]].tolist()
        )
        self.caption.say(f"From {source}", keys)

    def react(self, topic: str) -> None:
        if topic == "cursor":
            self.crosshair.move_to(None, self.session.cursor and self.session.cursor.twt)

    def hover(self, pointer: Pointer) -> None:
        found, unit = self.picture[1], self.session.unit("velocity")
        index = np.abs(found.twt - pointer.y).argmin()
        interval, rms = (shown(v.ravel()[index], unit) for v in (found.interval, found.rms))
        text = f"{found.twt[index]:.0f} ms   Interval {interval}   RMS {rms}"
        self.session.set("cursor", Cursor(text, twt=float(found.twt[index])))
