import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stahlbau_lib.mechanics import Section, principal_stresses, rectangle

ANGLE = [(0, 0), (6, 0), (6, 1), (1, 1), (1, 9), (0, 9)]


def test_properties_meet_the_closed_forms():
    tube = Section.of(rectangle(4, 6, (5, 1)), holes=[rectangle(2, 4, (5, 1))])
    assert (tube.area, *tube.centroid) == approx((16, 5, 1))
    assert (tube.second_moment, tube.modulus) == approx((72 - 32 / 3, (72 - 32 / 3) / 3))
    triangle = Section.of([(0, 0), (0, 6), (4, 0)])
    assert triangle.inertia.ravel() == approx([6 * 4**3 / 36, -8, -8, 4 * 6**3 / 36])


def test_the_kern_of_a_rectangle_is_the_middle_third():
    assert sorted(map(tuple, Section.of(rectangle(6, 12)).kern().round(9))) == [
        (-1, 0),
        (0, -2),
        (0, 2),
        (1, 0),
    ]


def test_a_force_on_the_kern_leaves_one_edge_unstressed():
    angle = Section.of(ANGLE)
    for corner in angle.kern():
        assert angle.normal_stress(ANGLE, 1, corner).min() == approx(0, abs=1e-12)


def test_shear_stresses_add_up_to_the_shear_force():
    assert Section.of(rectangle(2, 6)).shear_stress([0, 3], 12) == approx([1.5, 0])
    trapezium, y = Section.of([(-3, 0), (3, 0), (1, 5), (-1, 5)]), np.linspace(0, 5, 2001)
    assert np.trapezoid(trapezium.shear_stress(y, 7) * trapezium.width(y), y) == approx(7, rel=1e-5)


@given(*[st.floats(-100, 100)] * 3)
def test_principal_stresses_are_the_eigenvalues(sigma_x, sigma_y, tau):
    greater, lesser, angle = principal_stresses(sigma_x, sigma_y, tau)
    tensor, axis = np.array([[sigma_x, tau], [tau, sigma_y]]), np.array([np.cos(angle), np.sin(angle)])
    assert [lesser, greater] == approx(np.linalg.eigvalsh(tensor), abs=1e-9)
    assert tensor @ axis == approx(greater * axis, abs=1e-9)
