"""One plot style, the symbols of structural drawings, and what a cell shows."""

from stahlbau_lib.drawing.output import say, show_table, show_text, worked
from stahlbau_lib.drawing.sliders import Slider
from stahlbau_lib.drawing.structures import beam, cremona_plan, line, oblique, train, truss, williot_plan
from stahlbau_lib.drawing.style import (
    BLUE,
    GOLD,
    GREEN,
    GREY,
    INK,
    PALE,
    PURPLE,
    RED,
    label,
    legend_below,
    panels,
    printed_points,
    shades,
    sketch,
)
from stahlbau_lib.drawing.symbols import arrow, bars, diagram, dimension, hinges, line_load, support

__all__ = [
    "BLUE",
    "GOLD",
    "GREEN",
    "GREY",
    "INK",
    "PALE",
    "PURPLE",
    "RED",
    "Slider",
    "arrow",
    "bars",
    "beam",
    "cremona_plan",
    "diagram",
    "dimension",
    "hinges",
    "label",
    "legend_below",
    "line",
    "line_load",
    "oblique",
    "panels",
    "printed_points",
    "say",
    "shades",
    "show_table",
    "show_text",
    "sketch",
    "support",
    "train",
    "truss",
    "williot_plan",
    "worked",
]
