from dataclasses import replace

import numpy as np
import pytest

from lamurho.avo import reflection
from lamurho.data import Axis, Curve, TimeDepth
from lamurho.errors import InputError
from lamurho.project import Project
from lamurho.rockphysics.template_fit import fitted, misfit
from lamurho.rockphysics.templates import Template
from lamurho.tie.tie import Tie
from lamurho.tie.wavelets import convolve
from lamurho.wells.pore_fluids import PoreFluids
from lamurho.wells.reservoir import FluidCase, Reservoir
from lamurho.wells.upscaling import ElasticLog
from lamurho.workflows.rocks.avo_model import AvoModel
from lamurho.workflows.rocks.earth import earth_of
from lamurho.workflows.rocks.reservoirs import minerals_of
from lamurho.workflows.rocks.template_fit import clean_samples, new_template
from synthetic_wells import logged_well

MD = np.arange(1800.0, 2300, 0.25)
SHALE, SAND = (2900, 1300, 2.4), (3200, 1750, 2.24)
RESERVOIR = Reservoir(
    "A", (2000, 2099.9), cases=(FluidCase("Gas", "#d7301f", 0.2),), porosity=0.25, shale=0, water=1
)
IN_SAND = (MD >= 2000) & (MD < 2100)
BLOCKY = np.where(IN_SAND, np.array(SAND)[:, None], np.array(SHALE)[:, None])


@pytest.fixture
def items(tmp_path):
    with Project.create(tmp_path / "p.lamurho") as project:
        yield project.items


def test_a_thick_bed_gives_the_exact_curve_and_gas_delays_its_base(items):
    earth = earth_of(items.including(logged_well(MD, "A", *BLOCKY)), RESERVOIR)
    gas, angles = earth.columns["Gas"].logs[:, IN_SAND.argmax() + 9], np.array([0.0, 20, 40])
    top = float(earth.time_depth.time_at(earth.interval[0]))
    assert gas[0] < SAND[0] - 100
    for name, sand in (("In situ", SAND), ("Gas", gas)):
        assert np.array(earth.layers_at(earth.depth_of("top"), 150)[name]) == pytest.approx(
            np.array([SHALE, sand]),
            rel=1e-3,  # gas changes a little with depth
        )
        time = Axis(top, 2e5 / sand[0] / 60, 61)
        gather = earth.gathers(angles, AvoModel().pulse(items), time)[name]
        assert gather[:, 0] == pytest.approx(reflection(SHALE, sand, angles), abs=4e-4)
        assert gather[:, -1] == pytest.approx(reflection(sand, SHALE, angles), abs=4e-4)


def test_a_tied_gather_is_the_ties_own_synthetic_and_blank_beyond_the_logs(items):
    rough = BLOCKY * np.exp(0.03 * np.random.default_rng(1).normal(size=(3, 500))).repeat(4, axis=1)
    well, curve = logged_well(MD, "A", *rough), TimeDepth(MD, 1500 + 0.7 * (MD - 1800))
    earth = earth_of(items.including(well, Tie("A", curve, 8)), RESERVOIR)
    time, wavelet = Axis(1400, 1, 500), AvoModel().pulse(items)
    (trace,) = earth.gathers(np.zeros(1), wavelet, time)["In situ"]
    logs, _ = ElasticLog.of(well).in_time(Tie("A", curve, 8).time_depth, time)
    other = convolve(np.gradient(logs[0]) / 2, wavelet, 1)[150:420]
    assert np.std(trace[150:420] - other) < 0.04 * np.std(other)
    assert np.isnan(trace[:107]).all() and np.isfinite(trace[109:455]).all()


def test_an_interface_without_logs_above_it_is_refused(items):
    earth = earth_of(
        items.including(logged_well(MD, "A", *BLOCKY)), replace(RESERVOIR, interval=None)
    )
    with pytest.raises(InputError, match="just above"):
        earth.layers_at(earth.depth_of("top"), 10)


@pytest.mark.parametrize(
    ("model", "knobs"),
    [
        ("soft_sand", {"coordination": 6.0, "friction": 0.4}),
        ("stiff_sand", {"coordination": 8.0, "friction": 0.7}),
        ("constant_cement", {"cement": 0.05, "friction": 0.8}),
    ],
)
def test_a_fit_finds_the_rock_that_made_logs_with_gas_in_half_of_them(items, model, knobs):
    random, minerals = np.random.default_rng(2), minerals_of(items)
    porosity, shale = random.uniform(0.12, 0.33, MD.size), random.uniform(0, 0.4, MD.size)
    water, reservoir = np.where(MD < 2050, 0.3, 1.0), Reservoir("A")
    fluid = PoreFluids(logged_well(MD, "A", *BLOCKY), reservoir).in_situ(water)
    logs = Template("", model).turned(**knobs).rock(minerals, porosity, shale, fluid)
    logs[:2] *= np.exp(0.01 * random.normal(size=(2, MD.size)))
    logs[:2, shale > 0.25] *= 0.8  # shaly rock follows no sand model
    well = logged_well(MD, "A", *logs)
    more = {"porosity": porosity, "vsh": shale, "sw": water}
    curves = (Curve(k.upper(), MD, v, quantity="fraction", kind=k) for k, v in more.items())
    items = items.including(replace(well, curves=(*well.curves, *curves)))
    samples = clean_samples(items, reservoir, 0.25, 0.4)
    found, verdict = fitted(new_template(items, reservoir).turned(pressure=20), minerals, samples)
    assert found.model == model and "limit" not in verdict
    assert {name: found.settings[name] for name in knobs} == pytest.approx(knobs, rel=0.04)
    assert misfit(found, minerals, samples) == pytest.approx(0.01, rel=0.1)
    with pytest.raises(InputError, match="Allow more shale"):
        clean_samples(items, reservoir, 0.0, 0.4)


def test_a_gap_in_the_shear_log_keeps_the_sonics_reflection_and_is_owned_up_to(items):
    vp, vs, rho = BLOCKY
    well = logged_well(MD, "A", vp, np.where(abs(MD - 2000) < 20, np.nan, vs), rho)
    earth, exact = earth_of(items.including(well), RESERVOIR), reflection(SHALE, SAND, 0)
    time = Axis(float(earth.time_depth.time_at(earth.interval[0])), 1, 9)
    gather = earth.gathers(np.zeros(1), AvoModel().pulse(items), time)["In situ"]
    assert gather[0, 0] == pytest.approx(exact, rel=0.01)
    assert "50 %" in earth.doubt(1960, 2040) and not earth.doubt(2050, 2150)
