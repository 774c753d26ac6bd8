"""Some points of a cloud, and what one task does with them.

Tasks only leave out points that cannot matter. The library then chooses among the rest, so the
value and the witness are those of one machine, ties included.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._arrays import Array, Floats, packed
from .._options import Settings

# Rounding may make a distance less than its gap along an axis, but by far less than this share.
SLACK = 1e-9

# With this many points for each candidate, it is quicker to search from the candidates.
_SPARSE = 32


class Block(NamedTuple):
    points: Array
    # Their rows in the whole cloud, in rising order. The earlier point wins a tie.
    rows: Array

    @property
    def size(self) -> int:
        return len(self.rows)

    def take(self, which: Any) -> "Block":
        return Block(self.points.take(which, axis=0), self.rows.take(which))

    def where(self, is_kept: Array) -> "Block":
        return self if is_kept.all() else self.take(np.flatnonzero(is_kept))

    def native(self) -> _native.Input:
        # An array that came over the network may not be aligned.
        return _native.Input.points(packed(self.points, self.points.dtype))

    def box(self) -> Floats:
        """The low corner and the high one."""
        return _native.bounding_box(self.native()).reshape(2, -1)


def joined(blocks: Iterable[Block]) -> Block:
    """The points of all, one block after another."""
    points, rows = zip(*blocks, strict=True)
    return Block(np.concatenate(points), np.concatenate(rows))


def union(blocks: Iterable[Block]) -> Block:
    """The points of all, once each and in order."""
    block = joined(blocks)
    return block.take(np.unique(block.rows, return_index=True)[1])


def distances(a: Block, b: Block, metric: str, low: float = 0, high: float = np.inf) -> Floats:
    """From each point of `a` to `b`. Only those from `low` to `high` are exact."""
    if a.size == 0 or b.size == 0:
        return np.full(a.size, np.inf)
    return _native.distances_between([a.native(), b.native()], metric, (low, high))


def farthest(a: Block, b: Block, metric: str) -> tuple[float, Block, Block]:
    """The directed distance, and both ends of its witness."""
    query = Settings(metric).query
    ((value, _, _, _, i, j, *_),) = query.directions([a.native(), b.native()], True)
    return value, a.take([i]), b.take([j])


class Candidates(NamedTuple):
    """Those points of a part of A that may be the farthest of all."""

    block: Block
    # Each is at most so far from B.
    uppers: Floats
    # Some point of A is at least so far from B.
    lower: float

    @staticmethod
    def of(a: Block, known: Block, lower: float, metric: str) -> "Candidates":
        """Those points of `a` that no `known` point of B is nearer to than `lower`."""
        return Candidates(a, distances(a, known, metric, low=lower), lower).reaching(lower)

    def reaching(self, lower: float) -> "Candidates":
        is_kept = self.uppers >= lower
        return Candidates(self.block.where(is_kept), self.uppers[is_kept], lower)


class Shortlist(NamedTuple):
    """The candidates of several parts, unless they are too many to send around."""

    candidates: Candidates | None
    lower: float

    @staticmethod
    def of(parts: Iterable["Candidates | Shortlist"], most: int) -> "Shortlist":
        parts = list(parts)
        lower = max(part.lower for part in parts)
        found = [part if isinstance(part, Candidates) else part.candidates for part in parts]
        kept = [own.reaching(lower) for own in found if own is not None]
        if len(kept) < len(found) or sum(own.block.size for own in kept) > most:
            return Shortlist(None, lower)
        block, uppers = joined(own.block for own in kept), np.concatenate([o.uppers for o in kept])
        order = np.argsort(block.rows)
        return Shortlist(Candidates(block.take(order), uppers[order], lower), lower)


def neighbors(b: Block, candidates: Candidates, metric: str) -> Block:
    """A part of `b` that has each candidate's nearest point of B, if `b` has that.

    It has at most two points for each candidate.
    """
    a = candidates.block
    radius = candidates.uppers.max(initial=0)
    b = _beside(b, a, radius)
    a = _beside(a, b, radius)
    if a.size == 0:
        return b.take(np.empty(0, np.intp))
    if a.size < b.size < _SPARSE * a.size:
        b = b.where(distances(b, a, metric, low=radius, high=radius) <= radius)
    # Finding each nearest point is slow, and is done only to bound the size.
    if b.size > 2 * a.size:
        nearest = _native.nearest_indices([a.native(), b.native()], metric)
        b = b.take(np.unique(nearest.astype(np.intp)))
    return b


def merged_neighbors(blocks: list[Block], candidates: Candidates, metric: str) -> Block:
    return neighbors(union(blocks), candidates, metric)


def _beside(block: Block, other: Block, radius: float) -> Block:
    """The points of `block` that are within `radius` of the box of `other` along every axis."""
    if block.size == 0 or other.size == 0:
        return block.take(np.empty(0, np.intp))
    reach = radius * (1 + SLACK)
    lows, highs = np.nextafter(other.box() + [[-reach], [reach]], [[-np.inf], [np.inf]])
    own, is_kept = block.box(), np.ones(block.size, bool)
    # Slices keep the bounds as doubles, where NumPy would round a scalar to the points' type.
    for axis in np.flatnonzero(own[0] < lows):
        is_kept &= block.points[:, axis] >= lows[axis : axis + 1]
    for axis in np.flatnonzero(own[1] > highs):
        is_kept &= block.points[:, axis] <= highs[axis : axis + 1]
    return block.where(is_kept)
