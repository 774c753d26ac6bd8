"""The geometries of a file."""

from collections.abc import Iterable, Sequence
from typing import Any, overload

import numpy as np

from . import _geojson
from ._chains import Chains
from ._systems import System


class Features(Sequence[dict[str, Any] | None]):
    """The geometries that `read` found. As an input they are their union, and they are a layer.

    Each item is a GeoJSON mapping, which `shapely.geometry.shape` takes, or None if it is empty.
    An index or a key picks one.

    >>> _ = Path("wells.csv").write_text("name,x,y\\nAda,0,0\\nBo,3,4\\n")
    >>> wells = hd.read("wells.csv", key="name")
    >>> wells.keys, wells["Bo"]
    (('Ada', 'Bo'), {'type': 'Point', 'coordinates': [3.0, 4.0]})
    """

    def __init__(self, chains: Chains, keys: Iterable[str], system: System) -> None:
        self._chains, self._keys, self._system = chains, tuple(keys), system

    @property
    def keys(self) -> tuple[str, ...]:
        """Each feature's value of the key, or else its index in the file."""
        return self._keys

    @property
    def crs(self) -> str | None:
        """The coordinate system that the file declares."""
        declared: str | None = self._system.crs
        return declared

    def reindex(self, keys: Iterable[str]) -> "Features":
        """The features with these keys, in this order. A key that none has gets an empty one.

        >>> _ = Path("wells.csv").write_text("name,x,y\\nAda,0,0\\nBo,3,4\\n")
        >>> _ = Path("towns.csv").write_text("name,x,y\\nBo,0,0\\n")
        >>> wells, towns = hd.read_pair("wells.csv", "towns.csv", key="name")
        >>> hd.pairs(wells, towns.reindex(wells.keys))
        array([nan,  5.])
        """
        indices: dict[str, int] = {}
        for index, key in enumerate(self.keys):
            if indices.setdefault(key, index) != index:
                raise ValueError(f"the key {key!r} repeats, in features {indices[key]} and {index}")
        wanted = [str(key) for key in keys]
        found = np.array([indices.get(key, -1) for key in wanted], np.intp)
        return Features(self._chains.take(found), wanted, self._system)

    def __len__(self) -> int:
        return len(self.keys)

    @overload
    def __getitem__(self, index: int | str) -> dict[str, Any] | None: ...
    @overload
    def __getitem__(self, index: slice) -> "Features": ...
    def __getitem__(self, index: int | str | slice) -> "dict[str, Any] | None | Features":
        if isinstance(index, slice):
            taken = self._chains.take(np.arange(len(self))[index])
            return Features(taken, self.keys[index], self._system)
        if isinstance(index, str):
            if index not in self.keys:
                raise KeyError(index)
            return self.reindex([index])[0]
        return _geojson.geometry(self._chains, range(len(self))[index])

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        features = [
            {"type": "Feature", "geometry": geometry, "properties": {"key": key}}
            for key, geometry in zip(self.keys, self, strict=True)
        ]
        return {"type": "FeatureCollection", "features": features}

    def __repr__(self) -> str:
        vertices, dimension = self._chains.coordinates.shape
        return f"<Features: {len(self):,}, with {vertices:,} vertices in {dimension}-D>"
