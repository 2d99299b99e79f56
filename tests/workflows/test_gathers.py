import re
import tomllib
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from gather_cases import CONSTANT, OFFSETS, SPEED, TIME, busy, gather, noisy, put_gathers
from lamurho.avo import effective_angle
from lamurho.data import Axis, Checkshots, Curve, Survey, Well
from lamurho.errors import Cancelled, InputError
from lamurho.io import ReadOptions, write_segy
from lamurho.progress import Progress
from lamurho.project import Gathers, Key, Project, Stack, volumes
from lamurho.tie.site import TieSite
from lamurho.tie.tie import Tie
from lamurho.workflows import (
    Conditioning,
    ImportFile,
    ImportFiles,
    StackGathers,
    angle_gathers,
    import_files,
    rename,
    run_job,
    stack_gathers,
    stale_keys,
    update,
    write_job,
)  # fmt: skip
from lamurho.workflows.demo.gathers import add_swath
from lamurho.workflows.gathers import conditioning
from lamurho.workflows.inputs import angle_stacks
from lamurho.workflows.job.reading import read_job
from lamurho.workflows.stages import UNSTACKED, stages
from workflows.jobs import assert_same_volumes, saved, tables

EVENT, AT = (1500, 0.1, -0.4), 125
PLAN = StackGathers(gathers="G", **CONSTANT)


@pytest.fixture
def empty(tmp_path):
    with Project.create(tmp_path / "p.lamurho") as project:
        yield project


def survey_of(traces, shape=(2, 3)):
    """A trace of hiss keeps the ends of the traces from being taken for mutes."""
    return noisy(np.tile(traces, (*shape, 1, 1)), np.random.default_rng(0), 1e-4)


def expected(angles):
    return EVENT[1] + EVENT[2] * np.sin(np.radians(effective_angle(*angles))) ** 2


def well(speeds=(SPEED, SPEED), name="W"):
    md = np.arange(1300.0, 2400)
    vp = np.where(md < 1900, *speeds)
    shots = Checkshots(md[::100], (1040 + np.cumsum(2000 / vp) - 0.8)[::100])
    return Well(name, (Curve("VP", md, vp, "m/s", "velocity", "vp"),), checkshots=shots)


def put_velocities(project, corners):
    survey, time = Survey(Axis(1, 1, 1), Axis(1, 2, 2)), Axis(0.0, 100.0, 25)
    with project.edit("Add") as edit:
        volume = edit.new_volume(survey, time)
        volume.write(*volume.columns[0], np.reshape(corners, (1, 2, 1)) * np.ones(25))
        edit.put(Stack("V", volume))


@pytest.mark.parametrize("source", [CONSTANT, {}, {"velocities": "V"}])
def test_stacks_and_bins_have_the_amplitude_of_their_angles(empty, source):
    put_gathers(empty, survey_of(gather([EVENT])))
    put_velocities(empty, [SPEED, SPEED])
    empty.put(well())
    made = stack_gathers(empty, StackGathers(gathers="G", window_ms=(1400, 1600), **source))
    assert made.warnings == () and [s.angles for s in made.stacks] == list(PLAN.ranges)
    for stack in made.stacks:
        np.testing.assert_allclose(stack.volume.read()[..., AT], expected(stack.angles), atol=5e-4)
    view = angle_gathers(empty.items, "G")
    found, truth = view.read(slice(1, 2), slice(None, None, -2))[0, 1, :, AT], view.angles
    np.testing.assert_allclose(found[:19], [expected((a, a)) for a in truth[:19]], atol=4e-3)
    assert np.isnan(found[truth > 40]).all()  # the offsets end at 38.7°


def test_a_coarse_velocity_volume_is_interpolated_between_its_traces(empty):
    put_gathers(empty, survey_of(gather([EVENT])))
    put_velocities(empty, [2000, 3000])
    view = angle_gathers(empty.items, "G", Conditioning(velocities="V"))
    np.testing.assert_allclose(
        view.velocities(slice(0, 1), slice(0, 3)).rms[0, :, 9], [2000, 2500, 3000]
    )


