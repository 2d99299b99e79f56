"""Cells or points of any layout, on a map with north up. Values are copied, never blended."""

import numpy as np

from lamurho.data import Array
from lamurho.data.survey import Axis
from lamurho.errors import InputError
from lamurho.io.notes import Notes, counted

_MOST_PIXELS = 400
_MOST_NODES = 2000
# Of a step. Coordinates are often stored in single precision, or rounded.
_SLACK = 0.03


def even_axis(values: Array) -> Axis | None:
    """The axis on whose nodes all the values lie, if there is one."""
    gaps = np.diff(np.unique(values))
    gaps = gaps[gaps > np.ptp(values) / _MOST_NODES]
    if not gaps.size:
        return None
    steps = round(np.ptp(values) / np.median(gaps[gaps < 1.5 * gaps.min()]))
    axis = Axis(float(values.min()), float(np.ptp(values)) / steps, steps + 1)
    position = axis.position(values)
    on_nodes = np.abs(position - np.rint(position)).max() < _SLACK
    return axis if on_nodes and 2 * gaps.size >= steps else None


def _covering(places: Array, step: float) -> tuple[Axis, Axis]:
    low, span = places.min(axis=0), np.ptp(places, axis=0)
    step = float(max(step, span.max() / _MOST_PIXELS))
    x, y = (
        Axis(float(start) + step / 2, step, max(int(np.ceil(length / step - 1e-6)), 1))
        for start, length in zip(low, span, strict=True)
    )
    return x, y


def cells_on_map(corners: Array, notes: Notes) -> tuple[Axis, Axis, Array]:
    """Axes, and the cell (or -1) under each (y, x). ``corners`` (cell, 4, 2) run round a cell."""
    centres, sides = corners.mean(axis=1), np.roll(corners, -1, axis=1) - corners
    lengths = np.linalg.norm(sides, axis=2)
    x, y = even_axis(centres[:, 0]), even_axis(centres[:, 1])
    if not (x and y and np.allclose(np.ptp(corners, axis=1), (x.step, y.step), rtol=_SLACK)):
        x, y = _covering(corners.reshape(-1, 2), np.percentile(lengths.min(axis=1), 10) / 3)
        notes.warn(f"The grid is turned or uneven, and was resampled every {x.step:.3g} m.")
    first, step, count = np.array([(a.first, a.step, a.count) for a in (x, y)]).T
    low = np.ceil((corners.min(axis=1) - first) / step).clip(0, count).astype(int)
    high = np.floor((corners.max(axis=1) - first) / step + 1).clip(0, count).astype(int)
    size = (high - low).clip(0)
    nodes = size.prod(axis=1)
    # Every node in each cell's bounding box, and then those on the same side of all four edges.
    cell = np.repeat(np.arange(len(corners)), nodes)
    within = np.arange(cell.size) - np.repeat(nodes.cumsum() - nodes, nodes)
    node = low[cell] + np.column_stack(np.divmod(within, size[cell, 1]))
    reach = (first + node * step)[:, None] - corners[cell]
    turn = sides[cell, :, 0] * reach[..., 1] - sides[cell, :, 1] * reach[..., 0]
    inside = (turn >= 0).all(axis=1) | (turn <= 0).all(axis=1)
    owner = np.full((y.count, x.count), -1)
    owner[node[inside, 1], node[inside, 0]] = cell[inside]
    if missed := len(corners) - np.unique(owner[owner >= 0]).size:
        notes.warn(f"The map misses {counted(missed, 'column')} narrower than its own cells.")
    return x, y, owner


def axes_of_points(places: Array, notes: Notes) -> tuple[Axis, Axis]:
    """The points' own lattice, or else a finer one that covers them."""
    if len(places) < 3 or not np.ptp(places, axis=0).all():
        raise InputError("Its points do not cover an area. Give a map of at least 2 by 2 cells.")
    x, y = even_axis(places[:, 0]), even_axis(places[:, 1])
    if x and y:
        return x, y
    x, y = _covering(places, np.percentile(_neighbours(places)[:, 1], 10) / 2)
    notes.warn(f"The points are no even, north-up grid, and were resampled every {x.step:.3g} m.")
    return x, y


def points_on_map(places: Array, x: Axis, y: Axis) -> Array:
    """The point (or -1) that stands for each (y, x)."""
    from scipy.spatial import KDTree

    position = np.column_stack([x.position(places[:, 0]), y.position(places[:, 1])])
    node = np.rint(position).astype(int)
    if np.abs(position - node).max() < _SLACK:
        inside = np.flatnonzero(((node >= 0) & (node < (x.count, y.count))).all(axis=1))
        owner = np.full((y.count, x.count), -1)
        owner[node[inside, 1], node[inside, 0]] = inside
        return owner
    distance, nearest = KDTree(places).query(np.stack(np.meshgrid(x.values, y.values), axis=-1))
    return np.where(distance <= 0.75 * _neighbours(places)[nearest, -1], nearest, -1)


def _neighbours(places: Array) -> Array:
    from scipy.spatial import KDTree

    return KDTree(places).query(places, k=min(5, len(places)))[0]


def painted(values: Array, owner: Array) -> Array:
    """Values whose last axis counts cells or points, as maps."""
    return np.where(owner >= 0, values[..., owner], np.nan)
