"""The linear system behind every stiffness-method solver, and the test for a mechanism."""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_solve, lapack

from stahlbau_lib.errors import BadInput, NoSolution

Array = NDArray[np.float64]
Name = TypeVar("Name", bound=Hashable)
# Below this reciprocal condition number fewer than three digits of a result would be right.
SINGULAR = 1e-13


class Mechanism(NoSolution):
    """The structure can move without straining any member."""


def require_positive(value: float, what: str) -> None:
    if not (math.isfinite(value) and value > 0):
        raise BadInput(f"{what} must be a positive number, not {value:g}.")


class SupportedSystem:
    """A stiffness matrix with some displacements held, factorised once for any number of load cases."""

    def __init__(self, stiffness: Array, held: Collection[int]) -> None:
        self.stiffness = stiffness
        self.free = np.setdiff1d(np.arange(len(stiffness)), list(held))
        if not self.free.size:
            return
        matrix = stiffness[np.ix_(self.free, self.free)]
        diagonal = matrix.diagonal()
        # A unit diagonal makes the test independent of the units of length and force.
        self.scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
        scaled = matrix * np.outer(self.scale, self.scale)
        self.factor, failed = lapack.dpotrf(scaled)
        if failed or lapack.dpocon(self.factor, np.abs(scaled).sum(axis=0).max())[0] < SINGULAR:
            raise Mechanism("The structure is a mechanism, or so near one that it cannot carry load.")

    def solve(self, loads: Array, imposed: Array) -> tuple[Array, Array]:
        """Displacements and reactions. `imposed` is zero except where a support is moved."""
        displacements = imposed.copy()
        if self.free.size:
            unbalanced = (loads - self.stiffness @ imposed)[self.free]
            displacements[self.free] = self.scale * cho_solve((self.factor, False), self.scale * unbalanced)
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
