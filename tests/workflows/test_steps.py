from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from lamurho import workflows
from lamurho.data import Horizon, Top, Wavelet, Well
from lamurho.errors import Cancelled, InputError
from lamurho.progress import Progress
from lamurho.project import Inversion, Key, Project, Stack
from lamurho.tie.tie import Tie
from lamurho.workflows import BuildModel, Invert, delete, rename, stale_keys, update
from lamurho.workflows.editing import left_stale
from lamurho.workflows.inverting import preview
from lamurho.workflows.stages import stages
from lamurho.workflows.steps import parameters_of, run_step
from project.states import state, volume_names

MODEL, INVERSION = Key("model", "Model"), Key("inversion", "Inversion")
WAVELETS = [Key("wavelet", name) for name in ("near", "mid", "far")]


def change(project, kind, name, **changes):
    project.put(replace(project.items.get(kind, name), **changes))


def zp(project):
    return project.items[INVERSION].volumes["zp"].read()


def states(project):
    return [stage.state for stage in stages(project.items)]


def test_a_moved_tie_outdates_the_model_and_inversion_until_it_is_undone(project):
    assert states(project) == ["done"] * 5
    change(project, Tie, "Crest-1", shift_ms=20.0)
    assert stale_keys(project.items) == [MODEL, INVERSION]
    assert project.items.stale(INVERSION) == "the tie of Crest-1 has changed"
    assert states(project) == ["done", "done", "stale", "stale", "done"]
    with pytest.raises(InputError, match="First update the model"):
        workflows.invert(project, Invert())
    project.undo()
    assert not stale_keys(project.items)


def test_a_new_top_or_a_blind_wells_tie_outdates_nothing(project):
    change(project, Well, "Crest-1", tops=(Top("New", 2100.0),))
    change(project, Tie, "Nose-4", shift_ms=20.0)
    assert not stale_keys(project.items)


def test_updating_remakes_what_is_stale_in_order_and_keeps_a_ties_shift(project):
    before, shift = zp(project), project.items.get(Tie, "Crest-1").shift_ms
    change(project, Well, "Crest-1", kb_m=31.0)
    change(project, Well, "Flank-2", blind=True)
    assert stale_keys(project.items) == [Key("tie", "Crest-1"), *WAVELETS, MODEL, INVERSION]
    assert stale_keys(project.items, before="wavelet") == [Key("tie", "Crest-1")]
    update(project, stale_keys(project.items))
    assert not stale_keys(project.items)
    assert project.items.get(Tie, "Crest-1").shift_ms == shift
    assert project.items[MODEL].wells == ("Crest-1", "West-3")
    assert 1e-3 < np.abs(zp(project) / before - 1).max() < 0.3


def test_updating_settles_after_a_stack_loses_its_angles(project):
    change(project, Stack, "mid", angles=None)
    update(project, stale_keys(project.items))
    assert not stale_keys(project.items)
    assert states(project) == ["done"] * 5
    assert [stack.name for stack in project.items[INVERSION].stacks] == ["near", "far"]


def test_an_empty_project_says_what_each_stage_lacks(tmp_path):
    with Project.create(tmp_path / "p.lamurho") as project:
        assert states(project) == ["ready", *["blocked"] * 4]
        assert all(word in stages(project.items)[1].note for word in ("logs", "stacks"))


def test_deleting_a_well_takes_its_tie_and_names_the_results_it_outdates(project):
    well = Key("well", "West-3")
    assert project.items.dependents(well) == [Key("tie", "West-3"), *WAVELETS, MODEL, INVERSION]
    assert left_stale(project.items, [Key("well", "Nose-4")]) == []
    named = left_stale(project.items, [well])
    delete(project, [well])
    assert not project.items.find(Tie, "West-3")
    assert named == stale_keys(project.items) == [*WAVELETS, MODEL, INVERSION]


def test_a_result_outlives_a_deleted_input_and_says_so(project):
    delete(project, [Key("horizon", "Top Sand")])
    assert project.items.stale(INVERSION) == "horizon Top Sand was deleted"
    assert np.isfinite(zp(project)).all()


@pytest.mark.parametrize(
    "key",
    [Key("well", "Crest-1"), Key("stack", "far"), Key("horizon", "Top Sand"), MODEL, INVERSION],
    ids=str,
)
def test_a_renamed_item_keeps_its_place_and_its_results_stay_fresh(project, key):
    before, order = state(project.path), project.items.names(type(project.items[key]))
    rename(project, key, " New ")
    items = project.items
    assert items.names(type(items[Key(key.kind, "New")])) == [
        "New" if name == key.name else name for name in order
    ]
    with Project.open(project.path, read_only=True) as reopened:
        assert not stale_keys(reopened.items)
    (result,) = items.all(Inversion)
    assert [stack.name for stack in result.stacks] == items.names(Stack)
    assert list(result.model.wells) == [well.name for well in items.informing_wells()]
    again = parameters_of(items, Key.of(result))
    assert (again.name, again.model) == (result.name, result.model.name)
    project.undo()
    assert state(project.path) == before


