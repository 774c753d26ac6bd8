"""The authors' package. It has trees and nearest neighbors, from which the distance follows."""

from typing import Any

import numpy as np
from greedypermutation import Point
from greedypermutation.balltree import greedy_tree
from metricspaces import MetricSpace

from work import Work


def load(path: str) -> list[Any]:
    return [Point(row) for row in np.load(path)]


def distance(path_a: str, path_b: str) -> Work:
    a, b = load(path_a), load(path_b)

    def directed(start: list[Any], to: list[Any]) -> float:
        tree = greedy_tree(MetricSpace(to))
        return float(max(point.dist(tree.nn(point)) for point in start))

    return lambda: [directed(a, b), directed(b, a)]


def trees(path_a: str, path_b: str) -> Work:
    sets = [load(path_a), load(path_b)]
    return lambda: [greedy_tree(MetricSpace(points)).radius for points in sets]
