"""The settings of a table or a LAS file: which column holds what, and in which unit."""

from typing import Any

from lamurho.io import MEANINGS, Role, TablePreview
from lamurho.io.vocabulary import log_kinds
from lamurho.units import unit_names
from lamurho.workflows.candidates import Candidate
from lamurho_app.dialogs.importing.batch import Batch
from lamurho_app.dialogs.importing.editors import pair
from lamurho_app.widgets.fields import Choice, Field, OptionalNumber, heading

LABELS = {
    **{"md": "MD", "tvd": "TVD", "tvdss": "TVDSS", "z": "Elevation", "kb": "KB"},
    **{"twt": "Two-way time", "owt": "One-way time", "xline": "Crossline", "name": "Top"},
    **{"vp": "P sonic", "vs": "S sonic", "rho": "Density", "gr": "Gamma ray"},
    **{"well": "Well name", "sw": "Sw", "vsh": "Shale volume"},
}
_TEST_LABELS = {"md": "Top MD", "base": "Base MD", "name": "Test name"}
# What the two columns of check-shots can be.
_DEPTHS = {"md": "MD", "tvd": "TVD below KB", "tvdss": "TVD below datum", "z": "Elevation"}
_TIMES = {"twt": "Two-way", "owt": "One-way"}
_ENCODINGS: dict[Any, str] = {
    **{None: "Automatic", "utf-8-sig": "UTF-8", "utf-16": "UTF-16", "cp1252": "Western (1252)"},
    **{"cp1250": "Central European (1250)", "cp1251": "Cyrillic (1251)"},
    **{"cp1256": "Arabic (1256)", "gbk": "Chinese (GBK)", "cp932": "Japanese (932)"},
}


def label_of(meaning: str, role: Role | None = None) -> str:
    if role == "tests" and meaning in _TEST_LABELS:
        return _TEST_LABELS[meaning]
    return LABELS.get(meaning, meaning.replace("_", " ").capitalize())


def unit_key(role: Role | None, meaning: str, column: str) -> str:
    """A log's unit goes by its curve, and any other by its meaning."""
    return column if role == "logs" and meaning != "md" else meaning


def table_fields(candidate: Candidate) -> list[Field]:
    role, table, options = candidate.role, candidate.look.table, candidate.file.options
    fields: list[Field] = []
    if role == "checkshots" and table:
        depth, time = _used(candidate, table, _DEPTHS), _used(candidate, table, _TIMES)
        fields += [
            heading("Columns and units"),
            _row(candidate, table, depth, "Depth"),
            Choice("depth_is", "Depth is", depth, _DEPTHS),
            _row(candidate, table, time, "Time"),
            Choice("time_is", "Time is", time, _TIMES),
            _row(candidate, table, "well"),
        ]
    elif role and table:
        fields += [
            heading("Columns and units"),
            *(_row(candidate, table, m) for m in MEANINGS[role]),
        ]
    if role == "wavelet":
        wavelet = candidate.look.reading and candidate.look.reading.wavelet
        dt, start = (wavelet.dt_ms, wavelet.start_ms) if wavelet else (None, None)
        fields.append(OptionalNumber("dt_ms", "Interval (ms)", options.dt_ms or dt))
        start = start if options.first_sample_ms is None else options.first_sample_ms
        fields.append(OptionalNumber("first_sample_ms", "Start time (ms)", start))
    marks = {None: "Automatic", ".": "Point: 1.5", ",": "Comma: 1,5"}
    sheets = {None: "The first that fits"} | {name: name for name in candidate.look.sheets}
    return [
        *fields,
        heading("Text"),
        Choice("sheet", "Sheet", options.sheet, sheets)
        if candidate.look.sheets
        else Choice("encoding", "Encoding", options.encoding, _ENCODINGS),
        Choice("decimal", "Decimal mark", options.decimal, marks),
    ]


def _columns(candidate: Candidate, table: TablePreview) -> dict[str, str]:
    return table.columns | candidate.file.options.columns


def _used(candidate: Candidate, table: TablePreview, meanings: dict[str, str]) -> str:
    """The one of several alternatives that the reader takes."""
    given = candidate.file.options.columns
    return min(meanings, key=lambda m: (not given.get(m), m not in table.columns))


def _row(candidate: Candidate, table: TablePreview, meaning: str, text: str = "") -> Field:
    assert candidate.role
    column, text = (
        _columns(candidate, table).get(meaning, ""),
        text or label_of(meaning, candidate.role),
    )
    names = {"": "–"} | {n: f"Column {n}" if n.isdecimal() else n for n in table.names}
    choice = Choice(f"column:{meaning}", text, column, names)
    kind = log_kinds().get(meaning) if candidate.role == "logs" else None
    quantities = kind.mnemonics.values() if kind else [MEANINGS[candidate.role][meaning]]
    units = {name: name for q in dict.fromkeys(quantities) for name in unit_names(q)}
    if not units:
        return choice
    key = unit_key(candidate.role, meaning, column)
    used = (table.units | candidate.file.options.units).get(key) if column else None
    unit = Choice(f"unit:{meaning}", f"Unit of {text}", used, units, enabled=bool(column))
    return pair(text, choice, unit, (3, 2))


def edit_table(batch: Batch, candidate: Candidate, name: str, value: Any) -> None:
    table, options = candidate.look.table, candidate.file.options
    what, _, meaning = name.partition(":")
    if name == "sheet":
        batch.override(candidate, sheet=value, columns={}, units={}, well=None)
    elif table is None or not (meaning or name in ("depth_is", "time_is")):
        batch.override(candidate, **{name: value})
    elif what == "unit":
        key = unit_key(candidate.role, meaning, _columns(candidate, table)[meaning])
        batch.override(candidate, units=options.units | {key: value})
    elif candidate.role == "checkshots" and meaning != "well":
        _edit_checkshots(batch, candidate, table, name, value)
    else:
        # A column has one meaning, and a unit that was given belonged to the old column.
        columns = {m: c for m, c in options.columns.items() if not value or c != value}
        units = {key: unit for key, unit in options.units.items() if key != meaning}
        batch.override(candidate, columns=columns | {meaning: value}, units=units, well=None)


def _edit_checkshots(
    batch: Batch, candidate: Candidate, table: TablePreview, name: str, value: str
) -> None:
    """Exactly one depth and one time are named, so that the reader takes those."""
    options, found = candidate.file.options, _columns(candidate, table)
    columns = {m: c for m, c in options.columns.items() if m == "well"}
    units = {}
    for switch, meanings in (("depth_is", _DEPTHS), ("time_is", _TIMES)):
        meaning = old = _used(candidate, table, meanings)
        column = found.get(old, "")
        if name == switch:
            # Depth moves to a column that is headed so. The time switch overrules a heading.
            meaning, column = value, (switch == "depth_is" and found.get(value)) or column
        elif name == f"column:{old}":
            meaning, column = next((m for m in meanings if found.get(m) == value), old), value
        if column or name in (switch, f"column:{old}"):
            columns[meaning] = column
        if old in options.units and column == found.get(old):
            units[meaning] = options.units[old]
    batch.override(candidate, columns=columns, units=units)
