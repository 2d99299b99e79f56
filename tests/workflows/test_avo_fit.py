from dataclasses import replace

import numpy as np
import pytest
import segyio

from avo_truth import scores
from lamurho.data import Wavelet, Well
from lamurho.errors import InputError
from lamurho.project import Avo, Gathers, Key, Project, Stack
from lamurho.tie.wavelets import scaled
from lamurho.workflows import (
    FitAvo,
    delete,
    fit_avo,
    rename,
    run_job,
    stale_keys,
    update,
    write_job,
)
from lamurho.workflows.avo.agreement import agreement
from lamurho.workflows.avo.at_wells import sample_at, wells_avo
from lamurho.workflows.avo.fitting import make_avo, with_gathers
from lamurho.workflows.job.reading import read_job
from lamurho.workflows.layers import layers_of
from lamurho.workflows.well_sections import well_lines

KEY = Key("avo", "AVO")


@pytest.fixture
def project(worked):
    with Project.open(worked) as opened:
        yield opened


def test_wells_recover_the_earths_terms_and_no_balancing_does_not(project):
    (r_a, scale_a), (r_b, scale_b) = scores(make_avo(project.items, FitAvo()))
    assert r_a > 0.97
    assert r_b > 0.95
    assert (scale_a, scale_b) == pytest.approx((1, 1), abs=0.1)
    assert scores(make_avo(project.items, FitAvo(balance="none")))[1][0] < 0.85


def test_the_top_of_the_gas_is_class_three_as_the_well_predicts(project):
    items, well = project.items, project.items.get(Well, "Crest-1")
    avo = make_avo(items, FitAvo())
    twt = float(items[Key("tie", well.name)].time_depth.time_at(well.tops[0].md))
    sample = sample_at(items, avo, *well_lines(items, well, avo.intercept.survey, twt), twt)
    assert sample.modelled.well is well
    assert sample.amplitudes == pytest.approx(sample.modelled.amplitudes, abs=0.025)
    layer = layers_of(avo)["avo_class"]
    axes = layer.volume.survey.inlines, layer.volume.survey.xlines, layer.volume.time
    classes = layer.volume.read()
    found = classes[tuple(a.nearest(at) for a, at in zip(axes, sample.place, strict=True))]
    assert layer.classes[int(found)][0] == "Class III"
    assert np.mean(classes == 0) > 0.9


def test_torosa_comes_out_in_normal_polarity(shared, tmp_path):
    run_job(shared / "data/torosa/job.toml", tmp_path)
    with Project.open(tmp_path / "project.lamurho") as torosa:
        fits = (make_avo(torosa.items, FitAvo(balance=how)) for how in ("wells", "statistical"))
        tied, untied = (agreement(avo, wells_avo(torosa.items, avo))[0] for avo in fits)
    assert tied > 0.6
    assert untied < 0


def test_a_well_made_blind_informs_nothing(project):
    blind = replace(project.items.get(Well, "Crest-1"), blind=True)
    spoilt = replace(blind, curves=tuple(replace(c, values=c.values[::-1]) for c in blind.curves))
    seen, one, other = (
        make_avo(project.items.including(*wells), FitAvo()) for wells in ([], [blind], [spoilt])
    )
    np.testing.assert_array_equal(one.filters, other.filters)
    assert not np.allclose(one.filters, seen.filters, rtol=1e-3, atol=0)
    nobody = project.items.including(*(replace(w, blind=True) for w in project.items.all(Well)))
    assert make_avo(nobody, FitAvo()).balance == "statistical"
    with pytest.raises(InputError, match="not blind"):
        make_avo(nobody, FitAvo(balance="wells"))


def test_a_fit_goes_stale_is_updated_and_follows_renaming(project):
    before = fit_avo(project, FitAvo()).intercept.read()
    rename(project, Key("stack", "far"), "widest")
    assert not project.items.stale(KEY)
    for wavelet in project.items.all(Wavelet):
        project.put(scaled(wavelet, 2))
    assert KEY in stale_keys(project.items)
    rename(project, KEY, "Mine")
    update(project, [mine := Key("avo", "Mine")])
    np.testing.assert_allclose(project.items[mine].intercept.read(), before / 2, atol=1e-6)
    delete(project, [Key("stack", "near"), Key("stack", "mid")])
    assert np.isfinite(project.items[mine].gradient.read()).all()
    with pytest.raises(InputError, match="only one angle"):
        update(project, [mine])


def test_gathers_are_streamed_and_a_robust_fit_passes_over_a_dead_angle(tmp_path, project):
    angles, near = np.arange(0.0, 37, 3), project.items.get(Stack, "near").volume
    survey, series = near.survey.cut(slice(4), slice(5)), near.read(slice(4), slice(5))
    values = series[:, :, None] * (1 - 2 * np.sin(np.radians(angles[:, None])) ** 2)
    values[:, :, 1] *= 0.05
    values[:, :, -3:, :60] = 0
    with Project.create(tmp_path / "gathers.lamurho") as own:
        with own.edit("Add") as edit:
            volume = edit.new_volume(survey, near.time, tuple(angles))
            volume.write(*volume.columns[0], values)
            edit.put(Gathers("G", volume))
        fit_avo(own, FitAvo(gathers="G", angles=(0, 40), robust=True, balance="none"))
        rename(own, Key("gathers", "G"), "H")
    with Project.open(tmp_path / "gathers.lamurho") as own:
        avo = own.items[KEY]
        np.testing.assert_allclose(avo.gradient.read(), -2 * avo.intercept.read(), atol=2e-3)
        sample = sample_at(own.items, with_gathers(own.items, avo), 1001, 2001, near.time.first)
        assert np.isnan(sample.amplitudes).sum() == 3


def test_gathers_that_are_not_flat_are_refused(project):
    angles, near = np.arange(0.0, 37, 2), project.items.get(Stack, "near").volume
    series = near.read(slice(4), slice(5))
    values = np.stack([np.roll(series, round(angle**2 / 45), -1) for angle in angles], 2)
    with project.edit("Add") as edit:
        volume = edit.new_volume(near.survey.cut(slice(4), slice(5)), near.time, tuple(angles))
        volume.write(*volume.columns[0], values)
        edit.put(Gathers("Curved", volume))
    with pytest.raises(InputError, match="not NMO-corrected"):
        make_avo(project.items, FitAvo(gathers="Curved"))


def test_a_job_repeats_the_fit_and_writes_its_layers(project, tmp_path):
    avo = fit_avo(project, FitAvo(terms=3))
    write_job(project.items, "Inversion", job := tmp_path / "job.toml")
    assert read_job(job).avo.terms == 3
    job.write_text(
        job.read_text().replace("[avo]", '[avo]\noutputs = ["eei_reflectivity"]\nchi_deg = 30')
    )
    run_job(job, tmp_path / "out")
    written = segyio.tools.cube(tmp_path / "out" / "eei_reflectivity.sgy")
    np.testing.assert_allclose(written, avo.projection(30).read(), atol=1e-4)
    with Project.open(tmp_path / "out" / "project.lamurho") as again:
        assert "curvature" in layers_of(again.items.get(Avo, "AVO"))
