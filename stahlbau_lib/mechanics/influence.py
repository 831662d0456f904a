"""Influence lines as exact piecewise polynomials, and what is read from such lines."""

from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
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


def polygon(x: ArrayLike, ordinates: ArrayLike) -> PPoly:
    """The line of straight pieces through the given points. A repeated x makes a jump."""
    x, y = np.asarray(x, float), np.asarray(ordinates, float)
    widths = np.diff(x)
    if x.shape != y.shape or not np.isfinite([x, y]).all() or np.any(widths < 0) or not np.any(widths > 0):
        raise BadInput("A polygon needs one finite ordinate for each x, with x in rising order.")
    real = widths > 0
    coefficients = np.array([np.diff(y)[real] / widths[real], y[:-1][real]])
    return PPoly.construct_fast(coefficients, np.append(x[:-1][real], x[-1]))


def indirect(line: PPoly, cross_girders: ArrayLike) -> PPoly:
    """The line for loads that arrive through simple stringers: straight from cross girder to cross girder.

    A cross girder on a jump counts as just left of it, except at the line's left end.
    """
    x = np.asarray(cross_girders, float)
    slack = 1e-11 * (line.x[-1] - line.x[0])
    if x.min() < line.x[0] - slack or x.max() > line.x[-1] + slack:
        raise BadInput(f"The cross girders do not all lie on the span from {line.x[0]:g} to {line.x[-1]:g}.")
    return polygon(x, line(np.maximum(x - slack, line.x[0])))


def _zeros(line: PPoly) -> Array:
    roots = line.roots(discontinuity=False, extrapolate=False)
    return np.asarray(roots[np.isfinite(roots)])


def _stretches(line: PPoly) -> tuple[Array, Array]:
    """The line cut at its breaks and zeros, and the area of each stretch."""
    cuts = np.union1d(line.x, _zeros(line))
    return cuts, np.diff(line.antiderivative()(cuts))


def signed_areas(line: PPoly) -> tuple[float, float]:
    """The negative and the positive area: the extremes under a unit uniform load that may stand anywhere."""
    areas = _stretches(line)[1]
    return float(areas[areas < 0].sum()), float(areas[areas > 0].sum())


def load_divides(line: PPoly) -> list[float]:
    """Where the line changes sign, by passing through zero or by a jump."""
    cuts, areas = _stretches(line)
    real = np.abs(areas) > 1e-12 * np.abs(areas).sum()
    return [float(x) for x in cuts[:-1][real][1:][np.diff(np.sign(areas[real])) != 0]]


def extreme_points(line: PPoly) -> tuple[tuple[float, float], tuple[float, float]]:
    """(x, ordinate) of the least and of the greatest ordinate; where several tie, the leftmost."""
    x = np.concatenate([line.x, np.nextafter(line.x[1:], -np.inf), _zeros(line.derivative())])
    x.sort()
    y = line(x)
    noise = 1e-11 * np.abs(y).max()
    low, high = np.argmax(y <= y.min() + noise), np.argmax(y >= y.max() - noise)
    return (float(x[low]), float(y[low])), (float(x[high]), float(y[high]))


def extremes(line: PPoly) -> tuple[float, float]:
    """The least and the greatest ordinate of any piecewise polynomial, both sides of a jump included."""
    (_, least), (_, greatest) = extreme_points(line)
    return least, greatest


def product_integral(first: PPoly, second: PPoly) -> float:
    """The exact integral of the product of two lines over their common length, as virtual work needs it."""
    cuts = np.union1d(first.x, second.x).clip(max(first.x[0], second.x[0]), min(first.x[-1], second.x[-1]))
    offsets, weights = np.polynomial.legendre.leggauss((len(first.c) + len(second.c)) // 2)
    half = np.diff(cuts)[:, None] / 2
    x = cuts[:-1, None] + half * (1 + offsets)
    return float((first(x) * second(x) * half * weights).sum())
