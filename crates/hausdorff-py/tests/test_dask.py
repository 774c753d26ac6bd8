"""Dask gives what one machine does, on every path of the search and on a real cluster."""

import os

import dask
import dask.array as da
import numpy as np
import pytest
import shapely
from dask.callbacks import Callback
from distributed import Client, LocalCluster

import hausdorff_rs as hd
import hausdorff_rs.dask as hdd
from hausdorff_rs.dask import _search


def uniform(rng, size=4000, dimension=3):
    return rng.random((size, dimension))


def sphere(rng, radius, size=4000):
    points = rng.normal(size=(size, 3))
    return radius * points / np.linalg.norm(points, axis=1, keepdims=True)


def grid(rng):
    return rng.permutation(np.argwhere(np.ones((60, 60)))).astype(float)


def with_row(points, index, row):
    points[index] = row
    return points


def by_x(points):
    return points[np.argsort(points[:, 0])]


CLOUDS = {
    "overlapping": lambda rng: (uniform(rng), uniform(rng)),
    "apart": lambda rng: (uniform(rng), uniform(rng) + [5, 1, 0]),
    "half over": lambda rng: (uniform(rng), uniform(rng) + [0.5, 0, 0]),
    "equal": lambda rng: (uniform(rng),) * 2,
    "shifted grids": lambda rng: (grid(rng), grid(rng) + 0.5),
    "facing walls": lambda rng: (uniform(rng) * [1, 1, 0], uniform(rng) * [1, 1, 0] + [0, 0, 2]),
    "nested spheres": lambda rng: (sphere(rng, 1), sphere(rng, 2)),
    "a centre": lambda rng: (np.zeros((1, 3)), sphere(rng, 1)),
    "a hidden outlier": lambda rng: (with_row(sphere(rng, 1), 2777, 0.1), sphere(rng, 1)),
    "repeats": lambda rng: [uniform(rng) * (rng.random((4000, 1)) < 0.3) for _ in "ab"],
    "few values": lambda rng: [rng.integers(0, 12, (3000, 3)) for _ in "ab"],
    "sorted": lambda rng: (by_x(uniform(rng)), by_x(uniform(rng))),
    "singles far out": lambda rng: ((uniform(rng) + 1e4).astype("f4"), uniform(rng) + 1e4),
    "a line": lambda rng: (uniform(rng, dimension=1), uniform(rng, dimension=1)),
    "many dimensions": lambda rng: (uniform(rng, 1500, 24), uniform(rng, 1500, 24)),
    "unequal": lambda rng: (uniform(rng, 6000), uniform(rng, 7)),
}


def chunked(clouds, size=500):
    return [da.from_array(cloud, chunks=(size, -1)) for cloud in clouds]


def tracks(seed, count):
    rng = np.random.default_rng(seed)
    lines = shapely.linestrings(np.cumsum(rng.integers(-2, 3, (count, 5, 2)), axis=1))
    lines[rng.integers(count, size=3)] = None
    return lines


@pytest.fixture(autouse=True)
def in_this_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


@pytest.mark.parametrize("name", CLOUDS)
def test_value_and_witness_are_those_of_one_machine(name):
    for seed, metric in enumerate(["l2", "linf", "lp:3"] * int(os.environ.get("SEEDS", 1))):
        clouds = CLOUDS[name](np.random.default_rng(seed))
        assert hdd.distance(*chunked(clouds), metric=metric) == hd.distance(*clouds, metric=metric)


@pytest.mark.parametrize(
    ("name", "shuffles"), [("apart", 0), ("overlapping", 1), ("facing walls", 2)]
)
def test_only_what_must_be_is_shuffled(name, shuffles):
    graphs = []
    clouds = [
        np.vstack(parts)
        for parts in zip(
            *(CLOUDS[name](np.random.default_rng(seed)) for seed in range(10)), strict=True
        )
    ]
    with Callback(start=graphs.append):
        assert hdd.directed_distance(*chunked(clouds, 5000)) == hd.directed_distance(*clouds)
    assert sum(any("rechunk" in str(key) for key in graph) for graph in graphs) == shuffles


def test_repeats_of_one_point_do_not_overfill_a_tile():
    clouds = CLOUDS["repeats"](np.random.default_rng(0))
    own = [
        _search.Cloud(name, array, False) for name, array in zip("ab", chunked(clouds), strict=True)
    ]
    for cloud in own:
        cloud.take_survey(cloud.survey().compute())
    tiles = dask.compute(*_search.shuffled(own, 1000))
    assert max(sum(block.size for block in tile.blocks) for tile in tiles) < 1500


def test_the_globe():
    rng = np.random.default_rng(0)
    clouds = [rng.uniform([-180, -90], [180, 90], (3000, 2)) for _ in "ab"]
    assert hdd.distance(*chunked(clouds), metric="lonlat") == hd.distance(*clouds, metric="lonlat")


