"""Clouds in files of a million points each, on Dask and in one process. Reading them is timed.

The arguments are a folder for the files, how many each cloud has, and how far B is moved along x.
"""

import atexit
import os
from functools import partial
from pathlib import Path

import dask.array as da
import hausdorff_rs as hd
import hausdorff_rs.dask as hdd
import numpy as np
import psutil
from distributed import Client

from geometries import Array
from work import CORES, FIGURES, Work

CHUNK = 1_000_000
WORKERS = 2


def files(folder: str, count: str, shift: str) -> list[list[Path]]:
    clouds = [[Path(folder, f"{side} {at}.npy") for at in range(int(count))] for side in (0, 1)]
    for side, paths in enumerate(clouds):
        for at, path in enumerate(paths):
            if not path.exists():
                points = np.random.default_rng([side, at]).random((CHUNK, 3))
                np.save(path, points + [side * float(shift), 0, 0])
    return clouds


def numbers(found: hd.Distance) -> list[float]:
    """The indices are scaled to the size of the distances, beside which rounding is judged."""
    ways = (found.a_to_b, found.b_to_a)
    indices = [(index or 0) / 1e8 for own in ways for index in (own.from_index, own.to_index)]
    return [own.value for own in ways] + indices


def in_one_process(*arguments: str) -> Work:
    clouds = files(*arguments)

    def whole(paths: list[Path]) -> Array:
        return np.concatenate([np.load(path, mmap_mode="r") for path in paths])

    return lambda: numbers(hd.distance(*map(whole, clouds)))


def read(paths: list[Path], block_id: tuple[int, int]) -> Array:
    return np.asarray(np.load(paths[block_id[0]]))


def lazy(paths: list[Path]) -> object:
    chunks = ((CHUNK,) * len(paths), (3,))
    return da.map_blocks(partial(read, paths), chunks=chunks, meta=np.empty((0, 0)))


def on_loopback() -> int:
    counters = psutil.net_io_counters(pernic=True)
    return sum(own.bytes_sent for name, own in counters.items() if name.lower().startswith("lo"))


def on_a_cluster(*arguments: str) -> Work:
    """Starting the workers, and their imports, are not timed."""
    a, b = map(lazy, files(*arguments))
    os.environ["RAYON_NUM_THREADS"] = str(max(1, CORES // WORKERS))
    client = Client(
        n_workers=WORKERS,
        threads_per_worker=1,
        memory_limit="1GB",
        host="127.0.0.1",
        dashboard_address=None,
    )
    atexit.register(client.shutdown)
    hdd.distance(*(da.random.default_rng(side).random((9000, 3), chunks=999) for side in (0, 1)))

    def work() -> list[float]:
        before = on_loopback()
        found = hdd.distance(a, b)
        FIGURES["bytes moved"] = f"{(on_loopback() - before) / 1e6:,.0f} MB"
        return numbers(found)

    return work
