"""Warnings, and the library's messages in Python's terms.

The library names an option as the program does, so its `--columns all` becomes `columns="all"`.
"""

import os
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class HausdorffWarning(UserWarning):
    """Something was ignored or guessed that could change the number."""


_SWITCHES = "faces|lines|skip-missing|weighted|z"
_VALUED = "columns|decimal|delimiter|header|key|label|layer|metric|miss-distance|shape|spacing"
_VALUES = "all|any|comma|l2|lonlat|no|outline|point|yes|D|[0-9.]+,[0-9.]+"
_FLAG = rf"(?<!\S)--(?:(?P<switch>{_SWITCHES})|(?P<name>{_VALUED})(?: (?P<value>{_VALUES}))?)\b"


def _as_keyword(flag: re.Match[str]) -> str:
    if not flag["switch"] and not flag["name"]:
        return flag[0]
    keyword, value = (flag["switch"] or flag["name"]).replace("-", "_"), flag["value"]
    if value and "," in value:
        # The library's numbers have x first, which an array's may not.
        return f"a {keyword} of two numbers"
    spelled = {None: "True" if flag["switch"] else "", "yes": "True", "no": "False", "D": "D"}
    return f"{keyword}={spelled.get(value, repr(value))}"


def reworded(message: str, paths: Iterable[str] = ()) -> str:
    """The message with keywords for its flags. What looks like one within `paths` stays."""
    return re.sub("|".join([*map(re.escape, filter(None, paths)), _FLAG]), _as_keyword, message)


@contextmanager
def rewording(paths: Iterable[str]) -> Iterator[None]:
    """Rewords the errors of the files at `paths`."""
    try:
        yield
    except (ValueError, OSError) as error:
        error.args = tuple(reworded(a, paths) if isinstance(a, str) else a for a in error.args)
        raise


def warn(message: str | None, paths: Iterable[str] = ()) -> None:
    """Warns at the user's own line, if there is a message."""
    if message is None:
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame, level = frame.f_back, level + 1
    warnings.warn(reworded(message, paths), HausdorffWarning, stacklevel=level)
