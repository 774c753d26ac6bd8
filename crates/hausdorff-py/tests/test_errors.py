"""Bad input raises the usual exception, in Python's terms."""

import re
from pathlib import Path

import numpy as np
import pytest
import shapely

import hausdorff_rs as hd
from conftest import ROOT
from hausdorff_rs._messages import reworded

P = [[0.0, 0.0]]
LINE = shapely.LineString([(0, 0), (1, 1)])


def gap(p, q):
    return abs(p - q)


def saved(name, content):
    Path(name).write_bytes(content)
    return name


BAD_VALUES = {
    "^a: the set is empty": lambda: hd.distance([], P),
    "^b: the geometry is empty": lambda: hd.distance(P, shapely.Polygon()),
    "^b: the mask is empty": lambda: hd.distance(P, hd.Mask([[0]])),
    "^b: point 1: coordinate NaN": lambda: hd.distance(P, [[0, 0], [np.nan, 0]]),
    "^a: point 0: coordinate NaN": lambda: hd.distance(np.ma.array(P, mask=[[1, 0]]), P),
    "^a: vertex 1: coordinate inf": lambda: hd.distance(hd.Line([[0, 0], [np.inf, 0]]), P),
    "dimensions differ": lambda: hd.distance(P, [[0, 0, 0]]),
    "^a: it has 3 dimensions": lambda: hd.distance([[0, 0, 0]], LINE),
    "^a: its rows differ in length": lambda: hd.distance([[0, 0], [1]], P),
    r"its shape is \(2,\); one point is": lambda: hd.distance([0, 0], P),
    "wrap a volume in Mask": lambda: hd.distance(np.ones((2, 2, 2)), P),
    "unknown metric 'euclid'": lambda: hd.distance(P, P, metric="euclid"),
    "unknown shape 'solid'": lambda: hd.matrix([], shape="solid"),
    "unknown algorithm": lambda: hd.distance(P, P, algorithm="fast"),
    "^the percentile must be from 0 to 100": lambda: hd.pairs([P], [P], percentile=101),
    "outliers must be 0 or more": lambda: hd.distance(P, P, outliers=-1),
    "epsilon must be": lambda: hd.pairs([LINE], [LINE], epsilon=-1),
    "not both": lambda: hd.distance(P, P, outliers=1, percentile=5),
    "here all are taken": lambda: hd.per_point(P, P, percentile=5),
    "limit must be 0 or more": lambda: hd.within(P, P, np.nan),
    "^a: a vertex has no Z": lambda: hd.distance(LINE, P, z=True),
    "latitude 100": lambda: hd.distance([[0, 100]], P, metric="lonlat"),
    "^a: it is not valid GeoJSON": lambda: hd.distance({"type": "Polygon"}, P),
    "face 0": lambda: hd.Mesh(np.eye(3), [[0, 1, -1]]),
    r"faces must have the shape \(n, 3\)": lambda: hd.Mesh(np.eye(3), [[0, 1, 2, 0]]),
    "threshold probabilities": lambda: hd.Mask([[0.3]]),
    "spacing has 3 numbers, but there are 2": lambda: hd.Mask([[1]], (1, 1, 1)),
    "spacing must be positive": lambda: hd.Mask([[1]], (1, -1)),
    "these has 1 features and those has 2": lambda: hd.pairs([P], [P, P]),
    r"^those\[1\]: vertex 0": lambda: hd.pairs(
        [LINE] * 2, [LINE, shapely.LineString([(np.inf, 0), (1, 1)])]
    ),
    r"^layer\[1\]: it has 3 dimensions": lambda: hd.matrix([P, [[0, 0, 0]]]),
    r"^queries\[0\]: point 0": lambda: hd.nearest([[[np.nan, 0]]], [P]),
    "k must be 1 or more": lambda: hd.nearest([P], [P], 0),
    "the metric returned -1": lambda: hd.distance([1], [2], metric=lambda p, q: -1),
    "the options are epsilon and outliers": lambda: hd.distance([1], [2], metric=gap, percentile=5),
    "b was prepared with another metric": lambda: hd.distance(
        [1], hd.prepare([2], metric=gap), metric=max
    ),
    r"shapes differ: \(1, 2\) against \(2, 1\)": lambda: hd.score([[1, 0]], [[1], [0]]),
    "argmax": lambda: hd.score(*np.ones((2, 1, 2, 3, 4))),
    "prediction: labels are whole numbers": lambda: hd.score([[1]], [[np.nan]]),
    "different grids": lambda: hd.score(hd.Mask([[1]], 1), hd.Mask([[1]], 3)),
    "too large for a float": lambda: hd.distance([[10**400, 0]], P),
    "densify must be from": lambda: hd.compat.hausdorff_distance(LINE, LINE, 1e-300),
    "unknown convention": lambda: hd.score([[1]], [[1]], convention="mine"),
    "summary needs two folders": lambda: hd.score([[1]], [[1]], summary=True),
    "^template: ": lambda: hd.find(np.zeros((5, 5)), np.zeros((9, 9))),
    "scale must be two positive numbers": lambda: hd.find(P, P, scale=(2, 1)),
    "^a.laz: ": lambda: hd.read(saved("a.laz", b"LASF" + bytes(500))),
    "^a --z .csv, line 3: .*; skip_missing=True leaves": lambda: hd.read(
        saved("a --z .csv", b"x,y\n1,2\n3,\n")
    ),
    "delimiter must be one": lambda: hd.read("a.csv", delimiter="ab"),
    "must end in .svg": lambda: hd.plot(P, P).save("a.png"),
}