def test_a_range_that_the_offsets_do_not_fill_gets_the_angles_that_they_do(empty):
    put_gathers(empty, survey_of(gather([EVENT])[:20]), OFFSETS[:20])
    made = stack_gathers(empty, replace(PLAN, ranges=((20, 40),)))
    (stack,) = made.stacks
    assert stack.angles == pytest.approx((20, np.degrees(np.arctan(2000 / 3750))), abs=0.1)
    assert stack.volume.read()[0, 0, AT] == pytest.approx(expected(stack.angles), abs=5e-4)
    assert "fill only 20-28.1° of 20-40°" in made.warnings[0] and "muted over" in made.warnings[1]
    assert not stack.volume.read()[..., -20:].any()
    assert stack.name == "Stack 20-28"
    stack_gathers(empty, replace(PLAN, ranges=((20, 40),), mute=(0, 25)))
    assert empty.items.names(Stack) == ["Stack 20-25"]
    with pytest.raises(InputError, match="No trace of G falls in 42-45°"):
        stack_gathers(empty, replace(PLAN, ranges=((42, 45),)))


def test_dead_traces_and_mutes_do_not_dim_a_stack(empty):
    block = np.ones((1, 3, 11, TIME.count), "float32")
    block[0, 0, 3], block[0, 0, 4], block[0, 1, 8:, :100], block[0, 2] = 0, np.nan, 0, np.nan
    put_gathers(empty, block, np.arange(5, 16), "angle")
    values = stack_gathers(empty, replace(PLAN, ranges=((5, 15),))).stacks[0].volume.read()[0]
    assert (values[:2] == 1).all() and np.isnan(values[2]).all()


def test_super_gathers_are_right_across_the_edges_of_blocks(empty, monkeypatch):
    monkeypatch.setattr(volumes, "_TRACES_IN_A_BRICK", 9)
    monkeypatch.setattr(conditioning, "_PIECE_SAMPLES", 4 * 2 * TIME.count)
    block = np.random.default_rng(3).standard_normal((7, 8, 2, TIME.count)).astype("float32")
    block[2, 3] = np.nan
    put_gathers(empty, block, (10, 20), "angle")
    (stack,) = stack_gathers(empty, replace(PLAN, ranges=((10, 20),), super_gather=(3, 5))).stacks
    truth = np.empty((7, 8, TIME.count))
    for i, j in np.ndindex(7, 8):
        truth[i, j] = np.nanmean(block[max(i - 1, 0) : i + 2, max(j - 2, 0) : j + 3], (0, 1, 2))
    truth[2, 3] = np.nan
    assert len(stack.volume.columns) > 4
    np.testing.assert_allclose(stack.volume.read(), truth, atol=1e-6)


def test_gathers_without_nmo_are_refused_and_residual_moveout_is_warned_of(empty):
    random = np.random.default_rng(4)
    earths = [busy(random) for _ in range(6)]

    def stacked(delay, **changes):
        put_gathers(empty, noisy(np.array([[gather(e, delay) for e in earths]]), random, 0.4))
        return " ".join(stack_gathers(empty, replace(PLAN, ranges=((5, 28),), **changes)).warnings)

    def raw(t0):
        return np.hypot(t0, 1000 * OFFSETS / SPEED) - t0

    assert stacked(lambda _: 0) == ""
    assert "Residual moveout" in stacked(lambda t0: 0.07 * raw(t0))
    assert stacked(lambda t0: 0.07 * raw(t0), trim_ms=20) == ""
    with pytest.raises(InputError, match="not NMO-corrected"):
        stacked(raw)
    assert "not NMO-corrected" in stacked(raw, accept_moveout=True)


def test_angles_past_critical_are_warned_of(empty):
    put_gathers(empty, survey_of(gather([EVENT])))
    empty.put(well((SPEED, 2 * SPEED)))
    (said,) = stack_gathers(empty, PLAN).warnings
    twt = re.search(r"critical angle of 30° at about (\d+) ms in W", said)[1]
    assert int(twt) == pytest.approx(1520, abs=4)
    assert not stack_gathers(empty, replace(PLAN, ranges=((5, 25),))).warnings


