"""What the panels that check an inversion share."""

import math
from collections.abc import Sequence
from typing import ClassVar

from lamurho.project import Inversion, Key
from lamurho.workflows.checking import Unchecked, WellCheck
from lamurho.workflows.steps import parameters_of
from lamurho_app.models.session import Session
from lamurho_app.panels.base import Panel

_AFTER_THE_SECTION_MS = 150
NO_INVERSION = "Build a model and open the Invert step. This follows its preview, before any run."


def inversion_in_view(session: Session) -> Inversion | None:
    return session.preview if type(session.preview) is Inversion else session.result


def percent(share: float, decimals: int = 1) -> str:
    return f"{100 * share:.{decimals}f}" if math.isfinite(share) else "–"


def correlation(value: float) -> str:
    return f"{value:.2f}" if math.isfinite(value) else "–"


class CheckPanel(Panel):
    reloads_on: ClassVar[tuple[str, ...]] = ("items", "units", "result_name", "preview", "left_out")
    #: What to say when there is nothing to check.
    absent = NO_INVERSION

    def in_view(self) -> Inversion | None:
        return inversion_in_view(self.session)

    def reload(self) -> None:
        # The section in view comes first: drawing these at the same time would hold it up.
        following = self.picture is not None and self.session.preview is not None
        self._timer.setInterval(_AFTER_THE_SECTION_MS if following else 0)
        super().reload()

    def left_out(self) -> Sequence[WellCheck | Unchecked]:
        """The leave-one-out test of the inversion in view, if one was made."""
        session, inversion = self.session, self.in_view()
        if session.left_out is None or inversion is None:
            return ()
        parameters = session.inverting
        if inversion is not session.preview or parameters is None:
            key = Key.of(inversion)
            parameters = None if session.items.stale(key) else parameters_of(session.items, key)
        holds = parameters and session.left_out.holds_for(session.items, parameters)
        return session.left_out.checks if holds else ()
