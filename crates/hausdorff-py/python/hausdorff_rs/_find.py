"""Template search."""

from typing import Any

import numpy as np

from . import _arguments as check
from . import _arrays, _native
from ._read import read
from ._shapes import Mask

_KEYS = ("x", "y", "scale_x", "scale_y", "skew", "fraction", "reverse_fraction")


def find(
    template: Any,
    image: Any,
    k: int = 1,
    *,
    scale: float | tuple[float, float] = 1.0,
    skew: float = 0.0,
    fraction: float = 0.5,
    reverse_fraction: float = 0.5,
    tolerance: float = 1.0,
    edges: str | None = None,
    thresholds: tuple[float, float] | None = None,
) -> list[dict[str, Any]]:
    """Finds a template in an image by their edges, and gives up to `k` placements, the best first.

    Each picture is a path, or an array of rows that is grey, RGB or RGBA. A placement is a dict,
    whose "y" and "x" are the row and the column of the template's first pixel.

    scale, skew
        The range by which x and y may each be scaled, and how far the template may be skewed.
    fraction, reverse_fraction
        The least share of the template's edges that must match, and of the image's under it.
    tolerance
        How near, in pixels, two edges must be to match.
    edges
        "canny" finds them. "given" takes both pictures as masks of edges, as booleans always are.
    thresholds
        Canny's low and high thresholds. By default they are chosen for each picture.

    >>> image = np.zeros((40, 60), np.uint8)
    >>> image[12:20, 30:44] = 200
    >>> (found,) = hd.find(image[8:24, 25:50], image)
    >>> found["y"], found["x"]
    (8, 25)
    """
    finder = _native.Finder(
        check.count("k", k, least=1),
        _range("scale", scale),
        check.number("skew", skew),
        check.number("fraction", fraction),
        check.number("reverse_fraction", reverse_fraction),
        check.number("tolerance", tolerance),
    )
    pictures = {
        name: own
        if check.is_path(own) or isinstance(own, Mask)
        else _arrays.numeric(name, own, "a picture")
        for name, own in {"template": template, "image": image}.items()
    }
    are_masks = [_is_mask(own) for own in pictures.values()]
    if edges is not None and check.text("edges", edges) not in ("canny", "given"):
        raise ValueError(f"unknown edges {edges!r}; the choices are canny, given")
    if edges is None and are_masks[0] != are_masks[1]:
        raise ValueError("one picture is a mask and the other is not; say which by edges=")
    if edges == "given" or (edges is None and all(are_masks)):
        if thresholds is not None:
            raise ValueError("thresholds are for finding edges, and these are given")
        found = finder.in_masks([_mask(name, own)._native for name, own in pictures.items()])
    else:
        photos = [_photo(name, own) for name, own in pictures.items()]
        given = None if thresholds is None else _range("thresholds", thresholds)
        found = finder.in_photos(photos, given)
    return [dict(zip(_KEYS, placement, strict=True)) for placement in found]


def _range(name: str, value: Any) -> list[float]:
    ends = check.numbers(name, value)
    if len(ends) not in (1, 2) or not 0 < ends[0] <= ends[-1] < np.inf:
        raise ValueError(f"{name} must be two positive numbers, the lower first, not {value!r}")
    return [ends[0], ends[-1]]


def _is_mask(picture: Any) -> bool:
    return isinstance(picture, Mask) or (isinstance(picture, np.ndarray) and picture.dtype == bool)


def _mask(name: str, picture: Any) -> Mask:
    found = read(picture) if check.is_path(picture) else picture
    if check.is_path(picture) and not isinstance(found, Mask):
        raise ValueError(f"{name}: {picture} is not an image")
    return found if isinstance(found, Mask) else Mask(found)


def _photo(name: str, picture: Any) -> _native.Photo:
    if check.is_path(picture):
        return _native.Photo.read(check.path(name, picture))
    array = picture.array if isinstance(picture, Mask) else picture
    samples = array[..., None] if array.ndim == 2 else array
    if samples.ndim != 3 or samples.shape[2] > 4 or samples.size == 0:
        raise ValueError(
            f"{name} must have rows, columns and up to 4 channels, but its shape is {array.shape}"
        )
    if samples.dtype != np.uint8:
        low, high = float(samples.min()), float(samples.max())
        if not np.isfinite(high - low):
            raise ValueError(f"{name}: a pixel is not finite")
        # The usual ranges are kept, so that a crop stays as bright as its image.
        black = min(low, 0)
        white = next((top for top in (1, 255) if black == 0 and high <= top), max(high, black + 1))
        samples = np.rint((samples - float(black)) * (255 / (white - black)))
    return _native.Photo(_arrays.packed(samples, np.uint8))
