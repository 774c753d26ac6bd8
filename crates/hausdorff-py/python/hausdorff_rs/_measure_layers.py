"""The questions about layers."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _arguments as check
from . import _native, _systems
from ._arrays import Floats, Indices
from ._layer import Layer, is_one_input
from ._messages import warn
from ._options import Options, Settings
from ._shapely import BATCH

if TYPE_CHECKING:
    from typing_extensions import Unpack


def pairs(these: Any, those: Any, *, directed: bool = False, **options: Unpack[Options]) -> Floats:
    """The distance between each of `these` and the one in the same place of `those`.

    A layer is a sequence, an array or a GeoSeries of inputs. One that is None or empty gives NaN.
    A lone geometry, mesh or mask on either side is measured against all of the other.

    >>> roads = [hd.Line([[0, 0], [8, 0]]), None]
    >>> hd.pairs(roads, [hd.Line([[0, 1], [8, 2]]), hd.Line([[0, 0], [1, 1]])])
    array([ 2., nan])
    """
    settings, directed = Settings.of(options), check.flag("directed", directed)
    layers = paired(these, those, settings)
    batches = [layers]
    if all(isinstance(layer.members, np.ndarray) for layer in layers):
        firsts = range(0, len(layers[0]), BATCH)
        batches = [[layer.part(first, first + BATCH) for layer in layers] for first in firsts]
    natives = (tuple(_natives(batch, settings, directed)) for batch in batches)
    return _native.pairs(settings.query, natives, directed)


def nearest(
    queries: Any, layer: Any, k: int = 1, *, directed: bool = False, **options: Unpack[Options]
) -> tuple[Floats, Indices]:
    """For each of `queries`, the distances and the indices of the `k` features most like it.

    Both have the shape `(len(queries), k)`, nearest first. Where a query is missing or the layer
    has too few features, the distance is NaN and the index -1. With `directed`, it finds the
    features that a piece belongs to.

    >>> roads = [hd.Line([[0, y], [9, y]]) for y in (0, 5, 7)]
    >>> hd.nearest([hd.Line([[0, 4], [9, 5]])], roads, k=2)
    (array([[1., 3.]]), array([[1, 2]]))
    """
    settings, directed = Settings.of(options), check.flag("directed", directed)
    k = check.count("k", k, least=1)
    layers = together({"queries": queries, "layer": layer}, settings)
    shape = (len(layers[0]), k)
    distances, indices = np.full(shape, np.nan), np.full(shape, -1, np.intp)
    a, b = _natives(layers, settings, directed)
    found, matches, counts = _native.nearest(settings.query, a, b, k, directed)
    is_found = np.arange(k) < counts.astype(np.intp)[:, None]
    distances[is_found], indices[is_found] = found, matches
    return distances, indices


def matrix(layer: Any, *, directed: bool = False, **options: Unpack[Options]) -> Floats:
    """The distance between every two features. One that is missing has NaN in its row and column.

    With `directed`, each distance is from the feature of its row to that of its column.

    >>> hd.matrix([[[0, 0]], [[0, 0], [3, 4]]], directed=True)
    array([[0., 0.],
           [5., 0.]])
    """
    settings, directed = Settings.of(options), check.flag("directed", directed)
    (own,) = together({"layer": layer}, settings)
    distances, present = _native.matrix(
        settings.query, _natives([own], settings, True)[0], directed
    )
    return spread(distances, [present, present], (len(own), len(own)))


def together(values: dict[str, Any], settings: Settings) -> list[Layer]:
    """The layers of `values`, by their names."""
    layers = [Layer.of(name, value) for name, value in values.items()]
    _systems.warn_of({layer.name: layer.system for layer in layers}, settings)
    return layers


def paired(these: Any, those: Any, settings: Settings) -> list[Layer]:
    """Two layers of one length."""
    values = with_lone_repeated({"these": these, "those": those}, Layer.of, settings)
    a, b = together(values, settings)
    check_lengths(len(a), len(b))
    if a.keys is not None and b.keys is not None and _differ(a.keys, b.keys):
        warn("these and those are paired by position, but their keys differ; reindex one first")
    return [a, b]


def with_lone_repeated(
    values: dict[str, Any], as_layer: Callable[[str, Any], Any], settings: Settings
) -> dict[str, Any]:
    """If one of two `values` is a lone input, it becomes a layer as long as the other."""
    layers = {name: as_layer(name, own) for name, own in values.items() if not is_one_input(own)}
    if len(layers) != 1:
        return values | layers
    (count,) = map(len, layers.values())
    return {
        name: layers[name] if name in layers else Layer.repeating(name, own, count, settings)
        for name, own in values.items()
    }


def _differ(a: Any, b: Any) -> bool:
    """Beside keys of another kind, those that only count the rows say nothing."""
    if hasattr(a, "equals") and hasattr(b, "equals"):
        return not a.equals(b)
    first, second, counted = (list(map(str, keys)) for keys in (a, b, range(len(a))))
    return first != second and (type(a) is type(b) or counted not in (first, second))


def check_lengths(these: int, those: int) -> None:
    if these != those:
        raise ValueError(
            f"these has {these} features and those has {those}, so they do not pair up"
        )


def spread(distances: Floats, present: list[list[int]], shape: tuple[int, int]) -> Floats:
    """The distances between the `present` rows and columns, with NaN for the others."""
    found = distances.reshape([len(indices) for indices in present])
    if found.shape == shape:
        return found
    whole = np.full(shape, np.nan)
    whole[np.ix_(*(np.array(indices, np.intp) for indices in present))] = found
    return whole


def _natives(layers: list[Layer], settings: Settings, directed: bool) -> list[Any]:
    """Gives the warnings of a measurement, and its layers."""
    natives = [layer.native(settings) for layer in layers]
    warn(settings.query.warning())
    if settings.percentile is not None:
        found = (
            _native.vertex_warning(settings.query, own, False) for own in natives[: 2 - directed]
        )
        warn(next(filter(None, found), None))
    return natives