WRONG_TYPES = {
    "a must be an array of points.*not str; to measure a file": lambda: hd.distance("a.ply", P),
    "b must be .* not NoneType": lambda: hd.distance(P, None),
    "not object": lambda: hd.distance(object(), P),
    "not int": lambda: hd.distance(3, P),
    "holds str": lambda: hd.distance([["1", "2"]], P),
    "holds datetime64": lambda: hd.distance(np.zeros((1, 2), "M8[ns]"), P),
    "holds complex": lambda: hd.distance([[1j, 0]], P),
    "holds LineString; pairs measures": lambda: hd.distance([LINE], [LINE]),
    "holds booleans; wrap it in Mask": lambda: hd.distance(np.eye(2, dtype=bool), P),
    "unknown option 'metirc'; the options are metric": lambda: hd.distance(P, P, metirc="l1"),
    "percentile must be a number, not str": lambda: hd.distance(P, P, percentile="95"),
    "metric must be a string, not int": lambda: hd.distance(P, P, metric=2),
    "directed must be True or False": lambda: hd.matrix([P], directed="no"),
    "faces must hold integers": lambda: hd.Mesh(np.eye(3), [[0.5, 1, 2]]),
    "layer must be a sequence of inputs, not LineString": lambda: hd.matrix(LINE),
    r"layer\[1\] must be": lambda: hd.matrix([P, "road"]),
    "a function measures only between two sets": lambda: hd.matrix([P], metric=gap),
    "a must be a list of objects": lambda: hd.distance("word", ["words"], metric=gap),
    "two paths or two arrays": lambda: hd.score("a.nii", [[1]]),
    "a label must be": lambda: hd.score([[1]], [[1]], label=1.5),
    "unknown option 'column'": lambda: hd.read("a.csv", column="x"),
    "path must be a path": lambda: hd.read(3),
}


@pytest.mark.parametrize("message", BAD_VALUES)
def test_bad_values(message):
    with pytest.raises(ValueError, match=message):
        BAD_VALUES[message]()


@pytest.mark.parametrize("message", WRONG_TYPES)
def test_wrong_types(message):
    with pytest.raises(TypeError, match=message):
        WRONG_TYPES[message]()


@pytest.mark.parametrize(
    "call", [hd.read, lambda own: hd.score(".", own), lambda own: hd.find(own, own)]
)
def test_missing_files(call):
    with pytest.raises(FileNotFoundError, match="nowhere.png"):
        call(Path("nowhere.png"))


def test_no_message_of_the_library_keeps_a_flag():
    sources = [
        path for path in ROOT.glob("crates/*/src/**/*.rs") if "hausdorff-cli" not in path.parts
    ]
    lines = [line for path in sources for line in path.read_text("utf-8").splitlines()]
    flagged = [
        line.replace('"', " ") for line in lines if re.search("--[a-z]", line) and "//" not in line
    ]
    assert len(flagged) > 50
    assert [line for line in map(reworded, flagged) if re.search("--[a-z]", line)] == []


def test_flags_become_keywords():
    assert (
        reworded("pass --header no, --columns all or --z; --key is '--z'")
        == "pass header=False, columns='all' or z=True; key= is '--z'"
    )
