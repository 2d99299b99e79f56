from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from eclipse_cases import CELLS, NUMBER, NZ, write_case
from lamurho.errors import InputError
from lamurho.io.flow.options import FlowOptions
from lamurho.io.flow.production import read_history
from lamurho.io.flow.reading import are_flow_files, open_flow, read_forecast

SAID = FlowOptions(50, 30_000, "all_co2", (1, 1), "sandstone", 0.2, 10, 900, "bar", "m")
STILL = {"PRESSURE": 100 + NUMBER}


def read(*paths, **changes):
    return read_forecast(open_flow(paths), replace(SAID, **changes))


@pytest.mark.parametrize("unified", [True, False])
@pytest.mark.parametrize("formatted", [True, False])
def test_every_layout_gives_the_same_maps(tmp_path, unified, formatted):
    found = read(write_case(tmp_path, unified=unified, formatted=formatted), layers=(2, 2))
    assert_allclose(found.years, [2020, 2024.5])
    assert_allclose(found.pressure, [10 + NUMBER[1] / 10, 20 + NUMBER[1] / 10])
    assert (found.x.first, found.x.step, found.y.first, found.y.step) == (50, 100, 25, 50)
    assert_allclose([found.depth, found.porosity[0, 0], found.thickness[0, 0]], [1015, 0.1, 10])


def test_field_units_are_converted(tmp_path):
    cells = {"PRESSURE": 0 * NUMBER + 1450.377, "SWAT": 0 * NUMBER + 0.7, "TEMP": 0 * NUMBER + 122}
    found = read(write_case(tmp_path, cells, items={2: 2}), temperature=None)
    values = found.pressure.mean(), found.gas.mean(), found.temperature, found.x.step, found.depth
    assert_allclose(values, [10, 0.3, 50, 30.48, 306.324], rtol=1e-6)


def test_inactive_cells_are_blank_and_shift_nothing(tmp_path):
    active = NUMBER % 5 > 0
    cells = {"PRESSURE": 100 + NUMBER[active], "SGAS": 0 * NUMBER[active]}
    case = write_case(tmp_path, cells, {"ACTNUM": 1 * active}, {"PORO": 0.2 + 0 * NUMBER[active]})
    assert_allclose(read(case).pressure[0], np.where(active, 10 + NUMBER / 10, np.nan)[0])


def test_a_turned_grid_lands_where_its_map_axes_say(tmp_path):
    east, north, origin = np.array([0.8, 0.6]), np.array([-0.6, 0.8]), np.array([5000, 9000.0])
    axes = [origin + 100 * north, origin, origin + 100 * east]
    found = read(write_case(tmp_path, grid={"MAPAXES": axes}))
    for j, i in np.ndindex(NUMBER[0].shape):
        x, y = origin + (100 * i + 50) * east + (50 * j + 25) * north
        assert found.gas[0, found.y.nearest(y), found.x.nearest(x)] == pytest.approx(
            NUMBER[0, j, i] / 100
        )
    area = np.isfinite(found.porosity).sum() * found.x.step * found.y.step
    assert area == pytest.approx(400 * 150, rel=0.03)


def test_layers_are_weighted_by_pores_and_composition_by_gas(tmp_path):
    half = CELLS // NZ
    cells = STILL | {
        "SGAS": np.repeat([0.2, 0.6], half),
        "YMF1": 0 * NUMBER,
        "YMF2": np.repeat([1.0, 0], half),
        "ZCOMPS": ["C1", "CO2"],
    }
    found = read(write_case(tmp_path, cells), layers=None, co2=None)
    values = found.gas.mean(), found.co2.mean(), found.porosity.mean(), found.thickness.mean()
    assert_allclose(values, [0.3, 0.5, 0.2, 20], rtol=1e-6)
    assert any("up to 0.30 above" in remark for remark in found.remarks)


def test_solvent_is_gas_but_is_not_taken_for_co2_unasked(tmp_path):
    case = write_case(tmp_path, STILL | {"SGAS": 0.1 + 0 * NUMBER, "SSOL": 0.3 + 0 * NUMBER})
    with pytest.raises(InputError, match="Give co2"):
        read(case, co2=None)
    found = read(case, co2="SSOL")
    assert_allclose([found.gas.mean(), found.co2.mean()], [0.4, 0.75], rtol=1e-6)


