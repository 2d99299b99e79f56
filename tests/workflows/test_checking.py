import json
from dataclasses import replace

import numpy as np
import pytest

from lamurho.data import Wavelet, Well
from lamurho.errors import Cancelled, InputError
from lamurho.interpretation.scores import Comparison, pooled
from lamurho.inversion.residuals import synthetic
from lamurho.progress import Progress
from lamurho.project import Inversion, Key, Project
from lamurho.tie.wavelets import ricker, sampled_at
from lamurho.workflows import BuildModel, Invert, build_low_frequency_model, exportable_layers
from lamurho.workflows.checking import Unchecked, check_well, check_wells
from lamurho.workflows.inverting import preview
from lamurho.workflows.leaving_out import leave_one_out
from lamurho.workflows.trends import trend_points


@pytest.fixture
def project(worked):
    with Project.open(worked) as opened:
        yield opened


@pytest.fixture
def items(project):
    return project.items


@pytest.fixture
def result(items):
    return items.get(Inversion, "Inversion")


def with_other_logs(well):
    def changed(curve):
        wobble = 1 + 0.08 * np.sin(curve.md / 9)
        return replace(curve, values=curve.values * wobble) if curve.kind == "rho" else curve

    return replace(well, curves=tuple(map(changed, well.curves)))


def test_one_interface_gives_the_wavelet_halfway_between_its_samples_and_blank_ends():
    rocks = np.log([6000.0, 3000.0, 2.3])[:, None, None] + np.zeros((1, 120))
    rocks[0, :, 60:] = np.log(7000)
    (trace,) = synthetic(rocks, ricker(30, 2.0), 0.0, 2.0)
    expected = sampled_at(ricker(30, 2.0), 2.0 * (np.arange(120) - 59.5), 2.0) / 13
    assert trace[15:-15] == pytest.approx(expected[15:-15], abs=1e-5)
    assert np.isnan(trace[[0, 3, -4, -1]]).all()


def test_a_score_is_of_measured_samples_and_pools_by_their_number():
    log, scored = np.sin(np.arange(100.0)), np.arange(100) < 40
    result = np.where(scored, log + np.where(np.arange(100) < 10, 0.2, 0.0), 9)
    score = Comparison(log, log - 0.3, result, np.full(100, 0.1), scored).score
    assert (score.samples, score.inside_band) == (40, 0.75)
    assert (score.error, score.model_error) == pytest.approx((0.1, 0.3))
    assert pooled([score, None, replace(score, samples=120, error=0)]).error == pytest.approx(0.05)
    assert Comparison(log, log, log, None, scored & False).score is None


def test_the_result_beats_its_model_at_the_blind_well_which_alone_is_a_test(items, result):
    checks = {check.well: check for check in check_wells(items, result)}
    assert [name for name, check in checks.items() if check.is_test] == ["Nose-4"]
    score = checks["Nose-4"].properties["zp"].score
    assert score.error < 0.7 * score.model_error and score.correlation > score.model_correlation
    assert (checks["Nose-4"].misfits < 0.2).all()


def test_a_preview_is_checked_like_the_run(items, result):
    well = items.get(Well, "Nose-4")
    live, stored = (check_well(items, x, well) for x in (preview(items, Invert()), result))
    assert live.properties["zs"].result == pytest.approx(stored.properties["zs"].result, abs=3e-3)


def test_a_well_made_blind_after_the_run_is_no_test_of_it(project, result):
    project.put(well := replace(project.items.get(Well, "Crest-1"), blind=True))
    assert not check_well(project.items, result, well).is_test


def test_an_untied_well_is_listed_with_the_reason(items, result):
    checks = check_wells(items.including(without=[Key("tie", "West-3")]), result)
    (unchecked,) = (check for check in checks if isinstance(check, Unchecked))
    assert unchecked.well == "West-3" and "not tied" in unchecked.reason


