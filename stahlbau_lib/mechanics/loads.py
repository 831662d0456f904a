"""Loads across a straight member, and what they do between its ends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.stiffness import Array


@dataclass(frozen=True)
class PointLoad:
    """A force at a distance from the start. Positive is downwards on a member drawn left to right."""

    at: float
    force: float


@dataclass(frozen=True)
class LineLoad:
    """A uniform load per unit length between two distances from the start, signed like a point load."""

    start: float
    end: float
    intensity: float


Load = PointLoad | LineLoad


def require_on_span(load: Load, start: float, end: float) -> None:
    first, last, size = (
        (load.at, load.at, load.force)
        if isinstance(load, PointLoad)
        else (load.start, load.end, load.intensity)
    )
    slack = 1e-9 * (end - start)
    if not start - slack <= first <= last <= end + slack:
        raise BadInput(f"{load} does not lie on the span from {start:g} to {end:g}.")
    if not math.isfinite(size):
        raise BadInput(f"{load} is not a finite load.")


def end_loads(load: Load, length: float) -> Array:
    """The forces and moments at both ends that do the same work: (force, moment, force, moment)."""
    if isinstance(load, LineLoad):
        # Two Gauss points integrate the cubic shape functions exactly.
        middle, half = (load.start + load.end) / 2, (load.end - load.start) / 2
        first, second = (PointLoad(middle + side * half / 3**0.5, load.intensity * half) for side in (-1, 1))
        return end_loads(first, length) + end_loads(second, length)
    s = load.at / length
    r = 1 - s
    shapes = [r * r * (1 + 2 * s), length * s * r * r, s * s * (1 + 2 * r), -length * s * s * r]
    return np.array([-load.force * shape for shape in shapes])


def moment_line(loads: Sequence[Load], length: float, start_moment: float, start_shear: float) -> PPoly:
    """The bending moment along a member, from the forces at its start."""
    points = [load for load in loads if isinstance(load, PointLoad)]
    lines = [load for load in loads if isinstance(load, LineLoad)]
    marks = [load.at for load in points] + [x for load in lines for x in (load.start, load.end)]
    breaks = np.unique(np.clip([0.0, length, *marks], 0.0, length))
    left, middle = breaks[:-1], (breaks[:-1] + breaks[1:]) / 2
    intensity = sum((w.intensity * ((w.start < middle) & (middle < w.end)) for w in lines), 0 * left)
    shear = PPoly(-np.array([intensity]), breaks).antiderivative()
    shear.c[-1] += start_shear - sum(load.force * (load.at <= left) for load in points)
    moment = shear.antiderivative()
    moment.c[-1] += start_moment
    return moment
