"""The questions about layers, in blocks. Each gives lazy Dask arrays."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import dask
import dask.array as da
import numpy as np

from .. import _arguments as check
from .. import _measure_layers as local
from .. import _native
from .._arrays import Floats, Indices
from .._layer import Layer
from .._options import Options, Settings
from ._cloud import as_array
from ._places import in_whole

if TYPE_CHECKING:
    from typing_extensions import Unpack

# By default a block has at most so many features.
_MOST_IN_LIST = 100_000
_MOST_IN_MATRIX = 1_000
# Small layers are still cut into so many blocks, since their features may be large.
_LEAST_BLOCKS = 8


class Part(NamedTuple):
    """A block of a layer."""

    features: Any
    first: int
    size: int


def pairs(
    these: Any,
    those: Any,
    *,
    directed: bool = False,
    chunks: int | None = None,
    **options: Unpack[Options],
) -> da.Array:
    """As `hausdorff_rs.pairs`, in blocks of `chunks` features. A layer may be a Dask array too.

    >>> hdd.pairs([[[0, 0]], [[1, 1]]], [[[3, 4]], None]).compute()
    array([ 5., nan])
    """
    settings = _settings(options)
    if dask.is_dask_collection(these) or dask.is_dask_collection(those):
        values = local.with_lone_repeated({"these": these, "those": those}, _as_layer, settings)
        layers = _together(values, settings)
        local.check_lengths(len(layers[0]), len(layers[1]))
    else:
        layers = [own.as_measured(settings) for own in local.paired(these, those, settings)]
    size = _block_size(chunks, len(layers[0]) / _LEAST_BLOCKS, _MOST_IN_LIST)
    ask = partial(local.pairs, directed=check.flag("directed", directed), **options)
    both = zip(*(_parts(layer, size) for layer in layers), strict=True)
    return _array([_lazy(_task(ask, these=a, those=b), a.size) for a, b in both])


def nearest(
    queries: Any,
    layer: Any,
    k: int = 1,
    *,
    directed: bool = False,
    chunks: int | None = None,
    **options: Unpack[Options],
) -> tuple[da.Array, da.Array]:
    """As `hausdorff_rs.nearest`, in blocks of `chunks` features of both.

    Compute both arrays in one call, or the search runs twice.

    >>> import dask
    >>> dask.compute(*hdd.nearest([[[0, 7]]], [[[0, 0]], [[0, 9]], [[0, 4]]], k=2, chunks=2))
    (array([[2., 3.]]), array([[1, 2]]))
    """
    k, settings = check.count("k", k, least=1), _settings(options)
    asking, searched = _together({"queries": queries, "layer": layer}, settings)
    # The larger a block of the layer is, the more its index spares.
    candidates = _parts(searched, _block_size(chunks, len(searched), _MOST_IN_LIST))
    ask = partial(local.nearest, k=k, directed=check.flag("directed", directed), **options)
    distances, indices = [], []
    for part in _parts(asking, _block_size(chunks, len(asking) / _LEAST_BLOCKS, _MOST_IN_LIST)):
        found = [_task(ask, queries=part, layer=other) for other in candidates]
        best = dask.delayed(_best)(found, [other.first for other in candidates], k)
        distances.append([_lazy(best[0], part.size, k)])
        indices.append([_lazy(best[1], part.size, k, dtype=np.intp)])
    return _array(distances), _array(indices)


def matrix(
    layer: Any, *, directed: bool = False, chunks: int | None = None, **options: Unpack[Options]
) -> da.Array:
    """As `hausdorff_rs.matrix`, in square blocks of `chunks` features, and with no limit of size.

    >>> hdd.matrix([[[0, 0]], [[3, 4]]]).compute()
    array([[0., 5.],
           [5., 0.]])
    """
    settings, directed = _settings(options), check.flag("directed", directed)
    (own,) = _together({"layer": layer}, settings)
    parts = _parts(own, _block_size(chunks, len(own) / _LEAST_BLOCKS, _MOST_IN_MATRIX))
    square = partial(local.matrix, directed=directed, **options)
    between = partial(_between, settings=settings, directed=directed)
    blocks: list[list[Any]] = []
    for i, rows in enumerate(parts):
        blocks.append([])
        for j, columns in enumerate(parts):
            if j < i and not directed:
                blocks[i].append(blocks[j][i].T)
                continue
            task = (
                _task(square, layer=rows) if i == j else _task(between, rows=rows, columns=columns)
            )
            blocks[i].append(_lazy(task, rows.size, columns.size))
    return _array(blocks)


def _settings(options: Options) -> Settings:
    settings = Settings.of(options)
    settings.check()
    return settings


def _as_layer(name: str, value: Any) -> Any:
    return as_array(name, value) if dask.is_dask_collection(value) else Layer.of(name, value)


def _together(values: dict[str, Any], settings: Settings) -> list[Any]:
    """Dask's own collections stay on the workers."""
    here = {name: own for name, own in values.items() if not dask.is_dask_collection(own)}
    layers = {own.name: own.as_measured(settings) for own in local.together(here, settings)}
    return [layers[name] if name in here else as_array(name, own) for name, own in values.items()]


