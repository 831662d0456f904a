"""The force method for trusses, with every step kept for a bar-by-bar table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.stiffness import Array, Name
from stahlbau_lib.mechanics.truss import Truss


@dataclass(frozen=True)
class ForceMethod:
    """Arrays run over the truss's bars in order. The redundants solve `flexibility @ X + gaps = 0`."""

    bar_flexibilities: Array
    primary_forces: Array
    unit_forces: Array
    flexibility: Array
    gaps: Array
    redundants: Array
    forces: Array


def force_method(
    truss: Truss,
    cut: Sequence[Name] = (),
    released: Sequence[tuple[Name, str]] = (),
    forces: Mapping[Name, ArrayLike] | None = None,
    elongations: Mapping[Name, float] | None = None,
) -> ForceMethod:
    """The redundants are the tensions in the `cut` bars, then the `released` reactions, each (node, axis)."""
    supports = dict(truss.supports)
    for node, axis in released:
        held = supports.get(node)
        if not isinstance(held, str) or len(axis) != 1 or axis not in held:
            raise BadInput(f"Node {node!r} has no support along '{axis}' to release.")
        supports[node] = held.replace(axis, "")
    bars = truss.without(*cut).bars
    primary = Truss(
        truss.nodes, bars, {node: held for node, held in supports.items() if held}, truss.stiffness
    )
    if left := primary.determinacy().redundants:
        # A primary system that can move is named as such by the solver.
        primary.solve()
        raise BadInput(f"The primary system is not determinate: {left} more redundants must be chosen.")

    def state(loads: Mapping[Name, ArrayLike], pulled: Name = None) -> list[float]:
        found = primary.solve(loads).forces
        return [found.get(bar, float(bar == pulled)) for bar in truss.bars]

    units = []
    for bar in cut:
        start, end = truss.bars[bar]
        along = (truss.nodes[end] - truss.nodes[start]) / truss.lengths[bar]
        units.append(state({start: along, end: -along}, bar))
    units += [state({node: np.eye(truss.dimension)["xyz".index(axis)]}) for node, axis in released]

    loaded, unit = np.array(state(forces or {})), np.reshape(units, (-1, len(truss.bars)))
    give = np.array([truss.lengths[bar] / truss.stiffness[bar] for bar in truss.bars])
    free_lengths = np.zeros(len(truss.bars))
    free_lengths[truss._bar_numbers(elongations or {})] = list((elongations or {}).values())
    flexibility, gaps = (unit * give) @ unit.T, unit @ (loaded * give + free_lengths)
    redundants = np.linalg.solve(flexibility, -gaps).astype(float)
    return ForceMethod(give, loaded, unit, flexibility, gaps, redundants, loaded + redundants @ unit)
