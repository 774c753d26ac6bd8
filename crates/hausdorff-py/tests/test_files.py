"""Reading, scoring and finding, from files and from arrays."""

import json
import shutil
from pathlib import Path

import nibabel
import numpy as np
import pandas
import pytest
import shapely
from medpy import metric as medpy
from PIL import Image

import hausdorff_rs as hd
from seeded import blobs, geometries

SPACING = (0.5, 0.75, 2.0)


def volumes():
    """Of two labels."""
    return [
        a + (a & b).astype(np.uint8)
        for a, b in zip(blobs(0, (14, 18, 9)), blobs(1, (14, 18, 9)), strict=True)
    ]


def save_nifti(name, array):
    affine = np.diag([*SPACING, 1]) * [[-1], [1], [1], [1]]
    affine[:3, 3] = 10, 20, 30
    nibabel.save(nibabel.Nifti1Image(array, affine), name)
    return name


def test_points_and_meshes(data, samples):
    assert hd.read(data / "points.laz", columns=["x", "z"])[0].tolist() == [1.5, 3]
    mesh = hd.read(samples / "spot.ply", faces=True)
    assert mesh.faces.shape == (23_062, 3)
    with pytest.warns(hd.HausdorffWarning, match="spot.ply: .*; faces=True measures its surface"):
        np.testing.assert_array_equal(hd.read(samples / "spot.ply"), mesh.vertices)


def test_tables():
    Path("a.txt").write_text("1|2,5\n|3\n4|5\n")
    with pytest.warns(hd.HausdorffWarning, match="missing|skipped|left out"):
        points = hd.read("a.txt", delimiter="|", decimal=",", header=False, skip_missing=True)
    assert points.tolist() == [[1, 2.5], [4, 5]]


def test_features_come_back_as_they_were_saved():
    layer = geometries(0, 60)
    saved = [
        {
            "type": "Feature",
            "properties": {"n": n},
            "geometry": json.loads(
                shapely.to_geojson(
                    own.normalize() if own.geom_type != "LinearRing" else shapely.LineString(own)
                )
            ),
        }
        for n, own in enumerate(layer)
    ]
    Path("a.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": saved}))
    features = hd.read("a.geojson", key="n")
    assert features[58:].keys == ("58", "59") and features[-1] == features[59]
    assert hd.pairs(features, layer, metric="l2").max() < 1e-12
    assert hd.pairs([shapely.geometry.shape(own) for own in features], layer).max() < 1e-12
    assert (
        hd.distance(features.__geo_interface__, shapely.GeometryCollection(list(layer))).value
        < 1e-12
    )


def test_layers_join_by_key_and_know_their_degrees(samples):
    a, b = hd.read_pair(samples / "alps_50m.geojson", samples / "alps_110m.geojson", key="name")
    found = hd.pairs(a, b[::-1].reindex(a.keys), metric="lonlat")
    assert found[a.keys.index("Austria")] == pytest.approx(21333.3, abs=0.1)
    with pytest.warns(hd.HausdorffWarning, match="flat degrees; metric='lonlat' gives"):
        hd.distance(a, b)


def test_z_that_was_read_counts():
    Path("a.wkt").write_text("POLYGON Z ((0 0 1, 4 0 1, 4 4 1, 0 0 1))")
    assert hd.directed_distance([[2, 0, 0]], hd.read("a.wkt", z=True, shape="outline")).value == 1
    with pytest.raises(ValueError, match="not measured with z=True; use shape='outline'"):
        hd.read("a.wkt", z=True)


def test_a_folder_of_clouds_is_a_layer():
    Path("scans").mkdir()
    np.save("scans/a.npy", np.zeros((2, 3)))
    np.save("scans/b.npy", np.array([[2.0, 3, 6]]))
    scans = hd.read("scans")
    assert list(scans) == ["a", "b"] and hd.matrix(scans)[0, 1] == 7


def test_a_mask_has_the_array_that_its_usual_reader_gives(samples):
    array = volumes()[0]
    mask = hd.read(save_nifti("a.nii.gz", array))
    np.testing.assert_array_equal(mask.array, array)
    np.testing.assert_array_equal(mask.affine, nibabel.load("a.nii.gz").affine)
    assert hd.read("a.nii.gz", spacing=(1, 2, 3)).spacing == (1, 2, 3)
    np.testing.assert_array_equal(hd.read("a.nii.gz", label=2).array, array == 2)
    picture = hd.read(samples / "organs_truth.png", spacing=(2, 3))
    np.testing.assert_array_equal(picture.array, Image.open(samples / "organs_truth.png"))
    np.testing.assert_array_equal(picture.affine, np.diag([2, 3, 1]))


