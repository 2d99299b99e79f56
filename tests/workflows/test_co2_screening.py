from dataclasses import replace

import numpy as np
import pytest

from benchmarks.co2_screening import actual_rates
from lamurho.data import Curve, Well, Zone
from lamurho.errors import InputError
from lamurho.interpretation import inside
from lamurho.interpretation.screening import Rates, Screening
from lamurho.io.segy.text_header import decode_text
from lamurho.project import Key, Project
from lamurho.rockphysics.fluids import Brine, Gas
from lamurho.wells.conditions import Conditions, Profile
from lamurho.wells.reservoir import Reservoir
from lamurho.workflows import (
    PredictProperty,
    ScreenCo2,
    delete,
    export_layer,
    exportable_layers,
    predict_property,
    rename,
    report,
    screen_co2,
    stale_keys,
    update,
)
from lamurho.workflows.caveats import verdicts
from lamurho.workflows.demo import earth
from lamurho.workflows.demo.reservoirs import demo_reservoir
from lamurho.workflows.rocks.judging import judge

GAS, CO2 = (Key("zone", name) for name in ScreenCo2.zones)
SCREENING, CLASSES = Key("screening", ScreenCo2.name), Key("facies", ScreenCo2.facies)
METHANE, WATER = Gas.of(CH4=1), 0.2


def sand(porosity, gas, water):
    """Zp, Zs and density of a quartz sand at 60 C and 20 MPa, by Gassmann and Wood."""
    brine, gas = Brine().at(60, 20), gas.at(60, 20)
    fluid = 1 / (water / brine.modulus + (1 - water) / gas.modulus)
    dry = 36.6 * (6 / 36.6) ** (porosity / 0.3)
    bulk = dry + (1 - dry / 36.6) ** 2 / (porosity / fluid + (1 - porosity - dry / 36.6) / 36.6)
    rho = 2.65 * (1 - porosity) + porosity * (water * brine.density + (1 - water) * gas.density)
    return 1000 * np.sqrt((bulk + 4 / 3 * dry) * rho), 1000 * np.sqrt(dry * rho), rho


@pytest.fixture
def blocky(tmp_path):
    """So thick a sand in shale that its edges hardly count."""
    md = np.arange(1500.0, 2700)
    within = (md >= 1700) & (md <= 2500)
    zp, zs, rho = (np.where(within, *x) for x in zip(sand(0.3, METHANE, 1), (7000, 3200, 2.4)))  # noqa: B905
    logs = {
        "vp": zp / rho,
        "vs": zs / rho,
        "rho": rho,
        "porosity": 0.3 * within,
        "vsh": 1.0 - within,
    }
    well = Well("A", tuple(Curve(k.upper(), md, v, kind=k) for k, v in logs.items()))
    constant = Conditions(Profile(surface=20), Profile(surface=60))
    with Project.create(tmp_path / "blocky.lamurho") as project:
        project.put(well)
        project.put(Reservoir("A", (1700, 2500), constant, gas=METHANE))
        yield project


@pytest.mark.parametrize(
    ("co2", "spread", "errors", "words"),
    [
        (1.0, 0.002, (0.01, 0.01, 0.01), "are separable"),
        (1.0, 0.005, (0.02, 0.02, 0.02), "only partly separable"),
        (0.28, 0.02, (0.05, 0.07), "cannot be told apart"),
    ],
)
def test_the_verdict_is_what_an_independent_simulation_finds(blocky, co2, spread, errors, words):
    chosen = ScreenCo2("A", co2=co2, water=WATER, porosity_spread=spread, water_spread=0)
    found = judge(blocky.items, replace(chosen, errors=errors))
    assert words in found.screening.zones.verdict

    random, count, by_zones, by_classes = np.random.default_rng(5), 20_000, [], []
    for gas in (METHANE, METHANE.with_co2(co2)):
        shared, own = random.standard_normal(count), random.standard_normal((3, count))
        noise = [*(shared + own[:2]) / np.sqrt(2), own[2]]
        rocks = sand(random.normal(0.3, spread, count), gas, WATER)
        logs = [np.log(x) + e * n for x, e, n in zip(rocks, errors, noise, strict=False)]
        p, s = (np.exp(2 * log) / 1e6 for log in logs[:2])
        by_zones.append([inside(zone.polygon, p - 2 * s, s).sum() for zone in found.zones])
        called = found.classifier.most_likely(logs, np.zeros(count))
        by_classes.append([(called == label).sum() for label in (2, 3)])
    for counts, rates in ((by_zones, found.screening.zones), (by_classes, found.screening.classes)):
        wrong = 1 - np.mean(np.diag(counts) / np.sum(counts, axis=1))
        assert rates.gas_co2 == pytest.approx(wrong, abs=0.03)
        assert rates.other < 0.01
    if len(errors) == 3:  # only the classes use density
        assert found.screening.classes.gas_co2 <= found.screening.zones.gas_co2


def test_gases_that_are_not_found_are_not_called_separable():
    rates = Rates(0.02, 0.4, 0.45, 0)
    assert not rates.separable
    assert "cannot be told from brine: 45 %" in rates.verdict


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"co2": 90}, "CO2 fraction cannot be 90"),
        ({"errors": (0.05,)}, "errors of Zp and Zs"),
        ({"zones": (), "facies": ""}, "nothing to make"),
        ({"facies": "Fluids"}, "no inversion"),
    ],
)
def test_bad_parameters_are_refused(blocky, change, message):
    with pytest.raises(InputError, match=message):
        screen_co2(blocky, replace(ScreenCo2("A", facies=""), **change))


