"""Brings the points of each tile together, by Dask's own shuffle.

The pieces form a table, with a row for each chunk and a column for each tile. To shuffle is to
rechunk that from rows to columns, which a cluster does from worker to worker, through disks.
"""

from typing import Any

import dask
import dask.array as da
import numpy as np

from .._arrays import Array
from ._blocks import Block, joined
from ._cloud import Cloud, as_row
from ._tiles import Tile, Tiling


def tiles(clouds: list[Cloud], size: int) -> list[Any]:
    """The lazy tiles of both clouds, each of about `size` points at most."""
    sample = np.concatenate([cloud.sample.points for cloud in clouds])
    weights = [np.full(own.sample.size, len(own.array) / own.sample.size) for own in clouds]
    tiling = Tiling(sample, np.concatenate(weights), size)
    shared, count = dask.delayed(tiling, traverse=False), len(tiling.cells)
    table = da.concatenate([cloud.table(_row, count, shared) for cloud in clouds])
    # Dask takes each piece for 8 bytes, so without a limit it would merge many rows on the way.
    columns = table.rechunk((-1, 1), block_size_limit=8).to_delayed()[0]
    in_a = clouds[0].array.numblocks[0]
    return [
        dask.delayed(_tile)(column, cell, in_a)
        for column, cell in zip(columns, tiling.cells, strict=True)
    ]


def _row(block: Block, tiling: Tiling) -> Array:
    return as_row(tiling.pieces(block))


def _tile(column: Array, cell: Array, in_a: int) -> Tile:
    return Tile(cell, [joined(column[:in_a, 0]), joined(column[in_a:, 0])])
