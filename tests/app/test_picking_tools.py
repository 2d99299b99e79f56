import numpy as np
import pytest
from PySide6.QtCore import Qt

from desk import pixels
from lamurho.data import Fault, Horizon
from lamurho.data.horizon import Made
from lamurho.project import Key, Stack
from lamurho.workflows.modelling import horizon_grid
from lamurho_app.models.places import Route
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.section import SectionPanel


def grid(desk, name="Horizon"):
    return horizon_grid(desk.session.items.get(Horizon, name), desk.session.survey)


def start(desk):
    """The section, and the place of the top of the sand at some of its traces."""
    section, survey = desk.view.panel(SectionPanel), desk.session.survey
    desk.click("picking")
    top = section.picture.line.profile(grid(desk, "Top Sand"), survey)
    return section, lambda trace: (survey.xlines.values[trace], top[trace])


def test_picks_snap_follow_the_event_and_undo_a_gesture_at_a_time(worked_desk):
    desk = worked_desk
    section, top = start(desk)
    assert isinstance(section.picture.item, Stack)
    desk.choose("event", "Trough")
    desk.on(section, "Click", *top(10))
    desk.on(section, "Click", *top(15))
    twt = section.picture.line.profile(grid(desk), desk.session.survey)
    assert np.flatnonzero(np.isfinite(twt)).tolist() == list(range(10, 16))
    time = section.picture.layer.volume.time
    sample = time.nearest(twt[12])
    assert section.picture.values[12, sample - 1 : sample + 2].argmin() == 1
    desk.on(section, "Press", *top(16))
    desk.on(section, "Move", *top(18))
    desk.press(Qt.Key.Key_Escape)
    desk.on(section, "Release", *top(18))
    assert np.isfinite(grid(desk)).sum() == 6
    desk.undo()
    assert np.isfinite(grid(desk)).sum() == 1
    desk.press(Qt.Key.Key_Escape)
    assert section.picture.layer.name == "lambda_rho"


def test_a_seed_is_tracked_then_erased_interpolated_and_cleared(worked_desk):
    desk, survey = worked_desk, worked_desk.session.survey
    section, top = start(desk)
    desk.choose("event", "Trough")
    desk.choose("tool", "Seed and track")
    desk.on(section, "Click", *top(13))
    whole = grid(desk)
    assert np.isfinite(whole).sum() > 60
    assert np.nanstd(whole - grid(desk, "Top Sand")) < 3
    desk.choose("tool", "Erase")
    desk.drag(section, top(10), top(12))
    assert np.isnan(section.picture.line.profile(grid(desk), survey)[10:13]).all()
    desk.undo()
    inline, xline = section.picture.line.number + 2, top(13)[0]
    corners = [(-1.5, -1.5), (-1.5, 1.5), (1.5, 1.5), (1.5, -1.5)]
    lasso = (survey.coordinates(inline + i, xline + j) for i, j in corners)
    desk.drag(desk.view.panel(MapPanel), *lasso)
    hole = np.isfinite(whole) & np.isnan(grid(desk))
    assert hole.sum() == 9
    desk.click("interpolate")
    assert grid(desk)[hole] == pytest.approx(whole[hole], abs=4)
    desk.click("clear_interpolated")
    desk.click("clear_tracked")
    assert desk.session.items.get(Horizon, "Horizon").ways.tolist() == [Made.BY_HAND]


def test_sticks_make_a_fault_that_shows_on_the_map_and_dates_the_model(worked_desk):
    desk = worked_desk
    section, top = start(desk)
    desk.choose("tool", "Fault sticks")
    chart, (xline, twt) = desk.view.panel(MapPanel), top(8)
    for _ in range(2):
        section.step_line(4)
        desk.settle()
        before = pixels(chart.canvas)
        desk.on(section, "Click", xline, twt - 80)
        desk.on(section, "Click", xline + 3, twt + 80)
        desk.press(Qt.Key.Key_Return)
    assert np.any(pixels(chart.canvas) != before, axis=-1).sum() > 30
    assert "faults have changed" in desk.session.items.stale(Key("model", "Model"))
    desk.on(section, "Click", xline + 1.5, twt, button=Qt.MouseButton.RightButton)
    assert len(desk.session.items.get(Fault, "Fault").sticks) == 1
    desk.pick(Key("fault", "Fault"))
    desk.click("stick 0")
    assert not desk.session.items.names(Fault)
    assert not desk.session.items.stale(Key("model", "Model"))


def test_a_pick_on_a_flattened_section_keeps_its_true_time(worked_desk):
    desk = worked_desk
    section, top = start(desk)
    desk.choose("event", "Nothing")
    section.change(flatten="Top Sand")
    desk.settle()
    xline, twt = top(12)
    desk.on(section, "Click", xline, 30)
    assert desk.session.items.get(Horizon, "Horizon").twt == pytest.approx([twt + 30], abs=3)


def test_picks_and_sticks_on_an_arbitrary_line(worked_desk):
    desk = worked_desk
    section, _ = start(desk)
    desk.choose("event", "Trough")
    desk.session.set("route", Route(((1002, 2002), (1010, 2013), (1018, 2015))))
    section.change(direction="arbitrary")
    desk.settle()
    line, along = section.picture.line, section.picture.along.values
    top = line.profile(grid(desk, "Top Sand"), desk.session.survey)
    for trace in (12, 16):
        desk.on(section, "Click", along[trace], top[trace])
    assert line.profile(grid(desk), desk.session.survey)[12:17] == pytest.approx(top[12:17], abs=6)
    desk.choose("tool", "Fault sticks")
    desk.drag(section, (along[2], 1950), (along[9], 2100))
    (stick,) = desk.session.items.get(Fault, "Fault").sticks
    middle = line.project(desk.session.survey, *stick.T[:2])[0].mean()
    desk.on(section, "Click", middle, 2025, button=Qt.MouseButton.RightButton)
    assert not desk.session.items.names(Fault)