def test_without_an_inversion_the_verdict_admits_that_its_errors_are_assumed(blocky):
    blocky.put(mine := Zone(GAS.name, "zp", "zs", ((0, 0), (1, 0), (1, 1))))
    with pytest.raises(InputError, match="already"):
        screen_co2(blocky, ScreenCo2("A", facies=""))
    assert blocky.items[GAS] == mine
    blocky.undo()
    screen_co2(blocky, ScreenCo2("A", facies=""))
    assert verdicts(blocky.items, [CO2])[0].endswith("with assumed errors")
    blocky.put(replace(blocky.items.get(Reservoir, "A"), interval=(1510, 1600)))
    with pytest.raises(InputError, match="porous rock"):
        update(blocky, stale_keys(blocky.items))


@pytest.fixture
def screened(worked):
    with Project.open(worked) as project:
        for well in project.items.all(Well):
            project.put(demo_reservoir(well))
        screen_co2(project, ScreenCo2("Crest-1"))
        yield project


def test_the_demo_has_the_fluids_of_its_reservoirs_and_bears_out_the_verdict(screened):
    items = screened.items
    for name, gas in (("Crest-1", earth.GAS), ("Nose-4", earth.CO2_RICH)):
        reservoir = items.get(Reservoir, name)
        there = reservoir.conditions.along(items.get(Well, name), np.array(reservoir.interval[:1]))
        for fluid, constants in ((reservoir.gas, gas), (reservoir.brine, earth.BRINE)):
            found = fluid.at(*there)
            assert [*found.modulus, *found.density] == pytest.approx(constants, rel=0.04)

    predicted, (zones, classes) = items[SCREENING], actual_rates(items)
    assert "cannot be told apart" in predicted.zones.verdict
    assert zones.gas_co2 == pytest.approx(predicted.zones.gas_co2, abs=0.12)
    for actual in (zones, classes):
        assert actual.gas_co2 > 0.25
        assert max(actual.gas_brine, actual.co2_brine) < 0.1
        assert actual.other < 0.005


def test_the_verdict_follows_its_zones_and_classes(screened, tmp_path):
    made, fresh = [GAS, CO2, CLASSES, SCREENING], [screened.items[SCREENING].zones.verdict]
    assert verdicts(screened.items, [CO2]) == fresh
    assert verdicts(screened.items, [Key("zone", "Gas")]) == []
    source = Key("inversion", "Inversion")
    layer = exportable_layers(screened.items, screened.items[source])[f"zone_{CO2.name}"]
    export_layer(screened.items, source, layer, tmp_path / "z")
    assert "cannot be told apart" in decode_text((tmp_path / "z").read_bytes())
    assert report(screened.items)["facies"][0]["warnings"] == verdicts(screened.items, [CLASSES])
    assert "wrong" in verdicts(screened.items, [CLASSES])[0]
    screened.undo()
    assert not any(key in screened.items for key in made)
    screened.redo()
    assert predict_property(screened, PredictProperty()).regression

    rename(screened, CO2, "Sour")
    rename(screened, Key("inversion", "Inversion"), "Run")
    zone, run = screened.items.get(Zone, "Sour"), screened.items[Key("inversion", "Run")]
    assert verdicts(screened.items, [Key.of(zone)], run) == fresh
    assert "No CO2 verdict for B" in verdicts(screened.items, [GAS], replace(run, name="B"))[0]
    screened.put(replace(zone, polygon=zone.polygon[1:]))
    assert "out of date: zone Sour has changed" in verdicts(screened.items, [GAS])[0]
    screened.put(replace(screened.items.get(Reservoir, "Crest-1"), mixing="brie"))
    assert stale_keys(screened.items) == [SCREENING, CLASSES]
    update(screened, stale_keys(screened.items))
    assert not stale_keys(screened.items)
    assert screened.items.get(Zone, "Sour").polygon != zone.polygon

    delete(screened, [SCREENING])
    assert screened.items.names(Zone) == ["Gas"]
    assert CLASSES not in screened.items
    assert not screened.items.names(Screening)


def test_a_blind_wells_logs_move_the_rates_and_not_the_zones(screened):
    well = screened.items.get(Well, "Nose-4")
    spoiled = (replace(c, values=1.3 * c.values) if c.kind == "rho" else c for c in well.curves)
    first = judge(screened.items, ScreenCo2("Crest-1"))
    screened.put(replace(well, curves=tuple(spoiled)))
    assert "Nose-4" in screened.items.stale(SCREENING)
    second = judge(screened.items, ScreenCo2("Crest-1"))
    assert [zone.polygon for zone in first.zones] == [zone.polygon for zone in second.zones]
    assert second.screening.zones.gas_brine > first.screening.zones.gas_brine


def test_a_screening_that_lost_its_well_holds_up_nothing_else(screened):
    screen_co2(screened, ScreenCo2("Nose-4"))
    delete(screened, [Key("well", "Nose-4")])
    assert set(stale_keys(screened.items)[-2:]) == {SCREENING, CLASSES}
    assert not {SCREENING, CLASSES} & {*stale_keys(screened.items, "forecast")}
    with pytest.raises(InputError, match="Nose-4"):
        update(screened, stale_keys(screened.items))
