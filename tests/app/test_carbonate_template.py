from dataclasses import replace

import numpy as np
import pytest

from desk import pixels
from lamurho.data import Well
from lamurho.rockphysics.minerals import handbook
from lamurho.rockphysics.poretypes import Aspects, Host, velocities
from lamurho.rockphysics.template_fit import CleanSamples, fitted
from lamurho.rockphysics.templates import Template
from lamurho.workflows import stale_keys
from lamurho.workflows.curves import MakeCurves
from lamurho.workflows.curves.impedances import ImpedanceCurve
from lamurho.workflows.curves.making import preview_curves
from lamurho.workflows.demo.carbonates import carbonate_wells
from lamurho.workflows.eei.scanning import scan_chi
from lamurho.workflows.rocks.template_fit import clean_samples, new_template
from lamurho.workflows.tying import TieWells, tie_wells

MINERALS = {mineral.name: mineral for mineral in handbook().minerals}


@pytest.mark.parametrize("kind", [0.6, -0.2])
def test_the_template_is_the_pore_type_model_of_calcite(kind):
    template, calcite = Template("T", "carbonate").turned(pore_type=kind), MINERALS["calcite"]
    vp, vs, rho = template.rock(MINERALS, 0.12, 0.0, template.brine)
    host = Host(calcite.bulk, calcite.shear, rho, 0.12, template.brine.modulus)
    assert rho == pytest.approx(0.88 * calcite.density + 0.12 * 1.03)
    assert (vp, vs) == pytest.approx(velocities(host, Aspects(), max(kind, 0), max(-kind, 0)))


@pytest.mark.parametrize("knobs", [(0.45, 0.8), (-0.15, 1.1)])
def test_a_fit_finds_the_pore_type_and_the_grain_shear(knobs):
    start, porosity = Template("T", "carbonate"), np.linspace(0.03, 0.25, 30)
    logs = start.turned(pore_type=knobs[0], rigidity=knobs[1]).rock(
        MINERALS, porosity, 0.0, start.brine
    )
    samples = CleanSamples(porosity, 0 * porosity, start.brine, logs, logs, 0)
    found = fitted(start, MINERALS, samples)[0].settings
    assert (found["pore_type"], found["rigidity"]) == knobs


def test_carbonate_wells_leave_the_field_alone_and_take_a_template_of_their_own(worked_desk):
    desk, before = worked_desk, worked_desk.session.items
    (reef, reservoir), shoal = carbonate_wells()
    for item in (reef, reservoir, *shoal):
        desk.commands.put(item)
    items, field = desk.session.items, before.names(Well)
    assert not stale_keys(items)
    scans = [scan_chi(each, "lambda_rho") for each in (before, items)]
    assert np.array_equal(scans[0].together, scans[1].together) and "Reef-5" in scans[1].by_well
    old, new = (
        preview_curves(each, each.all(Well)[0], MakeCurves(ImpedanceCurve())).curves[0].values
        for each in (before, items)
    )
    np.testing.assert_array_equal(old, new)

    tops = [top.md for top in reef.tops]
    for bed, kind in ((2, 0.0), (3, 0.7), (4, -0.25)):
        own = replace(reservoir, interval=(tops[bed] + 3, tops[bed + 1] - 3))
        start = new_template(items, own).turned(stiff=0.75, reference=0.13, crack=0.015)
        found = fitted(start, MINERALS, clean_samples(items, own, 0.25, 0.4))[0].settings
        assert found["pore_type"] == pytest.approx(kind, abs=0.07)

    desk.page("Templates")
    shown = {panel.title: panel for panel in desk.view.workspace.panels if panel.on_show}
    crossplot, models = shown["Crossplot"], shown["Rock models"]
    assert [log.well.name for log in crossplot.picture.wells] == list(field)
    desk.choose("well", "Reef-5")
    assert [log.well.name for log in crossplot.picture.wells] == ["Reef-5"]
    desk.click("fit")
    (template,) = desk.session.items.all(Template)
    assert (template.mineral, list(models.picture.misfits)) == ("calcite", ["carbonate"])
    drawn = [pixels(panel.canvas) for panel in (crossplot, models)]
    desk.choose("carbonate", "Dolomite")
    for panel, old in zip((crossplot, models), drawn, strict=True):
        assert (pixels(panel.canvas) != old).any(axis=2).sum() > 500
    assert [tie.name for tie in tie_wells(desk.project, TieWells())] == list(field)
