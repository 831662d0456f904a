"""Influence lines as exact piecewise polynomials, and what is read from such lines."""

from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.stiffness import Array


def influence_line(response: Callable[[float], float], breaks: Iterable[float], degree: int = 3) -> PPoly:
    """The line of `response(x)`, the effect of a unit load at x.

    `breaks` are both ends and every place where the line may kink or jump: supports, hinges and the
    section studied. Between them a line is cubic, or straight (`degree=1`) for the forces in a
    determinate structure, so a few positions of the load fix it exactly.
    """
    marks = np.unique(np.fromiter(breaks, float))
    if len(marks) < 2:
        raise BadInput("An influence line needs at least two different breaks.")
    # Inside each piece, so that no load stands on a jump.
    shares = (1 + np.polynomial.chebyshev.chebpts1(degree + 1)) / 2
    ordinates = [[response(a + share * (b - a)) for share in shares] for a, b in pairwise(marks)]
    coefficients = np.linalg.solve(np.vander(shares), np.transpose(ordinates))
    return PPoly(coefficients / np.diff(marks) ** np.arange(degree, -1, -1)[:, None], marks)


def _zeros(line: PPoly) -> Array:
    roots = line.roots(discontinuity=False, extrapolate=False)
    return np.asarray(roots[np.isfinite(roots)])


def signed_areas(line: PPoly) -> tuple[float, float]:
    """The negative and the positive area: the extremes under a unit uniform load that may stand anywhere."""
    areas = np.diff(line.antiderivative()(np.union1d(line.x, _zeros(line))))
    return float(areas[areas < 0].sum()), float(areas[areas > 0].sum())


def extremes(line: PPoly) -> tuple[float, float]:
    """The least and the greatest ordinate of any piecewise polynomial, both sides of a jump included."""
    just_before = np.nextafter(line.x[1:], -np.inf)
    ordinates = line(np.concatenate([line.x, just_before, _zeros(line.derivative())]))
    return float(ordinates.min()), float(ordinates.max())
