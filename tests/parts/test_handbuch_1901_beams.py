"""Steiner's short cuts for the simple beam against the general solvers, on trains that he never tried."""

import numpy as np
import pytest
from pytest import approx

from stahlbau_lib.mechanics import (
    Beam,
    LineLoad,
    PointLoad,
    Train,
    beam_funicular,
    largest_moment,
    polygon,
    worst_positions,
)
from stahlbau_lib.units import to_si
from tests.support import run_part


@pytest.fixture(scope="module")
def part():
    return run_part("handbuch_1901", "beams")


@pytest.fixture(params=range(8))
def rng(request):
    return np.random.default_rng(request.param)


def random_train(rng, axles=9):
    return Train(rng.uniform(4, 18, axles), rng.uniform(1, 4, axles - 1))


def test_sums_of_lever_arms_match_the_solver(part, rng):
    train, span, start = random_train(rng), rng.uniform(8, 25), rng.uniform(-6, 4)
    x = rng.uniform(0, span)
    solved = Beam(span, [0, span]).solve(train.on_span(start, span))
    found = part.shear_and_moment(span, x, start + train.positions, train.loads)
    assert found == approx(np.array([solved.shear(x), solved.moment(x)]))


def test_the_stacking_rule_finds_the_worst_position(part, rng):
    train, x = random_train(rng, 6), rng.uniform(21, 59)
    axle = part.governing_axle(train.loads, x / 80)
    worst = worst_positions(Beam(80, [0, 80]).influence("moment", x), train, both_directions=False)[1]
    assert worst.start + train.positions[axle] == approx(x)


def test_strips_give_the_true_moment_at_their_cuts(part, rng):
    cuts, (base, slope) = np.array([0, *np.sort(rng.uniform(0, 10, 4)), 10]), rng.uniform(0.2, 3, 2)
    rope = beam_funicular(*part.strip_weights(cuts, base + slope * cuts), (0, 10), 7)
    solved = Beam(10, [0, 10]).solve([LineLoad(0, 10, base, slope)])
    assert 7 * rope.ordinates(cuts[1:-1]) == approx(solved.moment(cuts[1:-1]))


def test_constructed_tangents_have_the_shear_as_their_slope(part):
    solved = Beam(12, [0, 12]).solve([LineLoad(0, 12, 3)])
    for x, (start, end) in zip(np.linspace(0, 12, 7), part.parabola_tangents(12, 54, 6), strict=True):
        slope = (end[1] - start[1]) / (end[0] - start[0])
        assert (slope, start[1] + slope * (x - start[0])) == approx(
            np.array([solved.shear(x), solved.moment(x)]), abs=1e-9
        )


def test_template_finds_the_crest_of_a_propped_cantilever(part):
    assert part.template_crest(2, 0, -2 * 16**2 / 8, 16, 0) == approx((5 * 16 / 8, 9 * 2 * 16**2 / 128))


def test_reaction_polygon_is_the_reaction_under_the_first_axle(part, rng):
    train, span = random_train(rng), rng.uniform(8, 30)
    x = rng.uniform(0, span)
    solved = Beam(span, [0, span]).solve(train.on_span(x, span))
    assert part.reaction_polygon(train, span)(x) == approx(solved.reactions[0])
    assert part.equivalent_for_shear(train, span - x) * (span - x) ** 2 / (2 * span) == approx(
        solved.reactions[0]
    )


def test_highest_crest_is_the_largest_moment(part, rng):
    train = random_train(rng, 5)
    assert max(part.axle_crest(train, n, 50)[1] for n in range(5)) == approx(
        largest_moment(50, train)[0].value
    )


def test_dead_load_acts_as_half_its_weight_on_the_section_axle(part, rng):
    train, dead = random_train(rng, 5), rng.uniform(0.5, 4)
    place, peak = part.axle_crest(train, 2, 50, dead)

    def moment(u):
        loads = [*train.on_span(u - train.positions[2], 50), LineLoad(0, 50, dead)]
        return Beam(50, [0, 50]).solve(loads).moment(u)

    assert peak == approx(moment(place))
    assert moment(place - 0.5) == approx(moment(place + 0.5))


