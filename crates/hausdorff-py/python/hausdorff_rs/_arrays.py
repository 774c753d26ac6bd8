"""Turns whatever NumPy can read into the arrays that the native module takes."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arguments as check

Array: TypeAlias = NDArray[Any]
Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

_COORDINATE_TYPES = (np.dtype(np.float64), np.dtype(np.float32))
_SLAB = 1 << 18
_LABEL_TYPES = (np.uint8, np.uint16, np.int32, np.int64)


def numeric(name: str, value: Any, expected: str) -> Array:
    """An array of booleans, integers or floats. What a masked array hides becomes NaN."""
    if type(value) is not np.ndarray and np.ma.is_masked(value):
        return np.asarray(value.astype(np.float64).filled(np.nan))
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name}: its rows differ in length") from None
    if array.dtype.kind in "biuf" and array.ndim > 0:
        return array
    if array.ndim == 0:
        advice = "; to measure a file, read it first" if check.is_path(value) else ""
        advice += "; if it is a cloud, give its vertices" if hasattr(value, "vertices") else ""
        check.wrong_type(name, expected, value, advice)
    # NumPy would parse text, drop imaginary parts, and count time.
    if array.dtype.kind in "mM":
        raise TypeError(f"{name} must be {expected}, but it holds {array.dtype}")
    for item in array.flat:
        if isinstance(item, str | bytes | complex | np.complexfloating | np.void) or not (
            item is None or hasattr(item, "__float__")
        ):
            advice = "; pairs measures many at once" if hasattr(item, "__geo_interface__") else ""
            raise TypeError(
                f"{name} must be {expected}, but it holds {type(item).__name__}{advice}"
            )
    try:
        return array.astype(np.float64)
    except OverflowError:
        raise ValueError(f"{name}: a number is too large for a float") from None


def packed(array: Array, dtype: Any) -> Array:
    """In C order, aligned and of this type. It is copied only if it has to be."""
    flags = array.flags
    if flags.c_contiguous and flags.aligned and array.dtype == dtype:
        return array
    if array.size <= _SLAB:
        return np.array(array, dtype=dtype, order="C")
    # Between slabs Python can notice Ctrl-C. Those across a volume's middle axis also turn it from
    # Fortran's order within the cache.
    copy, axis = np.empty(array.shape, dtype), int(array.ndim > 2)
    step = max(1, _SLAB * array.shape[axis] // array.size)
    for start in range(0, array.shape[axis], step):
        slab = (*[slice(None)] * axis, slice(start, start + step))
        copy[slab] = array[slab]
    return copy


def are_points(value: Any) -> bool:
    """Whether `points` would give it back as it is. This is the quicker test, for small calls."""
    return (
        type(value) is np.ndarray
        and value.ndim == 2
        and value.size > 0
        and value.dtype in _COORDINATE_TYPES
        and (flags := value.flags).c_contiguous
        and flags.aligned
    )


def points(name: str, value: Any) -> Array:
    """A row of float32 or float64 for each point."""
    array = numeric(name, value, "an array of points")
    if array.dtype == bool:
        raise TypeError(f"{name} holds booleans; wrap it in Mask, or convert points to floats")
    if array.ndim != 2:
        if array.size == 0:
            return np.empty((0, 2))
        advice = {1: "; one point is [[x, y]], and numbers on a line are values.reshape(-1, 1)"}
        raise ValueError(
            f"{name} must have a row for each point, but its shape is {array.shape}"
            + advice.get(array.ndim, "; wrap a volume in Mask, and give several sets to pairs")
        )
    if array.shape[1] == 0:
        return np.empty((0, 2))
    return packed(array, np.float32 if array.dtype == np.float32 else np.float64)


def labels(name: str, value: Any) -> Array:
    """Whole numbers in a type that the library takes, in their own order in memory."""
    array = numeric(name, value, "an array of labels")
    if array.dtype == bool or array.dtype in _LABEL_TYPES:
        return array
    low, high = (array.min(), array.max()) if array.size else (0, 0)
    for dtype in _LABEL_TYPES:
        if np.iinfo(dtype).min <= float(low) and float(high) < np.iinfo(dtype).max + 1:
            whole = array.astype(dtype)
            if array.dtype.kind != "f" or np.array_equal(whole, array):
                return whole
            break
    raise ValueError(
        f"{name}: labels are whole numbers of up to 63 bits, and it has others; "
        "threshold probabilities, and fill what is missing"
    )


def spacing(value: Any, dimension: int) -> list[float]:
    """A step for each axis. One number serves for all."""
    steps = check.numbers("spacing", value)
    if np.ndim(value) == 0:
        return steps * dimension
    if len(steps) != dimension:
        raise ValueError(f"spacing has {len(steps)} numbers, but there are {dimension} axes")
    return steps


def frozen(array: Array) -> Array:
    """A copy that cannot be written to."""
    copy = np.array(array, order="K")
    copy.flags.writeable = False
    return copy