def test_the_cleats_of_a_dual_porosity_coal_are_its_fractures(tmp_path):
    cells = {"PRESSURE": np.repeat([100.0, 80], CELLS), "SGAS": np.repeat([0, 0.5], CELLS)}
    grid = {"FILEHEAD": [0] * 5 + [1] + [0] * 94, "ACTNUM": [3] * CELLS}
    case = write_case(tmp_path, cells, grid, {"PORO": np.repeat([0.04, 0.01], CELLS)}, {10: 2 * NZ})
    for rock, expected in (("coal", [8, 0.5, 0.01, 10]), ("sandstone", [9.6, 0.1, 0.05, 10])):
        found = read(case, rock=rock)
        maps = found.pressure, found.gas, found.porosity, found.thickness
        assert_allclose([values.mean() for values in maps], expected, rtol=1e-6)


@pytest.mark.parametrize("formatted", [True, False])
@pytest.mark.parametrize("kind", ["EGRID", "INIT", "UNRST"])
def test_files_that_are_cut_short_are_refused(tmp_path, kind, formatted):
    case = write_case(tmp_path, formatted=formatted)
    cut = case.with_suffix(f".{'F' * formatted}{kind}")
    cut.write_bytes(cut.read_bytes()[:-50])
    with pytest.raises(InputError, match=f"{kind}: It is cut short"):
        read(case)


@pytest.mark.parametrize(
    ("how", "message"),
    [
        ({"items": {8: 5}}, "5 x 3 x 2 cells"),
        ({"cells": {"PRESSURE": NUMBER[0], "SGAS": NUMBER}}, "12 values for the grid's 24"),
        ({"cells": STILL}, "no SGAS on 2020-01-01"),
        ({"cells": STILL | {"SWAT": 0 * NUMBER}, "items": {14: 3}}, "no SGAS"),
    ],
)
def test_mismatched_and_incomplete_cases_are_refused(tmp_path, how, message):
    with pytest.raises(InputError, match=message):
        read(write_case(tmp_path, **how))


def table(tmp_path, heading, rows):
    (path := tmp_path / "table.csv").write_text("\n".join([heading, *rows]) + "\n")
    return path


def test_a_table_of_places_and_dates_becomes_maps(tmp_path):
    rows = [
        f"{100 * i},{200 * j},{t}-01-01,{1000 + i},{10 * j},0.9"
        for t in (2006, 2005)
        for i in range(3)
        for j in range(2)
    ]
    heading = "x (ft),y (ft),date,pressure_psi,Gas saturation (%),CO2 fraction"
    path = table(tmp_path, heading, rows)
    assert are_flow_files([path])
    found = read(path, co2=None)
    assert_allclose([*found.years, found.x.step, found.co2.mean()], [2005, 2006, 30.48, 0.9])
    assert_allclose(found.pressure[1, 0] * 145.03774, [1000, 1001, 1002])
    assert_allclose(found.gas[0, :, 0], [0, 0.1])
    with pytest.raises(InputError, match="For percentages"):
        read(table(tmp_path, heading.replace(" (%)", ""), rows))
    with pytest.raises(InputError, match="twice for one place"):
        read(table(tmp_path, heading, rows + rows[:1]))


def test_map_files_are_known_by_their_names(tmp_path):
    head = "-996 2 50 25\n0 50 0 25\n2 0 0 0\n0 0 0 0 0 0 0\n"
    maps = {
        "pressure_2005": "100 110 120 9999900",
        "sgas_2005": "0 .1 .2 .3",
        "pressure_2006": "1 2 3 4",
    }
    for name, values in maps.items():
        (tmp_path / f"{name}.irap").write_text(head + values)
    paths = sorted(tmp_path.iterdir())
    assert are_flow_files(paths)
    with pytest.raises(InputError, match="no gas map for 2006"):
        read(*paths)
    assert_allclose(read(*paths[::2]).pressure, [[[10, 11], [12, np.nan]]])
    with pytest.raises(InputError, match="Give pressure_unit"):
        read(*paths[::2], pressure_unit=None)


