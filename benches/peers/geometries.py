"""Shapely's peers for lines, polygons and layers. Each file has one WKT geometry to a line.

They all measure from vertices to segments. Shapely releases the GIL, so threads help.
"""

from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from work import CORES, THREADS, Work

# Shapely ships no types.
Geometry: TypeAlias = Any
Array: TypeAlias = NDArray[Any]

# On coasts, these take under half the time of single segments in the default nodes of ten.
SEGMENTS_A_PIECE = 8
NODE_CAPACITY = 4
# So many tasks even out the threads' loads.
TASKS = 16 * CORES


def load(path: str) -> Array:
    return np.asarray(shapely.from_wkt(Path(path).read_text().splitlines()))


def on_threads(a: Array, b: Array) -> Array:
    tasks = THREADS.map(shapely.hausdorff_distance, *(np.array_split(x, TASKS) for x in (a, b)))
    return np.concatenate(list(tasks))


def pairs(path_a: str, path_b: str) -> Work:
    a, b = load(path_a), load(path_b)
    return lambda: shapely.hausdorff_distance(a, b)


def pairs_on_threads(path_a: str, path_b: str) -> Work:
    a, b = load(path_a), load(path_b)
    return lambda: on_threads(a, b)


def matrix(path: str) -> Work:
    layer = load(path)
    rows, columns = np.triu_indices(len(layer), 1)
    return lambda: shapely.hausdorff_distance(layer[rows], layer[columns])


def matrix_on_threads(path: str) -> Work:
    layer = load(path)
    rows, columns = np.triu_indices(len(layer), 1)
    return lambda: on_threads(layer[rows], layer[columns])


def chains(geometry: Geometry) -> list[Array]:
    """The vertices of each ring, line and point."""
    if hasattr(geometry, "geoms"):
        return [chain for part in geometry.geoms for chain in chains(part)]
    lines = shapely.get_rings(geometry) if geometry.geom_type == "Polygon" else [geometry]
    return [shapely.get_coordinates(line) for line in lines]


def pieces(chain: Array) -> Array:
    starts = np.arange(0, max(len(chain) - 1, 1), SEGMENTS_A_PIECE)
    vertices = starts[:, None] + np.arange(SEGMENTS_A_PIECE + 1)
    return np.asarray(chain[np.minimum(vertices, len(chain) - 1)])


def build(geometry: Geometry) -> shapely.STRtree:
    lines = shapely.linestrings(np.concatenate([pieces(chain) for chain in chains(geometry)]))
    return shapely.STRtree(lines, node_capacity=NODE_CAPACITY)


def farthest(vertices: Array, tree: shapely.STRtree) -> float:
    found = tree.query_nearest(shapely.points(vertices), return_distance=True, all_matches=False)
    return float(found[1].max(initial=0))


def pair_by_trees(path_a: str, path_b: str) -> Work:
    """One large pair, whose vertices the threads share."""
    (a,), (b,) = load(path_a), load(path_b)

    def directed(start: Geometry, to: Geometry) -> float:
        tree, tasks = build(to), np.array_split(shapely.get_coordinates(start), TASKS)
        return max(THREADS.map(lambda vertices: farthest(vertices, tree), tasks))

    return lambda: [max(directed(a, b), directed(b, a))]


def pairs_by_trees(path_a: str, path_b: str) -> Work:
    """Many pairs, which the threads share."""
    left, right = load(path_a), load(path_b)

    def distance(a: Geometry, b: Geometry) -> float:
        return max(farthest(shapely.get_coordinates(x), build(y)) for x, y in ((a, b), (b, a)))

    return lambda: list(THREADS.map(distance, left, right))
