"""From a SEG-Y file's headers to a volume."""

from dataclasses import replace
from pathlib import Path

from lamurho.errors import InputError
from lamurho.io.notes import Notes
from lamurho.io.options import ReadOptions
from lamurho.io.segy.coordinates import locate, with_coordinate_fields
from lamurho.io.segy.file import SegyFile
from lamurho.io.segy.index import build_index
from lamurho.io.segy.layout import TRACE_HEADER_BYTES, Layout, find_layout
from lamurho.io.segy.line_bytes import OFFSET_BYTE, find_line_bytes, header_sample
from lamurho.io.segy.samples import FORMAT_BY_CODE, evident_float
from lamurho.io.segy.text_header import decode_text, written_here
from lamurho.io.segy.timing import sample_interval, time_axis
from lamurho.progress import Progress
from lamurho.units import unit

_MOST_DEGREES = 90


def open_segy(path: Path, options: ReadOptions, notes: Notes, progress: Progress) -> SegyFile:
    layout = find_layout(path.absolute(), options.sample_format, notes)
    text = decode_text(layout.head)
    if options.sample_format is None and not written_here(text):
        layout = replace(layout, format=_true_format(layout, notes))
    headers = header_sample(layout)
    inline_byte, xline_byte = find_line_bytes(layout, headers, text, options, notes)
    dt = options.dt_ms or sample_interval(layout, headers, text, notes)
    options = replace(
        options,
        inline_byte=inline_byte,
        xline_byte=xline_byte,
        offset_byte=OFFSET_BYTE if options.offset_byte is None else options.offset_byte,
        sample_format=layout.format,
        dt_ms=dt,
    )
    options = with_coordinate_fields(layout, headers, options, notes)
    index = build_index(layout, options, notes, progress)
    survey = locate(layout, headers, index, options, notes)
    time, shifts = time_axis(layout, headers, index, dt, options, notes)
    window = time.between(*(options.time_ms or (time.first, time.last)))
    if window.start == window.stop:
        raise InputError(
            f"No sample lies within time_ms. It has {time.first:g} to {time.last:g} ms."
        )
    if shifts is None:
        options = replace(options, first_sample_ms=time.first)
    return SegyFile(
        survey,
        time.cut(window),
        _in_metres(index.offsets, options, notes),
        index.count,
        text,
        options,
        layout,
        index.numbers,
        window.start,
        shifts,
    )


def _in_metres(offsets: tuple[float, ...], options: ReadOptions, notes: Notes) -> tuple[float, ...]:
    """SEG-Y has one unit for all lengths. Numbers that could be angles are left as they are."""
    stated = options.units.get("offset")
    given = unit(stated or options.coordinate_unit or "m", "length")
    if given.factor == 1 or max(map(abs, offsets), default=0) <= _MOST_DEGREES:
        return offsets
    if not stated:
        notes.warn(
            f"Its lengths are in {given.name}, so its offsets were converted to metres. Set units "
            "offset=m if they were in metres already."
        )
    return tuple(offset * given.factor for offset in offsets)


def _true_format(layout: Layout, notes: Notes) -> str:
    """The labelled format, unless the samples are plainly the other kind of float."""
    if layout.format not in ("ibm", "ieee"):
        return layout.format
    traces = layout.traces(layout.spread(max(2, 400_000 // layout.trace_bytes)))
    evident = evident_float(traces[:, TRACE_HEADER_BYTES:], layout.order)
    best, code = evident or layout.format, layout.binary(3225)
    if code not in FORMAT_BY_CODE:
        notes.ask(
            f"Its sample format code is {code}, which means nothing. The samples were read as "
            f"{best.upper()} floats. Set sample_format."
        )
    elif best != layout.format:
        notes.ask(
            f"Its samples are labelled {layout.format.upper()} floats but look like "
            f"{best.upper()}, and were read so. Set sample_format to {best} or {layout.format}."
        )
    return best
