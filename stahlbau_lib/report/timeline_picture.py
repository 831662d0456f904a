"""The timeline, drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.optimize import isotonic_regression

from stahlbau_lib.drawing.render import svg_bytes
from stahlbau_lib.drawing.style import BLUE, GREEN, GREY, INK, PALE, RED, legend_below, panels, use_style
from stahlbau_lib.report.timeline import PICTURE, Event, events

LEFT, RIGHT = -1, 1
# Narrower than the book's other figures, so that a phone need not shrink the words.
SIZE_INCHES = (4.3, 6.2)
YEARS_TO_A_LINE = 3.4


@dataclass(frozen=True)
class Strand:
    name: str
    side: int
    color: str
    marker: str


STRANDS = {
    "theory": Strand("theory", LEFT, BLUE, "o"),
    "document": Strand("our documents", LEFT, INK, "s"),
    "practice": Strand("practice", RIGHT, GREEN, "D"),
    "failure": Strand("failure", RIGHT, RED, "X"),
}


def timeline_files() -> dict[str, bytes]:
    with mpl.rc_context():
        use_style()
        return {PICTURE: svg_bytes(timeline_figure())}


def timeline_figure() -> Figure:
    drawn = [event for event in events() if event.label]
    figure, ax = panels()
    figure.set_size_inches(SIZE_INCHES)
    top, bottom = drawn[0].year - 3, drawn[-1].year + 2 * YEARS_TO_A_LINE
    ax.set_axis_off()
    ax.set(xlim=(-1, 1), ylim=(bottom, top - 5))
    ax.fill_betweenx([top, bottom], -0.11, 0.11, color=PALE, linewidth=0)
    for decade in range(top + -top % 10, int(bottom), 10):
        ax.text(0, decade, str(decade), ha="center", va="center", fontsize=7.5)
    for side, heading in ((LEFT, "On paper"), (RIGHT, "In iron and steel")):
        ax.text(0.21 * side, top - 3, heading, ha=_inner_edge(side), va="center", weight="bold")
        _draw_side(ax, [event for event in drawn if STRANDS[event.strand].side == side], side)
    for kind, strand in STRANDS.items():
        years = [event.year for event in drawn if event.strand == kind]
        places = [0.11 * strand.side] * len(years)
        ax.plot(
            places, years, strand.marker, color=strand.color, ms=5.5, mec="white", mew=0.4, label=strand.name
        )
    legend_below(figure)
    return figure


def _draw_side(ax: Axes, drawn: Sequence[Event], side: int) -> None:
    # The nearest heights that keep the labels in order and a line apart.
    steps = YEARS_TO_A_LINE * np.arange(len(drawn))
    heights = isotonic_regression([event.year for event in drawn] - steps).x + steps
    for event, height in zip(drawn, heights, strict=True):
        ax.plot([0.11 * side, 0.195 * side], [event.year, height], color=GREY, linewidth=0.6)
        ax.text(
            0.21 * side,
            height,
            event.label,
            ha=_inner_edge(side),
            va="center",
            fontsize=9,
            color=STRANDS[event.strand].color,
            weight="bold" if event.strand == "document" else "normal",
        )


def _inner_edge(side: int) -> str:
    return "right" if side == LEFT else "left"
