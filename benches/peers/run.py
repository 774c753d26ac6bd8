"""Time one Python peer: run.py NAME PATIENCE_SECONDS ARGUMENT...

Prints [median seconds, answer] as JSON. Loading the input is not timed.
"""

import faulthandler
import importlib
import json
import statistics
import sys
import time
from collections.abc import Callable

# Each peer is a function that loads its input and returns the work to time.
PEERS = {
    "SciPy": "point_sets.scipy_hausdorff",
    "loadtxt": "point_sets.loadtxt",
    "Shapely": "geometries.pairs",
    "Shapely matrix": "geometries.matrix",
    "Sacht-Jacobson": "meshes.sacht_jacobson",
    "fcpw": "meshes.closest_points",
    "SciPy scores": "segmentations.loaded",
    "NiBabel and SciPy": "segmentations.with_reading",
    "greedypermutation": "greedy_trees.distance",
    "its trees alone": "greedy_trees.trees",
    "OpenCV": "templates.match_template",
}
REPEAT_FOR_SECONDS = 1.0


def timed(work: Callable[[], float]) -> tuple[float, float]:
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def main() -> None:
    name, patience, *arguments = sys.argv[1:]
    module, function = PEERS[name].split(".")
    work = getattr(importlib.import_module(module), function)(*arguments)
    if int(patience):
        # This watchdog is a C thread, so it also ends a call that never returns to Python.
        faulthandler.dump_traceback_later(int(patience), exit=True)
    seconds, answer = timed(work)
    faulthandler.cancel_dump_traceback_later()
    samples = [seconds]
    while sum(samples) < REPEAT_FOR_SECONDS:
        samples.append(timed(work)[0])
    print(json.dumps([statistics.median(samples), answer]))


if __name__ == "__main__":
    main()
