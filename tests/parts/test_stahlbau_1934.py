"""The notebook's own functions against second routes, on inputs that the source never tried."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from stahlbau_lib.mechanics import LineLoad, Mechanism, PointLoad
from tests.support import run_part


@pytest.fixture(scope="module")
def kalina():
    return run_part("stahlbau_1934", "kalina")


@pytest.fixture(scope="module")
def schmelter():
    return run_part("stahlbau_1934", "schmelter")


@given(
    l=st.floats(4, 20),
    b=st.floats(0, 10),
    phi=st.floats(1, 4),
    K_F=st.floats(2e5, 2e6),
    K_S=st.floats(0, 5e6),
)
def test_closed_form_equals_the_chain_of_springs(kalina, l, b, phi, K_F, K_S):
    joint = kalina.LapJoint(l, b, 7.2, phi, K_F, K_S)
    assert (kalina.side_overload(joint), kalina.side_share(joint)) == approx(
        kalina.spring_chain(joint), rel=1e-3
    )
    carried = quad(lambda x: kalina.flow_factor(joint, x), 0, l)[0] / (l + b / 2)
    assert carried == approx(kalina.side_share(joint))


@given(spans=st.lists(st.floats(6, 20), min_size=2, max_size=6).map(tuple), delta=st.floats(0.2, 1.3))
def test_three_moment_equation_equals_the_frame(schmelter, spans, delta):
    girder = schmelter.Girder(spans, delta)
    loads = [LineLoad(0, sum(spans), 1)]
    frame = schmelter.under_uniform_load(schmelter.as_frame(girder))
    columns = [frame.reaction(("foot", k))[1] for k in range(1, len(spans))]
    assert schmelter.reactions(girder, loads)[1:-1] == approx(columns, rel=1e-5)
    assert schmelter.true_moments(girder, loads)(girder.axes) == approx(0, abs=1e-6)


@given(left=st.floats(8, 20), right=st.floats(8, 20), share=st.floats(0, 1))
def test_bar_exchange_equals_the_three_moment_equation(schmelter, left, right, share):
    girder, loads = schmelter.Girder((left, right), 1.5), [PointLoad(share * (left + right), 1)]
    assert schmelter.by_bar_exchange(girder, loads) == approx(schmelter.reactions(girder, loads)[1], abs=1e-9)


def test_the_limits_of_the_hinge_constant(schmelter):
    assert schmelter.critical_constant((10, 10)) == approx(5)
    assert schmelter.critical_constant((10,) * 200) == approx(2.5, rel=1e-3)
    with pytest.raises(Mechanism, match=r"mechanism at Δ = 5\.000 m"):
        schmelter.reactions(schmelter.Girder((10, 10), 5), [PointLoad(3, 1)])


def test_the_exact_series_equals_the_frame_on_another_runway():
    other = run_part("stahlbau_1934", "schmelter", schmelter_crane_span_m=12, schmelter_strut_reach_m=3.5)
    assert other.whole == approx([other.span, other.hinge], rel=1e-3)


def test_the_vierendeel_girder_is_in_equilibrium():
    part = run_part("stahlbau_1934", "liftbridge", liftbridge_loaded_share=0.5, liftbridge_panels=7)
    ends = np.array([part.case.reaction(node)[1] for node in part.frame.supports])
    assert ends == approx(part.live_load * 21 * np.array([3, 1]) / 8)
