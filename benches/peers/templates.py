"""OpenCV's normalised cross-correlation, from files to answer. It searches translations alone."""

from collections.abc import Callable
from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

from work import CORES, THREADS, Work

Picture: TypeAlias = NDArray[Any]


def correlate(image: Picture, template: Picture) -> Picture:
    return np.asarray(cv2.matchTemplate(image, template, cv2.TM_CCOEFF_NORMED))


def correlate_in_strips(image: Picture, template: Picture) -> Picture:
    """Gives each core a strip, in case matchTemplate does not share out the work itself."""
    overlap = len(template) - 1
    rows = np.array_split(np.arange(len(image) - overlap), CORES)
    strips = [image[own[0] : own[-1] + 1 + overlap] for own in rows]
    return np.concatenate(list(THREADS.map(lambda strip: correlate(strip, template), strips)))


def search(score: Callable[[Picture, Picture], Picture], paths: list[str], count: int) -> Work:
    def work() -> list[float]:
        template, image = (np.asarray(cv2.imread(path, cv2.IMREAD_GRAYSCALE)) for path in paths)
        scores, places = score(image, template), []
        down, across = (side // 2 for side in template.shape)
        for _ in range(count):
            x, y = cv2.minMaxLoc(scores)[3]
            places.append([float(x), float(y)])
            scores[max(y - down, 0) : y + down, max(x - across, 0) : x + across] = -1
        return places[0]

    return work


def whole(template: str, image: str, count: str) -> Work:
    return search(correlate, [template, image], int(count))


def in_strips(template: str, image: str, count: str) -> Work:
    return search(correlate_in_strips, [template, image], int(count))
