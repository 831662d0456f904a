"""The inferred grillage against the general solvers and its limiting cases."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stahlbau_lib.mechanics import Beam, PointLoad
from tests.support import ROOT, rows, run_part

SHAPES = st.tuples(
    st.floats(0.01, 100), st.floats(0.5, 5), st.tuples(st.floats(0.3, 1.4), st.floats(1.6, 2.7))
)


@pytest.fixture(scope="module")
def grillage():
    return run_part("stahlbau_1937", "grillage")


def responses(grillage, g, bar, share):
    return [grillage.grillage_line(g, name, bar, share)[0] for name in ("M_10", "M_15", "A")]


@given(shape=SHAPES, bar=st.sampled_from(["AB", "CD", "EF"]), share=st.floats(0, 1))
def test_force_method_equals_displacement_method(grillage, shape, bar, share):
    g = grillage.Grillage(*shape)
    assert responses(grillage, g, bar, share) == approx(
        grillage.by_sinking_props(g, bar, [share])[0], abs=1e-8
    )


@pytest.mark.parametrize(("stiffness", "supports"), [(1e-10, (0, 3)), (1e10, (0, 1, 2, 3))])
@pytest.mark.parametrize("x", [0.4, 1.3, 2.6])
def test_limp_and_rigid_cross_bars(grillage, stiffness, supports, x):
    solved = Beam(3, supports).solve([PointLoad(x, 1)])
    expected = [*solved.moment([1, 1.5]), solved.reactions[0]]
    assert responses(grillage, grillage.Grillage(stiffness), "AB", x / 3) == approx(expected, abs=1e-8)


def test_a_load_on_a_crossing_shares_out_in_twenty_fourths(grillage):
    assert grillage.contact_forces(grillage.Grillage(), "AB", np.array([1 / 3]))[:, 0] == approx(
        [13 / 24, 7 / 24]
    )


@given(shape=SHAPES)
def test_the_frame_with_vanishing_torsion_is_the_plain_grillage(grillage, shape):
    g = grillage.Grillage(*shape)
    moment = grillage.with_torsion(g, 1e-9).moment(1)(1.5 - g.crossings[0])
    assert moment == approx(responses(grillage, g, "AB", 0.5)[1], abs=1e-6)


def test_torsion_is_a_spring_of_the_stated_size(grillage):
    # Cross bars that cannot sink leave a middle span held by the side span, 3 EJ/a, and the spring.
    g, spring = grillage.Grillage(stiffness=1e7), 5.0
    solved = grillage.with_torsion(g, spring * g.cross_span / (4 * g.stiffness))
    assert solved.moment(1)(0.5) == approx(1 / 4 - (3 + spring) / (5 + spring) / 8, abs=1e-6)


def test_exactly_the_clues_are_marked_as_calibrated(grillage):
    from_data = rows(ROOT / "data" / "stahlbau_1937" / "grillage_differences.csv")
    marked = [row["row"] for row in from_data if row["verdict"] == "calibrated"]
    assert set(marked) <= set(grillage.line_names[grillage.clues.index])
    assert len(marked) == np.count_nonzero(grillage.clues.fillna(0))


def test_the_ordinates_counted_as_independent_differ_in_size():
    from_data = rows(ROOT / "data" / "stahlbau_1937" / "grillage_printed.csv")
    results = [row for row in from_data if row["role"] == "result" and row["item"] == "grillage-table-m10"]
    sizes = [abs(float(row["printed"])) for row in results if not row["basis"]]
    assert len(sizes) - len(set(sizes)) == 1  # point 10 lies on both A–B and C–D


@pytest.mark.parametrize(
    ("values", "cautions"),
    [({}, set()), ({"grillage_stiffness_ratio": 100.0, "grillage_first_crossing_ratio": 1.3}, {"lift-off"})],
)
def test_a_girder_that_lifts_off_a_cross_bar_is_told_so(values, cautions):
    assert set(run_part("stahlbau_1937", "grillage", **values).grillage._cautions) == cautions