def test_scheme_gives_forces_and_deflection(part, rng):
    train, axle, (u, v) = random_train(rng), int(rng.integers(9)), rng.uniform(2, 15, 2)
    solved = Beam(u + v, [0, u + v], 3e5).solve(train.on_span(u - train.positions[axle], u + v))
    expected = np.array([solved.moment(u), solved.shear(u - 1e-6), solved.shear(u + 1e-6)])
    assert part.scheme_forces(train, axle, u, v) == approx(expected)
    lumped, relief = part.train_deflection(train, axle, u, v, 3e5)
    assert lumped - relief == approx(solved.deflection(u))


def test_every_row_of_labes_matches_the_solver_for_its_own_axles(part):
    for name, (group, axle) in part.labes_groups.items():
        span = 1.5 * group.length + 2
        place, peak = part.axle_crest(group, axle, span)
        solved = Beam(span, [0, span]).solve(group.on_span(place - group.positions[axle], span))
        assert peak == approx(solved.moment(place)), name


def test_two_equal_axles_overtake_one_at_the_known_span(part):
    one, two = part.crest_terms(Train([10]), 0), part.crest_terms(Train([10, 10], [2]), 0)
    assert part.limit_span(one, two) == approx(2 * (1 + 0.5**0.5))


def test_no_listed_position_beats_the_search(part):
    assert np.all(part.labes_moments <= part.searched_moments * (1 + 1e-9))
    assert np.median(part.labes_shortfall) == 0


def test_panel_formulas_match_stringers_on_cross_girders(part, rng):
    places, train, n = np.append(0, rng.uniform(2, 5, 5).cumsum()), random_train(rng), int(rng.integers(5))
    span, x = places[-1], rng.uniform(places[n], places[n + 1])
    solved = part.through_cross_girders(places, train.on_span(-1.3, span))
    found = part.panel_forces(
        span, places[n], places[n + 1] - places[n], x, train.positions - 1.3, train.loads
    )
    assert found == approx(np.array([solved.shear(x), solved.moment(x)]))


def test_paper_strip_matches_the_solver(part, rng):
    start, x = rng.uniform(0.1, 3.4), rng.uniform(0, 8, 3)
    solved = Beam(8, [0, 8]).solve(part.PLATE_WHEELS.on_span(start, 8))
    assert part.strip_moments(start, x) == approx(solved.moment(x))


def test_equivalent_load_for_the_moment_is_winklers_for_a_triangle(part, rng):
    train, (u, v) = random_train(rng), rng.uniform(2, 15, 2)
    load, pointedness = part.winkler_load(polygon([0, u, u + v], [0, 3.7, 0]), train)
    assert (part.equivalent_for_moment(train, u, v), 2 / (u + v)) == approx((load, pointedness))


@pytest.mark.parametrize("v", [0.02, 0.2, 0.45])
def test_deepest_point_under_one_load(part, v):
    sag = Beam(1, [0, 1]).solve([PointLoad(1 - v, 1)]).deflection
    assert part.deepest_over_midspan(v) == approx(sag(np.linspace(0, 1, 2001)).max() / sag(0.5))


def test_load_model_71_as_a_uniform_load_against_the_beam_solver(part):
    axles = [PointLoad(15 + 1.6 * n, 250) for n in (-1, 0, 1, 2)]
    solved = Beam(30, [0, 30]).solve([*axles, LineLoad(0, 12.6, 80), LineLoad(19, 30, 80)])
    load = part.uniform_load_today([30.0])[0]
    assert to_si(load, "t/m") * 30**2 / 8 == approx(solved.moment(15), rel=1e-3)


def test_labes_train_differs_from_the_regulation_by_millimetres_in_two_gaps(part):
    change = np.subtract(part.labes_own_train.gaps, part.labes_train.gaps)
    assert np.flatnonzero(change).tolist() == [2, 7, 12]  # behind axle 3, between the engines, behind axle 13
    assert change[[2, 7, 12]] == approx([-0.005, 0.006, -0.005])


