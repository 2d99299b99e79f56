"""The AVO fit in view: the stored one, or else what the step's parameters would give."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from lamurho.errors import InputError
from lamurho.project import Gathers, Key, Snapshot
from lamurho.project.avo import Avo
from lamurho.workflows.avo.fitting import FitAvo, input_keys, make_avo
from lamurho.workflows.steps import parameters_of
from lamurho_app.logbook import explain
from lamurho_app.workers import Latest, Workers

BUSY = "Balancing the angles…"
_NOTHING = "Import two or more angle stacks, or gathers, to fit intercept and gradient."


def avo_parameters(items: Snapshot, chosen: FitAvo | None) -> FitAvo:
    """What the user last set, or else what made the latest fit, or else the defaults."""
    made = (parameters_of(items, Key("avo", name)) for name in reversed(items.names(Avo)))
    parameters, gathers = chosen or next(filter(None, made), FitAvo()), items.names(Gathers)
    if parameters.gathers in gathers:
        return parameters
    return replace(parameters, gathers=gathers[0] if gathers and not items.angle_stacks() else None)


class AvoPreview:
    """Fitted on a worker when first asked for. The last one stands in until the next is ready."""

    def __init__(self, workers: Workers, changed: Callable[[], None]) -> None:
        self._worker, self._changed = Latest(workers), changed
        self._made_from: Any = None
        self.fit: Avo | str = BUSY

    def in_view(self, items: Snapshot, chosen: FitAvo | None) -> Avo | str:
        """The fit, or why there is none."""
        parameters = avo_parameters(items, chosen)
        key = Key("avo", parameters.name)
        if key in items and (chosen is None or parameters_of(items, key) == parameters):
            return items[key]
        if not (parameters.gathers or items.angle_stacks()):
            return _NOTHING
        try:
            made_from = parameters, [items.fingerprint(k) for k in input_keys(items, parameters)]
        except InputError as error:
            return str(error)
        if made_from != self._made_from:
            self._made_from = made_from
            self._worker.request(
                lambda _: make_avo(items, parameters),
                self._arrived,
                lambda error: self._arrived(explain(error)),
            )
        return self.fit

    def drop(self) -> None:
        self._worker.abandon()
        self._made_from, self.fit = None, BUSY

    def _arrived(self, fit: Avo | str) -> None:
        self.fit = fit
        self._changed()
