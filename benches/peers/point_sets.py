"""SciPy's peers for point sets."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree
from scipy.spatial.distance import directed_hausdorff

from morton import morton_order
from work import THREADS, Halves, Work, in_turn

Array: TypeAlias = NDArray[np.float64]

# These are also in suites/points.rs.
PERCENT = 95
OUTLIERS = 1000


def directions(path_a: str, path_b: str) -> Halves:
    a, b = np.load(path_a), np.load(path_b)
    return lambda: directed_hausdorff(a, b)[:1], lambda: directed_hausdorff(b, a)[:1]


def hausdorff(path_a: str, path_b: str) -> Work:
    return in_turn(directions(path_a, path_b))


def nearest(a: Array, b: Array) -> Array:
    # Splitting at midpoints builds sooner than at medians, and the queries are no slower.
    distances: Array = cKDTree(b, balanced_tree=False).query(a, workers=-1)[0]
    return distances


def nearest_sorted(a: Array, b: Array) -> Array:
    order, distances = morton_order(a), np.empty(len(a))
    distances[order] = nearest(a.take(order, axis=0), b)
    return distances


def each(path_a: str, path_b: str) -> Work:
    a, b = np.load(path_a), np.load(path_b)
    return lambda: nearest(a, b)


def each_sorted(path_a: str, path_b: str) -> Work:
    a, b = np.load(path_a), np.load(path_b)
    return lambda: nearest_sorted(a, b)


def both_ways(path_a: str, path_b: str, directed: Callable[[Array, Array], float]) -> Work:
    """A tree is built on one thread, so the two are built side by side."""
    a, b = np.load(path_a), np.load(path_b)
    return lambda: list(THREADS.map(directed, (a, b), (b, a)))


def largest(path_a: str, path_b: str) -> Work:
    return both_ways(path_a, path_b, lambda a, b: nearest_sorted(a, b).max())


def percentile(path_a: str, path_b: str) -> Work:
    return both_ways(path_a, path_b, lambda a, b: np.percentile(nearest(a, b), PERCENT))


def outliers(path_a: str, path_b: str) -> Work:
    rank = -1 - OUTLIERS
    return both_ways(path_a, path_b, lambda a, b: np.partition(nearest(a, b), rank)[rank])
