"""SciPy's, Shapely's and MedPy's functions, with their signatures and their results.

They give those packages' numbers, and not ours: Shapely's measures from vertices alone.
"""

import itertools
import json
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _arrays, _measure, _native, _score, _shapely
from ._arrays import Array
from ._chains import Chains, spans, starts
from ._options import Settings
from ._shapes import Mask

__all__ = ["assd", "directed_hausdorff", "hausdorff_distance", "hd", "hd95"]

# Broadcasting repeats geometries, so they are converted about this many vertices at a time.
_BATCH_VERTICES = 1 << 22

# A segment in this many pieces takes gigabytes.
_LEAST_SHARE = 1e-8

_DISCRETE = Settings(shape="discrete")


def directed_hausdorff(
    u: ArrayLike, v: ArrayLike, rng: Any = 0, *, seed: Any = None
) -> tuple[float, int, int]:
    """As `scipy.spatial.distance.directed_hausdorff`: the distance, and the rows that attain it.

    Of equally distant pairs it gives the first, so `rng` and `seed` change nothing. An empty `u`
    gives 0 and an empty `v` infinity, with indices of 0. NaN is an error, where SciPy skips it.

    >>> hd.compat.directed_hausdorff([[0, 0], [3, 4]], [[0, 0]])
    (5.0, 1, 0)
    """
    a, b = _rows("u", u), _rows("v", v)
    if a.shape[1] != b.shape[1]:
        raise ValueError(
            f"u and v need the same number of columns, not {a.shape[1]} and {b.shape[1]}"
        )
    if len(a) == 0 or len(b) == 0:
        return np.inf if len(a) else 0.0, 0, 0
    inputs = [_native.Input.points(a), _native.Input.points(b)]
    ((value, _, _, _, i, j, *_),) = _DISCRETE.query.directions(inputs, True)
    return value, i, j


def _rows(name: str, value: ArrayLike) -> Array:
    if _arrays.are_points(value):
        return np.asarray(value)
    array = _arrays.numeric(name, value, "an array of points")
    return _arrays.points(name, array.astype(np.float64) if array.dtype == bool else array)


