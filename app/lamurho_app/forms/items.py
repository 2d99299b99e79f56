"""Sheets of the things in a project."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from lamurho.data import Axis, Survey
from lamurho.project import Key
from lamurho.tie import wavelets
from lamurho.workflows.editing import rename
from lamurho.workflows.importing import MOST_ANGLE
from lamurho.workflows.tie_views import use_wavelets
from lamurho_app.controllers.commands import Commands
from lamurho_app.dialogs.exporting import can_export
from lamurho_app.forms.sheet import Sheet
from lamurho_app.models.stacking import stacking, stacking_of
from lamurho_app.panels.scales import DEGREES
from lamurho_app.widgets.fields import (
    Button,
    Check,
    Choice,
    Field,
    Number,
    Text,
    fact,
    heading,
    note,
)


def _range(axis: Axis, unit: str = "") -> str:
    return f"{axis.first:g}–{axis.last:g}{unit}" + (
        f", step {axis.step:g}" if axis.step != 1 else ""
    )


def grid_facts(survey: Survey, time: Axis) -> list[Field]:
    return [
        fact("Inlines", _range(survey.inlines)),
        fact("Crosslines", _range(survey.xlines)),
        fact("Time", _range(time, " ms")),
    ]


class ItemSheet(Sheet):
    """A name, the kind's own `details`, and where the item came from."""

    def __init__(self, commands: Commands, key: Key) -> None:
        super().__init__(commands)
        self.key, self.title = key, key.kind.capitalize()

    @property
    def item(self) -> Any:
        return self.session.items[self.key]

    def details(self) -> list[Field]:
        return []

    def fields(self) -> list[Field]:
        items = self.session.items
        fields = [Text("name", "Name", self.key.name), *self.details()]
        if record := items.origin(self.key):
            files = [file["path"] for file in record.parameters.get("files", ())]
            sources = [str(key) for key in items.inputs(self.key) if key.kind != "set"]
            fields.append(heading("Made from"))
            fields.append(
                replace(
                    note(", ".join([Path(f).name for f in files] + sources)), tip="\n".join(files)
                )
            )
            fields.append(note(f"on {record.made[:16].replace('T', ' at ')} UTC"))
        return fields

    def actions(self) -> list[Field]:
        reason = self.session.items.stale(self.key)
        update = [
            note(f"Out of date: {reason}.", "warning"),
            Button("update_stale", "Update", primary=True),
        ]
        export = [Button("export", "Export…")] if can_export(self.key) else []
        return [*(update if reason else []), *export]

    def edited(self, name: str, value: Any) -> None:
        if name == "name":
            with self.commands.reporting():
                rename(self.session.project, self.key, value)
                if self.key.kind == "well":
                    self.session.set("well_name", value)
                self.session.set("selection", Key(self.key.kind, value))
        elif name in ("export", "tool_pick", "update_stale"):
            self.session.asked.emit(name)
        else:
            self.commands.put(replace(self.item, **{name: value}))


class StackSheet(ItemSheet):
    def details(self) -> list[Field]:
        stack = self.item
        angles = Number("angles", "Angles", stack.angles, 0, MOST_ANGLE, 1, 1, DEGREES)
        return [
            Check("has_angles", "Angle stack: tie and invert it", stack.angles is not None),
            *([angles] if stack.angles else []),
            *grid_facts(stack.volume.survey, stack.volume.time),
            fact("Coordinates", "yes" if stack.volume.survey.located else "none"),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "has_angles":
            name, value = "angles", (0.0, 0.0) if value else None
        if name == "angles" and value:
            # Raising the first past the second carries it along.
            value = value[0], max(value)
        super().edited(name, value)


class GathersSheet(ItemSheet):
    def details(self) -> list[Field]:
        volume = self.item.volume
        return [
            Choice(
                "domain", "Domain", self.item.domain, {"angle": "Angle (°)", "offset": "Offset (m)"}
            ),
            fact(
                "Traces",
                f"{len(volume.offsets)}, from {volume.offsets[0]:g} to {volume.offsets[-1]:g}",
            ),
            *grid_facts(volume.survey, volume.time),
            Button("open_gathers", "View, condition and stack", primary=True),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name != "open_gathers":
            super().edited(name, value)
            return
        session = self.session
        if not (chosen := stacking(session)) or chosen.gathers != self.key.name:
            session.keep(stacking_of(session, self.key.name))
        session.asked.emit("Gathers")


class HorizonSheet(ItemSheet):
    def details(self) -> list[Field]:
        twt = self.item.twt
        return [
            fact("Points", f"{twt.size:,}"),
            fact("Time", f"{twt.min():.0f}–{twt.max():.0f} ms"),
            Button("tool_pick", "Pick, track or erase"),
        ]


class WaveletSheet(ItemSheet):
    def details(self) -> list[Field]:
        wavelet, stacks = self.item, [stack.name for stack in self.session.items.angle_stacks()]
        return [
            fact("Phase", f"{wavelets.phase(wavelet, wavelet.delay_ms):+.0f}°"),
            fact("Band", "{:.0f}–{:.0f} Hz".format(*wavelets.band(wavelet))),
            fact("Time", f"{wavelet.times[0]:g} to {wavelet.times[-1]:g} ms"),
            fact("Stack delay", f"{wavelet.delay_ms:+g} ms"),
            Choice(
                "use",
                "Use for",
                wavelet.name,
                {name: name for name in stacks},
                tip="Replaces that stack's wavelet with this one, scaled to the tied wells",
            ),
        ]

    def edited(self, name: str, value: Any) -> None:
        if name == "use":
            wavelet = replace(self.item, name=value)
            self.commands.apply(use_wavelets, [wavelet], f"Use a wavelet for {value}")
        else:
            super().edited(name, value)


class ModelItemSheet(ItemSheet):
    def details(self) -> list[Field]:
        model = self.item
        return [
            fact("High cut", "{:g} / {:g} Hz".format(*model.high_cut_hz)),
            *grid_facts(model.survey, model.time),
        ]


class InversionSheet(ItemSheet):
    def details(self) -> list[Field]:
        problem = self.item.problem
        return [
            fact("Band", f"up to {problem.prior.top_hz:.0f} Hz"),
            fact("Zs trend", f"k {problem.prior.k:.3f}, kc {problem.prior.kc:.3f}"),
            fact("Density trend", f"m {problem.prior.m:.3f}, mc {problem.prior.mc:.3f}"),
            *grid_facts(self.item.model.survey, problem.window),
            *(note(remark, "warning") for remark in self.item.remarks),
        ]
