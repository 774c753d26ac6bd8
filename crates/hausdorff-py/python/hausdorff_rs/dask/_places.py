"""Errors that name a place in the whole input, and not in one task's part of it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def in_whole(parts: dict[str, tuple[str, int]]) -> Iterator[None]:
    """Each of `parts` is how a message may start, before an index. It gives what should stand there
    instead, and the index at which the part starts."""
    try:
        yield
    except (ValueError, TypeError) as error:
        found = re.match(rf"({'|'.join(map(re.escape, parts))})(\d+)(.*)", str(error), re.DOTALL)
        if found:
            name, first = parts[found[1]]
            error.args = (f"{name}{int(found[2]) + first}{found[3]}",)
        raise
