"""Each function beside the real one."""

import inspect

import geopandas
import numpy as np
import pytest
import shapely
from medpy import metric as medpy
from scipy.spatial.distance import directed_hausdorff

from hausdorff_rs import compat
from seeded import blobs, geometries


@pytest.mark.parametrize(
    "real", [directed_hausdorff, shapely.hausdorff_distance, medpy.hd, medpy.hd95, medpy.assd]
)
def test_signatures(real):
    def parameters(function):
        return [
            (own.name, own.kind, own.default)
            for own in inspect.signature(function).parameters.values()
        ]

    theirs = parameters(real)
    assert parameters(getattr(compat, real.__name__))[: len(theirs)] == theirs


@pytest.mark.parametrize("seed", range(30))
def test_scipy(seed):
    rng = np.random.default_rng(seed)
    dtype, dimension = rng.choice(["f4", "f8"]), rng.integers(1, 12)
    u, v = (rng.normal(size=(rng.integers(1, 2000), dimension)).astype(dtype) for _ in "uv")
    ours, theirs = compat.directed_hausdorff(u, v, seed=seed), directed_hausdorff(u, v, seed)
    assert ours == pytest.approx(theirs, rel=1e-14)
    assert list(map(type, ours)) == list(map(type, theirs))


def test_scipy_on_ties_booleans_and_empty_input():
    u, v = np.random.default_rng(0).random((2, 50, 9)) < 0.5
    distance, i, j = compat.directed_hausdorff(u, v)
    assert distance == directed_hausdorff(u, v)[0] == np.sqrt((u[i] ^ v[j]).sum())
    empty = np.empty((0, 9))
    for pair in [(empty, v), (u, empty), (empty, empty)]:
        # SciPy's indices are then whatever was in memory.
        assert compat.directed_hausdorff(*pair)[0] == directed_hausdorff(*pair)[0]
    for function in (compat.directed_hausdorff, directed_hausdorff):
        with pytest.raises(ValueError, match="same number of columns"):
            function(u, v[:, :3])


@pytest.mark.parametrize("densify", [None, 1, 0.4, 0.13, [[0.5], [np.nan]]])
def test_shapely(densify):
    a, b = geometries(0, 200), geometries(1, 200)
    a[3], b[4], b[5] = None, shapely.LineString(), shapely.force_3d(b[5], 7)
    ours, theirs = (own.hausdorff_distance(a, b, densify) for own in (compat, shapely))
    assert ours.shape == theirs.shape
    np.testing.assert_allclose(ours, theirs, rtol=1e-12)


def test_shapely_broadcasts(monkeypatch):
    monkeypatch.setattr(compat, "_BATCH_VERTICES", 100)
    a, b = geometries(0, 7), geometries(1, 9)
    for pair in [
        (a[:, None], b),
        (a[0], list(b)),
        (a[0], b[0]),
        (None, b[0]),
        (a[:0], b[0]),
        (geopandas.GeoSeries(a), geopandas.GeoSeries(b)[::-1]),
        (geopandas.GeoSeries(a, index=range(3, 10)), b[0]),
    ]:
        ours, theirs = (own.hausdorff_distance(*pair) for own in (compat, shapely))
        assert type(ours) is type(theirs) and np.shape(ours) == np.shape(theirs)
        assert list(getattr(ours, "index", [])) == list(getattr(theirs, "index", []))
        np.testing.assert_allclose(ours, theirs, rtol=1e-12)
    ours, theirs = (
        own.hausdorff_distance(a, b[0], out=np.zeros(7), where=np.arange(7) > 3)
        for own in (compat, shapely)
    )
    np.testing.assert_allclose(ours, theirs)
    for module in (compat, shapely):
        with pytest.raises(TypeError):
            module.hausdorff_distance([0, 0], b[0])


@pytest.mark.parametrize("name", ["hd", "hd95", "assd"])
@pytest.mark.parametrize("shape", [(60,), (30, 41), (1, 20, 30), (12, 17, 22), (5, 6, 7, 8)])
def test_medpy(name, shape):
    for seed in range(6):
        a, b = (np.asarray(own * 3, order="CF"[seed % 2]) for own in blobs(seed, shape))
        spacing = [None, 0.7, np.random.default_rng(seed).uniform(0.3, 3, len(shape))][seed % 3]
        for connectivity in (1, 2, 3):
            ours, theirs = (
                getattr(own, name)(a, b, spacing, connectivity) for own in (compat, medpy)
            )
            assert ours == pytest.approx(theirs, rel=1e-12) and type(ours) is type(theirs)


@pytest.mark.parametrize("name", ["hd", "hd95", "assd"])
def test_medpy_on_empty_input(name):
    full, empty = np.ones((3, 3)), np.zeros((3, 3))
    for module in (compat, medpy):
        for pair, which in [((empty, full), "first"), ((full, empty), "second")]:
            with pytest.raises(RuntimeError, match=f"{which}.*binary object"):
                getattr(module, name)(*pair)
