from dataclasses import replace

import pytest

from lamurho.data import Well, WellTest
from lamurho.data.well_test import fluids_in
from lamurho.errors import InputError
from lamurho.io import read_file, write_table
from lamurho.project import Inversion, Key, Project
from lamurho.workflows.tested_intervals import gas_predictions, judge_tests
from lamurho.workflows.well_files import well_tables

TABLE = """Well,DST,Top (ft),Base,Fluid,Rate (MMscf/d)
A-1,2,8900,9100,Water and Gas,12.5
A-1,1,8000,8100,dry gas,"1,200 bbl/d"
B-2,1,7000,7050,no flow,
"""


def reading_of(tmp_path, text, role=None):
    (path := tmp_path / "a.csv").write_text(text)
    return read_file(path, role)


def test_a_table_of_tests_is_recognised_and_reads_back_from_its_export(tmp_path):
    reading = reading_of(tmp_path, TABLE)
    first, second = reading.wells
    assert (reading.role, reading.warnings, reading.questions) == ("tests", (), ())
    assert first.tests[0] == WellTest(2438.4, 8100 * 0.3048, "gas", 1200, "bbl/d", "1")
    assert (first.tests[1].fluid, first.tests[1].rate_text) == ("gas + water", "12.5 MMscf/d")
    assert (second.tests[0].fluid, second.tests[0].rate) == ("dry", None)
    write_table(tmp_path / "b.csv", well_tables(first)["tests"])
    for back, test in zip(read_file(tmp_path / "b.csv").wells[0].tests, first.tests, strict=True):
        assert vars(back) == pytest.approx(vars(test))


@pytest.mark.parametrize("words", ["no gas", "water, trace gas", "gas?", "gas shows", "tight gas"])
def test_doubtful_words_are_not_taken_for_gas(tmp_path, words):
    assert fluids_in(words) == ()
    reading = reading_of(tmp_path, f'Top (m),Base (m),Fluid\n100,120,"{words}"\n', "tests")
    assert "not understood" in reading.warnings[0]


def test_an_upside_down_test_is_refused(tmp_path):
    with pytest.raises(InputError, match="line 3"):
        reading_of(tmp_path, "Top (m),Base (m),Fluid\n100,120,gas\n220,200,oil\n")


def test_tests_are_judged_against_the_gas_zone_and_make_nothing_stale(worked):
    with Project.open(worked) as project:
        well = project.items.get(Well, "Crest-1")
        gas = next(test for test in well.tests if test.fluid == "gas")
        shale = replace(gas, top_md=gas.top_md - 90, base_md=gas.top_md - 60)
        expected = {
            gas: "agrees",
            replace(gas, fluid="water"): "false alarm",
            shale: "missed",
            replace(shale, fluid="dry"): "agrees",
            replace(gas, base_md=gas.top_md + 1): "far below resolution",
            replace(gas, top_md=500, base_md=530): "outside the inversion",
            replace(gas, fluid="oil"): "oil may or may not look like gas",
        }
        project.put(replace(well, tests=tuple(expected)))
        items = project.items.including(Well("New", tests=(gas,)))
        (result,) = items.all(Inversion)
        assert not project.items.stale(Key.of(result))
        rows = judge_tests(items, result, gas_predictions(items, result)["zone_Gas"])
    assert {r.test: r.reason or r.verdict for r in rows if r.well == well.name} == expected
    assert (rows[0].well, rows[0].role) == ("Nose-4", "blind")
    assert (rows[-1].verdict, rows[-1].reason) == ("cannot tell", "not tied")
