"""Peers for lines, polygons and layers. Each file has one WKT geometry to a line."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import shapely


def load(path: str) -> Any:  # noqa: ANN401 - Shapely ships no types
    return shapely.from_wkt(Path(path).read_text().splitlines())


def pairs(path_a: str, path_b: str) -> Callable[[], float]:
    a, b = load(path_a), load(path_b)
    return lambda: float(shapely.hausdorff_distance(a, b).sum())


def matrix(path: str) -> Callable[[], float]:
    layer = load(path)
    rows, columns = np.triu_indices(len(layer), 1)
    return lambda: float(shapely.hausdorff_distance(layer[rows], layer[columns]).sum())
