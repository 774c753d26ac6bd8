"""Seeded inputs, and the plain reference for point sets."""

import numpy as np
import shapely
from scipy import ndimage


def each_distance(a, b, order=2):
    a, b = np.asarray(a, float), np.asarray(b, float)
    return np.linalg.norm(a[:, None] - b[None], order, axis=2).min(axis=1)


def geometry(rng, depth=0):
    """Of any of Shapely's types, at times with holes, nested, or with an empty part."""
    at = rng.uniform(0, 10, 2)
    line = shapely.LineString(at + np.cumsum(rng.normal(size=(rng.integers(2, 9), 2)), axis=0))
    polygon = shapely.Point(at).buffer(rng.uniform(1, 3), quad_segs=2)
    holed = polygon.difference(shapely.MultiPoint(at + [[-0.4, 0], [0.4, 0]]).buffer(0.3, 1))
    kinds = [
        shapely.Point(at),
        line,
        polygon.exterior,
        polygon,
        holed,
        shapely.MultiPoint(rng.uniform(0, 10, (3, 2))),
        shapely.MultiLineString([line, line.reverse().offset_curve(0).envelope.exterior]),
        shapely.MultiPolygon([holed, shapely.box(20, 0, 21, 1)]),
    ]
    if depth < 2 and rng.random() < 0.2:
        return shapely.GeometryCollection([geometry(rng, depth + 1) for _ in range(3)])
    return kinds[rng.integers(len(kinds))]


def geometries(seed, count):
    rng = np.random.default_rng(seed)
    return np.array([geometry(rng) for _ in range(count)], object)


def blobs(seed, shape):
    """Two masks that overlap in part, and touch the frame."""
    rng = np.random.default_rng(seed)
    fields = ndimage.gaussian_filter(rng.normal(size=(2, *shape)), (1, *[1.5] * len(shape)))
    return [field > np.median(field) for field in fields]
