"""Each kind of input, and each question about two."""

import math
import tracemalloc
from types import SimpleNamespace

import geopandas
import numpy as np
import pandas
import pytest
import shapely
import trimesh

import hausdorff_rs as hd
from seeded import blobs, each_distance, geometries

SQUARE = shapely.box(0, 0, 4, 4)


def clouds(size=60, dimension=3):
    return np.random.default_rng(0).integers(0, 50, (2, size, dimension)).astype(float)


def misaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


FORMS = {
    "doubles": lambda own: own,
    "singles": lambda own: own.astype(np.float32),
    "halves": lambda own: own.astype(np.float16),
    "bytes": lambda own: own.astype(np.uint8),
    "objects": lambda own: own.astype(object),
    "big-endian": lambda own: own.astype(">f8"),
    "Fortran": np.asfortranarray,
    "strided": lambda own: np.repeat(own, 2, axis=1)[:, ::2],
    "backwards": lambda own: own[::-1].copy()[::-1],
    "misaligned": misaligned,
    "read-only": lambda own: np.broadcast_to(own, own.shape),
    "lists": lambda own: own.tolist(),
    "a frame": pandas.DataFrame,
    "nothing masked": np.ma.array,
    "prepared": hd.prepare,
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("size", [60, 6000])
def test_every_form_of_array_gives_one_result(form, size):
    a, b = clouds(size)
    assert hd.distance(FORMS[form](a), FORMS[form](b)) == hd.distance(a, b)


@pytest.mark.parametrize(("metric", "order"), [("l1", 1), ("l2", 2), ("linf", np.inf), ("lp:3", 3)])
@pytest.mark.parametrize("dimension", [1, 2, 7])
def test_every_question_matches_the_definition(metric, order, dimension):
    a, b = np.random.default_rng(1).random((2, 400, dimension))
    there, back = each_distance(a, b, order), each_distance(b, a, order)
    found = hd.distance(a, b, metric=metric)
    assert float(found) == found.upper == pytest.approx(max(there.max(), back.max()))
    assert found.a_to_b == hd.directed_distance(a, b, metric=metric)
    assert found.b_to_a.from_index == back.argmax()
    assert found.b_to_a.to_point == tuple(a[found.b_to_a.to_index])
    assert hd.per_point(a, b, metric=metric) == pytest.approx(there)
    statistics = hd.statistics(a, b, metric=metric)
    assert (statistics.mean, statistics.median) == pytest.approx((there.mean(), np.median(there)))
    trimmed = [
        hd.directed_distance(a, b, metric=metric, **own).value
        for own in ({"percentile": 90}, {"outliers": 3})
    ]
    assert trimmed == pytest.approx([np.percentile(there, 90), np.sort(there)[-4]])
    assert hd.within(a, b, found, metric=metric)
    assert not hd.within(a, b, 0.999 * there.max(), directed=True, metric=metric)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_contiguous_arrays_are_borrowed(dtype):
    a, b = np.random.default_rng(0).random((2, 200_000, 3), dtype)
    tracemalloc.start()
    hd.distance(a, b)
    assert tracemalloc.get_traced_memory()[1] < a.nbytes / 20
    tracemalloc.stop()
    # A copy on the native side would not see this change.
    borrowed = hd._native.Input.points(a)
    a[7] = 1000
    assert hd._native.bounding_box(borrowed).max() == 1000


def test_shapely_and_geojson_agree_and_the_witness_lies_on_both():
    for a, b in zip(geometries(0, 150), geometries(1, 150), strict=True):
        found = hd.directed_distance(a, b)
        assert found == hd.directed_distance(
            SimpleNamespace(__geo_interface__=a.__geo_interface__), b.__geo_interface__
        )
        start = shapely.Point(found.from_point)
        assert (start.distance(a), start.distance(b)) == pytest.approx((0, found.value), abs=1e-9)
        samples = shapely.points(shapely.get_coordinates(a.segmentize(0.1)))
        assert shapely.distance(samples, b).max() <= found.value + 1e-9


def test_shapes_and_holes():
    ring = SQUARE.difference(shapely.box(1, 1, 3, 3))
    assert hd.directed_distance(SQUARE, ring).from_point == (2, 2)
    assert hd.directed_distance([[2, 2]], SQUARE).value == 0
    assert hd.directed_distance([[2, 2]], SQUARE, shape="outline").value == 2
    assert hd.directed_distance([[2, 2]], SQUARE.exterior).value == 2
    both = geopandas.GeoSeries([SQUARE, None, shapely.Point(9, 4)])
    assert hd.directed_distance(both, SQUARE).value == 5


def test_z_counts_only_when_asked():
    level, climb = [[0, 0, 0], [4, 0, 0]], [[0, 0, 0], [4, 0, 3]]
    lines = [shapely.LineString(own) for own in (climb, level)]
    with pytest.warns(hd.HausdorffWarning, match="z=True makes it count") as caught:
        assert hd.distance(*lines).value == 0
    assert caught[0].filename == __file__
    assert hd.distance(*lines, z=True) == hd.distance(hd.Line(climb), hd.Line(level))
    assert hd.distance(*lines, z=True).value == 3
    roof = shapely.force_3d(SQUARE, 1)
    assert hd.directed_distance([[0, 2, 0]], roof, z=True, shape="outline").value == 1
    above = hd.distance([[16, 48, 100]], [[16, 48, 130]], metric="lonlat", z=True)
    assert above.value == pytest.approx(30)


def test_meshes():
    small, large = (trimesh.creation.box([side] * 3) for side in (2, 4))
    found = hd.distance(small, hd.Mesh(large.vertices, large.faces))
    assert (found.a_to_b.value, found.value) == pytest.approx((1, 3**0.5))
    assert found.lower <= found.upper <= found.lower * (1 + 1e-9)
    assert 0 <= found.a_to_b.from_face < 12
    assert hd.statistics(small, large, weighted=True).over == "area"
    with pytest.warns(hd.HausdorffWarning, match="count vertices.*; weighted=True goes by"):
        assert hd.statistics(small, large).over == "vertices"


@pytest.mark.parametrize("order", ["C", "F"])
def test_masks_follow_the_arrays_axis_order(order):
    arrays, spacing = blobs(0, (9, 14, 20)), (3, 0.5, 1.25)
    masks = [hd.Mask(np.asarray(own, order=order), spacing) for own in arrays]
    a, b = (np.argwhere(own) * spacing for own in arrays)
    assert hd.per_point(*masks) == pytest.approx(each_distance(a, b))
    found = hd.directed_distance(*masks)
    assert (found.from_point, found.to_point) == (
        tuple(a[found.from_index]),
        tuple(b[found.to_index]),
    )
    assert hd.directed_distance(masks[0], b).value == pytest.approx(each_distance(a, b).max())


def test_an_affine_places_a_mask():
    mask = hd.Mask([[0, 0, 0], [0, 0, 5]], affine=[[0, -2, 10], [3, 0, 1], [0, 0, 1]])
    assert (hd.directed_distance(mask, [[0, 0]]).from_point, mask.spacing) == ((6, 4), (3, 2))


def test_inputs_keep_their_own_copy():
    array = np.array([[0.0, 1.0], [1.0, 1.0]])
    kept = [hd.Line(array), hd.Mask(array), hd.prepare(array)]
    before = [hd.distance(own, [[9, 9]]) for own in kept]
    array += 5
    assert [hd.distance(own, [[9, 9]]) for own in kept] == before


def test_a_prepared_input_keeps_its_shape():
    outline = hd.prepare(SQUARE, shape="outline")
    assert hd.directed_distance([[2, 2]], outline).value == 2
    assert hd.directed_distance([[2, 2]], hd.prepare(outline)).value == 2
    assert "distance: 2<" in hd.plot([[2, 2]], outline, directed=True).svg
    with pytest.warns(hd.HausdorffWarning, match="b keeps the shape 'outline'"):
        hd.directed_distance([[2, 2]], outline, shape="vertices")


def test_coordinate_systems():
    degrees = geopandas.GeoSeries([shapely.Point(16, 48)], crs=4326)
    with pytest.warns(hd.HausdorffWarning, match="flat degrees"):
        hd.distance(degrees, [[16, 49]])
    assert hd.distance(degrees, [[16, 49]], metric="lonlat").value == pytest.approx(111_195, abs=1)
    with pytest.warns(hd.HausdorffWarning, match="EPSG:4326 against EPSG:3857"):
        hd.pairs(degrees, degrees.to_crs(3857), metric="l2")


def test_coordinate_systems_that_do_not_fit():
    mercator, utm = (geopandas.GeoSeries([shapely.Point(1, 2)], crs=code) for code in (3857, 32633))
    with pytest.warns(hd.HausdorffWarning, match="EPSG:3857 against EPSG:32633"):
        hd.pairs(hd.prepare(mercator), utm)
    with pytest.warns(hd.HausdorffWarning, match="projected, but lonlat"):
        hd.distance(utm, [[0, 0]], metric="lonlat")


def test_frames_give_their_rows_and_go_by_position():
    frame = pandas.DataFrame({"x": [0.0, 3.0], "y": [0.0, 4.0]})
    assert hd.distance(frame, frame * 2, metric=math.dist).value == 5
    with pytest.warns(hd.HausdorffWarning, match="columns go by position"):
        hd.distance(frame, frame[["y", "x"]])


def test_a_large_volume_is_turned_in_slabs():
    volume = np.asfortranarray(np.random.default_rng(0).random((90, 101, 70)) < 0.001)
    assert hd.distance(hd.Mask(volume), np.argwhere(volume)).value == 0
    points = np.random.default_rng(0).random((3, 100_001)).T
    assert hd.distance(points, points.copy()).value == 0


def test_an_image_of_labels_is_not_taken_for_points_in_silence():
    with pytest.warns(hd.HausdorffWarning, match="wrap it in Mask"):
        hd.distance(*(own.astype(np.uint8) for own in blobs(0, (40, 50))))


def test_a_function_as_the_metric():
    a, b = np.random.default_rng(0).random((2, 300, 2))
    calls = []

    def metric(p, q):
        calls.append(1)
        return abs(p - q)

    points = [list(own[:, 0] + 1j * own[:, 1]) for own in (a, b)]
    found, truth = hd.distance(*points, metric=metric), hd.distance(a, b)
    assert found.value == pytest.approx(truth.value) and len(calls) < 300 * 300 / 2
    assert found.a_to_b.from_point is points[0][truth.a_to_b.from_index]
    tree = hd.prepare(points[1], metric=metric)
    assert hd.per_point(points[0], tree) == pytest.approx(each_distance(a, b))
    assert hd.statistics(points[0], tree).rms == pytest.approx(hd.statistics(a, b).rms)
    rough = hd.distance(points[0], tree, epsilon=0.5)
    assert rough.lower <= found.value <= rough.upper <= 1.5 * rough.lower
    assert hd.distance(points[0], tree, outliers=2).value == pytest.approx(
        hd.distance(a, b, outliers=2).value
    )
    assert hd.within(points[0], tree, found) and not hd.within(
        points[0], tree, 0.99 * found.value, epsilon=9
    )


def test_the_function_may_itself_measure_or_raise():
    sets = list(np.random.default_rng(0).random((6, 3000, 2)))
    found = hd.directed_distance(sets[:3], sets[3:], metric=hd.distance)
    assert found.value == hd.matrix(sets)[:3, 3:].min(axis=1).max()
    with pytest.raises(ZeroDivisionError):
        hd.distance(range(100), [0], metric=lambda p, q: abs(p - q) / (p != 50))


def test_plots(samples):
    plot = hd.plot(hd.prepare(SQUARE), hd.prepare([[7, 8]]), names=("<b>", "b"), directed=True)
    assert "Directed Hausdorff distance: 10.63015" in plot._repr_svg_() and "&lt;b&gt;" in plot.svg
    plot.save("plot.svg")
    with open("plot.svg", encoding="utf-8") as file:
        assert file.read() == plot.svg
    meshes = hd.read_pair(samples / "spot.ply", samples / "spot_low.ply", faces=True)
    assert "<image" in hd.plot(*meshes).svg
