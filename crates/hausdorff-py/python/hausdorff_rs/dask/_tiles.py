"""Cuts space into tiles of about equal counts, and finds the candidates within one."""

from typing import NamedTuple

import numpy as np

from .. import _native
from .._arrays import Array, Floats
from ._blocks import SLACK, Block, Candidates, farthest, joined


class Tile(NamedTuple):
    # The low and the high corner, which may be infinite.
    cell: Floats
    # The points of both clouds in it.
    blocks: list[Block]

    def candidates(self, side: int, known: Block, lower: float, metric: str) -> Candidates:
        """Of the cloud on this `side`, given `known` points of the other and a `lower` bound."""
        a, b = self.blocks[side], self.blocks[1 - side]
        found = Candidates.of(a, joined([b, known]), lower, metric)
        points, uppers = found.block.points, found.uppers
        to_walls = np.minimum(points - self.cell[0], self.cell[1] - points).min(axis=1)
        # No other tile can hold a point that is nearer than the walls.
        is_exact = (uppers < to_walls * (1 - SLACK)) | (uppers == 0)
        if not is_exact.any():
            return found
        lower = uppers[is_exact].max()
        _, first, _ = farthest(found.block.where(is_exact & (uppers == lower)), b, metric)
        is_kept = ~is_exact | (found.block.rows == first.rows[0])
        return Candidates(found.block.where(is_kept), uppers[is_kept], lower).reaching(lower)


class Tiling:
    """A k-d tree over a sample, each point of which stands for its weight in points."""

    def __init__(self, sample: Array, weights: Floats, most: int) -> None:
        self.cuts: list[tuple[int, float, list[int]]] = []
        self.cells: list[Floats] = []
        # The point that overfills a tile by its repeats, which no cut can part.
        self.repeated: dict[int, Array] = {}
        everywhere = np.repeat([[-np.inf], [np.inf]], sample.shape[1], axis=1)
        self._divide(sample.astype(np.float64), weights, everywhere, most)
        for _, _, sides in self.cuts:
            sides[:] = [side if side >= 0 else len(self.cuts) + ~side for side in sides]

    def _divide(self, sample: Floats, weights: Floats, cell: Floats, most: int) -> int:
        """The number of the cell's cut, or the complement of its number as a tile."""
        tiles, widths = int(np.ceil(weights.sum() / most)), np.ptp(sample, axis=0)
        if tiles <= 1 or not widths.any():
            if tiles > 1:
                self.repeated[len(self.cells)] = sample[0]
            self.cells.append(cell)
            return ~(len(self.cells) - 1)
        axis = int(widths.argmax())
        along = sample[:, axis]
        order = np.argsort(along)
        middle = np.searchsorted(np.cumsum(weights[order]), weights.sum() * (tiles // 2) / tiles)
        position = max(along[order[middle]], along[along > along.min()].min())
        number, sides = len(self.cuts), [0, 0]
        self.cuts.append((axis, float(position), sides))
        for side, is_in in enumerate((along < position, along >= position)):
            part = cell.copy()
            part[1 - side, axis] = position
            sides[side] = self._divide(sample[is_in], weights[is_in], part, most)
        return number

    def pieces(self, block: Block) -> list[Block]:
        """The block's points in each tile."""
        numbers = _native.tile_numbers(block.native(), self.cuts)
        # NumPy sorts integers of 16 bits in linear time.
        order = np.argsort(numbers.astype(np.min_scalar_type(len(self.cells))), kind="stable")
        ends = np.cumsum(np.bincount(numbers, minlength=len(self.cells)))
        pieces = [block.take(rows) for rows in np.split(order, ends[:-1])]
        for number, point in self.repeated.items():
            # Of equal points only the first can be a witness.
            is_repeat = (pieces[number].points == point).all(axis=1)
            pieces[number] = pieces[number].where(~is_repeat | (np.cumsum(is_repeat) == 1))
        return pieces
