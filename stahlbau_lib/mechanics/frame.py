"""Plane frames of straight members, rigidly joined or hinged, by the stiffness method."""

import itertools
import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.loads import Load, curvature_line, end_loads, moment_line, require_on_span
from stahlbau_lib.mechanics.stiffness import Array, Name, SupportedSystem, require_positive

Pair = tuple[float, float]
BENDING = [1, 2, 4, 5]


@dataclass(frozen=True)
class Member:
    """A straight member with stiffnesses EF and EJ. `hinges` names the nodes to which it is pinned."""

    start: Hashable
    end: Hashable
    axial_stiffness: float
    bending_stiffness: float
    hinges: tuple[Hashable, ...] = ()

    @classmethod
    def bar(cls, start: Hashable, end: Hashable, axial_stiffness: float) -> "Member":
        """Pinned at both ends, so that its bending stiffness plays no part in the frame."""
        return cls(start, end, axial_stiffness, axial_stiffness, hinges=(start, end))


@dataclass(frozen=True)
class _Element:
    """A member in its own axes; `release` passes on what a hinged end cannot take."""

    length: float
    freedoms: list[int]
    rotation: Array
    stiffness: Array
    release: Array


def _element(member: Member, start: Pair, end: Pair, freedoms: list[int]) -> _Element:
    l = math.dist(start, end)
    cos, sin = (end[0] - start[0]) / l, (end[1] - start[1]) / l
    rotation = np.zeros((6, 6))
    rotation[:3, :3] = rotation[3:, 3:] = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    stiffness = np.zeros((6, 6))
    stiffness[np.ix_([0, 3], [0, 3])] = member.axial_stiffness / l * np.array([[1, -1], [-1, 1]])
    pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    lengths = np.outer([1, l, 1, l], [1, l, 1, l])
    stiffness[np.ix_(BENDING, BENDING)] = member.bending_stiffness / l**3 * pattern * lengths
    pinned = [turn for turn, node in ((2, member.start), (5, member.end)) if node in member.hinges]
    release = np.eye(6)
    if pinned:
        release[:, pinned] -= stiffness[:, pinned] @ np.linalg.inv(stiffness[np.ix_(pinned, pinned)])
        stiffness = release @ stiffness @ release.T
    if len(pinned) == 2:
        # Exactly zero: rounding noise here would pass for stiffness and hide a mechanism.
        stiffness[np.ix_(BENDING, BENDING)] = 0.0
    return _Element(l, freedoms, rotation, stiffness, release)