@pytest.mark.parametrize("row", ["M_{9}", "M_{12}", "M_{14}", "M_{15}", "M_{19}", "M_{21}"])
def test_gaps_fitted_to_two_values_of_b_give_his_c_correctly_rounded(part, row):
    assert round(part.labes_terms.C[row], 1) == part.labes.C[row]
    assert abs(part.regulation_terms.C[row] - part.labes.C[row]) > 0.1


def test_the_fitted_gaps_miss_the_last_digit_in_four_rows_only(part):
    missed = {("M_{6}", "C"), ("M_{8}", "B"), ("M_{8}", "C"), ("M_{13}", "C"), ("M_{20}", "C")}
    assert set(part.labes_met.index[~part.labes_met]) == missed


def test_row_8_of_labes_contradicts_its_offset_but_gives_its_limits(part):
    before, printed, after = (part.labes.loc[f"M_{{{n}}}", [*"ABC"]].to_numpy() for n in (7, 8, 9))
    row = part.labes.loc["M_{8}"]
    assert 4 * row["A"] * (row["right"] + 0.005) ** 2 < row["C"] - 1
    for terms, fits in ((printed, True), (part.labes_terms.loc["M_{8}", [*"ABC"]].to_numpy(), False)):
        found = [part.limit_span(before, terms), part.limit_span(terms, after)]
        assert (abs(found - row[["start", "end"]].to_numpy()) < 0.01).tolist() == [fits, fits]


@pytest.mark.parametrize(
    ("row", "span", "right"), [("M_{6}", 12, 3.30), ("M_{8}", 16, 55.61), ("M_{20}", 50, 11.94)]
)
def test_the_three_wrong_coefficients_of_labes(part, row, span, right):
    group, axle = part.labes_axles(part.labes_own_train)[row]
    A, B, C, r = part.labes_terms.loc[row]
    u = (span - r) / 2
    solved = Beam(span, [0, span]).solve(group.on_span(u - group.positions[axle], span)).moment(u)
    assert (solved - A * span + B) * span == approx(C) == approx(right, abs=0.01)


def test_labes_found_the_limits_of_row_13_with_the_right_coefficient(part):
    before, printed, after = (part.labes.loc[f"M_{{{n}}}", [*"ABC"]].to_numpy() for n in (12, 13, 14))
    mended = [*printed[:2], part.labes_terms.loc["M_{13}", "C"]]
    limits = part.labes.loc["M_{13}", ["start", "end"]].to_numpy()
    for terms, fits in ((printed, False), (mended, True)):
        found = [part.limit_span(before, terms), part.limit_span(terms, after)]
        assert (abs(found - limits) < 0.025).tolist() == [fits, fits]


def test_the_end_panel_and_the_deflection_beside_midspan(part):
    carried = part.through_cross_girders(part.cross_girder_places, part.PLATE_WHEELS.on_span(2, 8))
    assert carried.shear(1) == approx(11.185)
    assert part.deflection_routes["b"] == approx(0.01095, abs=5e-6)


def test_a_span_beyond_the_scheme_and_an_overstressed_girder_are_flagged(part):
    assert not part.beams._cautions
    assert part.deflection_stress == approx(285.5 * 1 / 0.05 / 10, rel=1e-3)
    changed = run_part("handbuch_1901", "beams", beams_span_m=60, beams_inertia_m4=0.01)
    assert set(changed.beams._cautions) == {"scheme", "elastic"}
    longer = changed.engerth.reversed().followed_by(changed.engerth_head_to_head, 4.7)
    longer = longer.followed_by(changed.engerth, 4.7)
    assert changed.scheme_forces(longer, 15, changed.scheme_u, changed.scheme_v)[0] > changed.scheme_moment


def test_the_train_is_drawn_in_its_worst_position(part):
    title = part.draw_train_crossing(100 * part.worst_front / 32).axes[0].get_title("left")
    assert title.count(f"{part.searched_moments[part.labes_spans == 32].item():.0f} t·m") == 2
