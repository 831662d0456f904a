"""The Haigh diagram and the joint's shape against their definitions."""

import numpy as np
import pytest
from pytest import approx

from stahlbau_lib.errors import NoSolution
from tests.support import run_part


@pytest.fixture(scope="module")
def rivets():
    return run_part("stahlbau_1941", "rivets")


def test_the_reported_ranges_are_met(rivets):
    assert [rivets.endured_range(R) for R in (-1, 0, 0.5)] == approx([1.4, 1, 0.75])


@pytest.mark.parametrize("R", np.linspace(-0.95, 0.45, 8))
def test_every_cycle_lies_on_the_polygon(rivets, R):
    upper = rivets.endured_range(R) / (1 - R)
    mean, amplitude = (upper + R * upper) / 2, (upper - R * upper) / 2
    assert amplitude == approx(np.interp(mean, rivets.haigh_means, rivets.haigh_amplitudes))


def test_the_straight_line_is_goodmans(rivets):
    # Through (0, 0.7) and (0.5, 0.5), it meets the axis of mean stress at 1.75.
    amplitude = rivets.range_on_line(0.5, 0) / 2
    assert amplitude / 0.7 + 3 * amplitude / 1.75 == approx(1)


@pytest.mark.parametrize("R", [-1.1, 0.6, 1])
def test_nothing_is_extrapolated(rivets, R):
    with pytest.raises(NoSolution):
        rivets.endured_range(R)


@pytest.mark.parametrize("R", [-1, -0.4, 0, 0.5])
def test_eurocode_cycles_have_one_effective_range(rivets, R):
    upper = rivets.eurocode_range(R) / (1 - R)
    lower = R * upper
    assert upper - (0.6 * lower if lower < 0 else lower) == approx(1)


def test_a_joint_is_recovered_from_its_stresses(rivets):
    force, count, d, t, width = 9e4, 3, 22, 14, 130
    stresses = force / (width * t), force / (count * d * t), force / (count * 2 * np.pi * d**2 / 4)
    assert rivets.joint_shape(*stresses) == approx((t / d, width / count / d))
