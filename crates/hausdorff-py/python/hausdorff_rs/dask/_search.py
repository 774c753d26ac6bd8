"""The search for the point of one cloud that is farthest from another.

1. The sampled points of A that are farthest from the sample of B are measured against all of B.
   That gives a lower bound.
2. A point of A is done if some point of B is nearer than the bound. Where the clouds lie apart, the
   few known points of B do that for nearly all of A. Otherwise both are shuffled into tiles, and
   each tile's own points do.
3. The candidates that are left are measured against all of B if they are few. If not, those of each
   tile go to the tiles whose boxes could hold something nearer.

Cost: a few passes over each cloud, and at most two shuffles. Each step is one graph that leaves
nothing on the workers, so Dask's retries cover the loss of one at any time.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import dask
import numpy as np

from .. import _measure
from .._arrays import Floats
from ._blocks import (
    SLACK,
    Block,
    Candidates,
    Shortlist,
    distances,
    farthest,
    merged_neighbors,
    neighbors,
    union,
)
from ._cloud import Cloud
from ._shuffle import tiles as shuffled
from ._tiles import Tile

# So many sampled points give the first lower bound.
_PROBES = 256
# A tile has at most about so many coordinates. Its task needs some five times their 32 MB.
_TILE_NUMBERS = 1 << 22
# Candidates are few if they are at most this share of a tile.
_FEW = 1 / 8
# So many results are merged by one task.
_MERGED = 8


class Reach(NamedTuple):
    """What a tile needs of the others, and offers them."""

    # That of its candidates, if it has any, and how far they may be from B.
    candidates_box: Floats | None
    upper: float
    # That of its points of B, if it has any.
    box: Floats | None


class Search:
    """One direction. Its steps come in pairs: one gives a graph, and the next takes its result."""

    def __init__(self, side: int, clouds: list[Cloud], metric: str) -> None:
        self.side, self.a, self.b, self.metric = side, clouds[side], clouds[1 - side], metric
        self.few = max(int(_FEW * _tile_size(clouds)), _PROBES)
        self.known, self.lower = self.b.landmarks, 0.0
        self.reaches: list[Reach] = []
        uppers = distances(self.a.landmarks, self.known, metric)
        probes = np.sort(np.argsort(-uppers, kind="stable")[:_PROBES])
        self.candidates: Candidates | None = Candidates(
            self.a.landmarks.take(probes), uppers[probes], 0.0
        )

    def measure(self) -> Any:
        """The points of B that are nearest to the candidates."""
        candidates = dask.delayed(self.candidates, traverse=False)
        return _merge(
            merged_neighbors,
            self.b.map(neighbors, candidates, self.metric),
            candidates,
            self.metric,
        )

    def take_neighbors(self, nearest: Block) -> None:
        assert self.candidates is not None
        self.lower, self.start, self.end = farthest(self.candidates.block, nearest, self.metric)
        self.known, self.candidates = union([self.known, nearest]), None

    def seems_apart(self) -> bool:
        """Whether the sample says that the known points leave few candidates."""
        left = Candidates.of(self.a.sample, self.known, self.lower, self.metric).block.size
        return bool(left / self.a.sample.size * len(self.a.array) <= self.few)

    def sift_chunks(self) -> Any:
        return _merge(Shortlist.of, self.a.map(Candidates.of, *self.bounds()), self.few)

    def take_shortlist(self, shortlist: Shortlist) -> None:
        self.candidates, self.lower = shortlist

    def measure_tiles(self, tiles: list[Any]) -> Any:
        """The witness of each tile that has candidates."""
        both = list(zip(tiles, self.reaches, strict=True))
        targets = [tile.blocks[1 - self.side] for tile, reach in both if reach.box is not None]
        boxes = np.array([reach.box for reach in self.reaches if reach.box is not None])
        bounds, witnesses = self.bounds(), []
        for tile, (box, upper, _) in both:
            if box is None or upper < self.lower:
                continue
            gaps = np.maximum(np.maximum(boxes[:, 0] - box[1], box[0] - boxes[:, 1]), 0)
            lengths = _measure.per_point(gaps, np.zeros_like(gaps[:1]), metric=self.metric)
            near = [targets[at] for at in np.flatnonzero(lengths * (1 - SLACK) <= upper)]
            candidates = dask.delayed(Tile.candidates)(tile, self.side, *bounds)
            each = [dask.delayed(neighbors)(block, candidates, self.metric) for block in near]
            nearest = _merge(merged_neighbors, each, candidates, self.metric)
            witnesses.append(dask.delayed(farthest)(candidates.block, nearest, self.metric))
        return dask.delayed(witnesses)

    def take_witnesses(self, found: list[tuple[float, Block, Block]]) -> None:
        _, starts, ends = zip(*found, strict=True)
        self.lower, self.start, self.end = farthest(union(starts), union(ends), self.metric)

    def bounds(self) -> tuple[Any, float, str]:
        return dask.delayed(self.known, traverse=False), self.lower, self.metric


def witnesses(clouds: list[Cloud], metric: str, directed: bool) -> list[tuple[int, int]]:
    """The rows of both ends of the witness from A, and then from B unless it is `directed`."""
    _step(clouds, Cloud.survey, Cloud.take_survey)
    searches = [Search(side, clouds, metric) for side in range(1 if directed else 2)]

    def with_many_left() -> list[Search]:
        return [search for search in searches if search.candidates is None]

    _step(searches, Search.measure, Search.take_neighbors)
    _step(filter(Search.seems_apart, searches), Search.sift_chunks, Search.take_shortlist)
    if with_many_left():
        tiles = shuffled(clouds, _tile_size(clouds))
        _sift_tiles(with_many_left(), tiles)
        _step(with_many_left(), partial(Search.measure_tiles, tiles=tiles), Search.take_witnesses)
    with_few = [search for search in searches if search.candidates is not None]
    _step(with_few, Search.measure, Search.take_neighbors)
    return [(int(search.start.rows[0]), int(search.end.rows[0])) for search in searches]


def _step(all_: Iterable[Any], ask: Callable[[Any], Any], take: Callable[[Any, Any], None]) -> None:
    """The graphs run as one, so that what they share is computed once."""
    owners = list(all_)
    results = dask.compute(*map(ask, owners), optimize_graph=False)
    for owner, result in zip(owners, results, strict=True):
        take(owner, result)


def _merge(task: Callable[..., Any], parts: list[Any], *arguments: Any) -> Any:
    """Runs `task` on a few `parts` at a time, and again on its results until one is left."""
    groups = [parts[at : at + _MERGED] for at in range(0, len(parts), _MERGED)]
    merged = [dask.delayed(task)(group, *arguments) for group in groups]
    return merged[0] if len(merged) == 1 else _merge(task, merged, *arguments)


def _tile_size(clouds: list[Cloud]) -> int:
    dimension: int = clouds[0].sample.points.shape[1]
    return min(sum(cloud.chunk_size for cloud in clouds), _TILE_NUMBERS // dimension)


def _sift_tiles(searches: list[Search], tiles: list[Any]) -> None:
    """One task takes both directions of a tile, or all would wait in memory for the second."""
    sides = [(search.side, *search.bounds()) for search in searches]
    found = [dask.delayed(_sift)(tile, sides) for tile in tiles]

    def ask(search: Search) -> Any:
        own = [both[search.side] for both in found]
        shortlist = _merge(Shortlist.of, [tile[0] for tile in own], search.few)
        return dask.delayed((shortlist, [tile[1] for tile in own]))

    def take(search: Search, result: tuple[Shortlist, list[Reach]]) -> None:
        search.take_shortlist(result[0])
        search.reaches = result[1]

    _step(searches, ask, take)


def _sift(
    tile: Tile, sides: list[tuple[int, Block, float, str]]
) -> dict[int, tuple[Candidates, Reach]]:
    found = {}
    for side, known, lower, metric in sides:
        own = tile.candidates(side, known, lower, metric)
        boxes = [part.box() if part.size else None for part in (own.block, tile.blocks[1 - side])]
        found[side] = own, Reach(boxes[0], own.uppers.max(initial=0), boxes[1])
    return found
