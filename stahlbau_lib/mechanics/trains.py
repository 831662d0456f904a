"""Trains of axles, and their worst positions found exactly, without a grid."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.influence import extreme_points
from stahlbau_lib.mechanics.jumps import ORDERS, extremes_from, jumps_of, line_from
from stahlbau_lib.mechanics.loads import PointLoad
from stahlbau_lib.mechanics.stiffness import Array, require_positive

# Lines are handled in batches of this many events, which fit the processor's cache and bound the memory.
EVENTS_AT_ONCE = 8000


class Train:
    """Axle loads, and the gaps between them. On a span, the first axle is the leftmost."""

    def __init__(self, loads: ArrayLike, gaps: ArrayLike = ()) -> None:
        self.loads, self.gaps = np.array(loads, float, ndmin=1), np.array(gaps, float, ndmin=1)
        if len(self.gaps) != len(self.loads) - 1:
            raise BadInput(
                f"A train needs one gap fewer than axles, not {len(self.gaps)} for {len(self.loads)}."
            )
        if not all(np.all(np.isfinite(values) & (values >= 0)) for values in (self.loads, self.gaps)):
            raise BadInput("A train's loads and gaps must be finite and not negative.")
        self.positions = np.concatenate([[0.0], np.cumsum(self.gaps)])

    def __len__(self) -> int:
        return len(self.loads)

    def __getitem__(self, axles: slice) -> "Train":
        """Some of the axles, as a train of their own."""
        return Train(self.loads[axles], np.abs(np.diff(self.positions[axles])))

    @property
    def length(self) -> float:
        """From the first axle to the last."""
        return float(self.positions[-1])

    @property
    def weight(self) -> float:
        return float(self.loads.sum())

    def reversed(self) -> "Train":
        return self[::-1]

    def scaled(self, factor: float) -> "Train":
        return Train(factor * self.loads, self.gaps)

    def followed_by(self, other: "Train", gap: float, times: int = 1) -> "Train":
        """With more vehicles behind; `gap` runs from axle to axle."""
        loads = [*self.loads, *np.tile(other.loads, times)]
        return Train(loads, [*self.gaps, *np.tile([gap, *other.gaps], times)])

    def on_span(self, start: float, span: float) -> list[PointLoad]:
        """The axles between 0 and `span`, when the first stands at `start`."""
        x, slack = start + self.positions, 1e-9 * span
        on = (x >= -slack) & (x <= span + slack)
        return [
            PointLoad(*axle)
            for axle in zip(x[on].clip(0, span).tolist(), self.loads[on].tolist(), strict=True)
        ]


@dataclass(frozen=True)
class Placement:
    """An effect, with the train as it then faces and the place of its leftmost axle."""

    value: float
    start: float
    train: Train


def _directions(train: Train, both: bool) -> list[Train]:
    return [train, train.reversed()] if both else [train]


def _events(breaks: Array, jumps: Array, train: Train) -> tuple[Array, Array]:
    """Where the first axle stands when any axle crosses any break, and the jumps that this causes."""
    places = breaks[..., None] - train.positions[::-1]
    sizes = jumps[..., None] * train.loads[::-1]
    return places.reshape(*breaks.shape[:-1], -1), sizes.reshape(*jumps.shape[:-1], -1)


def train_effect(line: PPoly, train: Train) -> PPoly:
    """The sum of load times ordinate, as a function of the first axle's place."""
    return line_from(*_events(line.x, jumps_of(line), train))


def _best(placements: Sequence[Placement], sign: int) -> Placement:
    """The first of those that tie, so that a symmetric case falls the same way on every processor."""
    best = max(sign * each.value for each in placements)
    return next(each for each in placements if sign * each.value >= best - 1e-9 * abs(best))


def worst_positions(line: PPoly, train: Train, both_directions: bool = True) -> tuple[Placement, Placement]:
    """The least and the greatest effect. At a jump in the line, the axle counts on its worse side."""
    found = [Placement(0.0, 2 * float(line.x[-1]) - float(line.x[0]), train)]
    for facing in _directions(train, both_directions):
        found += [
            Placement(value, start, facing) for start, value in extreme_points(train_effect(line, facing))
        ]
    noise = 1e-9 * max(abs(each.value) for each in found)
    found = [found[0], *(each for each in found if abs(each.value) > noise)]
    return _best(found, -1), _best(found, 1)


def envelope_of(breaks: Array, jumps: Array, train: Train, both_directions: bool) -> tuple[Array, Array]:
    """Envelopes for lines given as breaks (line, break) and jumps (order, line, break)."""
    least, greatest = np.zeros((2, len(breaks)))
    batch = max(1, EVENTS_AT_ONCE // (breaks.shape[1] * len(train)))
    for facing in _directions(train, both_directions):
        for lines in (slice(first, first + batch) for first in range(0, len(breaks), batch)):
            low, high = extremes_from(*_events(breaks[lines], jumps[:, lines], facing))
            least[lines], greatest[lines] = np.minimum(least[lines], low), np.maximum(greatest[lines], high)
    return least, greatest


def envelope(lines: Sequence[PPoly], train: Train, both_directions: bool = True) -> tuple[Array, Array]:
    """The least and the greatest effect on each of many influence lines."""
    most = max(len(line.x) for line in lines)
    breaks, jumps = np.zeros((len(lines), most)), np.zeros((ORDERS, len(lines), most))
    for n, line in enumerate(lines):
        breaks[n] = np.pad(line.x, (0, most - len(line.x)), "edge")
        jumps[:, n, : len(line.x)] = jumps_of(line)
    return envelope_of(breaks, jumps, train, both_directions)


def largest_moment(span: float, train: Train) -> tuple[Placement, int]:
    """The largest moment anywhere in a simple span, and the index of the axle under which it occurs.

    While the same axles are on the span, the moment under each is a parabola in the train's position, with
    its top where midspan lies halfway between that axle and the resultant. The other direction is a mirror
    image.
    """
    require_positive(span, "The span")
    a = train.positions
    load, moment = (np.concatenate([[0.0], np.cumsum(terms)]) for terms in (train.loads, train.loads * a))
    events = np.unique(np.concatenate([-a, span - a]))
    low, high = events[:-1], events[1:]
    first, last = (np.searchsorted(a, end - (low + high) / 2) for end in (0, span))
    weight, about_first = load[last] - load[first], moment[last] - moment[first]
    resultant = about_first / np.where(weight > 0, weight, 1)
    best = (Placement(0.0, 0.0, train), 0)
    for offset in range(int((last - first).max())):
        axle = np.minimum(first + offset, len(a) - 1)
        start = np.clip((span - a[axle] - resultant) / 2, low, high)
        reaction = weight * (span - start - resultant) / span
        to_the_left = a[axle] * (load[axle] - load[first]) - (moment[axle] - moment[first])
        values = np.where(first + offset < last, reaction * (start + a[axle]) - to_the_left, 0.0)
        n = int(np.argmax(values >= values.max() * (1 - 1e-9)))
        if values[n] > best[0].value * (1 + 1e-9):
            best = (Placement(float(values[n]), float(start[n]), train), int(axle[n]))
    return best
