import numpy as np
from PySide6.QtCore import Qt

from desk import pixels
from lamurho.data import Zone
from lamurho.workflows.demo.earth import Earth
from lamurho.workflows.demo.field import GAS_POLYGON, kilometres
from lamurho.workflows.stages import stages
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.panels.logs import LogsPanel
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.section import SectionPanel


def states(desk):
    return [stage.state for stage in stages(desk.session.items)]


def test_the_mouse_goes_from_the_start_page_to_gas_on_the_section(new_desk, field, tmp_path):
    desk = new_desk()
    desk.click("new")
    desk.save_to(tmp_path / "Study")
    assert states(desk) == ["ready"] + ["blocked"] * 4
    desk.drop(field.parent)
    desk.store()
    for stage in ("Tie", "Model", "Invert"):
        desk.stage(stage)
        desk.click("run")
    desk.stage("Interpret")
    assert states(desk) == ["done"] * 4 + ["ready"]

    section, crossplot, *others = map(
        desk.view.panel, (SectionPanel, CrossplotPanel, LogsPanel, MapPanel)
    )
    before = [pixels(panel.canvas) for panel in (section, *others)]
    desk.click(crossplot.bar.editor("draw"))
    (left, _), (_, top) = crossplot.plot.viewRange()
    for x, y in GAS_POLYGON:
        desk.on(crossplot, "Click", max(x, left + 0.3), min(y, top - 0.3))
    desk.press(Qt.Key.Key_Return)
    assert len(desk.session.items.get(Zone, "Zone").polygon) == len(GAS_POLYGON)

    after = [pixels(panel.canvas) for panel in (section, *others)]
    reddened = [
        (new - old)[..., 0] - (new - old)[..., 2] > 40
        for old, new in zip(before, after, strict=True)
    ]
    assert all(changed.sum() > 150 for changed in reddened)

    # The earth itself says where the gas is, at every sample of the line in view.
    volume = section.picture.layer.volume
    row = volume.survey.inlines.nearest(desk.session.position.inline)
    east, north = (values[row] for values in kilometres(volume.survey))
    water = Earth().rocks(east, north, volume.time.values).water
    lit = np.zeros(water.shape, bool)
    for trace, sample in np.ndindex(lit.shape):
        place = volume.survey.xlines.values[trace], volume.time.values[sample]
        pixel = section.canvas.pixel_of(section.plot.vb, *place)
        lit[trace, sample] = reddened[0][pixel.y(), pixel.x()]
    assert lit[water < 0.4].mean() > 0.5  # labels and the wells' own logs cover some of it
    assert lit[water > 0.99].mean() < 0.01

    desk.undo()
    assert not desk.session.zones
    assert np.array_equal(pixels(section.canvas), before[0])
