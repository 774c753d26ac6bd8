"""Scoring labels with SciPy: crop each, erode it, and query k-d trees."""

from typing import Any, TypeAlias

import nibabel
import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from scipy.spatial import cKDTree

from work import Work

Volume: TypeAlias = NDArray[Any]


def load(path: str) -> tuple[Volume, Volume]:
    image = nibabel.load(path)
    labels = np.asanyarray(image.dataobj)
    if labels.dtype.kind == "f":
        labels = labels.astype(np.int32)
    # NIfTI has x fastest, so the transposed array is the one in memory order.
    return labels.T, np.array(image.header.get_zooms()[::-1], dtype=np.float64)


def surface(mask: Volume, spacing: Volume) -> Volume:
    points: Volume = np.argwhere(mask & ~ndimage.binary_erosion(mask)) * spacing
    return points


def crops(truth: Volume, prediction: Volume) -> dict[int, tuple[slice, ...]]:
    """The box around each label that both have."""
    boxes = zip(ndimage.find_objects(truth), ndimage.find_objects(prediction), strict=False)
    return {
        label: tuple(
            slice(min(a.start, b.start), max(a.stop, b.stop))
            for a, b in zip(own, other, strict=True)
        )
        for label, (own, other) in enumerate(boxes, start=1)
        if own is not None and other is not None
    }


def each_label(truth: Volume, prediction: Volume, spacing: Volume) -> list[float]:
    result = []
    for label, crop in crops(truth, prediction).items():
        a, b = (surface(volume[crop] == label, spacing) for volume in (truth, prediction))
        both = [
            cKDTree(to, balanced_tree=False).query(start, workers=-1)[0]
            for start, to in ((a, b), (b, a))
        ]
        pooled = np.concatenate(both)
        result += [pooled.max(), max(np.percentile(each, 95) for each in both), pooled.mean()]
    return result


def scores(path_a: str, path_b: str) -> Work:
    def work() -> list[float]:
        (truth, spacing), (prediction, _) = load(path_a), load(path_b)
        return each_label(truth, prediction, spacing)

    return work
