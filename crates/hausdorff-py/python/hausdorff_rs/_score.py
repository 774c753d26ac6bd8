"""Scores of segmentations."""

import errno
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _arrays, _grids, _native
from ._arrays import Array
from ._messages import reworded, rewording, warn
from ._shapes import Mask

# Headers hold singles, and tools round them further.
_HEADER_ROUNDING = 1e-3


def score(
    truth: Any,
    prediction: Any,
    *,
    spacing: ArrayLike | None = None,
    convention: str = "monai",
    label: int | str | Iterable[_grids.Label] | None = None,
    tolerance: float | Mapping[Any, float] | None = None,
    percentile: float | Sequence[float] | None = None,
    miss_distance: float | None = None,
    summary: bool = False,
) -> list[dict[str, Any]]:
    """Scores a segmentation: HD, HD95, ASSD, NSD, Dice and more, as a dict for each label.

    `pandas.DataFrame` makes the table of them. Both inputs are arrays of labels or `Mask`s, or both
    are the paths of files, or of folders that have a file for each case.

    spacing
        The size of a voxel, in the array's axis order. By default it is as the masks or files say.
    convention
        Whose surface scores to give: "monai", "medpy" or "deepmind".
    label
        Scores only this: a label, "any" for all but 0 as one, a tuple of labels that are merged,
        or a list of any of those.
    tolerance
        Adds NSD. A dict gives each label its own, and its key None is for the others.
    percentile
        Adds these percentiles, beside the 95th.
    miss_distance
        Counts a label that one side lacks as this far away. By default its distances are None.
    summary
        For folders, gives one row for each label, over all cases.

    >>> (row,) = hd.score([[7, 7, 0, 0]], [[7, 7, 7, 0]], spacing=(1, 0.5))
    >>> row["label"], row["dice"], row["hd"], row["worst"]["voxel"]
    (7, 0.8, 0.5, [0, 2])
    """
    # A tuple is one merged label, here as everywhere else.
    is_list = isinstance(label, Iterable) and not isinstance(label, str | tuple)
    labels: Any = label if is_list else [label]
    tolerances = tolerance if isinstance(tolerance, Mapping) else {None: tolerance}
    scorer = partial(
        _native.Scorer,
        check.text("convention", convention),
        [] if label is None else [_grids.region(own) for own in labels],
        [
            (None if key is None else _grids.region(key), check.number("tolerance", own))
            for key, own in tolerances.items()
            if own is not None
        ],
        [] if percentile is None else check.numbers("percentile", percentile),
        None if miss_distance is None else check.number("miss_distance", miss_distance),
    )
    paths = [check.path("path", own) for own in (truth, prediction) if check.is_path(own)]
    are_folders = any(map(os.path.isdir, paths))
    if len(paths) == 1:
        raise TypeError("give two paths or two arrays; read makes a Mask of a file's labels")
    for path in paths:
        if not os.path.exists(path):
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
    if check.flag("summary", summary) and not are_folders:
        raise ValueError("summary needs two folders, since it is over many cases")
    if paths:
        own, is_x_first = (
            scorer(_grids.file_spacing(spacing, paths[0])),
            _grids.has_x_first(paths[0]),
        )
        with rewording(paths):
            table, warnings = own.of_folders(paths, summary) if are_folders else own.of_files(paths)
    else:
        arrays, steps = _on_one_grid(truth, prediction, spacing)
        table, warnings, is_x_first = of_arrays(scorer, arrays, steps)
    for warning in warnings:
        warn(warning, paths)
    return [_in_pythons_terms(row, is_x_first, paths) for row in json.loads(table)]


def of_arrays(
    scorer: "partial[_native.Scorer]", arrays: list[Array], spacing: list[float] | None
) -> tuple[str, list[str], bool]:
    """The rows as JSON, the warnings, and whether the arrays' first axis was taken as x.

    The library's x is the axis along which memory runs, so neither order of memory is copied.
    """
    is_x_first = all(own.flags.f_contiguous and not own.flags.c_contiguous for own in arrays)
    arrays = [_arrays.packed(own.T if is_x_first else own, own.dtype) for own in arrays]
    steps = spacing if spacing is None or is_x_first else spacing[::-1]
    voxels = [own.view(np.uint8) if own.dtype == bool else own for own in arrays]
    return *scorer(steps).of_arrays(voxels), is_x_first


def _on_one_grid(
    truth: Any, prediction: Any, spacing: ArrayLike | None
) -> tuple[list[Array], list[float] | None]:
    named = {"truth": truth, "prediction": prediction}.items()
    arrays = [
        own.array if isinstance(own, Mask) else _arrays.labels(name, own) for name, own in named
    ]
    shape = arrays[0].shape
    if shape != arrays[1].shape:
        raise ValueError(f"the shapes differ: {shape} against {arrays[1].shape}")
    if len(shape) not in (2, 3):
        raise ValueError(
            f"labels have 2 or 3 axes, but the shape is {shape}; score each case of a batch by "
            "itself, and turn one-hot channels into labels with argmax"
        )
    if len(shape) == 3 and 1 in shape:
        warn(f"the shape {shape} is a volume of one slice, all of it surface; squeeze an image")
    if spacing is not None:
        return arrays, _arrays.spacing(spacing, len(shape))
    placed = [own for _, own in named if isinstance(own, Mask) and own._is_placed]
    return arrays, _shared_spacing(placed[0], placed[-1]) if placed else None


def _shared_spacing(a: Mask, b: Mask) -> list[float]:
    if not np.allclose(a.affine, b.affine, atol=_HEADER_ROUNDING * min(a.spacing)):
        raise ValueError(
            "the masks lie on different grids; give spacing to compare them voxel by voxel, or "
            "the paths of their files to have flipped axes put right"
        )
    axes = a.affine[:-1, :-1] / a.spacing
    if not np.allclose(axes.T @ axes, np.eye(len(axes)), atol=_HEADER_ROUNDING):
        warn("the grid is sheared, and is scored as if its axes were at right angles")
    return list(a.spacing)


def _in_pythons_terms(row: dict[str, Any], is_x_first: bool, paths: list[str]) -> dict[str, Any]:
    if "error" in row:
        row["error"] = reworded(row["error"], paths)
    if row.get("worst") and not is_x_first:
        for key in ("voxel", "from", "to"):
            row["worst"][key].reverse()
    return row