def test_a_left_out_wells_logs_change_nothing_that_is_predicted_there(items):
    other = items.including(with_other_logs(items.get(Well, "Crest-1")))
    # As if the study had been done with these logs.
    other.stale = lambda key: ""
    first, second = ({c.well: c for c in leave_one_out(x, Invert())} for x in (items, other))
    assert sorted(first) == ["Crest-1", "Flank-2", "West-3"]
    assert {check.role for check in first.values()} == {"left out"}
    for well, same in (("Crest-1", True), ("Flank-2", False)):
        for name in ("zp", "zs", "rho"):
            one, two = (checks[well].properties[name] for checks in (first, second))
            assert np.array_equal(one.result, two.result, equal_nan=True) == same


def test_leaving_out_can_be_cancelled_and_needs_two_wells(items):
    (progress := Progress()).cancel()
    with pytest.raises(Cancelled):
        leave_one_out(items, Invert(), progress)
    blind = [replace(well, blind=True) for well in items.informing_wells()[1:]]
    with pytest.raises(InputError, match="at least two"):
        leave_one_out(items.including(*blind), Invert())


def test_synthetic_and_residual_add_up_to_the_stack_and_misfit_is_their_energy(items, result):
    layers, shares = exportable_layers(items, result), []
    for stack in result.stacks:
        made, left = (layers[f"{kind}_{stack.name}"] for kind in ("synthetic", "residual"))
        residual, seismic = left.volume.read(), left.scaled_like.read()
        seismic[np.isnan(residual)] = np.nan
        assert np.allclose(made.volume.read() + residual, seismic, atol=0.01, equal_nan=True)
        shares.append(np.nansum(residual**2, -1) / np.nansum(seismic**2, -1))
    misfit = layers["misfit"].volume.read(samples=slice(5, 6))[..., 0]
    assert misfit == pytest.approx(np.mean(shares, axis=0), rel=1e-3)
    assert misfit.max() < 0.15


def test_the_far_stack_alone_is_explained_from_zp(items):
    lone = preview(items, Invert(weights={"near": 0, "mid": 0}))
    check = check_well(items, lone, items.get(Well, "Crest-1"))
    assert list(check.properties) == ["zp"] and check.misfits[0] < 0.1


def test_a_wrong_wavelet_shows_in_the_misfit(items, result):
    far = items.get(Wavelet, "far")
    wrong = (*result.problem.wavelets[:2], replace(far, amplitudes=-far.amplitudes))
    spoilt = replace(result, problem=replace(result.problem, wavelets=wrong))
    assert check_well(items, spoilt, items.get(Well, "Crest-1")).misfits[2] > 3


def test_the_plotted_points_have_the_fitted_slopes(items, result):
    points, prior = trend_points(items, result), result.problem.prior
    zp, zs, rho = np.hstack([each.values for each in points])
    assert "Nose-4" not in [each.well for each in points]
    assert np.polyfit(zp, zs, 1)[0] == pytest.approx(prior.k, abs=0.02)
    assert np.polyfit(zp, rho, 1)[0] == pytest.approx(prior.m, abs=0.01)


def test_the_report_holds_the_figures_and_pools_only_the_tests(finished, items, result):
    text = (finished / "report.json").read_text()
    figures = json.loads(text)["inversion"]
    (blind,) = (well for well in figures["wells"] if well["test"])
    score = check_well(items, result, items.get(Well, "Nose-4")).properties["zp"].score
    assert blind["zp"]["error"] == pytest.approx(score.error, abs=1e-4)
    assert figures["tests"]["zp"] == blind["zp"] and "NaN" not in text


def test_a_window_that_follows_horizons_is_scored_only_inside_them(project):
    ends = {"window_top": ("Top Sand", -80.0), "window_base": ("Base Sand", 80.0)}
    build_low_frequency_model(project, BuildModel(**ends))
    for check in leave_one_out(project.items, Invert(quality="fast")):
        zp = check.properties["zp"]
        assert 80 < zp.score.samples == np.isfinite(zp.result).sum() < check.time.count
        assert np.isfinite(check.misfits).all() and zp.score.error < zp.score.model_error
