"""Bars that take tension only."""

import numpy as np
from scipy.optimize import nnls

from stahlbau_lib.mechanics.stiffness import Array, Mechanism


def slack_shortenings(forces: Array, relief: Array, stiffness_scale: float, force_scale: float) -> Array:
    """How far the ends of each tie close up as it bows, so that none is left in compression.

    `forces` are those of ties that could take compression, and `relief` their change for unit
    shortenings. Dropping compressed ties one by one can pass through a mechanism. This finds the state
    of least energy directly, as a least-distance problem (Lawson and Hanson, 1974, chapter 23).
    """
    if forces.min() >= -1e-9 * force_scale:
        return np.zeros_like(forces)
    values, shapes = np.linalg.eigh(relief / stiffness_scale)
    real = values > 1e-10
    system = np.vstack([(shapes[:, real] * np.sqrt(values[real])).T, -forces / force_scale - 1e-10])
    weights, residual = nnls(system, np.eye(len(system))[-1], maxiter=50 * len(forces))
    if residual < 1e-5:
        raise Mechanism("With its slack bars out of action, the truss is a mechanism under this load.")
    return np.asarray(weights / (1 - system[-1] @ weights) * force_scale / stiffness_scale)
