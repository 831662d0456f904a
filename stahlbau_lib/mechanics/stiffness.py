"""The linear system behind every solver, and the test for a mechanism.

Each structure is a set of springs. A row of its straining matrix gives one spring's strain from the
displacements; the entries have no unit and are of order one, so the matrix holds the geometry alone.
"""

from collections.abc import Callable, Collection
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import splu

from stahlbau_lib.errors import BadInput, NoSolution
from stahlbau_lib.mechanics.aliases import Array

Matrix: TypeAlias = Array | sparse.csr_array
Solver = Callable[[Array], Array]
# Up to this many entries, a dense straining matrix is the quicker one.
DENSE_ENTRIES = 20_000
# A motion that strains the springs by less than this share of its size is a mechanism.
UNSTRAINED = 1e-7
# Within this reciprocal condition number and this ratio of springs, the stiffness method keeps seven digits.
WELL_CONDITIONED, WIDEST_RATIO = 1e-9, 1e8
# The largest share of the forces that rounding may put in doubt.
LARGEST_DOUBT = 1e-4


class Mechanism(NoSolution):
    """The structure can move without straining any member."""


def straining_matrix(entries: ArrayLike, columns: ArrayLike, size: int) -> Matrix:
    """From a row of entries for each spring, and the numbers of the displacements that they multiply."""
    values, places = np.asarray(entries, float), np.asarray(columns, np.intp)
    count, width = values.shape
    if count * size > DENSE_ENTRIES:
        return sparse.csr_array((values.ravel(), places.ravel(), width * np.arange(count + 1)), (count, size))
    matrix = np.zeros((count, size))
    matrix[np.arange(count)[:, None], places] = values
    return matrix


def _irregular(size: int) -> Array:
    """Numbers of order one that share no symmetry with any structure."""
    return np.cos(np.arange(size, dtype=np.float64) ** 2)


def _factorise_dense(matrix: Array) -> tuple[Solver, float]:
    """A solver for the matrix, and its reciprocal condition number."""
    factor, failed = lapack.dpotrf(matrix)
    condition = 0.0 if failed else lapack.dpocon(factor, np.abs(matrix).sum(axis=0).max())[0]
    # The solver for a full factor would wake threads, which takes longer than so small a system does.
    packed = lapack.dtrttp(factor)[0]
    return lambda loads: lapack.dpptrs(len(matrix), packed, loads)[0], condition


def _factorise_sparse(matrix: sparse.csc_array) -> tuple[Solver, float]:
    try:
        solve = splu(matrix).solve
    except RuntimeError:
        return np.zeros_like, 0.0
    # Inverse iteration: the softest shape swamps all others at the first step.
    shape = solve(_irregular(matrix.shape[0]))
    return solve, float(np.linalg.norm(shape) / np.linalg.norm(solve(shape)))


def _stiffness_solver(straining: Matrix, springs: Array) -> Solver | None:
    """Displacements from loads by the stiffness matrix, unless that would lose too many digits."""
    if springs.max() > WIDEST_RATIO * springs.min():
        return None
    matrix = straining.T @ (straining * springs[:, None])
    diagonal = matrix.diagonal()
    # Scaled up, the rounding noise of a direction that nothing holds would pass for stiffness.
    if diagonal.min() <= UNSTRAINED**2 * springs.max():
        return None
    scale = 1 / np.sqrt(diagonal)[:, None]
    if isinstance(matrix, np.ndarray):
        solve, condition = _factorise_dense(matrix * scale * scale.T)
    else:
        matrix = sparse.csc_array(matrix)
        matrix.data *= scale[matrix.indices, 0] * np.repeat(scale, np.diff(matrix.indptr))
        solve, condition = _factorise_sparse(matrix)
    return (lambda loads: scale * solve(scale * loads)) if condition > WELL_CONDITIONED else None


