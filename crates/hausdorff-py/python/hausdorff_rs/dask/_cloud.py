"""A Dask array of points as lazy blocks, with a sample of it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import dask
import dask.array as da
import numpy as np
from dask.sizeof import sizeof

from .. import _arguments as check
from .. import _arrays, _native
from .._arrays import Array
from ._blocks import Block, joined, union
from ._places import in_whole

# The sample has about so many coordinates.
_SAMPLE_NUMBERS = 1 << 18
# A chunk that is sampled at all gives at least so many points, which keeps tiles even.
_LEAST_SAMPLE = 64


class Cloud:
    """It is of use once `take_survey` has had the result of `survey`."""

    sample: Block
    # The sample, and the outermost points along each axis.
    landmarks: Block

    def __init__(self, name: str, value: Any, is_on_globe: bool) -> None:
        array = as_array(
            name, value if dask.is_dask_collection(value) else _arrays.points(name, value)
        )
        # This checks the type and the number of axes, and reads nothing.
        shape = (1, array.shape[1]) if array.ndim == 2 else array.shape
        _arrays.points(name, np.broadcast_to(np.zeros((), array.dtype), shape))
        if array.size == 0:
            raise ValueError(f"{name}: the set is empty, so it has no distance")
        if is_on_globe and array.shape[1] != 2:
            raise ValueError(f"{name}: it has {array.shape[1]} dimensions, but lonlat has 2")
        lengths = tuple(length for length in array.chunks[0] if length)
        self.name, self.is_on_globe, self.array = name, is_on_globe, array.rechunk((lengths, -1))
        self.chunk_size = -(-len(array) // len(lengths))

    def table(self, row: Callable[..., Array], width: int, *arguments: Any) -> Any:
        """A Dask array of objects, with the `row` that each block and the `arguments` give."""
        rows = np.min_scalar_type(len(self.array))
        task = partial(_on_block, row, self.name, rows, self.is_on_globe)
        return self.array.map_blocks(
            task, *arguments, chunks=(1, width), meta=np.empty((0, 0), object)
        )

    def map(self, task: Callable[..., Any], *arguments: Any) -> list[Any]:
        """What `task` gives for each block and the `arguments`."""
        cells = self.table(partial(_as_row, task), 1, *arguments).to_delayed()
        return [cell[0, 0] for cell in cells[:, 0]]

    def survey(self) -> Any:
        """Checks every point, and samples them."""
        wanted = min(_SAMPLE_NUMBERS / self.array.size, 1 / 16)
        share = max(wanted, min(_LEAST_SAMPLE / self.chunk_size, 1 / 2))
        return dask.delayed(self.map(_survey, share))

    def take_survey(self, found: list[tuple[Block, Block]]) -> None:
        samples, outermost = zip(*found, strict=True)
        self.sample = joined(samples)
        self.landmarks = union([self.sample, _outermost(joined(outermost))])


class Sized(np.ndarray[Any, Any]):
    """An array of objects that counts their bytes, by which Dask decides what to hold in memory."""

    @property
    def nbytes(self) -> int:
        return sum(map(sizeof, self.flat))


def as_row(items: list[Any]) -> Array:
    return np.fromiter(items, object)[None].view(Sized)


def as_array(name: str, value: Any) -> Any:
    """A Dask array whose chunks have known sizes."""
    if not isinstance(value, da.Array | np.ndarray) and not hasattr(type(value), "to_dask_array"):
        check.wrong_type(name, "a Dask array, Series or DataFrame", value)
    array = da.asarray(value)
    return array.copy().compute_chunk_sizes() if np.isnan(array.shape).any() else array


def _on_block(
    row: Callable[..., Array],
    name: str,
    rows: Any,
    is_on_globe: bool,
    chunk: Array,
    *arguments: Any,
    block_info: Any = None,
) -> Array:
    """One task reads a chunk and uses it, so that no chunk waits in memory or moves."""
    points, (first, end) = _arrays.points(name, chunk), block_info[0]["array-location"][0]
    with in_whole({"point ": (f"{name}: point ", first)}):
        if is_on_globe:
            points = _native.unit_vectors(_native.Input.points(points)).reshape(-1, 3)
        return row(Block(points, np.arange(first, end, dtype=rows)), *arguments)


def _as_row(task: Callable[..., Any], *arguments: Any) -> Array:
    return as_row([task(*arguments)])


def _survey(block: Block, share: float) -> tuple[Block, Block]:
    """Finding the box checks the points."""
    block.box()
    # Even steps would fall in line with the rows of a grid.
    random = np.random.default_rng(int(block.rows[0]))
    chosen = random.choice(block.size, int(np.ceil(share * block.size)), replace=False)
    return block.take(np.sort(chosen)), _outermost(block)


def _outermost(block: Block) -> Block:
    """In many dimensions, a few axes will do."""
    columns = block.points.T[:8]
    return block.take([end(column) for column in columns for end in (np.argmin, np.argmax)])
