from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

_Array: TypeAlias = NDArray[Any]
_Floats: TypeAlias = NDArray[np.float64]
_Pair: TypeAlias = Sequence[Input]
_Layer: TypeAlias = Chains | Sequence[Input]
# The fields of a DirectedDistance, a placement or a file.
_Fields: TypeAlias = tuple[Any, ...]
# The rows as JSON, and the warnings.
_Table: TypeAlias = tuple[str, list[str]]

__all__ = [
    "Chains",
    "Finder",
    "GreedyTree",
    "Input",
    "Photo",
    "Query",
    "Scorer",
    "__version__",
    "block",
    "bounding_box",
    "distances_between",
    "matrix",
    "nearest",
    "nearest_indices",
    "pairs",
    "plot",
    "read",
    "read_labels",
    "tile_numbers",
    "unit_vectors",
    "vertex_warning",
]

__version__: str

@final
class Chains:
    def __new__(
        cls, coordinates: Input, roles: _Array, chain_starts: _Array, feature_starts: _Array
    ) -> Chains: ...
    def union(self) -> Input: ...

@final
class Input:
    @staticmethod
    def points(array: _Array) -> Input: ...
    @staticmethod
    def mesh(vertices: _Floats, faces: _Array) -> Input: ...
    @staticmethod
    def mask(cells: _Array, affine: list[float]) -> Input: ...
    def prepared_points(self) -> _Floats | None: ...

@final
class Query:
    def __new__(
        cls,
        metric: str,
        shape: str,
        algorithm: str,
        epsilon: float,
        percentile: float | None,
        outliers: int,
        weighted: bool,
    ) -> Query: ...
    def directions(self, inputs: _Pair, directed: bool) -> list[_Fields]: ...
    def within(self, inputs: _Pair, limit: float, directed: bool) -> bool: ...
    def per_point(self, inputs: _Pair) -> _Floats: ...
    def statistics(self, inputs: _Pair) -> tuple[float, float, float, str | None, float | None]: ...
    def prepare(self, input: Input) -> Input: ...
    def warning(self) -> str | None: ...

@final
class GreedyTree:
    def __new__(cls, points: list[Any], metric: Any) -> GreedyTree: ...
    def directed_distance(
        self, to: GreedyTree, metric: Any, epsilon: float, outliers: int
    ) -> _Fields: ...
    def per_point(self, to: GreedyTree, metric: Any) -> _Floats: ...

@final
class Photo:
    def __new__(cls, samples: _Array) -> Photo: ...
    @staticmethod
    def read(path: str) -> Photo: ...

@final
class Finder:
    def __new__(
        cls,
        count: int,
        scale: list[float],
        skew: float,
        fraction: float,
        reverse_fraction: float,
        tolerance: float,
    ) -> Finder: ...
    def in_photos(self, photos: list[Photo], thresholds: list[float] | None) -> list[_Fields]: ...
    def in_masks(self, masks: _Pair) -> list[_Fields]: ...

@final
class Scorer:
    def __new__(
        cls,
        convention: str,
        labels: list[str],
        tolerances: list[tuple[str | None, float]],
        percentiles: list[float],
        miss_distance: float | None,
        spacing: list[float] | None,
    ) -> Scorer: ...
    def of_arrays(self, arrays: list[_Array]) -> _Table: ...
    def of_files(self, paths: list[str]) -> _Table: ...
    def of_folders(self, paths: list[str], summary: bool) -> _Table: ...

def pairs(query: Query, batches: Iterator[tuple[_Layer, ...]], directed: bool) -> _Floats: ...
def nearest(
    query: Query, queries: _Layer, layer: _Layer, count: int, directed: bool
) -> tuple[_Floats, _Array, _Array]: ...
def matrix(query: Query, layer: _Layer, directed: bool) -> tuple[_Floats, list[int]]: ...
def block(
    query: Query, rows: _Layer, columns: _Layer, directed: bool
) -> tuple[_Floats, list[list[int]]]: ...
def vertex_warning(query: Query, sources: _Layer, has_statistics: bool) -> str | None: ...
def plot(
    query: Query, inputs: Sequence[Input], directed: bool, title: str, names: list[str]
) -> str: ...
def read(files: list[tuple[str, dict[str, Any]]]) -> list[_Fields]: ...
def read_labels(path: str) -> _Array | None: ...
def bounding_box(points: Input) -> _Floats: ...
def unit_vectors(points: Input) -> _Floats: ...
def distances_between(inputs: _Pair, metric: str, range: Sequence[float]) -> _Floats: ...
def nearest_indices(inputs: _Pair, metric: str) -> _Array: ...
def tile_numbers(points: Input, cuts: Sequence[tuple[int, float, list[int]]]) -> _Array: ...
