import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

from lamurho.data import Curve, Well
from lamurho.errors import InputError
from lamurho.project import EeiInversion, Inversion, Key, Project
from lamurho.workflows import (
    InvertEei,
    PredictProperty,
    check_wells,
    delete,
    invert_eei,
    leave_one_out,
    predict_property,
    rename,
    run_job,
    stale_keys,
    update,
    write_job,
)
from lamurho.workflows.caveats import layer_caveats
from lamurho.workflows.eei.comparing import route_scores
from lamurho.workflows.eei.inverting import make_engine, preview
from lamurho.workflows.layers import layers_of
from workflows.jobs import saved, tables, traces

LINE = slice(10, 11)


def line(result, name=None):
    return layers_of(result)[name or result.target].volume.read(LINE)


def with_curve(well, name, values):
    return replace(well, curves=(*well.curves, Curve(name, well.md, values)))


def harder(well):
    return replace(
        well,
        curves=tuple(
            replace(c, values=c.values * (1 + 0.1 * np.sin(c.md / 9))) if c.kind == "vs" else c
            for c in well.curves
        ),
    )


@pytest.mark.parametrize("target", ["lambda_rho", "mu_rho", "porosity"])
def test_the_blind_well_is_foretold_better_than_by_the_model_and_within_the_band(project, target):
    result = preview(project.items, InvertEei(target=target))
    (blind,) = (check for check in check_wells(project.items, result) if check.is_test)
    score = blind.properties[target].score
    assert score.error < 0.8 * score.model_error and score.inside_band > 0.75
    assert score.correlation > (0.6 if target == "porosity" else 0.9)
    caveats = ["The gas passes for higher Porosity"] * (target == "porosity")
    assert layer_caveats(result, target) == caveats


def test_at_chi_zero_eei_is_the_simultaneous_inversions_zp(project):
    eei = line(preview(project.items, InvertEei(target="zp", chi_deg=0)), "eei")
    zp = line(project.items.get(Inversion, "Inversion"), "zp")
    assert np.std(eei - zp) < 0.25 * np.std(zp) and eei.mean() == pytest.approx(zp.mean(), rel=0.01)


def test_a_blind_wells_logs_change_nothing_and_an_informing_wells_do(project):
    items = project.items
    usual, blind, informing = (
        line(preview(items.including(*map(harder, wells)), InvertEei()))
        for wells in ([], [items.get(Well, "Nose-4")], [items.get(Well, "Flank-2")])
    )
    np.testing.assert_array_equal(usual, blind)
    assert not np.allclose(usual, informing, rtol=0.01)


def test_leaving_out_is_a_harder_test_and_both_routes_are_scored_alike(project):
    items, result = project.items, preview(project.items, InvertEei())
    own = {check.well: check.properties["eei"].score for check in check_wells(items, result)}
    tests = leave_one_out(items, InvertEei())
    assert [check.role for check in tests] == ["left out"] * 3
    assert all(c.properties["eei"].score.model_error > own[c.well].model_error for c in tests)
    first = route_scores(items, result, items.get(Inversion, "Inversion"))[0]
    assert (first.well, first.is_test) == ("Nose-4", True)
    assert first.eei.samples == first.simultaneous.samples
    assert max(first.eei.error, first.simultaneous.error) < 0.1


def test_porosity_is_set_against_the_other_routes_prediction(project):
    predict_property(project, PredictProperty())
    items = project.items
    eei, other = preview(items, InvertEei(target="porosity")), items.get(Inversion, "Inversion")
    first = route_scores(items, eei, other)[0]
    assert min(first.eei.correlation, first.simultaneous.correlation) > 0.6


def test_a_run_is_its_preview_and_follows_its_inputs(project):
    shown = preview(project.items, InvertEei(target="gr"))
    result = invert_eei(project, InvertEei(target="gr"))
    for name in layers_of(result):
        np.testing.assert_allclose(line(result, name), line(shown, name), rtol=2e-3, atol=1e-4)
    rename(project, Key.of(result), "Clay")
    rename(project, Key("model", "Model"), "Low")
    rename(project, Key("well", "Crest-1"), "C")
    key, well = Key("eei", "Clay"), project.items.get(Well, "C")
    assert not project.items.stale(key) and "C" in project.items[key].model.wells
    curves = (replace(c, values=2 * c.values) if c.kind == "gr" else c for c in well.curves)
    project.put(replace(well, curves=tuple(curves)))
    assert key in stale_keys(project.items)
    update(project, [key])
    assert project.items.names(EeiInversion) == ["Clay"] and not project.items.stale(key)
    assert line(project.items[key]).mean() > 1.1 * line(result).mean()
    delete(project, [key])
    assert key not in project.items


def test_the_engine_travels_to_a_cluster(project):
    engine = make_engine(project.items, InvertEei())
    here, there = (e.invert(LINE, LINE)["zp"] for e in (engine, pickle.loads(pickle.dumps(engine))))
    np.testing.assert_array_equal(here, there)


def test_what_cannot_be_inverted_says_why(project):
    items, random = project.items, np.random.default_rng(1)
    with pytest.raises(InputError, match="needs a gradient"):
        preview(items.including(without=list(map(Key.of, items.angle_stacks()[1:]))), InvertEei())
    noisy = (with_curve(w, "NOISE", random.normal(size=w.md.size)) for w in items.all(Well))
    with pytest.raises(InputError, match="No chi follows NOISE"):
        preview(items.including(*noisy), InvertEei(target="NOISE"))
    bare = (
        replace(w, curves=tuple(c for c in w.curves if c.kind != "vs")) for w in items.all(Well)
    )
    with pytest.raises(InputError, match="no shear sonic"):
        preview(items.including(*bare), InvertEei())
    with pytest.raises(InputError, match="angle"):
        preview(items, InvertEei(angles=(0, 15)))
    with pytest.raises(InputError, match="from -90 to 90"):
        preview(items, InvertEei(chi_deg=120))


def test_a_job_writes_its_targets_and_is_written_again(field, tmp_path):
    job = tables(field) | {"eei": {"targets": ["lambda_rho", "mu_rho"], "chi_deg": {"mu_rho": -40}}}
    run_job(saved(job, tmp_path), out := tmp_path / "out")
    for name in ("lambda_rho", "mu_rho"):
        eei, other = traces(out / f"eei_{name}.sgy"), traces(out / f"{name}.sgy")
        assert np.corrcoef(eei.ravel(), other.ravel())[0, 1] > 0.85
        assert eei.mean() == pytest.approx(other.mean(), rel=0.03)
    assert json.loads((out / "report.json").read_text())["eei"][1]["chi_deg"] == -40
    with Project.open(out / "project.lamurho", read_only=True) as project:
        write_job(project.items, "Inversion", tmp_path / "again.toml")
    run_job(tmp_path / "again.toml", again := tmp_path / "again")
    for name in ("eei_lambda_rho.sgy", "eei_mu_rho.sgy"):
        np.testing.assert_allclose(traces(again / name), traces(out / name), atol=0.1)
