import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics import (
    Frame,
    LineLoad,
    Mechanism,
    Member,
    spring_displacements,
)

PORTAL = {"a": (0, 0), "b": (0, 4), "c": (6, 4), "d": (6, 0)}


def random_frame(seed):
    rng = np.random.default_rng(seed)
    nodes = {n: (n + rng.uniform(-0.3, 0.3), rng.uniform(0, 3)) for n in range(6)}
    members = {n: Member(n, n + 1, *rng.uniform(100, 1000, 2)) for n in range(5)}
    members |= {("tie", n): Member.bar(n, n + 2, rng.uniform(100, 1000)) for n in range(4)}
    return Frame(nodes, members, {0: "xyr", 5: "y"}), rng


@given(st.floats(0, 6.28))
def test_cantilever_at_any_angle(angle):
    along, across = np.array([np.cos(angle), np.sin(angle)]), np.array([np.sin(angle), -np.cos(angle)])
    frame = Frame({0: (0, 0), 1: tuple(3 * along)}, {"m": Member(0, 1, 900, 50)}, {0: "xyr"})
    case = frame.solve({1: tuple(2 * across + 6 * along)})
    assert case.displacement(1) @ across == approx(2 * 3**3 / (3 * 50))
    assert case.displacement(1) @ along == approx(6 * 3 / 900)
    assert (case.normal_force("m"), case.moment("m")(0)) == approx((6, -6))


def test_three_hinged_portal():
    nodes = PORTAL | {"crown": (3, 4)}
    members = {
        pair: Member(*pair, 1e4, 100, ("crown",))
        for pair in [("a", "b"), ("b", "crown"), ("crown", "c"), ("c", "d")]
    }
    loads = {pair: [LineLoad(0, 3, 2)] for pair in members if "crown" in pair}
    case = Frame(nodes, members, {"a": "xy", "d": "xy"}).solve(loads=loads)
    assert case.reaction("a")[:2] == approx([2 * 6**2 / (8 * 4), 6])
    assert case.moment(("b", "crown"))([0, 3]) == approx([-9, 0], abs=1e-9)


@given(st.integers(0, 10**6))
def test_equilibrium_and_reciprocity(seed):
    frame, rng = random_frame(seed)
    first, second = rng.normal(size=(2, 2))
    one, other = frame.solve({2: tuple(first)}), frame.solve({4: tuple(second)})
    assert one.displacement(4) @ second == approx(other.displacement(2) @ first)
    forces = [(2, [*first, 0]), *((node, one.reaction(node)) for node in frame.supports)]
    assert np.sum([force[:2] for _, force in forces], axis=0) == approx([0, 0], abs=1e-9)
    turning = sum(frame.nodes[n][0] * fy - frame.nodes[n][1] * fx + m for n, (fx, fy, m) in forces)
    assert turning == approx(0, abs=1e-9)


@pytest.mark.parametrize("unit", [1e-3, 1, 1e3])
def test_a_quadrilateral_of_bars_is_a_mechanism_in_any_unit(unit):
    nodes = {name: (unit * x + 0.3 * unit * y, unit * y) for name, (x, y) in PORTAL.items()}
    bars = {pair: Member.bar(*pair, 1e4) for pair in ("ab", "bc", "cd")}
    with pytest.raises(Mechanism):
        Frame(nodes, bars, {"a": "xy", "d": "xy"})
    braced = Frame(nodes, bars | {"ac": Member.bar("a", "c", 1e4)}, {"a": "xy", "d": "xy"})
    assert braced.solve({"b": (1, 0)}).normal_force("bc") == approx(-1)


def test_bad_frames_are_refused():
    with pytest.raises(BadInput, match="length of member 'm'"):
        Frame({0: (1, 1), 1: (1, 1)}, {"m": Member(0, 1, 1, 1)}, {0: "xyr"})
    with pytest.raises(BadInput, match="no node 2"):
        Frame({0: (0, 0), 1: (1, 1)}, {"m": Member(0, 2, 1, 1)}, {0: "xyr"})
    with pytest.raises(BadInput, match="not supported"):
        random_frame(1)[0].solve(settlements={5: (1, 0)})


def test_springs_in_series_and_side_by_side():
    moved = spring_displacements([(0, 1, 2), (0, 1, 3), (1, 2, 10)], {2: 5}, held=[0])
    assert moved == approx({0: 0, 1: 1, 2: 1.5})
    with pytest.raises(Mechanism):
        spring_displacements([(0, 1, 2), (1, 2, 0)], {2: 5}, held=[0])
