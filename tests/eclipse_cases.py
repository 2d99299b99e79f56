"""Small Eclipse cases, laid out as OPM Flow writes them."""

import numpy as np
import resfo

NX, NY, NZ = 4, 3, 2
CELLS = NX * NY * NZ
#: Each cell's own number, as (k, j, i).
NUMBER = np.arange(CELLS, dtype=float).reshape(NZ, NY, NX)


def _write(path, arrays):
    def typed(values):
        values = np.ravel(values)
        if values.dtype.kind == "U":
            return [f"{text:8}" for text in values]
        return values.astype(np.float32 if values.dtype.kind == "f" else np.int32)

    layout = resfo.Format.FORMATTED if path.suffix[1] == "F" else resfo.Format.UNFORMATTED
    resfo.write(path, [(f"{name:8}", typed(values)) for name, values in arrays], layout)


def write_case(folder, cells=None, grid=None, init=None, items=None, unified=True, formatted=False):
    """Cells of 100 by 50 by 10, from 1000 down. ``items`` replace those of INTEHEAD, from 0."""
    f, header = "F" * formatted, np.zeros(411, int)
    for index, value in (
        {2: 1, 8: NX, 9: NY, 10: NZ, 11: CELLS, 14: 6, 94: 100} | (items or {})
    ).items():
        header[index] = value
    pillars = [[100.0 * i, 50 * j, z] for j in range(NY + 1) for i in range(NX + 1) for z in (0, 9)]
    depths = np.repeat([1000.0, 1010, 1010, 1020], 4 * NX * NY)
    geometry = {
        "FILEHEAD": [0] * 100,
        "GRIDHEAD": [1, NX, NY, NZ] + [0] * 96,
        "COORD": pillars,
        "ZCORN": depths,
    }
    _write(folder / f"CASE.{f}EGRID", (geometry | (grid or {})).items())
    porosity = {"PORO": np.repeat([0.3, 0.1], NX * NY)}
    _write(folder / f"CASE.{f}INIT", ({"INTEHEAD": header} | (init or porosity)).items())
    steps = []
    for number, date in enumerate([(1, 1, 2020), (2, 7, 2024)], 1):
        header[64:67] = date
        arrays = cells or {"PRESSURE": 100 * number + NUMBER, "SGAS": NUMBER / 100}
        steps.append([("SEQNUM", [number]), ("INTEHEAD", header.copy()), *arrays.items()])
        if not unified:
            _write(folder / f"CASE.{f or 'X'}{number:04}", steps[-1][1:])
    if unified:
        _write(folder / f"CASE.{f}UNRST", [pair for step in steps for pair in step])
    return folder / f"CASE.{f}EGRID"
