"""Piecewise polynomials held as the jumps of their derivatives.

In this form a train's effect is one list of events, each axle crossing each break of the line, and
running sums over them give that effect exactly for every position.
"""

from math import factorial

import numpy as np
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.stiffness import Array

ORDERS = 4


def jumps_of(line: PPoly) -> Array:
    """Jumps of the value and three derivatives (rows) at each break. Outside, the line is zero."""
    if np.any(line.c[:-ORDERS]):
        raise BadInput("An influence line must be cubic at most.")
    c = np.vstack([np.zeros((ORDERS, line.c.shape[1])), line.c])[: -ORDERS - 1 : -1]
    after = c * np.array([[factorial(order)] for order in range(ORDERS)])
    jumps = np.zeros((ORDERS, len(line.x)))
    jumps[:, :-1] += after
    jumps[:, 1:] -= [after[order] + _growth(after, order, np.diff(line.x)) for order in range(ORDERS)]
    return jumps


def _growth(derivatives: Array, order: int, width: Array) -> Array:
    """By how much one derivative grows across each piece, by Taylor's series."""
    total = np.zeros_like(width)
    for higher in range(ORDERS - 1, order, -1):
        total += derivatives[higher]
        total *= width / (higher - order)
    return total


def summed(places: Array, jumps: Array) -> tuple[Array, Array]:
    """The sorted places, and the value and derivatives just after each.

    Leading axes of `places` are a batch.
    """
    order = np.argsort(places, axis=-1, kind="stable")
    flat = order + places.shape[-1] * np.arange(order[..., 0].size).reshape(*order.shape[:-1], 1)
    places, derivatives = places.take(flat), jumps.reshape(ORDERS, -1).take(flat, axis=1)
    width = np.diff(places)
    for level in reversed(range(ORDERS)):
        derivatives[level, ..., 1:] += _growth(derivatives[..., :-1], level, width)
        np.cumsum(derivatives[level], axis=-1, out=derivatives[level])
    return places, derivatives


def _is_piece(places: Array) -> Array:
    """Events that coincide leave slivers between them, in a state that never occurs."""
    return np.asarray(np.diff(places) > 1e-10 * (places[..., -1:] - places[..., :1]))


def line_from(places: Array, jumps: Array) -> PPoly:
    places, derivatives = summed(places, jumps)
    pieces = np.flatnonzero(_is_piece(places))
    coefficients = [derivatives[order, pieces] / factorial(order) for order in reversed(range(ORDERS))]
    return PPoly(np.array(coefficients), np.append(places[pieces], places[-1]))


def extremes_from(places: Array, jumps: Array) -> tuple[Array, Array]:
    """The least and greatest value of each line in a batch, zero (its value outside) included."""
    places, derivatives = summed(places, jumps)
    width, real = np.diff(places), _is_piece(places)
    value, slope, bend, twist = derivatives[..., :-1]
    # The roots of slope + bend·t + twist·t²/2, in the form that holds for twist = 0 too.
    q = -bend - np.copysign(np.sqrt(np.maximum(bend * bend - 2 * twist * slope, 0)), bend)
    least, greatest = value.copy(), value.copy()
    with np.errstate(all="ignore"):
        for t in (width, q / twist, 2 * slope / q):
            t = np.fmin(np.fmax(t, 0), width)
            candidate = value + t * (slope + t * (bend / 2 + t * twist / 6))
            np.minimum(least, candidate, out=least)
            np.maximum(greatest, candidate, out=greatest)
    return np.minimum((least * real).min(axis=-1), 0), np.maximum((greatest * real).max(axis=-1), 0)
