"""Peers for triangle meshes."""

from collections.abc import Callable

import fcpw
import numpy as np
from cascading_upper_bounds import pompeiu_hausdorff
from numpy.typing import NDArray

# The gap between the bounds, as a fraction of the diagonal of the first mesh.
GAP = 1e-6
# It may subdivide a mesh to this many times its size.
MAX_GROWTH = 1e6
# fcpw gives its results as objects. Reading only a few of them keeps that out of its time.
ANSWER_STEP = 100
MORTON_BITS = 5


def load(vertices: str, triangles: str) -> tuple[NDArray[np.float64], NDArray[np.int32]]:
    return np.load(vertices), np.load(triangles).astype(np.int32)


def sacht_jacobson(*paths: str) -> Callable[[], float]:
    a, b = load(*paths[:2]), load(*paths[2:])
    gap = GAP * float(np.linalg.norm(np.ptp(a[0], axis=0)))
    return lambda: float(
        pompeiu_hausdorff(*a, *b, gap, MAX_GROWTH, False)[0]
        + pompeiu_hausdorff(*b, *a, gap, MAX_GROWTH, False)[0]
    )


def morton_order(points: NDArray[np.float32]) -> NDArray[np.intp]:
    """Coarse codes fit in 16 bits, for which NumPy has a radix sort."""
    side = 1 << MORTON_BITS
    spread = sum((np.arange(side) >> bit & 1) << 3 * bit for bit in range(MORTON_BITS))
    table = np.asarray(spread, dtype=np.uint16)
    codes = np.zeros(len(points), dtype=np.uint16)
    for axis, column in enumerate(points.T):
        cells = (column - column.min()) * ((side - 1) / np.ptp(column))
        codes |= table[cells.astype(np.uint8)] << axis
    return np.argsort(codes, kind="stable")


def closest_points(points: str, *mesh: str) -> Callable[[], float]:
    """In single precision, with its quickest tree, and with the queries sorted for the cache."""
    vertices, triangles = load(*mesh)
    corners = np.asfortranarray(vertices, dtype=np.float32)
    faces = np.asfortranarray(triangles)
    queries = np.asfortranarray(np.load(points), dtype=np.float32)

    def work() -> float:
        scene = fcpw.scene_3D()
        scene.set_object_count(1)
        scene.set_object_vertices(corners, 0)
        scene.set_object_triangles(faces, 0)
        scene.build(fcpw.aggregate_type.bvh_longest_axis_center, True)
        order = morton_order(queries)
        found = fcpw.interaction_3D_list()
        radii = np.full(len(queries), np.inf, dtype=np.float32)
        scene.find_closest_points(queries.T.take(order, axis=1).T, radii, found)
        return float(sum(found[at].d for at in np.flatnonzero(order % ANSWER_STEP == 0).tolist()))

    return work
