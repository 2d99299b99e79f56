"""The marks of a crossplot: density, points, fitted lines and side histograms."""

from typing import Any

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QGraphicsItem

from lamurho.data import Array, Axis
from lamurho.interpretation.separation import Regression
from lamurho.units import Unit
from lamurho_app.models.session import Session
from lamurho_app.panels.zones.picture import CrossplotPicture
from lamurho_app.panels.zones.plotting import density_image
from lamurho_app.widgets.canvas import pg
from lamurho_app.widgets.images import ColourBar, Picture, channels, colour_table, coloured
from lamurho_app.widgets.plots import Plot, pen, span
from lamurho_app.widgets.strokes import InView
from lamurho_app.widgets.theme import faded, theme

_MOST_POINTS = 12_000
_SHADES = 48
_BINS_IN_A_BAR = 5
_BAR_SHARE = 0.16
Keys = list[tuple[str, str]]


def equation(fit: Regression, names: list[str], units: list[Unit]) -> str:
    """In the units of the axes."""
    slope, intercept = (
        fit.slope * units[0].factor / units[1].factor,
        fit.intercept / units[1].factor,
    )
    text = f"{names[1]} = {slope:.5g} × {names[0]} {'−' if intercept < 0 else '+'} "
    return f"{text}{abs(intercept):.5g}, R² {fit.r_squared:.2f}"


class SideHistograms(InView):
    """Along the top and right edges, whatever the zoom. Each is scaled to its own tallest bar."""

    def __init__(self) -> None:
        super().__init__()
        #: Axis, edges, counts, colour, and the share of its bin that a bar fills.
        self.bars: list[tuple[int, Array, Array, QColor, float]] = []

    def paint(self, painter: QPainter, *_: Any) -> None:
        view = self.boundingRect().normalized()
        for axis, edges, counts, colour, filled in self.bars:
            shares = _BAR_SHARE * counts / max(counts.max(), 1)
            step = edges[1] - edges[0]
            for low, share in zip(edges + step * (1 - filled) / 2, shares, strict=False):
                down, left = share * view.height(), share * view.width() * 0.6
                top = QRectF(low, view.bottom() - down, step * filled, down)
                right = QRectF(view.right() - left, low, left, step * filled)
                painter.fillRect(right if axis else top, colour)


