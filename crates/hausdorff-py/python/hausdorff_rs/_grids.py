"""What reading and scoring share: the order of a file's axes, and the names of labels."""

import os
from collections.abc import Iterable
from numbers import Integral
from typing import Any, TypeAlias

from . import _arguments as check

Label: TypeAlias = int | str | Iterable[int]

_X_FIRST = (".nii", ".nrrd", ".nhdr", ".mha", ".mhd")


def has_x_first(path: str) -> bool:
    """Whether a file's array, or those of a folder, have x first, as in NiBabel, MONAI and MedPy.

    Those of pictures and NPY files have it last, as in NumPy. The library always has it first.
    """
    names = os.listdir(path) if os.path.isdir(path) else [path]
    return any(name.lower().removesuffix(".gz").endswith(_X_FIRST) for name in names)


def file_spacing(value: Any, path: str) -> list[float] | None:
    """A spacing that was given for the array of a file, with x first."""
    if value is None:
        return None
    steps = check.numbers("spacing", value)
    if len(steps) < 2:
        raise ValueError("the spacing of a file needs a number for each of its axes")
    return steps if has_x_first(path) else steps[::-1]


def region(label: Any) -> str:
    """A label, or several that are merged, as the library spells it."""
    if isinstance(label, str):
        return label
    parts = list(label) if isinstance(label, Iterable) else [label]
    for part in parts:
        if not isinstance(part, Integral):
            check.wrong_type("a label", "an integer, a tuple of them, or a string", part)
    return "+".join(str(int(part)) for part in parts)