def hausdorff_distance(a: Any, b: Any, densify: ArrayLike | None = None, **kwargs: Any) -> Any:
    """As `shapely.hausdorff_distance`: from vertices to segments, with broadcasting.

    A geometry that is None or empty gives NaN. `densify` cuts each segment into pieces of that
    share of its length. `hd.pairs` gives the exact distance that this approaches.

    >>> from shapely import LineString
    >>> corner, hook = LineString([(0, 0), (6, 0), (6, 6)]), LineString([(6, 0), (6, 6), (0, 0)])
    >>> hd.compat.hausdorff_distance(corner, [hook, None], densify=0.5)
    array([ 3., nan])
    """
    import shapely

    if hasattr(a, "align") and hasattr(b, "align"):
        # pandas pairs the arguments of a ufunc by their index.
        a, b = a.align(b)
    arrays = [np.asarray(own, dtype=object) for own in (a, b)]
    if not all(map(_shapely.are_geometries, arrays)):
        raise TypeError("a and b must be Shapely's geometries or None, or arrays of those")
    shares = np.asarray(1.0 if densify is None else densify, np.float64)
    if ((shares < _LEAST_SHARE) | (shares > 1)).any():
        raise ValueError(f"densify must be from {_LEAST_SHARE} to 1, but it is {densify!r}")
    shape = np.broadcast_shapes(arrays[0].shape, arrays[1].shape, shares.shape)
    these, those, shares = (np.broadcast_to(own, shape).ravel() for own in (*arrays, shares))
    pieces = np.floor(1 / np.nan_to_num(shares, nan=1) + 0.5)
    vertices = (shapely.get_num_coordinates(these) + shapely.get_num_coordinates(those)) @ pieces
    step = int(np.clip(these.size / (1 + vertices // _BATCH_VERTICES), 1, _shapely.BATCH))
    batches = (
        tuple(
            _densified(_shapely.chains(own[batch]), pieces[batch]).native()
            for own in (these, those)
        )
        for batch in (slice(start, start + step) for start in range(0, these.size, step))
    )
    found = _native.pairs(_DISCRETE.query, batches, False)
    found[np.isnan(shares)] = np.nan
    # This takes `out` and `where` as any ufunc does, and makes a scalar of no dimensions.
    result = np.positive(found.reshape(shape), **kwargs)
    column = next((own for own in (a, b) if hasattr(own, "iloc") and own.shape == shape), None)
    return result if column is None else column.isna().astype(float).add(result).rename(column.name)


def _densified(chains: Chains, pieces: Array) -> Chains:
    """In the plane, with each segment of a feature cut into so many `pieces`."""
    vertices = chains.coordinates[:, :2]
    if (pieces == 1).all():
        return replace(chains, coordinates=vertices)
    counts = np.repeat(pieces.astype(np.intp), np.diff(chains.chain_starts[chains.feature_starts]))
    # The last vertex of a chain starts no segment.
    counts[chains.chain_starts[1:] - 1] = 1
    steps = (np.roll(vertices, -1, axis=0) - vertices) / counts[:, None]
    along = spans(np.zeros_like(counts), counts)[:, None]
    dense = np.repeat(vertices, counts, axis=0) + along * np.repeat(steps, counts, axis=0)
    return replace(chains, coordinates=dense, chain_starts=starts(counts)[chains.chain_starts])


def hd(
    result: ArrayLike, reference: ArrayLike, voxelspacing: Any = None, connectivity: int = 1
) -> np.float64:
    """As `medpy.metric.hd`: the Hausdorff distance between the surfaces of two masks.

    >>> float(hd.compat.hd([[1, 1, 0, 0]], [[1, 1, 1, 1]], voxelspacing=(1, 0.5)))
    1.0
    """
    return _surface_scores(result, reference, voxelspacing, connectivity)["hd"]


def hd95(
    result: ArrayLike, reference: ArrayLike, voxelspacing: Any = None, connectivity: int = 1
) -> np.float64:
    """As `medpy.metric.hd95`: the 95th percentile of both directions' distances, pooled.

    >>> float(hd.compat.hd95([[1, 1, 0, 0]], [[1, 1, 1, 1]]))
    1.75
    """
    return _surface_scores(result, reference, voxelspacing, connectivity)["hd95"]


def assd(
    result: ArrayLike, reference: ArrayLike, voxelspacing: Any = None, connectivity: int = 1
) -> np.float64:
    """As `medpy.metric.assd`: the mean of both directions' distances, pooled.

    >>> float(hd.compat.assd([[1, 1, 0, 0]], [[1, 1, 1, 1]]))
    0.5
    """
    return _surface_scores(result, reference, voxelspacing, connectivity)["assd"]


def _surface_scores(
    result: ArrayLike, reference: ArrayLike, spacing: Any, connectivity: int
) -> dict[str, np.float64]:
    masks = [np.atleast_1d(np.asarray(own).astype(bool, copy=False)) for own in (result, reference)]
    for mask, which in zip(masks, ("first", "second"), strict=True):
        if not mask.any():
            # MedPy's own type, which its users catch.
            raise RuntimeError(f"the {which} array is empty: it has no binary object")
    if masks[0].shape != masks[1].shape:
        raise ValueError(f"the shapes differ: {masks[0].shape} against {masks[1].shape}")
    dimension, connectivity = masks[0].ndim, int(check.number("connectivity", connectivity))
    steps = None if spacing is None else _arrays.spacing(spacing, dimension)
    if connectivity <= 1 and dimension in (2, 3):
        scorer = partial(_native.Scorer, "medpy", ["any"], [], [], None)
        (row,) = json.loads(_score.of_arrays(scorer, masks, steps)[0])
    else:
        a, b = (Mask(_surface(mask, max(connectivity, 1)), steps) for mask in masks)
        both = np.concatenate([_measure.per_point(a, b), _measure.per_point(b, a)])
        row = {"hd": both.max(), "hd95": np.percentile(both, 95), "assd": both.mean()}
    return {key: np.float64(row[key]) for key in ("hd", "hd95", "assd")}


def _surface(mask: Array, connectivity: int) -> Array:
    """The cells that have background at most one step away along each of so many axes."""
    padded, inner = np.pad(mask, 1), mask.copy()
    for steps in itertools.product((-1, 0, 1), repeat=mask.ndim):
        if np.count_nonzero(steps) <= connectivity:
            sides = zip(steps, mask.shape, strict=True)
            inner &= padded[tuple(slice(1 + step, 1 + step + side) for step, side in sides)]
    surface: Array = mask & ~inner
    return surface
