"""An Eclipse or OPM case as maps of one layer, or of the average of several."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from lamurho.data import Array
from lamurho.data.forecast import FlowSite
from lamurho.errors import InputError
from lamurho.io.flow.eclipse_files import find_case
from lamurho.io.flow.eclipse_grid import read_grid
from lamurho.io.flow.eclipse_restarts import SATURATIONS, restarts
from lamurho.io.flow.options import FlowContents, FlowOptions
from lamurho.io.flow.resampling import cells_on_map, painted
from lamurho.io.naming import naming
from lamurho.io.notes import Notes, counted
from lamurho.progress import Progress


class EclipseCase:
    """Opening reads the grid and lists the dates; `maps` reads the cells."""

    def __init__(self, paths: Sequence[Path], progress: Progress) -> None:
        self._case, notes = find_case(paths), Notes()
        self._dates, temperature = [], None
        for restart in restarts(self._case.restarts, ("TEMP",)):
            progress.report(0, "Listing the dates")
            temperature = restart.temperature() if temperature is None else temperature
            restart.arrays.pop("TEMP", None)
            self._dates.append(restart)
        last = self._dates[-1]
        self._grid = grid = read_grid(self._case, last.header, notes)
        years = set()
        for restart in self._dates:
            with naming(restart.path):
                grid.require_same(restart.header)
                years.add(restart.year)
        if len(years) < len(self._dates):
            notes.warn("Some reports fall on the same day, and the last of them was kept.")
        media, nz, ny, nx = grid.active.shape
        sources = last.co2_sources()
        self.contents = FlowContents(
            self._case.grid.stem,
            f"Eclipse or OPM, {last.units.name} units",
            f"{nx} x {ny} x {nz}, {grid.active.any(axis=0).sum():,} active"
            + ", dual porosity" * (media - 1),
            tuple(sorted(years)),
            nz,
            sources,
            next((k for k, text in sources.items() if text.upper().endswith("OF CO2")), None),
            temperature,
            ("porosity",) if grid.porosity is None else (),
            tuple(notes.warnings),
        )

    def maps(self, options: FlowOptions, notes: Notes, progress: Progress) -> dict[str, Any]:
        """The fields of a `Forecast` that the files give."""
        grid, source = self._grid, options.co2 or self.contents.co2 or ""
        first, last = options.layers or (1, self.contents.layers)
        layers = slice(first - 1, last)
        used = np.zeros_like(grid.active)
        used[:, layers] = grid.active[:, layers]
        if len(used) == 2 and options.rock == "coal":
            used[0] = False
            notes.warn("Of the two porosities only the fractures, which are the cleats, were read.")
        elif len(used) == 2:
            notes.warn("Matrix and fractures were averaged by pore volume.")
        top, base = np.moveaxis(grid.depths.mean(axis=(3, 5)), 1, 0)
        net = np.abs(base - top) * used * (1 if grid.net is None else grid.net)
        # PORV is no use here: it often holds multipliers that stand for an aquifer.
        pores = net * (options.porosity if grid.porosity is None else grid.porosity)
        live = pores.sum(axis=(0, 1)) > 0
        if not live.any():
            raise InputError(f"Layers {first} to {last} have no active cell. Choose others.")
        height, weights = net.max(axis=0), pores[..., live]
        outlines = grid.footprints(layers)
        x, y, owner = cells_on_map(outlines[live], notes)
        states, hidden = {}, 0.0
        wells: dict[str, tuple[int, int, bool]] = {}
        for done, restart in enumerate(
            restarts(self._case.restarts, ("PRESSURE", source, *SATURATIONS))
        ):
            progress.report(done / len(self._dates), "Reading the dates")
            with naming(restart.path):
                pressure = restart.cells("PRESSURE", grid) * restart.units.megapascals
                gas, co2 = (cells[..., live] for cells in restart.gas(grid, source, notes))
                wells |= restart.wells()
            mean = _mean(gas, weights)
            hidden = max(hidden, float(((gas - mean) * (weights > 0)).max()))
            of_gas = np.where(mean > 0, gas * weights, weights)
            states[restart.year] = _mean(pressure[..., live], weights), mean, _mean(co2, of_gas)
        if last > first:
            notes.warn(
                f"{counted(last - first + 1, 'layer')} were averaged by pore volume. That hides "
                f"gas that lies in a few of them (up to {hidden:.2f} above the mean saturation), "
                "and gas spread evenly slows the rock more than a thin plume does."
            )
        series = painted(np.array([states[year] for year in sorted(states)]), owner)
        thickness, centres = height.sum(axis=0)[live], outlines.mean(axis=2).tolist()
        return {
            "x": x,
            "y": y,
            **dict(zip(("pressure", "gas", "co2"), np.moveaxis(series, 1, 0), strict=True)),
            "porosity": painted(weights.sum(axis=(0, 1)) / thickness, owner),
            "thickness": painted(thickness, owner),
            "depth": float(np.average((top + base) / 2, weights=height)),
            "wells": tuple(
                FlowSite(
                    name, centres[j][i][0], centres[j][i][1], "injector" if injects else "producer"
                )
                for name, (j, i, injects) in wells.items()
                if 0 <= j < live.shape[0] and 0 <= i < live.shape[1]
            ),
        }


def _mean(values: Array, weights: Array) -> Array:
    return np.average(values, axis=(0, 1), weights=weights)