def test_renaming_reaches_the_parameters_of_steps(project):
    workflows.extract_wavelets(project, workflows.ExtractWavelets(wells=("Crest-1",)))
    workflows.build_low_frequency_model(project, BuildModel(horizons=("Top Sand",)))
    workflows.invert(project, Invert(weights={"far": 0.5}))
    before = zp(project)
    for kind, name in [("well", "West-3"), ("well", "Crest-1"), ("stack", "far")]:
        rename(project, Key(kind, name), f"{name} b")
    rename(project, Key("horizon", "Top Sand"), "Top")
    assert not stale_keys(project.items)
    update(project, [Key("wavelet", "far b"), MODEL, INVERSION])
    assert_allclose(zp(project), before, rtol=1e-5)


def test_renaming_does_not_freshen_a_stale_result(project):
    change(project, Horizon, "Top Sand", twt=project.items.get(Horizon, "Top Sand").twt + 4)
    rename(project, Key("horizon", "Top Sand"), "Top")
    assert project.items.stale(MODEL) == "horizon Top has changed"


def test_a_renamed_wavelet_is_set_aside(project):
    rename(project, Key("wavelet", "far"), "spare")
    assert project.items.names(Wavelet) == ["near", "mid", "spare"]
    assert stale_keys(project.items) == [INVERSION]


@pytest.mark.parametrize(
    ("key", "name", "message"),
    [
        (Key("well", "Crest-1"), "West-3", "already"),
        (Key("well", "Crest-1"), " ", "cannot be empty"),
        (Key("well", "Crest-9"), "A", "Did you mean 'Crest-1'"),
        (Key("tie", "Crest-1"), "A", "Rename the well"),
    ],
)
def test_an_impossible_rename_is_refused(project, key, name, message):
    with pytest.raises(InputError, match=message):
        rename(project, key, name)
    assert not project.undo_label


@pytest.mark.parametrize("name", ["import", "tie", "extract", "model", "invert"])
def test_a_step_cancelled_at_its_last_report_leaves_the_project_as_it_was(project, field, name):
    parameters = {
        "import": workflows.ImportFiles((workflows.ImportFile(str(field.with_name("far.sgy"))),)),
        "tie": workflows.TieWells(("Nose-4",), wavelet=None),
        "extract": workflows.ExtractWavelets(wells=("West-3",)),
        "model": BuildModel("Other"),
        "invert": Invert("Other"),
    }[name]

    def listen(fraction, message):
        if fraction > 0.999:
            progress.cancel()
            progress.report(fraction, message)

    before, progress = (state(project.path), volume_names(project.path)), Progress(listen)
    with pytest.raises(Cancelled):
        run_step(project, parameters, progress)
    assert (state(project.path), volume_names(project.path)) == before


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        (BuildModel(window_ms=(100, 400)), "does not fit the stacks"),
        (BuildModel(horizons=("Top Snad",)), "Did you mean 'Top Sand'"),
        (Invert(weights={"fra": 1}), "Did you mean 'far'"),
        (Invert(weights=dict.fromkeys(("near", "mid", "far"), 0)), "weight of zero"),
    ],
)
def test_a_step_that_fails_leaves_the_project_as_it_was(project, parameters, message):
    before = state(project.path)
    with pytest.raises(InputError, match=message):
        run_step(project, parameters)
    assert state(project.path) == before


def test_a_preview_shows_what_the_step_stores(project):
    line = preview(project.items, Invert()).volumes["zp"].read(slice(4, 5), slice(None, None, 3))
    assert_allclose(line, zp(project)[4:5, ::3], rtol=1e-4)


@pytest.mark.parametrize(("factor", "warned"), [(1.1, False), (0.5, True), (2, True), (3.28, True)])
def test_the_report_warns_of_checkshots_that_the_sonic_contradicts(project, factor, warned):
    delete(project, [Key("well", name) for name in ("Flank-2", "West-3", "Nose-4")])
    shots = project.items.get(Well, "Crest-1").checkshots
    change(project, Well, "Crest-1", checkshots=replace(shots, twt=factor * shots.twt))
    (well,) = workflows.report(project.items)["wells"]
    assert any("one-way or two-way" in warning for warning in well["warnings"]) == warned
