"""Layers give what single measurements do."""

import geopandas
import numpy as np
import pandas
import pytest
import shapely
import trimesh

import hausdorff_rs as hd
from seeded import geometries

FORMS = {
    "array": lambda own: own,
    "list": list,
    "generator": iter,
    "dict": lambda own: dict(enumerate(own)),
    "GeoSeries": geopandas.GeoSeries,
    "GeoDataFrame": lambda own: geopandas.GeoDataFrame(geometry=own),
    "Series with NaN": lambda own: pandas.Series([np.nan if x is None else x for x in own]),
    "GeoJSON": lambda own: [None if x is None else x.__geo_interface__ for x in own],
    "FeatureCollection": lambda own: geopandas.GeoSeries(own).__geo_interface__,
}


def one_by_one(these, those, directed=False, **options):
    measure = hd.directed_distance if directed else hd.distance

    def value(a, b):
        is_missing = any(own is None or getattr(own, "is_empty", False) for own in (a, b))
        return np.nan if is_missing else measure(a, b, **options).value

    return np.array([[value(a, b) for b in those] for a in these])


def with_gaps(seed, count=24):
    layer = geometries(seed, count)
    layer[seed + 2], layer[seed + 9] = None, shapely.Polygon()
    return layer


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("directed", [False, True])
def test_every_form_of_layer(form, directed):
    a, b, convert = with_gaps(0), with_gaps(1), FORMS[form]
    truth = one_by_one(a, b, directed)
    close = {"rtol": 1e-12, "atol": 1e-12}
    np.testing.assert_allclose(
        hd.pairs(convert(a), convert(b), directed=directed), np.diag(truth), **close
    )
    np.testing.assert_allclose(
        hd.matrix(convert(a), directed=directed), one_by_one(a, a, directed), **close
    )
    distances, indices = hd.nearest(convert(a), convert(b), 23, directed=directed)
    np.testing.assert_allclose(distances, np.sort(truth)[:, :23], **close)
    assert (np.isnan(distances) == (indices == -1)).all()
    np.testing.assert_allclose(
        np.take_along_axis(truth, indices, 1)[indices >= 0], distances[indices >= 0], **close
    )


@pytest.mark.parametrize(
    "options",
    [{}, {"shape": "discrete"}, {"shape": "vertices"}, {"metric": "lonlat"}, {"outliers": 1}],
)
def test_short_lines(options):
    rng = np.random.default_rng(0)
    a, b = (
        [shapely.LineString(rng.random((rng.integers(2, 40), 2))) for _ in range(300)] for _ in "ab"
    )
    truth = [hd.distance(*pair, **options).value for pair in zip(a, b, strict=True)]
    np.testing.assert_allclose(hd.pairs(a, b, **options), truth, rtol=1e-12)


def test_an_empty_part_does_not_shift_the_rest():
    layer = shapely.from_wkt(
        [
            "GEOMETRYCOLLECTION (POINT EMPTY, POLYGON EMPTY, POINT (3 4))",
            "POINT EMPTY",
            "POINT (0 1)",
        ]
    )
    np.testing.assert_array_equal(hd.pairs(layer, shapely.Point(0, 0)), [5, np.nan, 1])


def test_geometries_cross_in_bulk(monkeypatch):
    layer, calls, real = with_gaps(0, 500), [], shapely.get_coordinates
    monkeypatch.setattr(
        shapely, "get_coordinates", lambda *a, **k: calls.append(1) or real(*a, **k)
    )
    hd.pairs(list(layer), geopandas.GeoSeries(layer))
    assert len(calls) == 2


def test_z_in_only_one_batch():
    layer = shapely.points(np.arange(10_000), 0)
    layer[-1] = shapely.Point(9999, 0, 5)
    with pytest.warns(hd.HausdorffWarning, match="Z is ignored"):
        np.testing.assert_array_equal(hd.pairs(layer, layer[0]), np.arange(10_000))


def test_a_fault_in_a_later_batch_has_its_own_index():
    layer = shapely.points(np.arange(10_000), 0)
    layer[[5000, 9000]] = shapely.Point(np.inf, 0)
    with pytest.raises(ValueError, match=r"^those\[5000\]: vertex 0"):
        hd.pairs(shapely.points(np.zeros((10_000, 2))), layer)


def test_clouds_meshes_masks_and_lines_in_one_layer():
    clouds = np.random.default_rng(0).random((3, 6000, 3))
    mesh = hd.Mesh(np.eye(3), [[0, 1, 2]])
    layer = [
        *clouds[:, :50],
        None,
        mesh,
        hd.Mask(np.ones((2, 2, 2))),
        hd.Line(np.eye(3)),
        hd.prepare(mesh),
    ]
    np.testing.assert_allclose(hd.matrix(layer), one_by_one(layer, layer), atol=1e-8)
    np.testing.assert_array_equal(
        hd.pairs(clouds, clouds[::-1]), np.diag(one_by_one(clouds, clouds[::-1]))
    )
    np.testing.assert_allclose(hd.pairs(mesh, layer), one_by_one([mesh], layer)[0], atol=1e-8)


@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
def test_each_row_of_a_table_is_a_point(dimension):
    points = np.random.default_rng(0).random((9, dimension))
    truth = np.linalg.norm(points[:, None] - points, 1, axis=2)
    for layer in (points, points.tolist(), pandas.DataFrame(points)):
        np.testing.assert_allclose(hd.matrix(layer, metric="l1"), truth)


def test_layers_of_nothing():
    assert hd.pairs([], []).shape == (0,) and hd.matrix([]).shape == (0, 0)
    assert hd.nearest([], [[[0, 0]]], 3)[1].shape == (0, 3)
    assert hd.nearest([[[0, 0]]], [None])[1].tolist() == [[-1]]
    assert np.isnan(hd.matrix([None, None])).all()


def test_keys_that_differ_get_a_warning():
    towns = geopandas.GeoSeries(shapely.points([[0, 0], [3, 4]]), index=["Ada", "Bo"])
    with pytest.warns(hd.HausdorffWarning, match="paired by position, but their keys differ"):
        assert hd.pairs(towns, towns[::-1]).tolist() == [5, 5]
    for other in (towns.reset_index(drop=True).take([1, 0]), {"Bo": [[3, 4]], "Ada": [[0, 0]]}):
        with pytest.warns(hd.HausdorffWarning, match="their keys differ"):
            hd.pairs(towns if isinstance(other, dict) else other.sort_index(), other)
    assert hd.pairs({(1, 2): [[0, 0]], "b": [[3, 4]]}, towns.reset_index(drop=True)).max() == 0


@pytest.mark.parametrize("dimension", [2, 4])
def test_points_that_are_missing_or_masked(dimension):
    points = np.eye(3, dimension) * 2
    masked = np.ma.array(points, mask=[[0] * dimension, [1] * dimension, [0] * dimension])
    for layer in (masked, masked[:, None], [points[0], None, points[2]]):
        np.testing.assert_array_equal(hd.pairs(layer, points)[:2], [0, np.nan])
    masked[0, 0] = np.ma.masked
    with pytest.raises(ValueError, match=r"^these\[0\]: .*NaN"):
        hd.pairs(masked, points)


def test_a_mesh_with_no_faces_is_empty():
    box = trimesh.creation.box()
    np.testing.assert_array_equal(hd.pairs([trimesh.Trimesh(), box], box), [np.nan, 0])
