"""Today's railway load, the yardstick of several parts: EN 1991-2, clause 6.3.2, with no factors.

The figures are quoted from memory, not checked against the standard. Lengths are in m and forces in t.
"""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import PPoly

from stahlbau_lib.mechanics import extremes, influence_line, load_divides
from stahlbau_lib.units import to_si

AXLE_KN, UNIFORM_KN_M = 250.0, 80.0
# From the first axle, in m: the axles, and the two ends of the gap in the uniform load.
AXLES, GAP = np.array([0, 1.6, 3.2, 4.8]), np.array([-0.8, 5.6])


def _effect(line: PPoly) -> tuple[Callable[[float], float], np.ndarray]:
    """The effect by the first axle's place, and the places where its formula changes."""
    cuts, area = np.union1d(line.x, load_divides(line)), line.antiderivative()
    stretches = np.diff(area(cuts))

    def effect(first_axle: float) -> float:
        x = first_axle + AXLES
        ordinates = line(x[(x >= cuts[0]) & (x <= cuts[-1])])
        loaded = stretches - np.diff(area(cuts.clip(*(first_axle + GAP).clip(cuts[0], cuts[-1]))))
        return float(AXLE_KN * ordinates.sum() + UNIFORM_KN_M * loaded[stretches > 0].sum()) / to_si(1, "t")

    return effect, np.subtract.outer(cuts, [*AXLES, *GAP]).round(9).ravel()


def model_71_at(line: PPoly, first_axle: float) -> float:
    """The effect with the axles in one place, and the uniform load wherever the line is positive."""
    return _effect(line)[0](first_axle)


def model_71_extremes(line: PPoly) -> tuple[float, float]:
    """The least and the greatest effect on an influence line, exactly."""
    against, along = (
        max(0.0, extremes(influence_line(*_effect(PPoly(sign * line.c, line.x)), degree=len(line.c)))[1])
        for sign in (-1, 1)
    )
    return -against, along
