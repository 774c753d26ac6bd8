"""Time one Python peer: run.py MODULE.FUNCTION PATIENCE_SECONDS ARGUMENT...

Prints [median seconds, answer, figures] as JSON. Loading the input is not timed. A patience of 0 is
endless. With "turns" in its place, it runs and prints once for each line that it reads.
"""

import faulthandler
import importlib
import json
import multiprocessing
import statistics
import sys
import time
from collections.abc import Iterable
from multiprocessing.connection import Connection

from work import FIGURES, Halves, Work

REPEAT_FOR_SECONDS = 1.0
# As in suites/timing.rs.
THREE_RUNS_UP_TO_SECONDS = 2.5


def load(peer: str, arguments: list[str]) -> Work | Halves:
    module, function = peer.split(".")
    work: Work | Halves = getattr(importlib.import_module(module), function)(*arguments)
    return work


def timed(work: Work, patience: float = 0) -> tuple[float, Iterable[float]]:
    if patience:
        # This watchdog is a C thread, so it also ends a call that never returns to Python.
        faulthandler.dump_traceback_later(patience, exit=True)
    start = time.perf_counter()
    answer = work()
    seconds = time.perf_counter() - start
    faulthandler.cancel_dump_traceback_later()
    return seconds, answer


def serve_second_half(pipe: Connection, peer: str, arguments: list[str], patience: float) -> None:
    halves = load(peer, arguments)
    assert isinstance(halves, tuple)
    pipe.send("ready")
    while pipe.recv():
        pipe.send(list(timed(halves[1], patience)[1]))
        patience = 0


def in_two_processes(first: Work, peer: str, arguments: list[str], patience: float) -> Work:
    """Starting the second process, and giving it the input, are not timed."""
    context = multiprocessing.get_context("spawn")
    pipe, far_end = context.Pipe()
    options = (far_end, peer, arguments, patience)
    context.Process(target=serve_second_half, args=options, daemon=True).start()
    far_end.close()
    pipe.recv()

    def work() -> list[float]:
        pipe.send("go")
        return [*first(), *pipe.recv()]

    return work


def report(seconds: float, answer: Iterable[float]) -> None:
    print(json.dumps([seconds, [float(number) for number in answer], FIGURES]), flush=True)


def take_turns(work: Work) -> None:
    for line in sys.stdin:
        seconds, answer = timed(work)
        report(seconds, answer if line.strip() == "answer" else [])


def main() -> None:
    peer, arguments = sys.argv[1], sys.argv[3:]
    work = load(peer, arguments)
    if sys.argv[2] == "turns":
        assert callable(work)
        return take_turns(work)
    patience = float(sys.argv[2])
    if isinstance(work, tuple):
        work = in_two_processes(work[0], peer, arguments, patience)
    seconds, answer = timed(work, patience)
    numbers = [float(number) for number in answer]
    samples = [seconds]
    runs = 3 if seconds < THREE_RUNS_UP_TO_SECONDS else 1
    while len(samples) < runs or sum(samples) < REPEAT_FOR_SECONDS:
        samples.append(timed(work)[0])
    report(statistics.median(samples), numbers)


if __name__ == "__main__":
    main()