def _bordered(straining: Matrix, upper: Array, lower: Array) -> tuple[Matrix, Solver]:
    """The straining matrix and its transpose around a diagonal, and a solver for that.

    A singular one raises `RuntimeError`.
    """
    count, diagonal = len(upper), np.concatenate([upper, lower])
    if isinstance(straining, np.ndarray) and len(diagonal) ** 2 <= DENSE_ENTRIES:
        matrix = np.diag(diagonal)
        matrix[:count, count:], matrix[count:, :count] = straining, straining.T
        factors, pivots, singular = lapack.dgetrf(matrix)
        if singular:
            raise RuntimeError("The matrix is singular.")
        return matrix, lambda given: lapack.dgetrs(factors, pivots, given)[0]
    entries, along = sparse.coo_array(straining), np.arange(len(diagonal))
    rows = np.concatenate([entries.row, count + entries.col, along])
    columns = np.concatenate([count + entries.col, entries.row, along])
    matrix = sparse.csc_array((np.concatenate([entries.data, entries.data, diagonal]), (rows, columns)))
    return matrix, splu(matrix).solve


def _can_move(straining: Matrix) -> bool:
    """By inverse iteration on the geometry alone, so that no stiffness can hide or feign a mechanism."""
    count, size = straining.shape
    shift = UNSTRAINED / 100
    _, solve = _bordered(straining, np.full(count, shift), np.full(size, -shift))
    motion = _irregular(size)
    for _ in range(3):
        motion = solve(np.concatenate([np.zeros(count), motion]))[count:]
        motion /= np.linalg.norm(motion)
    return bool(np.linalg.norm(straining @ motion) < UNSTRAINED)


class _MixedSystem:
    """Forces and displacements as unknowns together: slower, but a very stiff spring swamps no soft one."""

    def __init__(self, straining: Matrix, springs: Array) -> None:
        if straining.shape[0] < straining.shape[1] or _can_move(straining):
            raise Mechanism("The structure is a mechanism, or so near one that it cannot carry load.")
        self._softest, self._count, self._sizes = springs.min(), len(springs), abs(straining)
        self._refusal = (
            f"The structure is stable, but its members' stiffnesses differ by a factor of "
            f"{springs.max() / springs.min():.0e}, so that rounding would decide its forces."
        )
        try:
            self._matrix, self._solve = _bordered(
                straining, -self._softest / springs, np.zeros(straining.shape[1])
            )
        except RuntimeError:
            raise BadInput(self._refusal) from None

    def solve(self, loads: Array, misfits: Array) -> tuple[Array, Array]:
        """Spring forces and displacements."""
        given = np.vstack([self._softest * np.broadcast_to(misfits, (self._count, loads.shape[1])), loads])
        found = self._solve(given)
        for _ in range(3):
            step = self._solve(given - self._matrix @ found)
            found += step
        forces, movements = found[: self._count], found[self._count :]
        # Stiff springs that brace each other take up the rounding of their strains as forces.
        rounding = np.finfo(float).eps * _irregular(self._count)[:, None] * (self._sizes @ np.abs(movements))
        doubt = np.abs(self._solve(np.vstack([rounding, 0 * loads]))) + np.abs(step)
        size = np.abs(np.vstack([forces, given])).max(axis=0)
        if not np.all(doubt[: self._count] <= LARGEST_DOUBT * size):
            raise BadInput(self._refusal)
        return forces, movements / self._softest


class SupportedSystem:
    """Springs, with some displacements held. The system is factorised only once."""

    def __init__(self, straining: Matrix, springs: Array, held: Collection[int]) -> None:
        self._straining, self._balance, self._springs = straining, straining.T, springs[:, None]
        is_free = np.ones(straining.shape[1], bool)
        is_free[list(held)] = False
        self._free = is_free.nonzero()[0]
        self._solver: Solver | _MixedSystem = np.zeros_like
        if self._free.size:
            free = straining[:, self._free]
            quick = _stiffness_solver(free, springs) if springs.size else None
            self._solver = quick or _MixedSystem(free, springs)

    def solve(self, loads: Array, imposed: Array, free_strains: Array) -> tuple[Array, Array, Array]:
        """Spring forces, displacements and reactions, with a column for each load case.

        `imposed` holds the supports' movements, and `free_strains` what springs take up without force.
        """
        displacements = imposed.copy()
        misfits = free_strains - self._straining @ imposed if imposed.any() else free_strains
        if isinstance(self._solver, _MixedSystem):
            forces, movements = self._solver.solve(loads[self._free], misfits)
            displacements[self._free] += movements
        else:
            unbalanced = loads + self._balance @ (self._springs * misfits)
            displacements[self._free] += self._solver(unbalanced[self._free])
            forces = self._springs * (self._straining @ displacements - free_strains)
        return forces, displacements, self._balance @ forces - loads
