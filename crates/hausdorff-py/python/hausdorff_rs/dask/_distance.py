"""Exact distances between clouds that no worker can hold."""

from dataclasses import replace
from typing import Any

import dask

from .. import _arguments as check
from .. import _measure
from .._options import Settings
from .._results import DirectedDistance, Distance
from ._cloud import Cloud
from ._search import witnesses


def distance(a: Any, b: Any, *, metric: str | None = None) -> Distance:
    """As `hausdorff_rs.distance`, between Dask arrays that have a row for each point.

    It computes at once, and reads each array several times.

    >>> import dask.array as da
    >>> a, b = da.arange(1000).reshape(-1, 1).rechunk(100), da.zeros((5, 1))
    >>> found = hdd.distance(a, b)
    >>> found.value, found.a_to_b.from_index
    (999.0, 999)
    """
    return Distance(*_directions(a, b, metric, directed=False))


def directed_distance(a: Any, b: Any, *, metric: str | None = None) -> DirectedDistance:
    """As `distance`, from `a` to `b` alone.

    >>> import dask.array as da
    >>> hdd.directed_distance(da.ones((100, 4), chunks=10), [[0, 0, 0, 0]]).value
    2.0
    """
    return _directions(a, b, metric, directed=True)[0]


def _directions(a: Any, b: Any, metric: str | None, directed: bool) -> list[DirectedDistance]:
    metric = "l2" if metric is None else check.text("metric", metric).lower()
    Settings(metric).check()
    is_on_globe = metric == "lonlat"
    clouds = [Cloud("a", a, is_on_globe), Cloud("b", b, is_on_globe)]
    arrays = [cloud.array for cloud in clouds]
    if arrays[0].shape[1] != arrays[1].shape[1]:
        widths = f"a has {arrays[0].shape[1]} coordinates and b has {arrays[1].shape[1]}"
        raise ValueError(f"the dimensions differ: {widths}")
    # Chords order pairs as their arcs do.
    rows = witnesses(clouds, "l2" if is_on_globe else metric, directed)
    ends = [(arrays[side][[i]], arrays[1 - side][[j]]) for side, (i, j) in enumerate(rows)]
    return [
        replace(_measure.directed_distance(start, end, metric=metric), from_index=i, to_index=j)
        for (start, end), (i, j) in zip(dask.compute(*ends), rows, strict=True)
    ]
