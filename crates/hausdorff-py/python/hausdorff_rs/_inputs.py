"""Tells the kinds of input apart, and brings each to the form that the native module takes."""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _arrays, _geojson, _native, _shapely, _systems
from ._arrays import Array
from ._chains import Chains
from ._features import Features
from ._messages import warn
from ._options import Settings
from ._shapes import Line, Mask, Mesh
from ._systems import UNKNOWN, System

Source: TypeAlias = Array | Chains | Mesh | Mask

_ANY_INPUT = "an array of points, a geometry, a mesh or a mask"


class Operand(NamedTuple):
    """An input that is ready to be measured."""

    native: _native.Input
    # None for points that were prepared, which only the native module then has.
    source: Source | None
    system: System

    @property
    def counted(self) -> str:
        """What its statistics are over, unless they are weighted."""
        kinds = {Chains: "vertices", Mesh: "vertices", Mask: "cells"}
        return kinds.get(type(self.source), "points")

    def unprepared(self) -> _native.Input:
        """In a form that can be drawn, which the index of a shape cannot."""
        if isinstance(self.source, Chains):
            return self.source.native().union()
        return self.source._native if isinstance(self.source, Mesh | Mask) else self.native


class Prepared:
    """An input with its index built, as `prepare` gives it. Threads may share it.

    A pickle holds the input alone, and the index is built again when that is loaded.
    """

    def __init__(self, value: Any, settings: Settings, name: str = "value") -> None:
        self._settings = settings
        if callable(settings.metric):
            self._items = items(name, value)
            self._tree = _native.GreedyTree(self._items, settings.metric)
            return
        native, source, system = operand(name, value, settings)
        kept = None if isinstance(source, np.ndarray) else source
        self._operand = Operand(settings.query.prepare(native), kept, system)

    def _given(self) -> Any:
        if callable(self._settings.metric):
            return self._items
        native, source, _ = self._operand
        return native.prepared_points() if source is None else source

    def __repr__(self) -> str:
        kind = "objects" if callable(self._settings.metric) else self._operand.counted
        return f"<Prepared {'shape' if kind == 'vertices' else kind}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Prepared, (self._given(), self._settings)


def items(name: str, value: Any) -> list[Any]:
    """The points of a metric space that has no coordinates."""
    if isinstance(value, Prepared | str | bytes | Mapping) or not hasattr(value, "__iter__"):
        kind = type(value).__name__
        raise TypeError(f"{name} must be a list of objects for the metric to take, not {kind}")
    # A DataFrame would give the names of its columns.
    found = list(value.to_numpy() if hasattr(value, "columns") else value)
    if not found:
        raise ValueError(f"{name}: the set is empty, so it has no distance")
    return found


def geometries(name: str, value: Any) -> tuple[Chains, System] | None:
    """The features of a value that is one geometry, or a collection that knows itself as such."""
    if isinstance(value, Chains):
        return value, UNKNOWN
    if isinstance(value, Features):
        return value._chains, value._system
    if isinstance(value, Line):
        return value._chains, UNKNOWN
    if _shapely.is_geometry(value):
        return _shapely.chains(np.array([value], object)), UNKNOWN
    if (column := _shapely.of_geopandas(value)) is not None:
        return _shapely.chains(column), System.of_geopandas(value)
    if (found := _geojson.mapping(value)) is not None:
        members = found.get("features") if found["type"] == "FeatureCollection" else None
        return _geojson.chains(name, members if isinstance(members, list) else [found]), UNKNOWN
    return None


def operand(name: str, value: Any, settings: Settings) -> Operand:
    if type(value) is np.ndarray:
        return _points(name, value, settings)
    if isinstance(value, Line) and not settings.z:
        return Operand(value._native, value._chains, UNKNOWN)
    if isinstance(value, Prepared):
        return _prepared(name, value, settings)
    if isinstance(value, Mesh | Mask):
        return Operand(value._native, value, UNKNOWN)
    if found := geometries(name, value):
        chains = found[0].as_measured(name, settings)
        return Operand(chains.native().union(), chains, found[1])
    if hasattr(value, "vertices") and hasattr(value, "faces"):
        try:
            return operand(name, Mesh(value.vertices, value.faces), settings)
        except ValueError as cause:
            raise ValueError(f"{name}: {cause}") from None
    return _points(name, value, settings)


def both(a: Any, b: Any, settings: Settings) -> tuple[Operand, Operand]:
    first, second = operand("a", a, settings), operand("b", b, settings)
    if first.system is not UNKNOWN or second.system is not UNKNOWN:
        _systems.warn_of({"a": first.system, "b": second.system}, settings)
    if hasattr(a, "columns") and hasattr(b, "columns") and first.counted == "points":
        names = list(a.columns), list(b.columns)
        if names[0] != names[1] and set(names[0]) == set(names[1]):
            warn(f"columns go by position, so {names[0]} of a are set against {names[1]} of b")
    return first, second


def _prepared(name: str, value: Prepared, settings: Settings) -> Operand:
    own = value._settings
    if callable(own.metric):
        raise TypeError(
            f"{name} was prepared under a function, which measures only between two sets"
        )
    if settings.shape not in ("filled", own.shape) and value._operand.source is not None:
        warn(f"{name} keeps the shape {own.shape!r}, with which it was prepared")
    return value._operand


def _points(name: str, value: Any, settings: Settings) -> Operand:
    array = _arrays.numeric(name, value, _ANY_INPUT)
    points = _arrays.points(name, array)
    if array.dtype.kind != "f" and _looks_like_mask(array):
        warn(
            f"{name}: each row is taken as a point of {array.shape[1]} coordinates, but it looks "
            "like a mask; wrap it in Mask, or convert it to floats to confirm"
        )
    if settings.z and settings.metric == "lonlat" and points.shape[1] == 3:
        return operand(name, Chains.of_points(points), settings)
    return Operand(_native.Input.points(points), points, UNKNOWN)


def _looks_like_mask(array: Array) -> bool:
    """An image of labels is wide, and most of its cells are like the next."""
    if array.size == 0 or array.shape[1] <= 3:
        return False
    rows = array[:: len(array) // 64 + 1]
    return bool(np.mean(rows[:, 1:] == rows[:, :-1]) > 0.75)