@pytest.mark.parametrize(
    "dates",
    [
        "2001-01 2001-02 2001-03 2001-04",
        "Jan-2001 Feb-2001 Mar-2001 Apr-2001",
        "31/01/2001 28/02/2001 31/03/2001 30/04/2001",
        "1/31/2001 2/28/2001 3/31/2001 4/30/2001",
    ],
)
def test_monthly_volumes_become_rates(tmp_path, dates):
    rows = [
        f"{date},{10 * days},{days}"
        for date, days in zip(dates.split(), (31, 28, 31, 30), strict=True)
    ]
    rates = read_history(table(tmp_path, "Month,Gas (Mscf),Water (bbl)", rows)).rates
    assert_allclose(rates.years, 2001 + np.array([0, 31, 59, 90, 120]) / 365, atol=1e-5)
    assert_allclose(rates.both, np.outer([283.17, 0.15899], [1] * 4), rtol=1e-3)


def test_totals_gauge_pressures_and_gaps(tmp_path):
    rows = [f"2001-01-{day:02},{100 * day},5,{day - 1}" for day in (1, 2, 3, 9, 10, 11)]
    history = read_history(table(tmp_path, "date,Cum gas (m3),water_m3/d,BHP (barg)", rows))
    assert_allclose(history.rates.gas, [100, 100, 100, np.nan, 100, 100, np.nan], rtol=1e-3)
    assert history.pressure[-1] == pytest.approx(1.101325)
    assert "1 gap" in history.remarks[0]


@pytest.mark.parametrize(
    ("heading", "row", "message"),
    [
        ("date,gas,water (bbl/d)", "2001-0{}-01,1,1", "gas has no unit"),
        ("date,gas rate (Mscf),water (bbl/d)", "2001-0{}-01,1,1", "is a volume"),
        ("date,gas (m3/d),water (m3/d)", "0{}/05/2001,1,1", "day or the month"),
        ("date,gas (m3/d),water (m3/d)", "2001-0{}-01,-1,1", "negative"),
        ("date,gas (m3/d),water (m3/d)", "2001-0{}-31,1,1", "on line 3 is no date"),
        ("date,gas (m3/d),oil (m3/d)", "2001-0{}-01,1,1", "needs columns headed 'water"),
    ],
)
def test_histories_that_would_need_a_guess_are_refused(tmp_path, heading, row, message):
    with pytest.raises(InputError, match=message):
        read_history(table(tmp_path, heading, map(row.format, range(1, 6))))


@pytest.mark.parametrize(
    ("written", "year"),
    [
        ("2005", 2005),
        ("2005.5", 2005.5),
        ("2005-07", 2005 + 181 / 365),
        ("Jul2005", 2005 + 181 / 365),
        *(
            (day, 2005 + 211 / 365)
            for day in (
                "20050731",
                "2005_07_31",
                "2005-7-31",
                "2005.07.31",
                "31-07-2005",
                "31JUL2005",
            )
        ),
    ],
)
def test_the_whole_date_in_a_maps_name_is_read(tmp_path, written, year):
    paths = [tmp_path / f"co2_1_{name}_{written}.xyz" for name in ("pressure", "sgas")]
    for path in paths:
        path.write_text("0 0 .5\n10 0 .5\n0 10 .5\n10 10 .5\n")
    assert read(*paths).years == pytest.approx([year], abs=1e-9)


@pytest.mark.parametrize("form", ["2001-10-0{}T12:30:00", "2001-10-0{} 06:00", "2001-Oct0{}"])
def test_the_time_of_day_is_passed_over(tmp_path, form):
    rows = [f"{form.format(day)},1,1" for day in range(1, 6)]
    years = read_history(table(tmp_path, "date,gas (m3/d),water (m3/d)", rows)).rates.years
    assert_allclose(years, 2001 + np.arange(273, 279) / 365, rtol=0, atol=1e-9)