def test_any_chunks_and_plain_arrays():
    a, b = CLOUDS["overlapping"](np.random.default_rng(0))
    split = da.from_array(a, chunks=((0, 1, 2999, 0, 1000), (1, 2)))
    assert hdd.distance(split, b) == hd.distance(a, b)
    (lazy,) = chunked([b])
    assert hdd.distance([[0, 0, 0]], lazy[lazy[:, 0] > 0.5]) == hd.distance(
        [[0] * 3], b[b[:, 0] > 0.5]
    )


def test_bad_input_names_its_place_in_the_whole():
    a, b = CLOUDS["overlapping"](np.random.default_rng(0))
    with pytest.raises(ValueError, match="^b: point 1234: coordinate NaN is not finite"):
        hdd.distance(*chunked([a, with_row(b, 1234, np.nan)]))
    with pytest.raises(ValueError, match="^a: the set is empty"):
        hdd.distance(da.zeros((0, 3)), a)
    with pytest.raises(ValueError, match="a has 2 coordinates and b has 3"):
        hdd.distance(da.zeros((5, 2)), a)
    with pytest.raises(ValueError, match=r"a row for each point, but its shape is \(5,\)"):
        hdd.distance(da.zeros(5), a)
    with pytest.raises(ValueError, match="unknown metric 'l7'"):
        hdd.distance(a, a, metric="l7")
    with pytest.raises(TypeError, match="a must be an array of points"):
        hdd.distance(shapely.Point(0, 0), a)
    layer = [[[0.0, 0.0]]] * 7 + [[[np.inf, 0.0]]]
    with pytest.raises(ValueError, match=r"^those\[7\]: point 0"):
        hdd.pairs([[[0, 0]]] * 8, layer, chunks=3).compute()
    with pytest.raises(ValueError, match=r"^layer\[7\]: point 0"):
        hdd.matrix(layer, chunks=3)[0, -1].compute()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("form", [np.asarray, lambda layer: da.from_array(layer, chunks=11)])
def test_layers_in_blocks(directed, form):
    a, b = tracks(0, 50), tracks(1, 50)
    options = {"directed": directed, "chunks": 16}
    matrix = hdd.matrix(form(a), **options)
    assert isinstance(matrix, da.Array) and matrix.numblocks == (4, 4)
    np.testing.assert_array_equal(matrix, hd.matrix(a, directed=directed))
    np.testing.assert_array_equal(
        hdd.pairs(form(a), b, **options), hd.pairs(a, b, directed=directed)
    )
    for k in (3, 60):
        found = dask.compute(*hdd.nearest(form(a), form(b), k, **options))
        np.testing.assert_array_equal(found, hd.nearest(a, b, k, directed=directed))


def test_layers_of_clouds_and_of_nothing():
    clouds = np.random.default_rng(0).random((9, 20, 3))
    for layer in (list(clouds), da.from_array(clouds, chunks=(4, 10, 3))):
        np.testing.assert_array_equal(
            hdd.matrix(layer, metric="l1"), hd.matrix(clouds, metric="l1")
        )
    lines = tracks(0, 9)
    np.testing.assert_array_equal(
        hdd.pairs(da.from_array(lines, 4), hd.Line(np.eye(2))), hd.pairs(lines, hd.Line(np.eye(2)))
    )
    assert hdd.pairs([], []).compute().shape == (0,)
    assert hdd.matrix([]).compute().shape == (0, 0)


@pytest.fixture
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        yield client


def test_on_a_cluster_of_two_processes(client):
    assert len(set(client.run(os.getpid).values()) - {os.getpid()}) == 2
    for name in ("overlapping", "apart", "facing walls"):
        clouds = CLOUDS[name](np.random.default_rng(0))
        assert hdd.distance(*chunked(clouds, 1000)) == hd.distance(*clouds)
    assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())
    a, b = tracks(0, 50), tracks(1, 50)
    np.testing.assert_array_equal(hdd.matrix(a, chunks=20), hd.matrix(a))
    model = hd.prepare(shapely.box(0, 0, 3, 3))
    np.testing.assert_array_equal(hdd.pairs(a, model), hd.pairs(a, model))
    np.testing.assert_array_equal(dask.compute(*hdd.nearest(a, b, 2)), hd.nearest(a, b, 2))


def test_a_worker_is_ended_in_the_middle_of_the_shuffle(client, tmp_path):
    rng = np.random.default_rng(0)
    clouds = [uniform(rng, 30_000) for _ in "ab"]
    readers = tmp_path / "readers"

    def read(chunk, block_id):
        """The survey and the first lower bound read a chunk, and then the shuffle does."""
        if block_id[0] == 7:
            with readers.open("a") as file:
                print(os.getpid(), file=file)
            if len(readers.read_text().split()) == 3:
                os._exit(1)
        return chunk

    a, b = chunked(clouds, 2000)
    with dask.config.set({"array.rechunk.method": "p2p"}):
        found = hdd.distance(a, b.map_blocks(read, meta=np.empty((0, 0))))
    assert int(readers.read_text().split()[2]) not in client.run(os.getpid).values()
    assert found == hd.distance(*clouds)
