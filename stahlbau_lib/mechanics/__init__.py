"""General solvers on numpy and scipy. Any consistent units serve; docs/library.md gives the signs."""

from stahlbau_lib.mechanics.beam import Beam, BeamSolution
from stahlbau_lib.mechanics.frame import Frame, FrameSolution, Member
from stahlbau_lib.mechanics.influence import extremes, influence_line, signed_areas
from stahlbau_lib.mechanics.loads import LineLoad, PointLoad
from stahlbau_lib.mechanics.sections import Section, rectangle
from stahlbau_lib.mechanics.stiffness import Mechanism, spring_displacements

__all__ = [
    "Beam",
    "BeamSolution",
    "Frame",
    "FrameSolution",
    "LineLoad",
    "Mechanism",
    "Member",
    "PointLoad",
    "Section",
    "extremes",
    "influence_line",
    "rectangle",
    "signed_areas",
    "spring_displacements",
]
