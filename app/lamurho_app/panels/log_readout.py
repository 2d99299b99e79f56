"""What the pointer is over in a well's logs."""

import contextlib

import numpy as np

from lamurho.errors import InputError
from lamurho.tie.tie import Tie
from lamurho.wells.location import line_path, true_depth
from lamurho_app.models.places import Cursor
from lamurho_app.models.session import Session
from lamurho_app.panels.log_columns import Lane
from lamurho_app.panels.logs_picture import LogsPicture
from lamurho_app.widgets.canvas import Pointer
from lamurho_app.widgets.plots import shown


def cursor_at(session: Session, picture: LogsPicture, lane: Lane, pointer: Pointer) -> Cursor:
    logs, length = lane.logs, session.unit("length")
    well, md = logs.well, lane.scale.md_at(pointer.y)
    if md < 0:
        return Cursor(well.name)
    tie, depths = session.items.find(Tie, well.name), np.array([md])
    twt = float(tie.time_depth.time_at(md)) if tie else None
    parts = [well.name, f"MD {shown(md, length, 5)}"]
    if well.kb_m is not None:
        parts.append(f"TVDSS {shown(float(true_depth(well, depths)[0]), length, 5)}")
    if twt is not None:
        parts.append(f"{twt:.0f} ms")
    for test in (test for test in well.tests if test.top_md <= md <= test.base_md):
        parts.append(f"{test.name or 'Test'}: {test.fluid} {test.rate_text}".strip())
    inline = xline = point = None
    with contextlib.suppress(InputError):
        if session.survey:
            inline, xline = (float(v[0]) for v in line_path(well, session.survey, depths))
    if logs.raw.md[0] <= md <= logs.raw.md[-1]:
        index = int(np.abs(logs.raw.md - md).argmin())
        under = (n for n, (left, right) in lane.tracks.items() if left <= pointer.x < right)
        for name in (style.name for n in under for style in picture.tracks[n].curves):
            meaning, guessed = picture.meanings[name], bool(logs.predicted[name][index])
            value = shown(float(logs.raw.values[name][index]), session.unit(meaning))
            parts.append(f"{meaning.label} {value}{' (predicted)' * guessed}")
        if logs.zoned.values.keys() >= set(session.axes):
            x, y = (float(np.interp(md, logs.zoned.md, logs.zoned.values[n])) for n in session.axes)
            point = x, y
    return Cursor("   ".join(parts), inline, xline, twt, point)
