"""Sorting queries, so that a tree stays in the cache."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def morton_order(points: NDArray[Any]) -> NDArray[np.intp]:
    """Coarse codes fit in 16 bits, for which NumPy has a radix sort."""
    dimension = points.shape[1]
    bits = 16 // dimension
    side = 1 << bits
    spread = sum((np.arange(side) >> bit & 1) << dimension * bit for bit in range(bits))
    table = np.asarray(spread, dtype=np.uint16)
    codes = np.zeros(len(points), dtype=np.uint16)
    for axis, column in enumerate(points.T):
        cells = (column - column.min()) * ((side - 1) / (np.ptp(column) or 1))
        codes |= table[cells.astype(np.uint8)] << axis
    return np.argsort(codes, kind="stable")
