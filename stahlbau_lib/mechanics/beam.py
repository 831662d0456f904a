"""Straight beams on any supports: simple, overhanging, clamped, continuous or hinged."""

import bisect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.frame import Frame, FrameSolution, Member
from stahlbau_lib.mechanics.jumps import ORDERS, jumps_of, line_from
from stahlbau_lib.mechanics.loads import Load, PointLoad, part_between, require_on_span
from stahlbau_lib.mechanics.stiffness import Array, require_positive
from stahlbau_lib.mechanics.trains import Train, envelope_of


class Beam:
    """A beam from x = 0 to `length`. Loads, deflections and settlements are positive downwards.

    `bending_stiffness` is one EJ, or maps the places where it changes to its value from there on.
    `clamps` are those of the supports that also prevent rotation.
    """

    def __init__(
        self,
        length: float,
        supports: Sequence[float],
        bending_stiffness: float | Mapping[float, float] = 1.0,
        hinges: Sequence[float] = (),
        clamps: Sequence[float] = (),
    ) -> None:
        require_positive(length, "The beam's length")
        steps = bending_stiffness if isinstance(bending_stiffness, Mapping) else {0.0: bending_stiffness}
        for stiffness in steps.values():
            require_positive(stiffness, "The beam's bending stiffness")
        self.length, self.supports, self.hinges, self.clamps = (
            length,
            tuple(supports),
            tuple(hinges),
            tuple(clamps),
        )
        self._slack = 1e-9 * length
        self._require_on_beam([*supports, *hinges, *steps], "The support, hinge or change of stiffness")
        marks = np.sort([0.0, length, *supports, *hinges, *steps])
        self.breaks: list[float] = marks[np.diff(marks, prepend=-np.inf) > self._slack].tolist()
        if len({self._node(x) for x in supports}) < len(supports):
            raise BadInput("Two supports stand at the same place.")
        from_node = {self._node(x): stiffness for x, stiffness in steps.items()}
        if 0 not in from_node:
            raise BadInput("The beam's bending stiffness must be given from x = 0.")
        pins, members, stiffness = tuple(self._node(x) for x in hinges), {}, from_node[0]
        for n in range(len(self.breaks) - 1):
            stiffness = from_node.get(n, stiffness)
            members[n] = Member(n, n + 1, stiffness, stiffness, pins)
        nodes = {n: (x, 0.0) for n, x in enumerate(self.breaks)}
        held = dict.fromkeys(nodes, "x") | {self._node(x): "xy" for x in supports}
        self._frame = Frame(nodes, members, held | {self._support(x): "xyr" for x in clamps})

    def _require_on_beam(self, places: Sequence[float], what: str) -> None:
        if off := [x for x in places if not -self._slack <= x <= self.length + self._slack]:
            raise BadInput(f"{what} at {off[0]:g} is not on the beam from 0 to {self.length:g}.")

    def _node(self, x: float) -> int:
        return bisect.bisect(self.breaks, x + self._slack) - 1

    def _support(self, x: float) -> int:
        if not any(abs(x - support) <= self._slack for support in self.supports):
            raise BadInput(f"There is no support at {x:g}.")
        return self._node(x)

    def solve(
        self, loads: Sequence[Load] = (), settlements: Mapping[float, float] | None = None
    ) -> "BeamSolution":
        """`settlements` maps the position of a support to how far it sinks."""
        shares: dict[int, list[Load]] = {}
        for load in loads:
            require_on_span(load, 0.0, self.length)
            if isinstance(load, PointLoad):
                n = bisect.bisect(self.breaks, load.at, 1, len(self.breaks) - 1) - 1
                at = min(max(load.at, self.breaks[n]), self.breaks[n + 1]) - self.breaks[n]
                shares.setdefault(n, []).append(PointLoad(at, load.force))
                continue
            for n, (left, right) in enumerate(pairwise(self.breaks)):
                shares.setdefault(n, []).extend(part_between(load, left, right))
        movements = {self._support(x): (0.0, -sinking) for x, sinking in (settlements or {}).items()}
        return BeamSolution(self, self._frame.solve(loads=shares, settlements=movements))

    def influence(self, effect: str, at: float, side: str = "right") -> PPoly:
        """The influence line of the "reaction", "moment", "shear" or "deflection" at a place.

        Over a support, `side` says on which side of it the section lies.
        """
        if effect == "reaction":
            return self.solve(settlements={at: 1.0}).deflection
        if effect == "deflection":
            return self.solve([PointLoad(at, 1.0)]).deflection
        breaks, jumps = self._section_jumps(effect, np.array([at], float), side)
        return line_from(breaks[0], jumps[:, 0])

    def envelope(
        self,
        effect: str,
        stations: ArrayLike,
        train: Train,
        side: str = "right",
        both_directions: bool = True,
    ) -> tuple[Array, Array]:
        """The exact least and greatest "moment" or "shear" at each station as a train crosses."""
        breaks, jumps = self._section_jumps(effect, np.array(stations, float, ndmin=1), side)
        return envelope_of(breaks, jumps, train, both_directions)

    @cached_property
    def _reaction_jumps(self) -> Array:
        """Influence lines of the supports' forces, then of the clamps' moments, as shapes for a unit
        movement.
        """
        movements = [{self._node(x): (0.0, -1.0, 0.0)} for x in self.supports]
        movements += [{self._node(x): (0.0, 0.0, 1.0)} for x in self.clamps]
        shapes = (BeamSolution(self, self._frame.solve(settlements=each)).deflection for each in movements)
        return np.array([jumps_of(shape) for shape in shapes])

    def _section_jumps(self, effect: str, stations: Array, side: str) -> tuple[Array, Array]:
        """Influence lines from the forces left of each section: the reactions there, and the load itself."""
        if effect not in ("moment", "shear") or side not in ("left", "right"):
            raise BadInput(
                f"A section has a 'moment' or 'shear', 'left' or 'right', not {effect!r}, {side!r}."
            )
        self._require_on_beam([stations.min(), stations.max()], "The section")
        nudge = self._slack if side == "right" else -self._slack
        cuts = (stations + nudge).clip(self._slack, self.length - self._slack)[:, None]
        forces, clamps = np.array(self.supports) < cuts, np.array(self.clamps) < cuts
        jumps = np.zeros((ORDERS, len(stations), len(self.breaks) + 1))
        if effect == "moment":
            weights = np.hstack([forces * (stations[:, None] - self.supports), clamps])
            jumps[0, :, 0], jumps[1, :, 0], jumps[1, :, -1] = -stations, 1, -1
        else:
            weights = np.hstack([forces, 0.0 * clamps])
            jumps[0, :, 0], jumps[0, :, -1] = -1, 1
        jumps[..., :-1] += np.einsum("sr,rob->osb", weights, self._reaction_jumps)
        return np.column_stack([np.tile(self.breaks, (len(stations), 1)), stations]), jumps


@dataclass(frozen=True)
class BeamSolution:
    """One load case. `moment`, `shear` and `deflection` are exact piecewise polynomials in x."""

    beam: Beam
    _solution: FrameSolution

    def _joined(self, line: Callable[[int], PPoly]) -> PPoly:
        pieces = [line(n) for n in range(len(self.beam.breaks) - 1)]
        starts = [piece.x[:-1] + left for piece, left in zip(pieces, self.beam.breaks, strict=False)]
        breaks = np.maximum.accumulate(np.concatenate([*starts, [self.beam.length]]))
        return PPoly(np.hstack([piece.c for piece in pieces]), breaks)

    @cached_property
    def reactions(self) -> Array:
        """Upwards, in the order in which the supports were given."""
        return np.array([self._solution.reaction(self.beam._node(x))[1] for x in self.beam.supports])

    @cached_property
    def moment(self) -> PPoly:
        return self._joined(self._solution.moment)

    @cached_property
    def shear(self) -> PPoly:
        return self.moment.derivative()

    @cached_property
    def deflection(self) -> PPoly:
        return self._joined(self._solution.deflection)
