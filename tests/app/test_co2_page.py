from dataclasses import replace

import numpy as np

from desk import pixels
from lamurho.data import Well, Zone
from lamurho.workflows.demo.reservoirs import demo_reservoir
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.rocks.screening import FluidCloudsPanel, FluidRangesPanel
from lamurho_app.panels.section import SectionPanel


def on_show(desk, kind):
    return next(p for p in desk.view.workspace.panels if isinstance(p, kind) and p.on_show)


def purple(panel):
    """Pixels of the CO2's colour below the caption, whose key has it too."""
    red, green, blue = np.moveaxis(pixels(panel.canvas)[70:, :, :3].astype(int), -1, 0)
    return ((np.minimum(red, blue) > green + 45) & (np.maximum(red, blue) > 165)).sum()


def test_the_screening_makes_zones_whose_verdict_stands_in_every_workspace(worked_desk):
    desk = worked_desk
    desk.project.put(demo_reservoir(desk.session.items.get(Well, "Crest-1")))
    desk.page("CO2 screening")
    density = next(r for r in on_show(desk, FluidRangesPanel).table.texts() if "Density" in r[0])
    brine, gas, co2 = (float(cell.split("–")[0]) for cell in density[1:])
    assert gas < co2 < brine
    assert purple(on_show(desk, FluidCloudsPanel)) > 100
    assert not on_show(desk, SectionPanel).caption.verdict
    rates = desk.find("rates")
    assert "Gas against CO2" in rates.text()
    assert rates.height() < 150  # or it would push the sheet's fields out of sight
    before = purple(on_show(desk, MapPanel))

    desk.click("run")
    desk.settle()
    assert purple(on_show(desk, MapPanel)) > before + 100
    for kind in (SectionPanel, MapPanel, FluidCloudsPanel):
        assert "cannot be told apart" in on_show(desk, kind).caption.verdict

    desk.page("Interpret")
    panels = [on_show(desk, kind) for kind in (SectionPanel, MapPanel, CrossplotPanel)]
    assert all("cannot be told apart" in panel.caption.verdict for panel in panels)
    zone = desk.session.items.get(Zone, "CO2-rich gas")
    desk.commands.put(replace(zone, polygon=zone.polygon[1:]))
    desk.settle()
    assert all("out of date" in panel.caption.verdict for panel in panels)
    desk.undo()
    desk.undo()
    assert not any(panel.caption.verdict for panel in panels)
