"""Loads along a straight member, and what they do between its ends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.stiffness import Array

# Three Gauss points integrate a cubic shape function times a linear load exactly.
GAUSS = ((-(0.6**0.5), 5 / 9), (0.0, 8 / 9), (0.6**0.5, 5 / 9))


@dataclass(frozen=True)
class PointLoad:
    """A force at a distance from the start. Positive is downwards on a member drawn left to right."""

    at: float
    force: float


@dataclass(frozen=True)
class LineLoad:
    """A load per unit length, signed like a point load.

    It grows by `slope` per unit length from its start.
    """

    start: float
    end: float
    intensity: float
    slope: float = 0.0

    def at(self, x: float) -> float:
        return self.intensity + self.slope * (x - self.start)


@dataclass(frozen=True)
class Curvature:
    """A curvature that a stretch takes up of itself: α·Δt/h where the underside is Δt warmer.

    Sagging is positive.
    """

    start: float
    end: float
    curvature: float


Load = PointLoad | LineLoad | Curvature


def extent(load: Load) -> tuple[float, float]:
    return (load.at, load.at) if isinstance(load, PointLoad) else (load.start, load.end)


def require_on_span(load: Load, start: float, end: float) -> None:
    (first, last), slack = extent(load), 1e-9 * (end - start)
    if not start - slack <= first <= last <= end + slack:
        raise BadInput(f"{load} does not lie on the span from {start:g} to {end:g}.")
    if not all(map(math.isfinite, vars(load).values())):
        raise BadInput(f"{load} is not a finite load.")


def part_between(load: LineLoad | Curvature, left: float, right: float) -> list[Load]:
    """What lies between two points, measured from the left one."""
    start, end = max(load.start, left), min(load.end, right)
    if start >= end:
        return []
    if isinstance(load, Curvature):
        return [Curvature(start - left, end - left, load.curvature)]
    return [LineLoad(start - left, end - left, load.at(start), load.slope)]


def _shapes(s: float, length: float) -> list[float]:
    r = 1 - s
    return [r * r * (1 + 2 * s), length * s * r * r, s * s * (1 + 2 * r), -length * s * s * r]


def _shape_slopes(s: float, length: float) -> list[float]:
    r = 1 - s
    return [-6 * s * r / length, r * (1 - 3 * s), 6 * s * r / length, s * (1 - 3 * r)]


def end_loads(load: Load, length: float, bending_stiffness: float) -> Array:
    """The forces and moments at both ends that do the same work: (force, moment, force, moment)."""
    if isinstance(load, PointLoad):
        terms = [(-load.force, _shapes(load.at / length, length))]
    elif isinstance(load, LineLoad):
        middle, half = (load.start + load.end) / 2, (load.end - load.start) / 2
        points = [(middle + half * offset, half * weight) for offset, weight in GAUSS]
        terms = [(-load.at(x) * weight, _shapes(x / length, length)) for x, weight in points]
    else:
        moment = bending_stiffness * load.curvature
        terms = [
            (sign * moment, _shape_slopes(x / length, length))
            for sign, x in ((-1, load.start), (1, load.end))
        ]
    return np.array([sum(size * shapes[n] for size, shapes in terms) for n in range(4)])


def _covers(load: LineLoad | Curvature, breaks: Array) -> Array:
    middle = (breaks[:-1] + breaks[1:]) / 2
    return ((load.start < middle) & (middle < load.end)).astype(float)


def moment_line(loads: Sequence[Load], length: float, start_moment: float, start_shear: float) -> PPoly:
    """The bending moment along a member, from the forces at its start."""
    breaks = np.unique(np.clip([0.0, length, *(x for load in loads for x in extent(load))], 0.0, length))
    left, intensity = breaks[:-1], np.zeros((2, len(breaks) - 1))
    for load in loads:
        if isinstance(load, LineLoad):
            intensity += _covers(load, breaks) * [
                0 * left + load.slope,
                load.intensity + load.slope * (left - load.start),
            ]
    shear = PPoly.construct_fast(-intensity, breaks).antiderivative()
    shear.c[-1] += start_shear - sum(p.force * (p.at <= left) for p in loads if isinstance(p, PointLoad))
    moment = shear.antiderivative()
    moment.c[-1] += start_moment
    return moment


def curvature_line(loads: Sequence[Load], moment: PPoly, bending_stiffness: float) -> PPoly:
    """M/EJ, and what the member takes up of itself."""
    line = PPoly.construct_fast(moment.c / bending_stiffness, moment.x)
    line.c[-1] += sum(load.curvature * _covers(load, line.x) for load in loads if isinstance(load, Curvature))
    return line
