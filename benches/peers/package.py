"""Our own Python package, and SciPy on a few points."""

import sys
from collections.abc import Callable
from pathlib import Path

import hausdorff_rs as hd
import numpy as np
import shapely
from scipy.spatial.distance import cdist, directed_hausdorff

from geometries import Array, load
from work import FIGURES, Work


def resident_megabytes(field: str) -> float:
    return int(Path("/proc/self/status").read_text().split(field)[1].split()[0]) * 1024 / 1e6


def with_memory(work: Work) -> Work:
    """As `Bench::memory` in suites/harness.rs measures it."""
    if sys.platform == "linux":
        Path("/proc/self/clear_refs").write_text("5")
        before = resident_megabytes("VmRSS:")
        work()
        FIGURES["extra memory in Python"] = f"{resident_megabytes('VmHWM:') - before:.0f} MB"
    return work


def both(found: hd.Distance) -> list[float]:
    return [found.a_to_b.value, found.b_to_a.value]


def points(path_a: str, path_b: str) -> Work:
    a, b = np.load(path_a), np.load(path_b)
    return with_memory(lambda: both(hd.distance(a, b)))


def singles(path_a: str, path_b: str) -> Work:
    a, b = (np.load(path).astype(np.float32) for path in (path_a, path_b))
    return with_memory(lambda: both(hd.distance(a, b)))


def per_point(path_a: str, path_b: str) -> Work:
    a, b = np.load(path_a), np.load(path_b)
    return with_memory(lambda: hd.per_point(a, b))


def lines(path_a: str, path_b: str) -> Work:
    a, b = (hd.Line(np.load(path)) for path in (path_a, path_b))
    return lambda: both(hd.distance(a, b))


def shapely_lines(path_a: str, path_b: str) -> Work:
    a, b = (shapely.LineString(np.load(path)) for path in (path_a, path_b))
    return lambda: both(hd.distance(a, b))


def meshes(*paths: str) -> Work:
    arrays = [(np.load(paths[at]), np.load(paths[at + 1]).astype(np.int64)) for at in (0, 2)]
    return lambda: both(hd.distance(*(hd.Mesh(*own) for own in arrays)))


def scores(path_a: str, path_b: str) -> Work:
    """Each file is the bytes of slices of 512 by 512."""
    a, b = (np.fromfile(path, np.uint8).reshape(-1, 512, 512) for path in (path_a, path_b))
    return with_memory(
        lambda: [row[key] for row in hd.score(a, b) for key in ("hd", "hd95", "assd")]
    )


def pairs(path_a: str, path_b: str) -> Work:
    a, b = load(path_a), load(path_b)
    return lambda: hd.pairs(a, b)


def on_tens(path_a: str, path_b: str, call: Callable[[Array, Array], float]) -> Work:
    """A call for each ten points of the files."""
    a, b = (list(np.load(path).reshape(-1, 10, 2)) for path in (path_a, path_b))
    return lambda: list(map(call, a, b))


def tens(*paths: str) -> Work:
    return on_tens(paths[0], paths[1], lambda a, b: hd.directed_distance(a, b).value)


def tens_by_compat(*paths: str) -> Work:
    return on_tens(paths[0], paths[1], lambda a, b: hd.compat.directed_hausdorff(a, b)[0])


def tens_by_scipy(*paths: str) -> Work:
    return on_tens(paths[0], paths[1], lambda a, b: directed_hausdorff(a, b)[0])


def tens_with_one_generator(*paths: str) -> Work:
    """Most of SciPy's usual call goes on seeding a generator."""
    rng = np.random.default_rng(0)
    return on_tens(paths[0], paths[1], lambda a, b: directed_hausdorff(a, b, rng=rng)[0])


def tens_by_cdist(*paths: str) -> Work:
    """It checks nothing, and finds no witness."""
    return on_tens(paths[0], paths[1], lambda a, b: cdist(a, b).min(axis=1).max())
