"""The geometry of an EGRID file, and which cells its case's arrays stand for."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from lamurho.data import Array
from lamurho.errors import InputError
from lamurho.io.flow.eclipse_files import Case, first_arrays, texts
from lamurho.io.naming import naming
from lamurho.io.notes import Notes
from lamurho.units import ATMOSPHERE, FOOT, PSI

_GRID = ("FILEHEAD", "MAPUNITS", "MAPAXES", "GRIDUNIT", "GRIDHEAD", "COORD", "ZCORN", "ACTNUM")
_METRES = {"METRES": 1.0, "METERS": 1.0, "FEET": FOOT, "CM": 0.01}


class SimulatorUnits(NamedTuple):
    """The m in a length, the MPa in a pressure, and the spelling of a temperature's unit."""

    name: str
    metres: float
    megapascals: float
    degrees: str = "°C"


# By the third item of INTEHEAD.
UNIT_SYSTEMS = {
    1: SimulatorUnits("METRIC", 1.0, 0.1),
    2: SimulatorUnits("FIELD", FOOT, PSI, "°F"),
    3: SimulatorUnits("LAB", 0.01, ATMOSPHERE),
    4: SimulatorUnits("PVT-M", 1.0, ATMOSPHERE),
}


@dataclass(eq=False)
class CornerGrid:
    """``active`` is (medium, k, j, i): one medium, or the matrix and then the fractures.

    ``pillars`` (j, i, end, xyz) are on the map, and ``depths`` are (k, 2, j, 2, i, 2), all in m.
    """

    pillars: Array
    depths: Array
    active: Array
    porosity: Array | None = None
    net: Array | None = None

    def spread(self, name: str, values: Array) -> Array:
        """An array of the active cells, or of all, in the shape of ``active``."""
        if values.size == self.active.size:
            return values.reshape(self.active.shape).astype(float)
        if values.size != self.active.sum():
            raise InputError(
                f"{name} has {values.size:,} values for the grid's {self.active.sum():,} active "
                "cells. Choose the grid, INIT and restart files of one run."
            )
        full = np.zeros(self.active.shape)
        full[self.active] = values
        return full

    def require_same(self, header: Array) -> None:
        media, nz, ny, nx = self.active.shape
        if tuple(header[8:10]) != (nx, ny) or header[10] not in (nz, media * nz):
            raise InputError(
                f"It is of {' x '.join(map(str, header[8:11]))} cells, and the grid of {nx} x {ny} "
                f"x {nz}. Choose the files of one run."
            )

    def footprints(self, layers: slice) -> Array:
        """Each column's outline (j, i, 4, xy), halfway down these layers."""
        z = (self.depths[layers][0, 0] + self.depths[layers][-1, 1]) / 2
        ny, _, nx, _ = z.shape
        corners = []
        for j, i in ((0, 0), (0, 1), (1, 1), (1, 0)):
            top, base = np.moveaxis(self.pillars[j : j + ny, i : i + nx], 2, 0)
            drop = base[..., 2] - top[..., 2]
            share = (z[:, j, :, i] - top[..., 2]) / np.where(drop == 0, np.inf, drop)
            corners.append(top[..., :2] + share[..., None] * (base - top)[..., :2])
        return np.stack(corners, axis=2)


def read_grid(case: Case, header: Array, notes: Notes) -> CornerGrid:
    """``header`` is the INTEHEAD of a restart."""
    with naming(case.grid):
        grid = _geometry(first_arrays(case.grid, (*_GRID, "CORSNUM", "HOSTNUM")), header, notes)
    if case.init:
        with naming(case.init):
            found = first_arrays(case.init, ("INTEHEAD", "PORV", "PORO", "NTG"))
            if "INTEHEAD" not in found:
                raise InputError("It has no INTEHEAD, so it is no INIT file. Copy it again.")
            grid.require_same(found["INTEHEAD"])
            volumes = found.get("PORV", np.empty(0))
            # The simulator may have dropped small cells after it wrote the grid.
            if volumes.size == grid.active.size and (volumes > 0).sum() == header[11]:
                grid.active = volumes.reshape(grid.active.shape) > 0
            grid.porosity, grid.net = (
                grid.spread(name, found[name]) if name in found else None
                for name in ("PORO", "NTG")
            )
    return grid


def _geometry(found: dict[str, Any], header: Array, notes: Notes) -> CornerGrid:
    if lacking := [name for name in ("GRIDHEAD", "COORD", "ZCORN") if name not in found]:
        raise InputError(f"It lacks {lacking[0]}. Export a whole corner-point grid as EGRID.")
    nx, ny, nz = map(int, found["GRIDHEAD"][1:4])
    if found["GRIDHEAD"][26:27].any() or "CORSNUM" in found:
        raise InputError("Radial and coarsened grids cannot be mapped. Export plain maps instead.")
    flags = found.get("ACTNUM", np.ones(nx * ny * nz, int))
    sizes = found["COORD"].size, found["ZCORN"].size, flags.size
    if sizes != (6 * (nx + 1) * (ny + 1), 8 * nx * ny * nz, nx * ny * nz):
        raise InputError(f"Its arrays do not fit one grid of {nx} x {ny} x {nz}. Export it again.")
    if "HOSTNUM" in found:
        notes.warn("Local refinements were left out: their host cells stand for them.")
    stated, frame = [*texts(found.get("GRIDUNIT", ())), "", ""][:2]
    metres = _METRES.get(stated, UNIT_SYSTEMS[header[2]].metres)
    pillars = found["COORD"].reshape(ny + 1, nx + 1, 2, 3).astype(float) * metres
    if "MAPAXES" not in found:
        notes.warn("The grid has no MAPAXES, so its own coordinates are taken as the map's.")
    elif not frame.startswith("MAP"):
        scale = _METRES.get("".join(texts(found.get("MAPUNITS", ()))), metres)
        north, origin, east = found["MAPAXES"].reshape(3, 2).astype(float) * scale
        axes = np.array([east - origin, north - origin])
        if not np.linalg.det(axes):
            raise InputError("The three points of its MAPAXES lie in a line. Mend or drop them.")
        axes /= np.linalg.norm(axes, axis=1, keepdims=True)
        pillars[..., :2] = origin + pillars[..., :2] @ axes
    depths = found["ZCORN"].reshape(nz, 2, ny, 2, nx, 2).astype(float) * metres
    flags = flags.reshape(1, nz, ny, nx)
    if not found.get("FILEHEAD", np.zeros(6))[5]:
        return CornerGrid(pillars, depths, flags > 0)
    if header[10] == nz and nz % 2 == 0 and flags.max() == 1:  # the fractures' layers are listed
        return CornerGrid(pillars, depths[: nz // 2], flags.reshape(2, -1, ny, nx) > 0)
    flags = flags if "ACTNUM" in found else 3 * flags
    return CornerGrid(pillars, depths, np.concatenate([flags & 1, flags & 2]) > 0)
