import numpy as np
import pytest
from scipy.optimize import brentq

from gather_cases import OFFSETS, SPEED, TIME, busy, gather, noisy
from lamurho.data import Axis
from lamurho.errors import InputError
from lamurho.seismic.moveout import residual_moveout, trimmed
from lamurho.seismic.velocities import Velocities, critical_angles, dix, layered

BASES, LAYERS = np.array([400.0, 1000, 1600, 2200]), np.array([1500.0, 2000, 2600, 3100])


def traced(offset, twt):
    """Snell's law through the layers above a reflector: the angle in the last of them."""
    thickness = np.diff(np.minimum(BASES, twt), prepend=0) * LAYERS / 2000
    speeds, thickness = LAYERS[thickness > 0], thickness[thickness > 0]
    reach = lambda p: 2 * (thickness * np.tan(np.arcsin(p * speeds))).sum() - offset  # noqa: E731
    return np.degrees(np.arcsin(brentq(reach, 0, 0.9999 / speeds.max()) * speeds[-1]))


def test_waldens_angles_follow_ray_tracing_where_straight_rays_do_not():
    time, offsets = Axis(800.0, 600.0, 3), np.arange(100.0, 3000, 100)
    found = Velocities.of_layers(BASES, LAYERS, time, 100)
    exact = np.array([[traced(x, t) for t in time.values] for x in offsets])
    bent, straight = (np.abs(found.angles(offsets, r) - exact) for r in ("walden", "straight"))
    assert bent[exact < 30].max() < 1 and bent[exact < 40].max() < 2.5
    assert straight[exact < 40].max() > 8


@pytest.mark.parametrize("rays", ["walden", "straight"])
def test_in_one_velocity_both_rays_are_exact(rays):
    found = Velocities.of_layers(np.array([100.0]), np.array([SPEED]), TIME, 100)
    exact = np.degrees(np.arctan(OFFSETS[:, None] / (SPEED * TIME.values / 1000)))
    np.testing.assert_allclose(found.angles(-OFFSETS, rays), exact, atol=1e-9)


def test_dix_undoes_the_rms_and_names_picks_that_no_rock_could_give():
    found = Velocities.of_layers(BASES, LAYERS, Axis(200.0, 200.0, 11), 0)
    assert found.rms[4] == pytest.approx(np.sqrt((0.4 * 1500**2 + 0.6 * 2000**2) / 1.0))
    np.testing.assert_allclose(dix(found.twt, found.rms, "x"), np.repeat(LAYERS, [2, 3, 3, 3]))
    with pytest.raises(InputError, match="2500 m/s at 1000 ms to 2200 m/s at 1100 ms"):
        layered(np.array([0.0, 1000, 1100]), np.array([1500.0, 2500, 2200]), "rms", "x")
    with pytest.raises(InputError, match="their unit"):
        layered(np.array([0.0, 1000]), np.array([1.5, 2.5]), "interval", "x")


def test_a_doubling_of_velocity_is_critical_at_thirty_degrees():
    assert critical_angles(np.repeat([2000.0, 4000, 3000], 9), 4).min() == pytest.approx(30)


@pytest.mark.parametrize("most_ms", [8, 20])
@pytest.mark.parametrize("hz", [20, 45])
def test_trim_statics_flatten_a_polarity_reversal_and_keep_it(most_ms, hz):
    events = [(1300, 0.05, -0.3), (1600, -0.1, -0.2)]
    flat = gather(events, hz=hz)
    assert flat[0, 75] > 0.04 and flat[-1, 75] < -0.08
    np.testing.assert_allclose(trimmed(flat, OFFSETS, 4, 120, most_ms), flat, atol=2e-3)
    bent = gather(events, lambda _: 6 * (OFFSETS / 3000) ** 2, hz=hz)
    left = np.linalg.norm(trimmed(bent, OFFSETS, 4, 120, most_ms) - flat)
    assert left < 0.15 * np.linalg.norm(bent - flat)


def test_trim_statics_keep_a_noisy_reversal_and_never_exceed_their_limit():
    random, flat = np.random.default_rng(1), gather([(1300, 0.05, -0.3)])
    rough = noisy(np.tile(flat, (40, 1, 1)), random, 1.0)
    np.testing.assert_allclose(
        trimmed(rough, OFFSETS, 4, 120, 8).mean(0)[:, 75], flat[:, 75], atol=0.012
    )
    far_out = gather([(1300, 0.1, 0)], lambda _: 12.0 * (OFFSETS > 2800), hz=15)
    assert trimmed(far_out, OFFSETS, 4, 120, 6)[-1].argmax() == 78


def test_moveout_is_measured_and_neither_noise_nor_avo_passes_for_it():
    random = np.random.default_rng(2)
    earths = [busy(random) for _ in range(12)]
    for late in (0, 16, -16):
        block = np.array([gather(e, lambda _, d=late: d * (OFFSETS / 2950) ** 2) for e in earths])
        assert residual_moveout(noisy(block, random, 0.5), OFFSETS, 4)[0] == pytest.approx(
            late, abs=4
        )
    assert np.isnan(residual_moveout(np.zeros((2, 30, 251)), OFFSETS, 4)[0])
