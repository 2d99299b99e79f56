"""Whole jobs with default settings, scored by tools that know nothing of the product."""

import json
import runpy
import subprocess
import sys

import pytest

from lamurho.workflows import run_job


def tool(shared, name, *arguments):
    command = [sys.executable, shared / "tools" / name, *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True).stdout


def test_torosa_ties_and_inverts_as_it_is(shared, tmp_path):
    data = shared / "data" / "torosa"
    report = run_job(data / "job.toml", tmp_path)
    (well,) = report["wells"]
    assert min(well["tie_correlation"]) >= 0.65
    assert {stack["polarity"] for stack in report["stacks"]} == {"reverse"}
    assert not any("one-way" in warning for warning in well["warnings"])
    files = data / "Torosa1LDecim.LAS", tmp_path / "Torosa-1_time_depth.csv"
    scores = json.loads(tool(shared, "score.py", "well", *files, 1194, 2513, tmp_path))
    assert scores["zp"]["error"] <= 0.662
    assert scores["zs"]["error"] <= 0.736


def test_a_made_survey_gives_back_its_shift_and_its_detail(shared, tmp_path):
    survey, out = tmp_path / "survey", tmp_path / "out"
    tool(shared, "make_survey.py", survey, "--inlines", 40, "--xlines", 36)
    with (survey / "job.toml").open("a", encoding="utf-8") as job:
        job.write('\n[eei]\ntargets = ["lambda_rho", "mu_rho"]\n')
    wells = run_job(survey / "job.toml", out)["wells"]
    assert [well["shift_ms"] for well in wells] == pytest.approx([6] * 4, abs=2)
    scores = json.loads(tool(shared, "score.py", "survey", survey, out))
    assert scores["zp"]["r"] >= 0.90
    assert scores["zs"]["r"] >= 0.75
    assert max(scores[name]["error"] for name in ("zp", "zs", "rho")) <= 0.75
    assert scores["gas_precision"] >= 0.92
    score = runpy.run_path(str(shared / "tools" / "score.py"))
    (zp, _, time), (zs, *_) = (score["read"](survey / "truth" / f"{n}.sgy") for n in ("zp", "zs"))
    for name, truth, least in (("lambda_rho", zp**2 - 2 * zs**2, 0.75), ("mu_rho", zs**2, 0.65)):
        found = score["read"](out / f"eei_{name}.sgy")[0]
        assert score["compare"](found, truth / 1e6, time[1] - time[0])["r"] >= least
