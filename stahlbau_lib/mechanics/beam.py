"""Straight beams on any supports: simple, overhanging, continuous or hinged."""

import bisect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.frame import Frame, FrameSolution, Member
from stahlbau_lib.mechanics.loads import LineLoad, Load, PointLoad, require_on_span
from stahlbau_lib.mechanics.stiffness import Array, require_positive


class Beam:
    """A beam from x = 0 to `length`. Loads, deflections and settlements are positive downwards."""

    def __init__(
        self,
        length: float,
        supports: Sequence[float],
        bending_stiffness: float = 1.0,
        hinges: Sequence[float] = (),
    ) -> None:
        require_positive(length, "The beam's length")
        require_positive(bending_stiffness, "The beam's bending stiffness")
        self.length, self.supports, self.hinges = length, tuple(supports), tuple(hinges)
        self._slack = 1e-9 * length
        if off := [x for x in (*supports, *hinges) if not -self._slack <= x <= length + self._slack]:
            raise BadInput(f"The support or hinge at {off[0]:g} is not on the beam from 0 to {length:g}.")
        marks = np.sort([0.0, length, *supports, *hinges])
        self.breaks: list[float] = marks[np.diff(marks, prepend=-np.inf) > self._slack].tolist()
        if len({self._node(x) for x in supports}) < len(supports):
            raise BadInput("Two supports stand at the same place.")
        pins = tuple(self._node(x) for x in hinges)
        members = {
            n: Member(n, n + 1, bending_stiffness, bending_stiffness, pins)
            for n in range(len(self.breaks) - 1)
        }
        nodes = {n: (x, 0.0) for n, x in enumerate(self.breaks)}
        held = dict.fromkeys(nodes, "x") | {self._node(x): "xy" for x in supports}
        self._frame = Frame(nodes, members, held)

    def _node(self, x: float) -> int:
        return int(np.abs(np.subtract(self.breaks, x)).argmin())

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
                start, end = max(load.start, left), min(load.end, right)
                if start < end:
                    shares.setdefault(n, []).append(LineLoad(start - left, end - left, load.intensity))
        movements = {}
        for x, sinking in (settlements or {}).items():
            if not any(abs(x - support) <= self._slack for support in self.supports):
                raise BadInput(f"There is no support at {x:g} to settle.")
            movements[self._node(x)] = (0.0, -sinking)
        return BeamSolution(self, self._frame.solve(loads=shares, settlements=movements))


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
