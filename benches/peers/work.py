"""What a peer is: a function that loads its input, and returns the work to time."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeAlias

# It returns the numbers of the answer. Listing them is not timed.
Work: TypeAlias = Callable[[], Iterable[float]]
# These run in a process each, for a call that keeps the GIL.
Halves: TypeAlias = tuple[Work, Work]

# What a peer measures besides its time, each after its heading.
FIGURES: dict[str, str] = {}

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
THREADS = ThreadPoolExecutor(CORES)


def in_turn(halves: Halves) -> Work:
    return lambda: [number for half in halves for number in half()]
