"""Peers for point sets."""

from collections.abc import Callable

import numpy as np
from scipy.spatial.distance import directed_hausdorff


def scipy_hausdorff(path_a: str, path_b: str) -> Callable[[], float]:
    a, b = np.load(path_a), np.load(path_b)
    return lambda: float(directed_hausdorff(a, b)[0] + directed_hausdorff(b, a)[0])


def loadtxt(path: str) -> Callable[[], float]:
    return lambda: float(np.loadtxt(path, delimiter=",")[-1, -1])
