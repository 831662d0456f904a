"""The lock gate's models against closed forms and second routes."""

import numpy as np
import pytest
from pytest import approx

from tests.support import run_part

WATERS = np.random.default_rng(1931).uniform([0, 0.5], [7.3, 10], (6, 2)).tolist()


@pytest.fixture(scope="module")
def gate():
    return run_part("bautechnik_1931", "gate")


@pytest.mark.parametrize(("high", "head"), WATERS)
def test_the_lever_rule_equals_the_hinged_strip(gate, high, head):
    loads = gate.girder_loads(gate.GATE_LEVELS, high, head)
    assert loads == approx(gate.strip_reactions(gate.GATE_LEVELS, high, head, hinged=True), abs=1e-3)
    depth = high + 10.3
    assert loads.sum() == approx((depth**2 - (depth - head) ** 2) / 2, rel=1e-4)


def test_equal_loads_under_a_triangle_follow_the_closed_form(gate):
    k, depth = np.arange(6, 0, -1), 15.3
    below_surface = 2 / 3 * depth * (k**1.5 - (k - 1) ** 1.5) / np.sqrt(6)
    assert gate.equal_load_levels(5, head=depth) == approx(5 - below_surface, abs=1e-3)


@pytest.mark.parametrize("out", [10, 30, 47.4])
def test_the_service_weight_balances_the_moments_about_the_skew_axis(gate, out):
    lower, upper = np.array([9.3, 3.4, -10.3]), np.array([47.4, 4.15, 4.2])
    forces = [
        ((out / 2, 0, 6.75), (0, 0.1 * 2.5 * out, 0)),
        ((out / 2, 0, -2.4), (0, 0.1 * 15.8 * out, 0)),
        ((23.7, 0, 0), (0, 0, -gate.service_weight(out, 100, 0.1, diagonal=True))),
    ]
    moment = sum(np.cross(at - lower, force) for at, force in forces)
    assert moment @ (upper - lower) == approx(0, abs=1e-6)


def test_the_gust_pressure_is_about_2_8_times_the_basic_one(gate):
    basic = 1.25 / 2 * 30**2 / 9.80665
    assert gate.gust_pressure(30) / basic == approx(2.8, abs=0.05)
