"""Distances on Dask, for clouds and layers that one machine cannot hold.

It needs the extra: `pip install "hausdorff-rs[dask]"`. Work runs on Dask's current scheduler.
"""

from ._distance import directed_distance, distance
from ._layers import matrix, nearest, pairs

__all__ = ["directed_distance", "distance", "matrix", "nearest", "pairs"]
