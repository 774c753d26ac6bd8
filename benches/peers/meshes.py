"""Peers for triangle meshes."""

from collections.abc import Iterator

import fcpw
import numpy as np
from cascading_upper_bounds import pompeiu_hausdorff
from numpy.typing import NDArray

from morton import morton_order
from work import Halves, Work, in_turn

# The gap between the bounds, as a fraction of the diagonal of the first mesh.
GAP = 1e-6
# It may subdivide a mesh to this many times its size.
MAX_GROWTH = 1e6


def load(vertices: str, triangles: str) -> tuple[NDArray[np.float64], NDArray[np.int32]]:
    return np.load(vertices), np.load(triangles).astype(np.int32)


def directions(*paths: str) -> Halves:
    """Sacht and Jacobson's lower bounds."""
    a, b = load(*paths[:2]), load(*paths[2:])
    gap = GAP * float(np.linalg.norm(np.ptp(a[0], axis=0)))
    return (
        lambda: pompeiu_hausdorff(*a, *b, gap, MAX_GROWTH, False)[:1],
        lambda: pompeiu_hausdorff(*b, *a, gap, MAX_GROWTH, False)[:1],
    )


def hausdorff(*paths: str) -> Work:
    return in_turn(directions(*paths))


def unsorted(found: fcpw.interaction_3D_list, order: NDArray[np.intp]) -> Iterator[float]:
    yield from (found[at].d for at in np.argsort(order).tolist())


def closest_points(points: str, *mesh: str) -> Work:
    """In single precision, with its quickest tree, and with the queries sorted for the cache."""
    vertices, triangles = load(*mesh)
    corners = np.asfortranarray(vertices, dtype=np.float32)
    faces = np.asfortranarray(triangles)
    queries = np.asfortranarray(np.load(points), dtype=np.float32)

    def work() -> Iterator[float]:
        scene = fcpw.scene_3D()
        scene.set_object_count(1)
        scene.set_object_vertices(corners, 0)
        scene.set_object_triangles(faces, 0)
        scene.build(fcpw.aggregate_type.bvh_longest_axis_center, True)
        order = morton_order(queries)
        found = fcpw.interaction_3D_list()
        radii = np.full(len(queries), np.inf, dtype=np.float32)
        scene.find_closest_points(queries.T.take(order, axis=1).T, radii, found)
        # fcpw gives its results as objects. Reading them lazily keeps that out of its time.
        return unsorted(found, order)

    return work