@pytest.mark.parametrize(
    ("offsets", "domain", "changes", "message"),
    [
        ((20,), "angle", {}, "single angle"),
        ((100, 900), "angle", {}, "set the domain to offset"),
        ((1, 2), "offset", {}, "reach only 2 m"),
        ((100, 900), "offset", {"velocity_table": ()}, "need velocities"),
        ((10, 20), "angle", {"super_gather": (2, 2)}, "odd number"),
        ((10, 20), "angle", {"mute": (30, 40)}, "leaves no angle"),
        ((10, 20), "angle", {"ranges": ((5, 15), (5, 15))}, "different ranges"),
        ((10, 20), "angle", {"window_ms": (0, 500)}, "misses the gathers"),
    ],
)
def test_unusable_gathers_and_parameters_are_explained(empty, offsets, domain, changes, message):
    put_gathers(empty, np.ones((1, 1, len(offsets), TIME.count)), offsets, domain)
    with pytest.raises(InputError, match=message):
        stack_gathers(empty, replace(PLAN, **changes))


def test_stacks_follow_renames_go_stale_update_and_are_replaced(empty):
    put_gathers(empty, survey_of(gather([EVENT])))
    empty.put(well())
    assert stages(empty.items)[1].note == UNSTACKED
    plan = StackGathers(gathers="G", ranges=((5, 15), (15, 25)))
    before = stack_gathers(empty, plan).stacks[1].volume.read()[0, 0, AT]
    for key, name in (
        (("stack", "Stack 15-25"), "far"),
        (("gathers", "G"), "H"),
        (("well", "W"), "X"),
    ):
        rename(empty, Key(*key), name)
    assert not stale_keys(empty.items)
    empty.put(well((3000, 3000), "X"))
    stale = stale_keys(empty.items)
    assert len(stale) == 2
    update(empty, stale)
    assert not stale_keys(empty.items) and empty.items.names(Stack) == ["Stack 5-15", "far"]
    assert empty.items.get(Stack, "far").volume.read()[0, 0, AT] > before + 0.005
    stack_gathers(empty, replace(plan, gathers="H", ranges=((3, 15), (15, 25))))
    assert sorted(empty.items.names(Stack)) == ["Stack 3-15", "far"]


def test_cancel_leaves_no_stack(empty):
    put_gathers(empty, survey_of(gather([EVENT])))
    progress = Progress(lambda *_: progress.cancel())
    with pytest.raises(Cancelled):
        stack_gathers(empty, PLAN, progress)
    assert not empty.items.names(Stack) and len(list(empty.volumes.iterdir())) == 1


def test_muted_samples_do_not_enter_a_tie(worked):
    with Project.open(worked) as project:
        far, tie = project.items.get(Stack, "far"), project.items.get(Tie, "Crest-1")

        def used():
            site = TieSite(
                project.items.get(Well, tie.name), angle_stacks(project.items), tie.time_depth
            )
            return site.time.values[site.match(tie).used]

        assert used()[0] < 1850
        with project.edit("Mute") as edit:
            volume = edit.new_volume(far.volume.survey, far.volume.time)
            for tile in volume.columns:
                volume.write(*tile, far.volume.read(*tile) * (volume.time.values >= 1900))
            edit.put(replace(far, volume=volume))
        assert used()[0] == 1900


def test_the_volve_job_runs_as_it_is(shared, tmp_path):
    report = run_job(shared / "data/volve/job.toml", tmp_path)
    ties, said = report["wells"][0]["tie_correlation"], " ".join(report["warnings"])
    assert len(ties) == 3 and min(ties) >= 0.82
    assert "was cut to 2440-2792 ms" in said and "Events of" not in said


def test_a_job_of_offset_gathers_is_written_back_and_gives_the_same_volumes(
    field, worked, tmp_path
):
    with Project.open(worked) as project:
        add_swath(project)
        write_segy(tmp_path / "g.sgy", project.items.all(Gathers)[0].volume, ["Gathers"])
    job = {key: tables(field)[key] for key in ("wells", "inversion")}
    job["inversion"] |= {"quality": "fast"}
    job["gathers"] = {
        "file": "g.sgy",
        "domain": "offset",
        "stacks": [[4, 16], [16, 28], [28, 38]],
        "trim_ms": 8,
    }
    assert min(run_job(saved(job, tmp_path), tmp_path / "one")["wells"][0]["tie_correlation"]) > 0.9
    with Project.open(tmp_path / "one/project.lamurho") as project:
        assert not stale_keys(project.items)
        write_job(project.items, "Inversion", again := tmp_path / "again.toml")
    assert tomllib.loads(again.read_text())["gathers"]["trim_ms"] == 8
    run_job(again, tmp_path / "two")
    assert_same_volumes(tmp_path / "one", tmp_path / "two", rtol=1e-3)


