"""What the pages for facies and properties share, and the sheets of their results."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from lamurho.interpretation.facies import UNDEFINED, Facies
from lamurho.interpretation.properties import Prediction
from lamurho.project import Inversion, Key, Snapshot
from lamurho.workflows.caveats import verdicts
from lamurho.workflows.layers import layers_of
from lamurho.workflows.prediction.blind import Confusion, blind_errors, confusion_matrix
from lamurho.workflows.stages import Stage, stages
from lamurho.workflows.steps import parameters_of
from lamurho_app.controllers.commands import Commands
from lamurho_app.forms.items import ItemSheet
from lamurho_app.forms.steps import StepSheet
from lamurho_app.models.session import Session
from lamurho_app.widgets.fields import Button, Field, fact, heading, note
from lamurho_app.widgets.figures import Figures
from lamurho_app.widgets.plots import shown
from lamurho_app.workers import Latest

METHODS = {
    "facies": "A fit for each facies",
    "zone": "A fit in a zone",
    "single": "One fit for all",
    "equation": "An equation",
    "impedance": "Elastic impedance",
}
_UNTESTED = "No blind well tests this. Mark a well Blind, then update."


class BlindFigures:
    """A prediction's figures at the blind wells, worked out on a worker."""

    def __init__(self, session: Session) -> None:
        self._session, self._loader = session, Latest(session.workers)
        self._item: Any = None
        self._found: Any = None

    def follow(self, items: Snapshot, item: Prediction | None) -> None:
        if item is None:
            self.leave()
            self._found = None
            return
        test: Callable[..., Any] = confusion_matrix if isinstance(item, Facies) else blind_errors
        self._loader.request(lambda _: (item, test(items, item)), self._arrived, self._failed)

    def _arrived(self, result: tuple[Any, Any]) -> None:
        self._item, self._found = result
        self._session.changed.emit("selection")

    def _failed(self, error: Exception) -> None:
        self._arrived((None, None))

    def leave(self) -> None:
        self._loader.abandon()

    def fields(self) -> list[Field]:
        """Always the same rows: a form whose rows change is rebuilt under the user's hands."""
        rows: list[Sequence[str]] = []
        said, found = "", self._found
        if isinstance(found, Confusion):
            rows, said = _confusion(found) if found.wells else ([], _UNTESTED)
        elif found is not None:
            rows, said = self._errors() if found else ([], _UNTESTED * bool(self._item.curve))
        remarks = self._item.remarks if found is not None else ()
        return [
            heading("At blind wells"),
            Figures("blind", "", rows),
            note(said),
            note(" ".join(remarks), "warning"),
        ]

    def _errors(self) -> tuple[list[Sequence[str]], str]:
        unit = self._session.unit(self._item.quantity)
        rows: list[Sequence[str]] = [("", "RMS", "Bias", "Log SD")]
        for error in self._found:
            figures = (error.rms, error.bias, error.spread)
            rows.append((error.well, *(shown(value / unit.factor, digits=2) for value in figures)))
        said = f"Against {self._item.curve}{f', in {unit.name}' if unit.name else ''}."
        return rows, f"{said} A useful RMS is well below the log's own SD."


def _confusion(found: Confusion) -> tuple[list[Sequence[str]], str]:
    rows: list[Sequence[str]] = [("Logged", *map(str, range(1, len(found.classes) + 1)), "?")]
    for number, (name, counts) in enumerate(zip(found.classes, found.counts, strict=True), 1):
        rows.append((f"{number} {name.replace('_', ' ')}", *map(str, counts)))
    return rows, (
        f"Columns are predicted; ? is {UNDEFINED}. Of the samples of {', '.join(found.wells)}, "
        f"{found.accuracy:.0%} are right; always the commonest class gives {found.commonest:.0%}."
    )


class PredictionPage(StepSheet):
    """Its preview is the inversion with the prediction added."""

    def __init__(self, commands: Commands) -> None:
        self.blind, self._featured = BlindFigures(commands.session), ""
        super().__init__(commands)

    @property
    def stage(self) -> Stage:
        stage = stages(self.session.items)[-1]
        return stage if stage.state == "blocked" else replace(stage, state="ready")

    def train(self, items: Snapshot, parameters: Any) -> Prediction:
        raise NotImplementedError

    def previewer(self) -> Callable[[Snapshot, Any], Any]:
        def make(items: Snapshot, parameters: Any) -> Inversion:
            return items.get(Inversion, parameters.inversion).including(
                self.train(items, parameters)
            )

        return make

    def settled(self, item: Any) -> Any:
        return self.session.items.get(Inversion, item.inversion)

    def follow(self, topic: str) -> None:
        super().follow("items" if topic == "result_name" else topic)

    def _previewed(self, item: Any, problem: str = "") -> None:
        super()._previewed(item, problem)
        key, layers = Key(self.kind, self.parameters.name), layers_of(item).values()
        layer = next((x for x in layers if x.made_by and Key.of(x.made_by) == key), None)
        self.blind.follow(self.session.items, layer.made_by if layer else None)
        if layer and layer.name != self._featured:
            self._featured = layer.name
            self.session.feature(layer.name)

    def leave(self) -> None:
        self.blind.leave()
        self.session.feature("")
        super().leave()


class PredictionSheet(ItemSheet):
    def __init__(self, commands: Commands, key: Key) -> None:
        super().__init__(commands, key)
        self._blind = BlindFigures(self.session)
        self.follow("items")

    def follow(self, topic: str) -> None:
        if topic == "items" and self.key in self.session.items:
            self._blind.follow(self.session.items, self.item)

    def leave(self) -> None:
        self._blind.leave()

    def details(self) -> list[Field]:
        item, made = self.item, parameters_of(self.session.items, self.key)
        show = Button("show", "Show on the sections")
        if isinstance(item, Facies) and item.simulated:
            return [*(note(x, "warning") for x in verdicts(self.session.items, [self.key])), show]
        if isinstance(item, Facies):
            rules = (
                entry.condition or ("zone" if entry.zone else "the rest") for entry in item.classes
            )
            facts = [fact(c.label, rule) for c, rule in zip(item.classes, rules, strict=True)]
        else:
            facts = [
                fact("Volume", item.layer),
                fact("From", item.equation or METHODS[made.method]),
            ]
        return [*facts, *self._blind.fields(), show]

    def edited(self, name: str, value: Any) -> None:
        if name != "show":
            super().edited(name, value)
            return
        layers = layers_of(self.session.items.find(Inversion, self.item.inversion)).values()
        for layer in [layer for layer in layers if layer.made_by is self.item][:1]:
            self.session.set("result_name", self.item.inversion)
            self.session.feature(layer.name)
