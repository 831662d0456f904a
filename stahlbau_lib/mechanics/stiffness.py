"""The linear system behind every stiffness-method solver, and the test for a mechanism."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import cho_solve, lapack
from scipy.sparse.linalg import splu

from stahlbau_lib.errors import BadInput, NoSolution

Array = NDArray[np.float64]
# Nodes and members go by any hashable names; Mapping cannot say so, being invariant in its keys.
Name = Any
# Below this reciprocal condition number fewer than three digits of a result would be right.
SINGULAR = 1e-13


class Mechanism(NoSolution):
    """The structure can move without straining any member."""


def require_positive(value: float, what: str) -> None:
    if not (math.isfinite(value) and value > 0):
        raise BadInput(f"{what} must be a positive number, not {value:g}.")


def _factorise_dense(matrix: Array) -> tuple[Callable[[Array], Array], float]:
    """A solver for the matrix, and its reciprocal condition number."""
    factor, failed = lapack.dpotrf(matrix)
    condition = 0.0 if failed else lapack.dpocon(factor, np.abs(matrix).sum(axis=0).max())[0]
    return partial(cho_solve, (factor, False)), condition


def _factorise_sparse(matrix: sparse.csc_array) -> tuple[Callable[[Array], Array], float]:
    try:
        solve = splu(matrix).solve
    except RuntimeError:
        return np.zeros_like, 0.0
    # Inverse iteration: a mechanism swamps all other shapes at the first step.
    shape = solve(np.cos(np.arange(matrix.shape[0]) ** 2.0))
    return solve, float(np.linalg.norm(shape) / np.linalg.norm(solve(shape)))


class SupportedSystem:
    """A stiffness matrix, dense or sparse, with some displacements held. It is factorised only once."""

    def __init__(self, stiffness: Array | sparse.csc_array, held: Collection[int]) -> None:
        self.stiffness = stiffness
        self.free = np.delete(np.arange(stiffness.shape[0]), list(held))
        if not self.free.size:
            return
        matrix = stiffness[:, self.free][self.free]
        diagonal = matrix.diagonal()
        # A unit diagonal makes the test independent of the units of length and force.
        self.scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
        if isinstance(matrix, np.ndarray):
            self._solve, condition = _factorise_dense(matrix * np.outer(self.scale, self.scale))
        else:
            matrix.data *= self.scale[matrix.indices] * np.repeat(self.scale, np.diff(matrix.indptr))
            self._solve, condition = _factorise_sparse(matrix)
        if not condition > SINGULAR:
            raise Mechanism("The structure is a mechanism, or so near one that it cannot carry load.")

    def solve(self, loads: Array, imposed: Array) -> tuple[Array, Array]:
        """Displacements and reactions, a column for each load case.

        `imposed` holds the supports' movements.
        """
        displacements = imposed.copy()
        if self.free.size:
            unbalanced = (loads - self.stiffness @ imposed)[self.free]
            displacements[self.free] = (self.scale * self._solve((self.scale * unbalanced.T).T).T).T
        return displacements, self.stiffness @ displacements - loads


def spring_displacements(
    springs: Iterable[tuple[Name, Name, float]], forces: Mapping[Name, float], held: Collection[Name]
) -> dict[Name, float]:
    """Points that move along one line, joined by springs given as (point, point, stiffness)."""
    springs = list(springs)
    names = dict.fromkeys(point for first, second, _ in springs for point in (first, second))
    index = {name: number for number, name in enumerate(names)}
    if strays := [name for name in (*forces, *held) if name not in index]:
        raise BadInput(f"No spring ends at {strays[0]!r}.")
    stiffness, loads = np.zeros((len(index), len(index))), np.zeros(len(index))
    for first, second, spring in springs:
        if first == second or not 0 <= spring < math.inf:
            raise BadInput(f"The spring {first!r} to {second!r} needs two ends and a finite stiffness ≥ 0.")
        ends = [index[first], index[second]]
        stiffness[np.ix_(ends, ends)] += spring * np.array([[1, -1], [-1, 1]])
    loads[[index[name] for name in forces]] = list(forces.values())
    system = SupportedSystem(stiffness, [index[name] for name in held])
    return dict(zip(names, system.solve(loads, np.zeros(len(index)))[0].tolist(), strict=True))