class Marks:
    def __init__(self, plot: Plot, colour_bar: ColourBar, session: Session) -> None:
        self._plot, self._colour_bar, self._session = plot, colour_bar, session
        self.density, self.histograms = plot.keep(Picture()), plot.keep(SideHistograms(), 1)
        self.points = plot.keep(pg.ScatterPlotItem(pen=None, size=4.5), 2)
        # Dragging a polygon over the points then costs one blit.
        self.points.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def draw(self, picture: CrossplotPicture, histograms: bool) -> tuple[str, Keys]:
        """Returns words for the well points, and the legend."""
        table, levels = self._scale(picture)
        self._draw_density(picture, table, levels)
        self._draw_histograms(picture, histograms)
        words, keys = self._draw_points(picture, table, levels)
        if picture.colour:
            keys += picture.meanings[picture.colour].classes
        keys = [key for key in keys if key[0] not in picture.fits]  # its equation is its key
        if picture.counts is not None:
            keys.insert(0, (f"{picture.result.name} samples", theme().muted))
        if histograms and picture.wells:
            keys.append(("Thin bars: wells", ""))
        return words, self._draw_fits(picture) + keys

    def _scale(self, picture: CrossplotPicture) -> tuple[Array | None, tuple[float, float]]:
        self._colour_bar.show_bar(False)
        third = picture.pooled(picture.colour) if picture.colour else np.empty(0)
        if not np.isfinite(third).any() and picture.shades is not None:
            third = picture.shades
        if not np.isfinite(third).any():
            return None, (0, 1)
        meaning, levels = picture.meanings[picture.colour], span(third, 1.0)
        if meaning.classes:
            table = np.array([channels(colour) for _, colour in meaning.classes])
            return table, (-0.5, len(table) - 0.5)
        table = colour_table("-viridis" if picture.colour in ("gr", "vsh", "sw") else "viridis")
        self._colour_bar.describe(table, levels, meaning.label, self._session.unit(meaning))
        return table, levels

    def _draw_density(
        self, picture: CrossplotPicture, table: Array | None, levels: tuple[float, float]
    ) -> None:
        self.density.setVisible(picture.counts is not None)
        if picture.counts is None:
            return
        rgba, count = density_image(picture.counts, theme().muted, 28, 235), len(picture.counts)
        if picture.shades is not None and table is not None:
            known = np.isfinite(picture.shades)
            rgba[known, :3] = coloured(picture.shades, table, levels)[known, :3]
        bins = (Axis(a + (b - a) / count / 2, (b - a) / count, count) for a, b in picture.extent)
        self.density.put_on(rgba, *bins)

    def _draw_histograms(self, picture: CrossplotPicture, wanted: bool) -> None:
        self.histograms.bars = bars = []
        for axis, name in enumerate(picture.axes if wanted else ()):
            counts, edges = np.histogram(picture.pooled(name), 34, picture.extent[axis])
            if picture.counts is not None:
                totals = picture.counts.sum(axis=1 - axis).reshape(-1, _BINS_IN_A_BAR).sum(axis=1)
                bars.append((axis, edges, totals, faded(theme().muted, 0.45), 0.9))
            bars.append((axis, edges, counts, faded(theme().text, 0.8), 0.4))
        self.histograms.update()

    def _draw_fits(self, picture: CrossplotPicture) -> Keys:
        self._plot.wipe()
        axes, keys = [picture.meanings[name] for name in picture.axes], []
        colours = {log.well.name: theme().nth(n) for n, log in enumerate(picture.wells)}
        for name, fit in picture.fits.items():
            x, colour = np.linspace(*fit.reach, 3), colours.get(name, theme().text)
            self._plot.line(x, fit.intercept + fit.slope * x, colour, 1.8)
            text = equation(fit, [m.label for m in axes], [self._session.unit(m) for m in axes])
            keys.append((f"{name}: {text}", colour))
        return keys

    def _draw_points(
        self, picture: CrossplotPicture, shades: Array | None, levels: tuple[float, float]
    ) -> tuple[str, Keys]:
        names, logs = [*picture.axes, picture.colour or picture.axes[0]], picture.wells
        rows = [
            [*(log.values[n] for n in names), np.full(log.md.size, i), log.predicted]
            for i, log in enumerate(logs)
        ]
        table = np.hstack([np.empty((5, 0)), *map(np.array, rows)])
        # Shuffled, so that no well hides the others and thinning is even.
        order = np.random.default_rng(0).permutation(table.shape[1])
        x, y, third, well, predicted = table[:, order[:_MOST_POINTS]]
        keys = [(log.well.name, theme().nth(index)) for index, log in enumerate(logs)]
        colours, index = [QColor(colour) for _, colour in keys], well.astype(int)
        if shades is not None:
            count = min(len(shades), _SHADES)
            kept = np.rint(np.linspace(0, len(shades) - 1, count)).astype(int)
            colours = [QColor(*shade) for shade in shades[kept].tolist()]
            colours, keys = [*colours, QColor(theme().border)], []
            position = np.interp(third, levels, (-0.5, count - 0.5)).clip(0, count - 1)
            index = np.rint(np.nan_to_num(position, nan=count)).astype(int)
        self.points.setData(
            x=x,
            y=y,
            brush=np.array([pg.mkBrush(colour) for colour in colours], object)[index],
            # A rim tells them from a volume in the same colours.
            pen=None if picture.shades is None else pen(faded(theme().text, 0.6), 0.6),
            symbol=np.where(predicted > 0, "x", "o").tolist(),
        )
        words = {
            frozenset(): "No wells",
            frozenset([True]): "Wells at seismic bandwidth",
            frozenset([False]): "Wells as logged",
        }.get(
            frozenset(log.filtered for log in logs),
            "Tied wells at seismic bandwidth, others as logged",
        )
        words += " (× predicted)" if predicted.any() else ""
        words += f", {x.size} of {order.size} samples" if x.size < order.size else ""
        return words, keys