def _block_size(chunks: int | None, wanted: float, most: int) -> int:
    if chunks is None:
        return int(np.clip(np.ceil(wanted), 1, most))
    return check.count("chunks", chunks, least=1)


def _parts(layer: Any, size: int) -> list[Part]:
    """An empty layer has one, so that its result has a block."""
    firsts = range(0, max(len(layer), 1), size)
    sizes = [min(size, len(layer) - first) for first in firsts]
    if isinstance(layer, Layer):
        parts = (layer.part(first, first + own) for first, own in zip(firsts, sizes, strict=True))
        blocks = [dask.delayed(part, traverse=False) for part in parts]
    else:
        blocks = layer.rechunk((tuple(sizes), *layer.shape[1:])).to_delayed().ravel()
    return [Part(*fields) for fields in zip(blocks, firsts, sizes, strict=True)]


def _task(ask: Callable[..., Any], **parts: Part) -> Any:
    """Gives `ask` the features of `parts`, by their keywords."""
    wholes = {name: "layer" if name in ("rows", "columns") else name for name in parts}
    places = {f"{name}[": (f"{wholes[name]}[", part.first) for name, part in parts.items()}
    features = {name: part.features for name, part in parts.items()}
    return dask.delayed(partial(_in_whole, ask, places))(**features)


def _in_whole(ask: Callable[..., Any], places: dict[str, tuple[str, int]], **features: Any) -> Any:
    with in_whole(places):
        return ask(**features)


def _between(rows: Any, columns: Any, settings: Settings, directed: bool) -> Floats:
    named = {"rows": rows, "columns": columns}.items()
    a, b = (replace(Layer.of(name, own), name=name) for name, own in named)
    found = _native.block(settings.query, a.native(settings), b.native(settings), directed)
    return local.spread(*found, (len(a), len(b)))


def _best(found: list[tuple[Floats, Indices]], firsts: list[int], k: int) -> tuple[Floats, Indices]:
    """The `k` best of the matches in the blocks of a layer. The earlier of equals comes first."""
    distances = np.hstack([own for own, _ in found])
    moved = zip(found, firsts, strict=True)
    indices = np.hstack([np.where(own < 0, own, own + first) for (_, own), first in moved])
    order = np.argsort(distances, axis=1, kind="stable")[:, :k]
    return np.take_along_axis(distances, order, 1), np.take_along_axis(indices, order, 1)


def _lazy(task: Any, *shape: int, dtype: Any = np.float64) -> Any:
    return da.from_delayed(task, shape, dtype)


def _array(blocks: list[Any]) -> da.Array:
    whole: da.Array = da.block(blocks)
    return whole
