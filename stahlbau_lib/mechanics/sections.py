"""Properties of cross-sections made of polygons, for bending about the horizontal axis."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from stahlbau_lib.mechanics.stiffness import Array, require_positive


def rectangle(width: float, height: float, centre: tuple[float, float] = (0.0, 0.0)) -> Array:
    """The corners of an upright rectangle."""
    require_positive(width, "A plate's width")
    require_positive(height, "A plate's height")
    x, y = centre
    return np.array(
        [(x + i * width / 2, y + j * height / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    )


@dataclass(frozen=True)
class Section:
    """Area F, height of the centroid, second moment J about it, and the lesser section modulus W."""

    area: float
    centroid: float
    second_moment: float
    modulus: float

    @classmethod
    def of(cls, *polygons: ArrayLike) -> "Section":
        """Polygons that do not overlap, each a list of corners (x, y) in either sense."""
        outlines = [np.asarray(polygon, dtype=float) for polygon in polygons]
        moments = np.zeros(3)
        for outline in outlines:
            (x, y), (x_next, y_next) = outline.T, np.roll(outline, -1, axis=0).T
            cross = x * y_next - x_next * y
            weights = [np.full_like(y, 1 / 2), (y + y_next) / 6, (y * y + y * y_next + y_next**2) / 12]
            moments += np.sign(cross.sum()) * (np.array(weights) @ cross)
        area, first, second = moments.tolist()
        require_positive(area, "A section's area")
        centroid = first / area
        second_moment = second - area * centroid**2
        farthest = max(float(np.abs(outline[:, 1] - centroid).max()) for outline in outlines)
        return cls(area, centroid, second_moment, second_moment / farthest)
