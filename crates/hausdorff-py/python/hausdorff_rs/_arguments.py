"""Checks the types of plain arguments, so that an error names its keyword."""

import os
import sys
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any, NoReturn, TypeAlias

import numpy as np

PathLike: TypeAlias = str | os.PathLike[str]


def wrong_type(name: str, expected: str, value: object, advice: str = "") -> NoReturn:
    raise TypeError(f"{name} must be {expected}, not {type(value).__name__}{advice}")


def check_keywords(given: Mapping[str, object], known: Iterable[str]) -> None:
    for keyword in given.keys() - known:
        raise TypeError(f"unknown option {keyword!r}; the options are {', '.join(known)}")


def text(name: str, value: object) -> str:
    return value if isinstance(value, str) else wrong_type(name, "a string", value)


def flag(name: str, value: object) -> bool:
    is_flag = isinstance(value, Integral | np.bool_)
    return bool(value) if is_flag else wrong_type(name, "True or False", value)


def number(name: str, value: Any) -> float:
    """Takes whatever converts itself to a float, such as one of our results."""
    is_number = isinstance(value, Real) or (hasattr(value, "__float__") and np.ndim(value) == 0)
    is_text = isinstance(value, str)
    return float(value) if is_number and not is_text else wrong_type(name, "a number", value)


def numbers(name: str, value: Any) -> list[float]:
    """Takes one number or several."""
    return [number(name, item) for item in (value if np.ndim(value) else [value])]


def count(name: str, value: object, least: int = 0) -> int:
    if not isinstance(value, Integral):
        wrong_type(name, "an integer", value)
    if int(value) < least:
        raise ValueError(f"{name} must be {least} or more, but it is {value}")
    return min(int(value), sys.maxsize)


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def path(name: str, value: Any) -> str:
    if not is_path(value):
        wrong_type(name, "a path", value)
    return os.path.expanduser(os.fsdecode(value))
