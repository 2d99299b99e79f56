"""One small plot with a title, used again for whatever file is selected."""

from collections.abc import Sequence

import numpy as np

from lamurho.data import Array
from lamurho.units import Unit
from lamurho_app.widgets.canvas import Canvas
from lamurho_app.widgets.captions import Caption
from lamurho_app.widgets.fields import NO_UNIT
from lamurho_app.widgets.images import ColourBar
from lamurho_app.widgets.plots import Plot, span

AxisName = str | tuple[str, Unit]


class Sketch(Canvas):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.caption, self.plot, self.bar = Caption(self, columns=2), Plot(self), ColourBar(self)
        self.double_clicked = self.plot.show_all

    def begin(
        self, title: str, x: AxisName, y: AxisName, down: bool = False, equal: bool = False
    ) -> Plot:
        self.plot.wipe()
        self.plot.invertY(down)
        self.plot.setAspectLocked(equal)
        for axis, name in ((self.plot.x_axis, x), (self.plot.y_axis, y)):
            axis.name(*((name, NO_UNIT) if isinstance(name, str) else name))
            axis.whole = name in ("Inline", "Crossline", "Trace in gather")
        self.caption.say(title)
        self.bar.show_bar(False)
        self.show()
        return self.plot

    def fit(self, x: Sequence[float], y: Sequence[float]) -> None:
        self.plot.frame(x, y)
        self.plot.show_all()

    def curves(self, curves: Sequence[tuple[Array, Array, str]], percent: float = 0.0) -> None:
        """Draw lines of x, y and colour, and frame them less ``percent`` at each end of x."""
        for x, y, colour in curves:
            self.plot.line(x, y, colour)
        across = np.array([span(x, percent, 0.06) for x, _, _ in curves])
        along = np.array([span(y, 0, 0.03) for _, y, _ in curves])
        self.fit((across.min(), across.max()), (along.min(), along.max()))

    def resizeEvent(self, event: object) -> None:
        super().resizeEvent(event)
        # With equal axes every change of shape would otherwise widen the view.
        if plot := self.__dict__.get("plot"):
            plot.show_all()
