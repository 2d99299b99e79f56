"""Wavelets: plain columns, and the Petrel and HampsonRussell layouts."""

import re
from typing import Any

import numpy as np

from lamurho.data import Array, Wavelet
from lamurho.errors import InputError
from lamurho.io import cells
from lamurho.io.columns import Columns
from lamurho.io.delimited import text_table
from lamurho.io.table import Table

_KEYWORD = re.compile(r"\s*(~SR|~TZ|~NS|WAVELET-TFS|SAMPLE-RATE)\b[\s:=]*(\S*)", re.IGNORECASE)
_HEADER_LINES = 200
# Among amplitudes as large as this, -999 is one more of them and no null.
_LOUD = 100


def has_wavelet_keywords(lines: list[str]) -> bool:
    return any(map(_KEYWORD.match, lines[:_HEADER_LINES]))


def keyword_table(lines: list[str]) -> Table | None:
    """The rows below a header of keywords, which become the table's remarks."""
    start = max(
        index + 1
        for index, line in enumerate(lines[:_HEADER_LINES])
        if _KEYWORD.match(line) or line.lstrip().upper().startswith(("EOH", "~"))
    )
    table = text_table([""] * start + lines[start:])
    if table:
        table.remarks = lines[:start]
    return table


def read_wavelet(columns: Columns, name: str) -> dict[str, Any]:
    table, options = columns.table, columns.options
    keywords = _keywords(table.remarks)
    if not table.headed and len(numeric := columns.numeric()) in (1, 2):
        order = dict(zip(("time", "amplitude")[-len(numeric) :], numeric, strict=True))
        columns.index = {m: c for m, c in order.items() if m not in options.columns} | columns.index
    amplitudes = columns.raw("amplitude")
    if np.nanmax(np.abs(amplitudes)) > _LOUD:
        amplitudes = table.numbers(columns.index["amplitude"], nulls=())
    if np.isnan(amplitudes).any():
        line = table.line_numbers[int(np.argmax(np.isnan(amplitudes)))]
        raise InputError(f"Line {line} has no amplitude. A wavelet cannot have gaps.")
    if amplitudes.size < 2 or not amplitudes.any():
        raise columns.error("A wavelet needs two samples or more, not all zero.")
    if keywords.get("~NS", amplitudes.size) != amplitudes.size:
        raise InputError(
            f"~NS promises {keywords['~NS']:g} samples, but {amplitudes.size} follow. Export again."
        )
    if "time" in columns:
        dt, start = _timed(columns, amplitudes, keywords)
    else:
        dt, start = _untimed(columns, amplitudes.size, keywords)
    start = start if options.first_sample_ms is None else options.first_sample_ms
    facts = {"samples": amplitudes.size, "dt_ms": dt, "first_sample_ms": start}
    return {"wavelet": Wavelet(name, amplitudes, dt, start), "facts": facts}


def _keywords(lines: list[str]) -> dict[str, float]:
    keywords = {}
    for found in filter(None, map(_KEYWORD.match, lines)):
        number = cells.parse_alone(found[2])
        if number is None or not np.isfinite(number[0]):
            raise InputError(f"{found[1]} must be followed by a number, not '{found[2][:20]}'.")
        keywords[found[1].upper()] = number[0]
    return keywords


def _timed(columns: Columns, amplitudes: Array, keywords: dict[str, float]) -> tuple[float, float]:
    times = columns.values("time")
    dt = round(float(times[-1] - times[0]) / (times.size - 1), 9)
    if not (dt > 0 and np.abs(np.diff(times) - dt).max() <= 0.02 * dt):
        raise columns.error(
            f"The times in column {columns.name('time')} do not rise in even steps. Resample the "
            "wavelet, or set columns time=NAME and amplitude=NAME."
        )
    start = round(float(times[0]) + keywords.get("WAVELET-TFS", 0), 9)
    peak = int(np.argmax(np.abs(amplitudes)))
    unplaced = "WAVELET-TFS" not in keywords and columns.options.first_sample_ms is None
    if unplaced and start >= 0 and peak > amplitudes.size / 3:
        columns.notes.ask(
            f"Its times start at {start:g} ms, as read, which puts the peak at {times[peak]:g} ms. "
            f"Set first_sample_ms to {start:g} to confirm, or to {-peak * dt:g} to centre it."
        )
    return columns.options.dt_ms or dt, start


def _untimed(columns: Columns, count: int, keywords: dict[str, float]) -> tuple[float, float]:
    dt = columns.options.dt_ms or keywords.get("~SR") or keywords.get("SAMPLE-RATE") or 0
    if dt <= 0:
        dt = 4.0
        columns.notes.ask("It gives no sample interval, and 4 ms was assumed. Set dt_ms.")
    elif dt < 0.05 and not columns.options.dt_ms:
        dt *= 1000
        columns.notes.warn(f"By its size the sample interval is in seconds: {dt:g} ms.")
    if "~TZ" in keywords:
        return dt, (1 - keywords["~TZ"]) * dt
    if "WAVELET-TFS" not in keywords and columns.options.first_sample_ms is None:
        columns.notes.ask(
            "It gives no time zero, which was put at the middle sample. Set first_sample_ms "
            f"({-(count // 2) * dt:g} confirms it)."
        )
    return dt, keywords.get("WAVELET-TFS", -(count // 2) * dt)
