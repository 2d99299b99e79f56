"""Well logs as LAS 2."""

import re
from pathlib import Path

import numpy as np

from lamurho.data import Well
from lamurho.data.arrays import resample
from lamurho.errors import InputError
from lamurho.io.predicted_flags import with_flags
from lamurho.io.vocabulary import bare
from lamurho.io.writers import number_text, write_lines

_NULL = -999.25


def write_las(path: Path | str, well: Well) -> None:
    """Write the curves in their own units. Those on different depths go onto the union of them.

    A curve with predicted samples is followed by a flag, ``NAME_PRED``.
    """
    if not any(curve.md.size for curve in well.curves):
        raise InputError(f"{well.name or 'The well'} has no logs to write.")
    md = np.unique(np.concatenate([curve.md for curve in well.curves])).astype(float)
    curves = with_flags(well.curves)
    logs = [resample(md, c.md, c.values) if c.md.size else md * np.nan for c in curves]
    steps = np.diff(md)
    even = steps.size and np.ptp(steps) < 1e-6
    head = {"X": well.x, "Y": well.y, "EKB": well.kb_m}
    lines = [
        "~Version",
        _item("VERS", "", "2.0", "CWLS log ASCII standard"),
        _item("WRAP", "", "NO", "One line for each depth"),
        "~Well",
        _item("STRT", "m", number_text(float(md[0])), "First depth"),
        _item("STOP", "m", number_text(float(md[-1])), "Last depth"),
        _item("STEP", "m", f"{steps.mean():.9g}" if even else "0", "Step"),
        _item("NULL", "", str(_NULL), "Missing value"),
        _item("WELL", "", well.name, "WELL"),
        *(
            _item(name, "", "", "")
            for name in ("COMP", "FLD", "LOC", "CTRY", "SRVC", "DATE", "UWI")
        ),
        *(_item(name, "m", number_text(float(v)), "") for name, v in head.items() if v is not None),
        "~Curve",
        _item("DEPT", "m", "", "Measured depth"),
        *(_item(bare(c.mnemonic), c.unit, "", c.description) for c in curves),
        "~ASCII",
    ]
    columns = [
        [number_text(value) for value in np.where(np.isfinite(log), log, _NULL).tolist()]
        for log in (md, *logs)
    ]
    widths = [max(map(len, column)) for column in columns]
    rows = (" ".join(map(str.rjust, row, widths)) for row in zip(*columns, strict=True))
    write_lines(path, [*lines, *rows])


def _item(name: str, unit: str, value: str, description: str) -> str:
    """A header line, without the characters that would end a field early."""
    name = re.sub(r"[\s.:]|^[#~]", "_", name)
    unit = "*".join(unit.replace(":", "_").replace("°", "deg").split())
    value, description = (" ".join(text.split()) for text in (value, description.replace(":", ";")))
    return f"{name:<8}.{unit:<10} {value:<20} : {description}".rstrip()
