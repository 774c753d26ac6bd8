"""A sequence of inputs, in the form that the native module takes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _arguments as check
from . import _arrays, _geojson, _inputs, _native, _shapely
from ._arrays import Array
from ._chains import Chains
from ._features import Features
from ._inputs import Prepared
from ._options import Settings
from ._shapes import Line, Mask, Mesh
from ._systems import UNKNOWN, System


def is_one_input(value: Any) -> bool:
    """Whether it is an input, and no layer. An array or a collection of features may be either."""
    if isinstance(value, Features) or _shapely.of_geopandas(value) is not None:
        return False
    if isinstance(value, Line | Mesh | Mask | Prepared) or _shapely.is_geometry(value):
        return True
    if (found := _geojson.mapping(value)) is not None:
        return bool(found["type"] != "FeatureCollection")
    return hasattr(value, "vertices") and hasattr(value, "faces")


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    # Geometries as chains, or as an array of Shapely's. Or else a list of the user's own objects.
    members: Chains | Array | list[Any]
    system: System = UNKNOWN
    # A pandas index, or the keys of a mapping or of a file.
    keys: Any = None

    @staticmethod
    def of(name: str, value: Any) -> "Layer":
        if isinstance(value, Layer):
            return value
        if is_one_input(value) or check.is_path(value) or not isinstance(value, Iterable):
            check.wrong_type(name, "a sequence of inputs", value, "; put a lone one in a list")
        keys = value.keys if isinstance(value, Features) else _pandas_index(value)
        if (column := _shapely.of_geopandas(value)) is not None:
            return Layer(name, column, System.of_geopandas(value), keys)
        if found := _inputs.geometries(name, value):
            return Layer(name, *found, keys)
        if isinstance(value, Mapping):
            keys, value = tuple(value), value.values()
        return Layer(name, _members(name, value), UNKNOWN, keys)

    @staticmethod
    def repeating(name: str, value: Any, count: int, settings: Settings) -> "Layer":
        """Of one input, which is prepared once."""
        settings.check()
        prepared = value if isinstance(value, Prepared) else Prepared(value, settings, name)
        return Layer(name, [prepared] * count, _inputs.operand(name, prepared, settings).system)

    def __len__(self) -> int:
        return len(self.members)

    def part(self, start: int, stop: int) -> "Layer":
        if isinstance(self.members, Chains):
            return Layer(self.name, self.members.take(np.arange(start, min(stop, len(self)))))
        return Layer(self.name, self.members[start:stop])

    def as_measured(self, settings: Settings) -> "Layer":
        """With its geometries as chains, and Z only if that counts."""
        if isinstance(self.members, list):
            return self
        chains = self.members if isinstance(self.members, Chains) else _shapely.chains(self.members)
        return replace(self, members=chains.as_measured(self.name, settings))

    def native(self, settings: Settings) -> _native.Chains | list[_native.Input]:
        members = self.as_measured(settings).members
        if isinstance(members, Chains):
            return members.native()
        missing = _native.Input.points(np.empty((0, 2)))
        return [
            missing if _is_missing(own) else _inputs.operand(f"{self.name}[{at}]", own, settings)[0]
            for at, own in enumerate(members)
        ]


def _pandas_index(value: Any) -> Any:
    return value.index if hasattr(value, "iloc") else None


def _is_missing(value: object) -> bool:
    """pandas has NaN and its own NA, as well as None. A mesh with no faces cannot be converted."""
    is_nan = isinstance(value, float) and value != value
    is_empty_mesh = hasattr(value, "faces") and len(value.faces) == 0
    return value is None or is_nan or is_empty_mesh or type(value).__name__ == "NAType"


def _members(name: str, value: Any) -> Chains | Array | list[Any]:
    if np.ma.is_masked(value):
        rows = value.filled(None) if value.dtype == object else _arrays.numeric(name, value, "")
        is_hidden = value.mask.reshape(len(value), -1).all(axis=1)
        value = [None if hidden else row for row, hidden in zip(rows, is_hidden, strict=True)]
    objects: Array = (
        np.asarray(value) if hasattr(value, "__array__") else np.fromiter(value, object)
    )
    if objects.ndim == 2:
        return _lone_points(_arrays.points(name, objects), np.arange(len(objects)))
    if objects.dtype != object or objects.ndim != 1:
        return list(objects)
    if _shapely.are_geometries(objects):
        return objects
    is_present = np.array([not _is_missing(own) for own in objects], bool)
    if _shapely.are_geometries(objects[is_present]):
        return np.where(is_present, objects, np.array(None))
    if not (is_present.any() and all(map(_is_point, objects[is_present]))):
        return list(objects)
    points = _arrays.points(name, list(objects[is_present]))
    return _lone_points(points, np.where(is_present, np.cumsum(is_present) - 1, -1))


def _lone_points(points: Array, rows: Array) -> Chains | list[Any]:
    """A feature for each of `rows`, where -1 is a missing one."""
    if points.shape[1] in (2, 3):
        return Chains.of_points(points).take(rows)
    return [None if row < 0 else points[[row]] for row in rows]


def _is_point(value: Any) -> bool:
    is_row = isinstance(value, list | tuple | np.ndarray) and len(value) > 0
    return is_row and np.isscalar(value[0])
