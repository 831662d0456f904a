"""Plane truss girders from the heights of their posts."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from stahlbau_lib.errors import BadInput
from stahlbau_lib.mechanics.truss import Support, Truss

FALLING, RISING, CROSSED, OPEN = "\\", "/", "x", " "


def _pattern(web: str, panels: int) -> str:
    left, right = (panels + 1) // 2, panels // 2
    named = {
        "pratt": FALLING * left + RISING * right,
        "howe": RISING * left + FALLING * right,
        "warren": "".join(way for way, _ in zip(cycle(RISING + FALLING), range(panels))),
        "crossed": CROSSED * panels,
    }
    pattern = named.get(web, web)
    if len(pattern) != panels or set(pattern) - {FALLING, RISING, CROSSED, OPEN}:
        raise BadInput(f"The web is one of {', '.join(named)}, or one of \\ / x and space for each panel.")
    return pattern


def truss_girder(
    x: ArrayLike,
    top: ArrayLike,
    bottom: ArrayLike = 0.0,
    web: str = "pratt",
    supports: Mapping[str, Support] | None = None,
    stiffness: float | Mapping[str, float] = 1.0,
) -> Truss:
    """Posts at `x`, between the heights `bottom` and `top`; by default a simple span.

    Nodes are "b0", "t0", "b1" and so on, with only the "b" where a post has no height. Post n is "Vn". Panel
    m, from post m − 1 to post m, has the top chord "Om", the bottom chord "Um" and the diagonal "Dm", as in
    the German texts. Where diagonals cross, "Dm" falls towards midspan and "Cm" is its counter. `stiffness`
    may go by bar or by first letter.
    """
    posts, upper, lower = np.broadcast_arrays(np.asarray(x, float), top, bottom)
    flat = np.abs(upper - lower) <= 1e-9 * np.ptp(posts)
    if np.any(np.diff(posts) <= 0) or np.any((upper < lower) & ~flat):
        raise BadInput(
            "The posts must stand in order from left to right, with the top chord above the bottom."
        )
    panels = len(posts) - 1
    b, t = [f"b{n}" for n in range(panels + 1)], [f"{'b' if flat[n] else 't'}{n}" for n in range(panels + 1)]
    nodes = {name[n]: (posts[n], y[n]) for name, y in ((b, lower), (t, upper)) for n in range(panels + 1)}
    bars = {f"O{m}": (t[m - 1], t[m]) for m in range(1, panels + 1)}
    bars |= {f"U{m}": (b[m - 1], b[m]) for m in range(1, panels + 1)}
    bars |= {f"V{n}": (b[n], t[n]) for n in range(panels + 1) if not flat[n]}
    for m, way in enumerate(_pattern(web, panels), 1):
        falling, rising = (t[m - 1], b[m]), (b[m - 1], t[m])
        if way == OPEN or flat[m - 1] or flat[m]:
            continue
        if way == CROSSED:
            bars[f"D{m}"], bars[f"C{m}"] = (falling, rising) if 2 * m <= panels + 1 else (rising, falling)
        else:
            bars[f"D{m}"] = falling if way == FALLING else rising
    if isinstance(stiffness, Mapping):
        stiffness = {name: stiffness.get(name, stiffness.get(name[0], 0.0)) for name in bars}
    return Truss(nodes, bars, supports or {b[0]: "xy", b[-1]: "y"}, stiffness)