@pytest.mark.parametrize("dtype", ["u1", "i1", "u2", ">i2", "i4", "u4", "i8", "u8", "f4", "f8"])
@pytest.mark.parametrize("orders", ["CC", "FF", "CF"])
def test_scores_follow_the_arrays_axis_order(dtype, orders):
    truth, prediction = volumes()
    arrays = [
        own.astype(dtype, order=order)
        for own, order in zip((truth, prediction), orders, strict=True)
    ]
    rows = hd.score(*arrays, spacing=SPACING, convention="medpy")
    assert [row["label"] for row in rows] == [1, 2]
    for row in rows:
        a, b = truth == row["label"], prediction == row["label"]
        theirs = [own(a, b, SPACING) for own in (medpy.hd, medpy.hd95, medpy.assd)]
        assert [row["hd"], row["hd95"], row["assd"], row["dice"]] == pytest.approx(
            [*theirs, medpy.dc(a, b)]
        )
        worst = row["worst"]
        assert {"truth": a, "prediction": b}[worst["side"]][tuple(worst["voxel"])]
        assert worst["from"] == list(np.multiply(worst["voxel"], SPACING))


def test_a_tuple_merges_labels_and_a_list_scores_them_apart():
    truth, prediction = [[1, 2, 0]], [[2, 1, 0]]
    merged, apart = (hd.score(truth, prediction, label=label) for label in ((1, 2), [1, 2]))
    assert [(row["label"], row["dice"]) for row in merged] == [("1+2", 1)]
    assert [(row["label"], row["dice"]) for row in apart] == [(1, 0), (2, 0)]


@pytest.mark.parametrize("convention", ["monai", "deepmind"])
def test_files_masks_and_arrays_give_one_table(convention):
    arrays = volumes()
    paths = [save_nifti(name, own) for name, own in zip(("t.nii", "p.nii"), arrays, strict=True)]
    np.save("t.npy", arrays[0]), np.save("p.npy", arrays[1])
    options = {
        "convention": convention,
        "label": [2, (1, 2), "any"],
        "percentile": 90,
        "tolerance": {None: 1, 2: 0.6},
    }
    tables = [
        hd.score(*arrays, spacing=SPACING, **options),
        hd.score(*map(np.asfortranarray, arrays), spacing=SPACING, **options),
        hd.score(*paths, **options),
        hd.score(*paths, spacing=SPACING, **options),
        hd.score(*map(hd.read, paths), **options),
        hd.score(hd.read(paths[0]), arrays[1], **options),
        hd.score("t.npy", "p.npy", spacing=SPACING, **options),
    ]
    first, *others = (pandas.DataFrame(own).drop(columns=["unit", "worst"]) for own in tables)
    assert list(first.label) == [2, "1+2", "any"] and list(first.tolerance) == [0.6, 1, 1]
    assert {"hd", "hd90", "hd95", "assd", "nsd", "dice", "iou"} < set(first.columns)
    for other in others:
        pandas.testing.assert_frame_equal(other, first, rtol=1e-12)
    assert tables[-1][0]["worst"] == tables[0][0]["worst"]
    assert tables[2][0]["worst"]["voxel"] == tables[1][0]["worst"]["voxel"]


def test_misses_and_warnings():
    with pytest.warns(hd.HausdorffWarning, match="share no label.*; label='any' scores"):
        rows = hd.score([[1, 0]], [[0, 2]], miss_distance=50)
    assert [(row["missing"], row["hd"]) for row in rows] == [("prediction", 50), ("truth", 50)]
    with pytest.warns(hd.HausdorffWarning, match="a volume of one slice"):
        hd.score([[[1, 0]]], [[[1, 0]]])
    with pytest.warns(hd.HausdorffWarning, match="the grid is sheared"):
        hd.score(hd.Mask([[1, 0]], affine=[[1, 0.5, 0], [0, 1, 0]]), [[1, 0]])
    assert hd.score([[0]], [[0]]) == []


def test_folders():
    Path("t").mkdir(), Path("p").mkdir()
    truth, prediction = volumes()
    save_nifti("t/a.nii", truth), save_nifti("p/a.nii", prediction)
    shutil.copy("t/a.nii", "t/b.nii")
    with pytest.warns(hd.HausdorffWarning, match="1 of 2 cases could not be scored"):
        rows = hd.score("t", "p")
    assert [(row["case"], row["label"]) for row in rows] == [("a", 1), ("a", 2), ("b", None)]
    with pytest.warns(hd.HausdorffWarning) as caught:
        summary = hd.score("t", "p", summary=True)
    assert "miss_distance=D counts each as D" in str(caught[-1].message)
    assert (summary[0]["misses"], summary[0]["dice"]["mean"]) == (1, rows[0]["dice"] / 2)


def test_a_crop_is_found_in_every_form(samples):
    grey = np.asarray(Image.open(samples / "coins.png").convert("L"))
    colour = np.dstack([grey] * 3)
    for image in (
        grey,
        grey / 255,
        grey.astype(int),
        grey * np.uint16(200),
        colour,
        np.asfortranarray(colour),
    ):
        (found,) = hd.find(image[160:230, 240:310], image)
        assert (found["y"], found["x"], found["scale_x"]) == (160, 240, 1)
    Image.fromarray(grey[160:230, 240:310]).save("crop.png")
    assert (
        hd.find("crop.png", samples / "coins.png", 2, scale=(0.95, 1.05), thresholds=(32, 80))[0][
            "fraction"
        ]
        > 0.9
    )
    edges = np.random.default_rng(0).random((60, 90)) < 0.05
    (found,) = hd.find(edges[7:40, 50:80], edges, tolerance=0)
    assert (found["y"], found["x"], found["fraction"]) == (7, 50, 1)
