"""The bolt on its foundation and the design charts, against closed forms, statics and the frame solver."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from stahlbau_lib.errors import NoSolution
from tests.support import run_part

BOLTS = {"d": st.floats(1.2, 4), "l": st.floats(6, 16), "k": st.floats(1000, 5000)}


@pytest.fixture(scope="module")
def andersen():
    return run_part("bautechnik_1931", "andersen")


@given(**BOLTS)
def test_without_a_lever_the_bolt_is_the_textbook_free_beam(andersen, d, l, k):
    bolt = andersen.TimberBolt(d, l, 0, k)
    x = l * (k * d / (4 * 2.1e6 * np.pi * d**4 / 64)) ** 0.25
    edge, middle = x * (np.cosh(x) + np.cos(x)), 2 * x * np.cosh(x / 2) * np.cos(x / 2)
    expected = np.array([edge, middle]) / (np.sinh(x) + np.sin(x))
    assert andersen.bolt_pressure(bolt, [l / 2, 0]) == approx(expected, abs=1e-9)


@given(e=st.floats(0, 4), **BOLTS)
def test_the_pressure_balances_the_load_and_the_moment(andersen, d, l, e, k):
    bolt, strap = andersen.TimberBolt(d, l, e, k), l * d / 2
    assert quad(lambda x: d * andersen.bolt_pressure(bolt, x), 0, l / 2)[0] == approx(strap)
    relief = quad(lambda x: x * d * andersen.bolt_pressure(bolt, x), 0, l / 2)[0]
    assert andersen.bolt_bending(bolt, 0) * np.pi * d**3 / 32 == approx(strap * (l / 2 + e) - relief)


@pytest.mark.parametrize("bolt", [(1.2, 14, 0, 4000), (2.2, 16, 1.5, 1200), (3.8, 8, 4, 3000)])
def test_the_frame_solver_finds_the_same_edge_stress(andersen, bolt):
    bolt = andersen.TimberBolt(*bolt)
    assert andersen.edge_stress_by_frame(bolt) == approx(andersen.bolt_pressure(bolt, bolt.l / 2), rel=5e-3)


def test_a_stout_bolt_hinges_like_a_simple_beam(andersen):
    d, l = 4, 6
    plastic_moment = 2400 * d**3 / 6
    assert andersen.hinge_stress(andersen.TimberBolt(d, l)) == approx(
        8 * plastic_moment / (d * l**2), rel=2e-3
    )


@given(l=st.floats(9, 12), b=st.floats(12, 14))
def test_four_stout_bolts_match_the_tie_at_a_fifth_of_its_width(andersen, l, b):
    # With equal stresses in bearing and tension, n d = b - d.
    assert andersen.matching_bolt(andersen.Splice(l, b), 4, "tie") == approx(max(b / 5, l / 4.5))


@pytest.mark.parametrize(("n", "irons"), [(1, False), (4, True)])
def test_curves_that_do_not_cross_have_no_solution(andersen, n, irons):
    with pytest.raises(NoSolution):
        andersen.matching_bolt(andersen.Splice(10, 10, irons), n, "tie")


@pytest.mark.parametrize("d", [1.5, 2, 2.5, 3.2])
def test_at_six_diameters_the_end_never_governs_but_at_four_it_does(andersen, d):
    long, short = (andersen.splice_checks(andersen.Splice(10, 20), 2, d, s) for s in (6, 4))
    assert min(long, key=long.get) == "Bearing"
    assert min(short, key=short.get) in ("Shear", "Splitting")


def test_the_rules_in_code_are_those_of_the_text(andersen):
    coded = [
        *andersen.allowed_bearing(np.array([4.6, 4.5])),
        *andersen.allowed_bearing(np.array([4, 3.9]), irons=True),
        *andersen.allowed_edge(np.array([7.1, 4, 3, 2.9])),
    ]
    assert coded == list(andersen.rules)


def test_the_regrouping_of_tafel_3_beats_a_neighbouring_diameter(andersen):
    blocks, printed = andersen.block_failures, andersen.printed_blocks.preliminary

    def gaps(shift):
        return (
            andersen.splitting_stress(blocks.preliminary, 10 * blocks.s / (blocks.d + shift)) / printed - 1
        ).abs()

    assert gaps(0).groupby(blocks.d).median().max() < 0.01
    assert min(gaps(shift).groupby(blocks.d).median().min() for shift in (-5, 5)) > 0.08


def test_the_eurocode_gives_a_case_worked_by_hand(andersen):
    # 20 mm: f_h = 32.14 N/mm², M_y = 262 700 N·mm, and 1.15 √(2 M_y f_h d) = 21.13 kN in each plane.
    stress = andersen.eurocode_bearing(20, 1.15 * np.sqrt(2))
    assert stress * 10 * 2 * 9.80665e-3 == approx(2 * 21.13, rel=1e-3)


def test_the_mended_block_brings_its_diameter_to_the_share_in_tafel_4(andersen):
    as_printed = andersen.block_failures.query("d == 45").preliminary.mean() / 390
    assert andersen.prism_shares.preliminary["45 mm"] == approx(0.69, abs=0.01)
    assert as_printed < 0.65


def test_the_inferred_height_of_the_irons_beats_its_neighbours(andersen):
    tests = andersen.printed_shear
    d = tests.d / 10

    def met(b):
        gaps = andersen.shear_under_irons(tests.irons, d, tests.s * d, b) / tests.under_irons - 1
        return (gaps.abs() < 0.03).sum()

    assert met(10) == 12
    assert max(met(0), met(5), met(15)) <= 6


def test_tafel_3_4_and_7_outvote_the_shear_stress_of_the_plain_25_mm_bolt_at_8d(andersen):
    bearing, by_shear, by_splitting = andersen.witnesses.loc[("plain", "25 mm, 8d")]
    assert by_splitting == approx(bearing, rel=0.02)
    assert by_shear > 1.06 * max(bearing, by_splitting)
    share, printed = andersen.prism_shares.plain["25 mm"], andersen.printed_shares.plain["25 mm"]
    assert share == approx(printed, abs=0.005)
    assert share + (by_shear - bearing) / 3 / 390 > printed + 0.02


def test_the_ratios_of_tafel_5_come_from_its_edge_stresses_and_not_from_its_slips(andersen):
    table = andersen.slips
    assert andersen.edge_stresses.ratio.to_numpy() == approx(table.ratio.to_numpy(), abs=0.01)
    missed = (table.plain_slip / table.rigid_slip - table.ratio).abs() > 0.01
    assert list(table.index[missed]) == ["15 mm", "35 mm"]


def test_the_usual_ratio_ignores_strays(andersen):
    assert andersen.usual_ratio(pd.Series([0.958, 1.2, 0.962, np.nan, 0.99, 0.963])) == approx(0.961)


def test_each_series_of_tafel_7_gives_the_fitted_ratio_alone(andersen):
    for name in ("rigid", "plain"):
        tests = andersen.joint_failures
        ratios = andersen.printed_splitting[name] / andersen.splitting_stress(tests[name], tests.s)
        assert andersen.usual_ratio(ratios) == approx(andersen.splitting_factor, abs=0.005)


def test_only_the_best_tests_with_irons_average_110_per_cent(andersen):
    loads = andersen.witnesses.loc["irons", "From Tafel 6"].dropna() / 390
    by_diameter = loads.groupby(lambda test: test.split(",")[0])
    assert by_diameter.mean().mean() == approx(andersen.prism_shares.irons["Overall"], abs=0.04)
    assert by_diameter.max().mean() == approx(1.1, abs=0.04)


def test_tafel_6_and_7_put_the_plain_30_mm_bolts_no_lower_than_tafel_3(andersen):
    shares = andersen.witnesses.loc["plain"].filter(like="30 mm", axis=0).mean() / 390
    assert shares.min() == approx(andersen.prism_shares.plain["30 mm"])
    assert shares.min() == approx(0.75, abs=0.005)


def test_the_thinnest_bolt_reaches_its_splitting_stress_well_short_of_five_diameters(andersen):
    ends = andersen.plain_ends.loc["15 mm"]
    assert andersen.splitting_stress(80, ends.for_splitting + 0.5) == approx(6)
    assert ends.needed == ends.for_shear > ends.for_splitting + 0.5


def test_the_mean_under_the_irons_gives_his_allowable_15(andersen):
    assert andersen.allowed_stresses["Shear under the irons"] == approx(15, abs=0.1)


def test_the_tested_splice_needs_no_caution(andersen):
    assert not andersen.andersen._cautions


@pytest.mark.parametrize(
    ("values", "cautions"),
    [
        ({"bolt_diameter_mm": 15, "end_distance_ratio": 5}, {"yield", "short-end"}),
        ({"bolt_diameter_mm": 12, "timber_thickness_cm": 16}, {"yield", "lift-off", "untested"}),
    ],
)
def test_a_splice_beyond_the_theory_or_the_tests_says_so(values, cautions):
    values = {f"andersen_{name}": value for name, value in values.items()}
    assert set(run_part("bautechnik_1931", "andersen", **values).andersen._cautions) == cautions
