"""Pin-jointed trusses in the plane or in space."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.interpolate import PPoly
from scipy.linalg import null_space

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.slack import slack_shortenings
from stahlbau_lib.mechanics.stiffness import Array, Mechanism, Name, SupportedSystem, require_positive

Support = str | Sequence[Sequence[float]]
# Bar forces this many times the load mean a critical form, missed only by the rounding of its coordinates.
LARGEST_AMPLIFICATION = 1e4


@dataclass(frozen=True)
class Determinacy:
    """What the rank of the equilibrium equations says. Counting bars gives only `redundants - mechanisms`."""

    redundants: int
    mechanisms: int

    @property
    def kind(self) -> str:
        """A "critical form" has bars enough by count, and can move all the same."""
        if self.mechanisms:
            return "critical form" if self.redundants >= self.mechanisms else "mechanism"
        return "indeterminate" if self.redundants else "determinate"


@dataclass(frozen=True)
class TrussSolution:
    """Bar forces, tension positive; reactions and displacements along the axes."""

    forces: dict[Name, float]
    reactions: dict[Name, Array]
    displacements: dict[Name, Array]
    elongations: dict[Name, float]


class Truss:
    """Nodes at (x, y) or (x, y, z), and bars by name between them; a plain list of pairs names itself.

    A support lists the axes that it holds, such as "xy", or the directions, such as [(1, 1)] for an
    inclined roller. `stiffness` is EF, one for all bars or one for each.
    """

    def __init__(
        self,
        nodes: Mapping[Name, ArrayLike],
        bars: Mapping[Name, Sequence[Name]] | Iterable[Sequence[Name]],
        supports: Mapping[Name, Support],
        stiffness: float | Mapping[Name, float] = 1.0,
    ) -> None:
        self.nodes = {name: np.asarray(at, float) for name, at in nodes.items()}
        named = bars if isinstance(bars, Mapping) else {pair: pair for pair in bars}
        self.bars = {name: (start, end) for name, (start, end) in named.items()}
        self.supports = dict(supports)
        if {at.shape for at in self.nodes.values()} not in ({(2,)}, {(3,)}) or not self.bars:
            raise BadInput("A truss needs bars, and nodes that all have two or all have three coordinates.")
        self.stiffness = {
            b: stiffness.get(b, 0.0) if isinstance(stiffness, Mapping) else stiffness for b in self.bars
        }
        self._number = {name: n for n, name in enumerate(self.nodes)}
        points = np.array(list(self.nodes.values()))
        self._ends = np.array([[self._node(start), self._node(end)] for start, end in self.bars.values()])
        spans = points[self._ends[:, 1]] - points[self._ends[:, 0]]
        lengths = np.linalg.norm(spans, axis=1)
        self.lengths: dict[Name, float] = dict(zip(self.bars, lengths.tolist(), strict=True))
        for name in self.bars:
            require_positive(self.lengths[name], f"The length of bar {name!r}")
            require_positive(self.stiffness[name], f"The stiffness of bar {name!r}")
        self._directions = spans / lengths[:, None]
        self._springs = np.array(list(self.stiffness.values())) / lengths
        self.dimension: int = points.shape[1]
        # Each node has axes of its own, the held ones first, so that an inclined roller is no special case.
        self._axes, self._held = np.tile(np.eye(self.dimension), (len(points), 1, 1)), list[int]()
        for node in self.supports:
            held = self.held_directions(node)
            self._axes[self._node(node)] = np.linalg.svd(held)[2]
            self._held += [self.dimension * self._node(node) + way for way in range(len(held))]

    def _node(self, name: Name) -> int:
        if name not in self._number:
            raise BadInput(f"The truss has no node {name!r}.")
        return self._number[name]

    def _bar_numbers(self, names: Iterable[Name]) -> list[int]:
        numbers = {name: n for n, name in enumerate(self.bars)}
        try:
            return [numbers[name] for name in names]
        except KeyError as error:
            raise BadInput(f"The truss has no bar {error}.") from None

    def ends(self, bar: Name) -> Array:
        """The places of a bar's two nodes, one to a row."""
        return np.array([self.nodes[node] for node in self.bars[bar]])

    def held_directions(self, node: Name) -> Array:
        """One row for each direction in which a support holds its node."""
        held, axes = self.supports[node], "xyz"[: self.dimension]
        rows = np.array(
            [[axis == way for axis in axes] for way in held] if isinstance(held, str) else held, float
        )
        if rows.shape[1:] != (self.dimension,) or np.linalg.matrix_rank(rows) < len(rows):
            raise BadInput(f"The support at {node!r} needs independent directions, or axes out of '{axes}'.")
        return rows

    def without(self, *bars: Name) -> "Truss":
        self._bar_numbers(bars)
        kept = {name: ends for name, ends in self.bars.items() if name not in bars}
        return Truss(self.nodes, kept, self.supports, self.stiffness)

    @cached_property
    def _stretching(self) -> sparse.csr_array:
        """Elongations from displacements. Its transpose is the matrix of the equilibrium equations."""
        entries = np.einsum("beij,bj->bei", self._axes[self._ends], self._directions) * [[-1], [1]]
        columns = self.dimension * self._ends[:, :, None] + np.arange(self.dimension)
        starts = 2 * self.dimension * np.arange(len(self.bars) + 1)
        shape = (len(self.bars), self.dimension * len(self.nodes))
        return sparse.csr_array((entries.ravel(), columns.ravel(), starts), shape)

    @cached_property
    def _free_stretching(self) -> Array:
        return np.asarray(np.delete(self._stretching.toarray(), self._held, axis=1), float)

    def mechanisms(self) -> list[dict[Name, Array]]:
        """Independent motions that stretch no bar, each scaled to a largest movement of 1."""
        motions = []
        for mode in null_space(self._free_stretching, 1e-7).T:
            whole = np.zeros(self.dimension * len(self.nodes))
            whole[np.delete(np.arange(len(whole)), self._held)] = mode
            motions.append(dict(zip(self.nodes, _normalised(self._to_global(whole)), strict=True)))
        return motions

    def self_stresses(self) -> list[dict[Name, float]]:
        """Independent sets of bar forces that need no load, each scaled to a largest force of 1."""
        states = null_space(self._free_stretching.T, 1e-7).T
        return [dict(zip(self.bars, _normalised(state).tolist(), strict=True)) for state in states]

    def determinacy(self) -> Determinacy:
        return Determinacy(len(self.self_stresses()), len(self.mechanisms()))

    @cached_property
    def _system(self) -> SupportedSystem:
        stiffness = self._stretching.T @ (self._stretching * self._springs[:, None])
        try:
            return SupportedSystem(sparse.csc_array(stiffness), self._held)
        except Mechanism:
            if self.determinacy().kind == "mechanism":
                raise Mechanism("The truss is a mechanism: it has too few bars or supports.") from None
            raise Mechanism("The truss is a critical form: it has bars enough, yet it can move.") from None

    def _to_local(self, vectors: Mapping[Name, ArrayLike]) -> Array:
        local = np.zeros((len(self.nodes), self.dimension))
        for node, given in vectors.items():
            vector = np.asarray(given, float)
            if vector.shape != (self.dimension,) or not np.isfinite(vector).all():
                raise BadInput(f"Node {node!r} needs {self.dimension} finite components, not {given!r}.")
            local[self._node(node)] = self._axes[self._node(node)] @ vector
        return local.ravel()

    def _to_global(self, local: Array) -> Array:
        return np.asarray(np.einsum("nij,ni->nj", self._axes, local.reshape(-1, self.dimension)))

    def _respond(self, loads: Array, imposed: Array, free_lengths: Array) -> tuple[Array, Array, Array]:
        """Bar forces, displacements and reactions, with a column for each load case."""
        springs = self._springs[:, None]
        displacements, reactions = self._system.solve(
            loads + self._stretching.T @ (springs * free_lengths), imposed
        )
        forces = springs * (self._stretching @ displacements - free_lengths)
        strained = imposed.any() or free_lengths.any()
        if not strained and np.any(
            np.abs(forces).max(axis=0) > LARGEST_AMPLIFICATION * np.abs(loads).sum(axis=0)
        ):
            raise Mechanism("The truss is so near a critical form that its bar forces mean nothing.")
        return forces, displacements, reactions

    def solve(
        self,
        forces: Mapping[Name, ArrayLike] | None = None,
        elongations: Mapping[Name, float] | None = None,
        settlements: Mapping[Name, ArrayLike] | None = None,
        slack: Collection[Name] = (),
    ) -> TrussSolution:
        """Forces on nodes; bars that lengthen of themselves, by warmth or misfit; and movements of supports.

        The bars in `slack` take tension only, and bow out of the way of compression.
        """
        loads, imposed = self._to_local(forces or {})[:, None], self._to_local(settlements or {})[:, None]
        if np.abs(np.delete(imposed, self._held)).max(initial=0) > 1e-9 * np.abs(imposed).max():
            raise BadInput("A node is moved in a direction in which it is not supported.")
        free_lengths = np.zeros((len(self.bars), 1))
        free_lengths[self._bar_numbers(elongations or {}), 0] = list((elongations or {}).values())
        if not np.isfinite(free_lengths).all():
            raise BadInput("Elongations must be finite numbers.")
        bar_forces, displacements, reactions = self._respond(loads, imposed, free_lengths)
        if ties := self._bar_numbers(slack):
            nothing = np.zeros((len(loads), len(ties)))
            relief = self._respond(nothing, nothing, -np.eye(len(self.bars))[:, ties])[0][ties]
            scales = self._springs[ties].max(), np.abs(bar_forces).max()
            free_lengths[ties, 0] -= slack_shortenings(bar_forces[ties, 0], relief, *scales)
            bar_forces, displacements, reactions = self._respond(loads, imposed, free_lengths)
        on_nodes = dict(zip(self.nodes, self._to_global(reactions), strict=True))
        return TrussSolution(
            dict(zip(self.bars, bar_forces[:, 0].tolist(), strict=True)),
            {node: on_nodes[node] for node in self.supports},
            dict(zip(self.nodes, self._to_global(displacements), strict=True)),
            dict(zip(self.bars, (self._stretching @ displacements)[:, 0].tolist(), strict=True)),
        )

    def influence_lines(self, deck: Sequence[Name]) -> dict[Name, PPoly]:
        """Every bar's line over x, for a unit load down the last axis that reaches the `deck` nodes."""
        numbers = np.array([self._node(node) for node in deck])
        x = np.array([self.nodes[node][0] for node in deck])
        if len(x) < 2 or np.any(np.diff(x) <= 0):
            raise BadInput("The deck needs two or more nodes, in order from left to right.")
        loads = np.zeros((len(self.nodes), self.dimension, len(x)))
        loads[numbers, :, np.arange(len(x))] = -self._axes[numbers, :, -1]
        cases = loads.reshape(-1, len(x))
        ordinates = self._respond(cases, 0 * cases, np.zeros((len(self.bars), 1)))[0]
        pieces = np.stack([np.diff(ordinates) / np.diff(x), ordinates[:, :-1]], axis=1)
        return {name: PPoly.construct_fast(c, x) for name, c in zip(self.bars, pieces, strict=True)}


def _normalised(values: Array) -> Array:
    """Divided by the first of the largest entries, which fixes the sign as well."""
    sizes = np.abs(values).ravel()
    return np.asarray(values / values.flat[np.argmax(sizes >= sizes.max() * (1 - 1e-9))])