def test_a_job_says_what_is_wrong_with_its_gathers_or_window(field, tmp_path):
    job = tables(field)
    gathers = {"file": job["stacks"][0]["file"], "stacks": [[5, 15]]}
    with pytest.raises(InputError, match="instead of"):
        read_job(saved(job | {"gathers": gathers}, tmp_path))
    with pytest.raises(InputError, match="has no offsets or angles"):
        run_job(saved({"wells": job["wells"], "gathers": gathers}, tmp_path), tmp_path / "out")
    with pytest.raises(InputError, match="does not fit the stacks"):
        run_job(saved(job | {"inversion": {"window_ms": [2100, 2600]}}, tmp_path), tmp_path / "out")


def segy_of(path, offsets, feet=False):
    """A line of gathers, each with its own row of ``offsets``."""
    survey = Survey(Axis(1, 1, 1), Axis(1, 1, len(offsets)))
    like = SimpleNamespace(survey=survey, time=TIME, offsets=tuple(OFFSETS))
    block = survey_of(gather([EVENT]), survey.shape)
    like.read = lambda *part: block[part[:2]]
    write_segy(path, like, ["Gathers"])
    data = bytearray(path.read_bytes())
    data[3254:3256] = (1 + feet).to_bytes(2, "big")
    for index, offset in enumerate(np.ravel(offsets)):
        at = 3600 + index * (240 + 4 * TIME.count) + 36
        data[at : at + 4] = round(offset).to_bytes(4, "big", signed=True)
    path.write_bytes(data)
    return path


@pytest.mark.parametrize(("marked", "units"), [(True, {}), (False, {"offset": "ft"})])
def test_offsets_in_feet_give_the_angles_of_the_same_offsets_in_metres(empty, marked, units):
    path = segy_of(empty.path.parent / "G.sgy", [OFFSETS / 0.3048] * 3, marked)
    file = ImportFile(path, "seismic", ReadOptions(units=units), "G", domain="offset")
    import_files(empty, ImportFiles((file,)))
    for stack in stack_gathers(empty, PLAN).stacks:
        assert stack.volume.read()[0, 0, AT] == pytest.approx(expected(stack.angles), abs=5e-4)


def test_angles_are_not_converted_in_a_survey_in_feet(empty):
    path = segy_of(empty.path.parent / "G.sgy", [np.arange(30)] * 3, feet=True)
    import_files(empty, ImportFiles((ImportFile(path, "seismic", name="G"),)))
    assert empty.items.get(Gathers, "G").volume.offsets == tuple(range(30))


@pytest.mark.parametrize("patterns", [2, 4])
def test_marine_gathers_whose_offsets_alternate_keep_every_trace(empty, patterns):
    offsets = [OFFSETS + 100 * (n % patterns) / patterns for n in range(8)]
    path = segy_of(empty.path.parent / "G.sgy", offsets)
    import_files(empty, ImportFiles((ImportFile(path, "seismic", name="G", domain="offset"),)))
    volume = empty.items.get(Gathers, "G").volume
    assert np.isfinite(volume.read()).all()
    assert volume.offsets == pytest.approx(np.mean(offsets, axis=0))


@pytest.mark.parametrize(
    ("behind", "ahead", "least"),
    [(OFFSETS[:13], OFFSETS, 5), (OFFSETS, OFFSETS[:13], 5), (OFFSETS[6:], OFFSETS[6:], 9.1)],
)
def test_a_split_spread_gives_the_stacks_of_one_side(empty, behind, ahead, least):
    offsets = np.append(-behind[::-1], ahead)
    put_gathers(empty, survey_of(gather([EVENT], offsets=offsets)), offsets)
    stacks = stack_gathers(empty, PLAN).stacks
    assert stacks[0].angles == (least, 15)
    for stack in stacks:
        assert stack.volume.read()[0, 0, AT] == pytest.approx(expected(stack.angles), abs=5e-4)


def test_dead_traces_to_one_side_of_a_range_are_warned_of(empty):
    traces = survey_of(gather([EVENT]))
    angles = np.degrees(np.arctan(np.asarray(OFFSETS) / (SPEED * EVENT[0] / 1000)))
    traces[:, :, (angles > 17) & (angles < 23)] = np.nan
    put_gathers(empty, traces)
    said = stack_gathers(empty, replace(PLAN, ranges=((5, 27),))).warnings
    assert "Dead traces inside 5-27°" in " ".join(said)
