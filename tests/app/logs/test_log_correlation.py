import numpy as np
import pytest
from PySide6.QtCore import Qt

from lamurho.data import TimeDepth, Zone
from lamurho.tie.tie import Tie
from lamurho_app.models.places import Cursor
from lamurho_app.widgets.tracks import least_width
from logs_hands import carry, colour_at, heading, middle, tops


def test_four_wells_keep_whole_headings_and_paging_reaches_every_track(logs_desk, logs):
    desk, seen = logs_desk, set()
    desk.click("all_wells")
    for _ in logs.arrangement.wanted:
        per_unit = logs.plot.vb.width() / logs.plot.edges[-1]
        for column in (column for column in logs.plot.columns if column.traces):
            assert column.width * per_unit >= least_width(column.traces) - 0.01
        seen |= set(logs.arrangement.shown)
        desk.click("later")
    assert sorted(seen) == logs.arrangement.wanted != logs.arrangement.shown
    carry(desk, logs, heading(logs, well=3), heading(logs, well=0))
    assert [lane.name for lane in logs.lanes] == list("DABC")


def test_flattened_wells_keep_their_own_depths(logs_desk, logs):
    desk = logs_desk
    desk.commands.put(Zone("Clean", "mu_rho", "lambda_rho", ((10, 0), (30, 0), (30, 30), (10, 30))))
    desk.click("all_wells")
    desk.choose("flatten", "Sand")
    assert logs.caption.warning.endswith("Sand: D")
    for index, lane in enumerate(logs.lanes[:3]):
        strip = (lane.strip + lane.right) / 2
        red = [colour_at(logs, strip, height)[1] < 150 for height in (-15, 40, 75)]
        assert red == [False, True, False]
        desk.on(logs, "Move", middle(logs, index, 0), 30)
        name, md, *_, value = desk.session.cursor.text.split("   ")
        assert float(md.split()[1]) == pytest.approx(tops(desk, name)["Sand"] + 30, abs=1.5)
        assert (name, value) == (lane.name, "Gamma ray 20.0 API")
    gap = (logs.lanes[0].right + logs.lanes[1].left) / 2
    assert colour_at(logs, gap, 30).sum() < colour_at(logs, gap, 100).sum() - 50
    x = middle(logs, 1)
    desk.drag(logs, (x, 0), (x, 40), modifier=Qt.KeyboardModifier.ShiftModifier)
    chosen = desk.session.interval
    assert chosen.well == "B"
    assert (chosen.top_md, chosen.base_md) == pytest.approx((1200, 1240), abs=1.5)
    desk.drag(logs, (x, 0), (x, -30))  # the datum itself: the well is hung anew
    assert tops(desk, "B")["Sand"] == pytest.approx(1170, abs=1.5)
    assert logs.lanes[1].scale.md_at(0) == pytest.approx(tops(desk, "B")["Sand"])


def test_one_time_lies_at_its_own_height_in_each_flattened_well(logs_desk, logs):
    desk = logs_desk
    for name in "ABCD":
        desk.commands.put(Tie(name, TimeDepth(np.array([0.0, 2000]), np.array([0.0, 1600]))))
    desk.parent.carry_out("all_wells")
    desk.settle()
    desk.choose("axis", "Time")
    desk.choose("flatten", "Sand")
    desk.session.set("cursor", Cursor("", twt=1000))
    (levels,) = logs.overlays.cursors.wells
    assert [level.height for level in levels[:3]] == pytest.approx([120, 40, 80])
    desk.on(logs, "Move", middle(logs, 1), 40)
    assert desk.session.cursor.twt == pytest.approx(1000, abs=1.5)
