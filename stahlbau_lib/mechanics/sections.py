"""Cross-sections made of polygons: their properties, their kern and their stresses."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import ConvexHull

from stahlbau_lib.mechanics.stiffness import Array, require_positive


def rectangle(width: float, height: float, centre: tuple[float, float] = (0.0, 0.0)) -> Array:
    """The corners of an upright rectangle."""
    require_positive(width, "A plate's width")
    require_positive(height, "A plate's height")
    x, y = centre
    return np.array(
        [(x + i * width / 2, y + j * height / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    )


def _edges(outline: ArrayLike, sense: int) -> Array:
    """Rows (x, y, next x, next y), anticlockwise for a sense of 1."""
    corners = np.asarray(outline, float)
    edges = np.hstack([corners, np.roll(corners, -1, axis=0)])
    twice_area = edges[:, 0] @ edges[:, 3] - edges[:, 2] @ edges[:, 1]
    return edges if twice_area * sense > 0 else edges[:, [2, 3, 0, 1]]


@dataclass(frozen=True, eq=False)
class Section:
    """x runs across and y upwards. `inertia` holds ∫x², ∫xy and ∫y² about the centroid, as a matrix."""

    area: float
    centroid: Array
    inertia: Array
    _edges: Array

    @classmethod
    def of(cls, *polygons: ArrayLike, holes: Sequence[ArrayLike] = ()) -> "Section":
        """Polygons that do not overlap, each a list of corners (x, y) in either sense."""
        edges = np.vstack([_edges(each, 1) for each in polygons] + [_edges(each, -1) for each in holes])
        p, q = edges[:, :2], edges[:, 2:]
        # Sums over the triangles from the origin to each edge.
        triangles = (p[:, 0] * q[:, 1] - q[:, 0] * p[:, 1]) / 2
        area = float(triangles.sum())
        require_positive(area, "A section's area")
        centroid = triangles @ (p + q) / (3 * area)
        about_origin = sum((points.T * triangles) @ points for points in (p, q, p + q)) / 12
        return cls(area, centroid, about_origin - area * np.outer(centroid, centroid), edges)

    @property
    def second_moment(self) -> float:
        """J about the horizontal axis through the centroid."""
        return float(self.inertia[1, 1])

    @property
    def modulus(self) -> float:
        """The lesser section modulus W about that axis."""
        return self.second_moment / float(np.abs(self._edges[:, 1] - self.centroid[1]).max())

    def kern(self) -> Array:
        """The corners of the region in which a normal force stresses the whole section with one sign."""
        hull = ConvexHull(self._edges[:, :2] - self.centroid)
        corners = hull.equations[:, :2] / hull.equations[:, 2:] @ self.inertia / self.area
        return np.asarray(self.centroid + corners[np.argsort(np.arctan2(corners[:, 1], corners[:, 0]))])

    def normal_stress(self, points: ArrayLike, force: float, at: ArrayLike) -> Array:
        """The stress at points (x, y) from a normal force through the point `at`. Tension is positive."""
        gradient = np.linalg.solve(self.inertia, np.subtract(at, self.centroid))
        return np.asarray(force * (1 / self.area + np.subtract(points, self.centroid) @ gradient))

    def _above(self, y: ArrayLike) -> tuple[Array, Array]:
        """The width at each height, and the first moment of what lies above it."""
        x1, y1, x2, y2 = (self._edges[self._edges[:, 1] != self._edges[:, 3]] - np.tile(self.centroid, 2)).T
        level, lean = np.asarray(y, float)[..., None] - self.centroid[1], (x2 - x1) / (y2 - y1)
        crossing = (level < y2).astype(float) - (level < y1)
        low, high = np.maximum(y1, level), np.maximum(y2, level)
        moments = (x1 - lean * y1) * (high**2 - low**2) / 2 + lean * (high**3 - low**3) / 3
        return (crossing * (x1 + lean * (level - y1))).sum(axis=-1), moments.sum(axis=-1)

    def width(self, y: ArrayLike) -> Array:
        return self._above(y)[0]

    def shear_stress(self, y: ArrayLike, shear: float) -> Array:
        """Q·S/(b·J), the mean across the width at each height, for a section symmetric about the vertical."""
        width, first_moment = self._above(y)
        solid = width > 1e-9 * self.area**0.5
        return np.where(solid, shear * first_moment / (np.where(solid, width, 1) * self.second_moment), 0.0)


def principal_stresses(sigma_x: ArrayLike, sigma_y: ArrayLike, tau: ArrayLike) -> tuple[Array, Array, Array]:
    """The greater and the lesser principal stress, and the angle from x to the greater."""
    mean, half_gap = np.add(sigma_x, sigma_y) / 2, np.subtract(sigma_x, sigma_y) / 2
    radius = np.hypot(half_gap, tau)
    return mean + radius, mean - radius, np.arctan2(tau, half_gap) / 2
