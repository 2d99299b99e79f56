"""The CO2 screening that is being set up, which its sheet and its panels share."""

import threading
import weakref
from collections.abc import Callable
from dataclasses import replace

from lamurho.progress import Progress
from lamurho.project import Snapshot
from lamurho.workflows.rocks.judging import Judgement, ScreenCo2, judge
from lamurho.workflows.steps import parameters_of
from lamurho_app.models.session import Session

NO_WELL = "Import a well with sonic, shear and density logs to screen it for CO2."
_latest: weakref.WeakKeyDictionary[Snapshot, tuple[ScreenCo2, Judgement]]
_latest, _judging = weakref.WeakKeyDictionary(), threading.Lock()


def screening_parameters(session: Session) -> ScreenCo2:
    """What the user last set, or else what was last made, for the well and the result in view."""
    items, well, result = session.items, session.well, session.result
    made = [parameters_of(items, key) for key in items.entries if key.kind == "screening"]
    chosen = session.steps.get(ScreenCo2) or next(filter(None, reversed(made)), ScreenCo2())
    chosen = replace(chosen, well=well.name if well else "", inversion=result and result.name)
    return chosen if result else replace(chosen, facies="")


def judgement_request(session: Session) -> Callable[[Progress], Judgement] | str:
    """Work for a worker. All who ask at once share one simulation."""
    items, parameters = session.items, screening_parameters(session)

    def work(progress: Progress) -> Judgement:
        with _judging:
            progress.report(0, "")  # it may have been superseded while it waited
            if items not in _latest or _latest[items][0] != parameters:
                _latest[items] = parameters, judge(items, parameters)
            return _latest[items][1]

    return work if parameters.well else NO_WELL
