"""Threads, signals, forks, pickles and panics."""

import _thread
import math
import multiprocessing
import os
import pickle
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import shapely

import hausdorff_rs as hd

RNG = np.random.default_rng(0)
A, B = RNG.random((2, 50_000, 3))
LINES = shapely.linestrings(RNG.random((200, 40, 2)))


def endless_distance():
    hd.distance(np.tile(A, (20, 1)), B, algorithm="direct", metric="lp:1.5")


def read_from_a_silent_pipe():
    os.mkfifo("pipe.csv")
    hd.read("pipe.csv")


# None of these ends by itself within minutes.
ENDLESS = {
    "points": endless_distance,
    "matrix": lambda: hd.matrix([A[:4000] + shift for shift in range(999)], algorithm="direct"),
    "pairs": lambda: hd.pairs([A] * 999, hd.prepare(B), algorithm="direct"),
    "a function in C": lambda: hd.distance(
        RNG.random((50_000, 40)).tolist(), [[0] * 40], metric=math.dist
    ),
    "what cannot be cancelled": read_from_a_silent_pipe,
}


@pytest.mark.skipif(os.name != "posix", reason="it needs timers that signal, and named pipes")
@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c_ends_a_call_and_the_next_one_works(name):
    import signal

    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.7)
    try:
        with pytest.raises(KeyboardInterrupt):
            ENDLESS[name]()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    assert hd.distance(A, A + 0).value == 0


def test_other_threads_run_meanwhile_and_interrupted_work_stops():
    # The timer's thread needs the interpreter's lock to end the call.
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        endless_distance()

    def is_idle():
        start = time.process_time()
        time.sleep(0.1)
        return time.process_time() - start < 0.02

    assert any(is_idle() for _ in range(100))


def test_threads_share_a_prepared_input():
    model, scans = hd.prepare(B), [A[:size] for size in (5, 300, 9000, 50_000)] * 4
    with ThreadPoolExecutor(8) as threads:
        found = list(threads.map(hd.distance, scans, [model] * len(scans)))
    assert found == [hd.distance(scan, B) for scan in scans]


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_threads_that_come_and_go_leave_no_memory_behind():
    def pages_after(count):
        for _ in range(count):
            thread = threading.Thread(target=hd.distance, args=(A[:9], B[:9]))
            thread.start()
            thread.join()
        return int(Path("/proc/self/statm").read_text().split()[1])

    before = pages_after(500)
    assert (pages_after(3000) - before) * os.sysconf("SC_PAGE_SIZE") < 3000 * 2000


def some_of_everything(model):
    labels = (A[:, 0] * 3).astype(int).reshape(50, 50, 20)
    return (
        hd.distance(A, model),
        hd.distance(LINES[0], LINES[1]),
        hd.matrix(LINES).tolist(),
        hd.score(labels, labels[::-1]),
        hd.distance([1, 5], [2], metric=lambda p, q: abs(p - q)),
    )


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_workers_that_start_after_our_threads(method):
    model = hd.prepare(B)
    truth = some_of_everything(model)
    with multiprocessing.get_context(method).Pool(2) as workers:
        assert workers.map_async(some_of_everything, [model] * 4).get(120) == [truth] * 4


def test_inputs_and_results_pickle(samples):
    mesh, features = hd.Mesh(np.eye(3), [[0, 1, 2]]), hd.read(samples / "pentagon.wkt")
    inputs = [(hd.Line(A[:5]), 3), (mesh, 3), (hd.Mask(np.eye(3), (1, 2)), 2), (features, 2)]
    others = [(A.astype("f4"), 3), (shapely.box(-9, -9, 9, 9), 2)]
    inputs += [(hd.prepare(own, shape="outline"), dimension) for own, dimension in inputs + others]
    for own, dimension in inputs:
        copy, point = pickle.loads(pickle.dumps(own)), np.ones((1, dimension))
        assert repr(copy) == repr(own) and "0x" not in repr(own)
        assert hd.distance(copy, point) == hd.distance(own, point)
    tree = pickle.loads(pickle.dumps(hd.prepare([(0, 0), (3, 4)], metric=math.dist)))
    for result in (hd.distance(tree, [(0, 0)]), hd.statistics(A, B), hd.plot(A[:5], mesh)):
        assert pickle.loads(pickle.dumps(result)) == result
        assert b"hausdorff_rs._" not in pickle.dumps(result)


def test_results_say_what_they_are():
    assert f"{hd.distance([[0]], [[2]]):.2f}" == "2.00"
    assert repr(hd.distance([[0, 0]], [[3, 4]])) == (
        "Distance(value=5.0,\n"
        "  a_to_b=DirectedDistance(value=5.0, from_point=(0.0, 0.0), to_point=(3.0, 4.0), "
        "from_index=0, to_index=0),\n"
        "  b_to_a=DirectedDistance(value=5.0, from_point=(3.0, 4.0), to_point=(0.0, 0.0), "
        "from_index=0, to_index=0))"
    )


@pytest.mark.parametrize("size", [1, 50_000])
def test_a_panic_is_an_exception(size, capfd):
    ends = np.array([0, 10**9], np.intp)
    broken = hd._native.Chains(
        hd._native.Input.points(A[:size]), np.ones(1, "u1"), ends, ends.clip(max=1)
    )
    with pytest.raises(RuntimeError, match="this is a bug in hausdorff_rs: .*out of range"):
        broken.union()
    assert hd.distance(A, A).value == 0 and capfd.readouterr().err == ""


def test_numpy_is_all_that_it_imports():
    others = "{'shapely', 'scipy', 'pandas', 'dask', 'typing_extensions'}"
    code = "import sys, hausdorff_rs as hd; hd.matrix([[[0]], None])"
    code += f"; print({others} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    "call",
    [
        "hd.distance(range(10**5), range(5, 10**5), metric=lambda a, b: abs(a - b))",
        "hd.pairs(points, points)",
    ],
)
def test_the_interpreter_exits_while_a_daemon_measures(call):
    code = f"""
import threading, time, shapely, hausdorff_rs as hd
points = shapely.points(range(10**5), 0)
def measure():
    while True:
        {call}
threading.Thread(target=measure, daemon=True).start()
time.sleep(0.3)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