class Frame:
    """Nodes at (x, y), y upwards. A support lists what it holds: any of "x", "y" and "r" (rotation)."""

    def __init__(
        self, nodes: Mapping[Name, Pair], members: Mapping[Name, Member], supports: Mapping[Name, str]
    ) -> None:
        self.nodes, self.members, self.supports = dict(nodes), dict(members), dict(supports)
        self._first = dict(zip(nodes, itertools.count(0, 3)))
        self._elements = {name: self._make_element(name, member) for name, member in members.items()}
        stiffness = np.zeros((3 * len(nodes), 3 * len(nodes)))
        for e in self._elements.values():
            stiffness[np.ix_(e.freedoms, e.freedoms)] += e.rotation.T @ e.stiffness @ e.rotation
        if odd := [held for held in supports.values() if not held or set(held) - set("xyr")]:
            raise BadInput(f"A support holds 'x', 'y' or 'r', not {odd[0]!r}.")
        fixed = {self._freedoms(node)["xyr".index(way)] for node, held in supports.items() for way in held}
        rigid = {node for m in members.values() for node in (m.start, m.end) if node not in m.hinges}
        # Where only pins meet, the node has no rotation of its own.
        self._pins = {self._freedoms(node)[2] for node in nodes if node not in rigid}
        self._system = SupportedSystem(stiffness, fixed | self._pins)

    def _freedoms(self, node: Name) -> list[int]:
        if node not in self._first:
            raise BadInput(f"The frame has no node {node!r}.")
        return [self._first[node] + way for way in range(3)]

    def _make_element(self, name: Name, member: Member) -> _Element:
        freedoms = self._freedoms(member.start) + self._freedoms(member.end)
        start, end = self.nodes[member.start], self.nodes[member.end]
        require_positive(math.dist(start, end), f"The length of member {name!r}")
        require_positive(member.axial_stiffness, f"The axial stiffness of member {name!r}")
        require_positive(member.bending_stiffness, f"The bending stiffness of member {name!r}")
        return _element(member, start, end, freedoms)

    def length(self, member: Name) -> float:
        if member not in self._elements:
            raise BadInput(f"The frame has no member {member!r}.")
        return self._elements[member].length

    def solve(
        self,
        forces: Mapping[Name, Sequence[float]] | None = None,
        loads: Mapping[Name, Sequence[Load]] | None = None,
        settlements: Mapping[Name, Sequence[float]] | None = None,
    ) -> "FrameSolution":
        """Forces on nodes, loads along members, and movements of supports.

        Forces and movements are (x, y), or (x, y, r) with an anticlockwise moment or rotation.
        """
        vector, imposed = np.zeros((2, 3 * len(self.nodes)))
        for node, force in (forces or {}).items():
            if any(force[2:]) and self._freedoms(node)[2] in self._pins:
                raise BadInput(f"Only pins meet at node {node!r}, so it cannot take a moment.")
            vector[self._freedoms(node)[: len(force)]] += force
        for node, movement in (settlements or {}).items():
            held = self.supports.get(node, "")
            if any(size and way not in held for way, size in zip("xyr", movement, strict=False)):
                raise BadInput(f"Node {node!r} is moved in a direction in which it is not supported.")
            imposed[self._freedoms(node)[: len(movement)]] = movement
        loads, passed_on = dict(loads or {}), {}
        for name, on_member in loads.items():
            length, clamped = self.length(name), np.zeros(6)
            for load in on_member:
                require_on_span(load, 0.0, length)
                clamped[BENDING] += end_loads(load, length, self.members[name].bending_stiffness)
            element = self._elements[name]
            passed_on[name] = element.release @ clamped
            vector[element.freedoms] += element.rotation.T @ passed_on[name]
        if not np.isfinite([vector, imposed]).all():
            raise BadInput("Forces and settlements must be finite numbers.")
        return FrameSolution(self, loads, passed_on, *self._system.solve(vector, imposed))


@dataclass(frozen=True)
class FrameSolution:
    """One load case. Lines along a member are exact piecewise polynomials in the distance from its start."""

    frame: Frame
    _loads: Mapping[Name, Sequence[Load]]
    _passed_on: Mapping[Name, Array]
    _displacements: Array
    _reactions: Array

    def displacement(self, node: Name) -> Array:
        """Movement in x and y."""
        return self._displacements[self.frame._freedoms(node)[:2]]

    def reaction(self, node: Name) -> Array:
        """Force in x, force in y and anticlockwise moment that the support puts on the frame."""
        return self._reactions[self.frame._freedoms(node)]

    def _end_movements(self, member: Name) -> Array:
        self.frame.length(member)
        element = self.frame._elements[member]
        return element.rotation @ self._displacements[element.freedoms]

    def _end_forces(self, member: Name) -> Array:
        movements = self._end_movements(member)
        return self.frame._elements[member].stiffness @ movements - self._passed_on.get(member, 0.0)

    def normal_force(self, member: Name) -> float:
        """Tension is positive."""
        return float(self._end_forces(member)[3])

    def moment(self, member: Name) -> PPoly:
        """Positive where a member drawn left to right sags. Its derivative is the shear force."""
        _, shear, moment = self._end_forces(member)[:3]
        return moment_line(self._loads.get(member, ()), self.frame.length(member), -moment, shear)

    def deflection(self, member: Name) -> PPoly:
        """Movement across the member, in the direction of a positive load."""
        length, (first, last) = self.frame.length(member), -self._end_movements(member)[[1, 4]]
        stiffness = self.frame.members[member].bending_stiffness
        line = curvature_line(self._loads.get(member, ()), self.moment(member), stiffness).antiderivative(2)
        line.c *= -1
        slope = (last - first - line(length)) / length
        line.c[-2] += slope
        line.c[-1] += first + slope * line.x[:-1]
        return line
