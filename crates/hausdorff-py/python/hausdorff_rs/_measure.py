"""The questions about two inputs."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _arguments as check
from . import _inputs, _native
from ._arrays import Floats, are_points
from ._greedy import Trees
from ._inputs import Operand, Prepared
from ._messages import warn
from ._options import Options, Settings
from ._results import DirectedDistance, Distance, Statistics

if TYPE_CHECKING:
    from typing_extensions import Unpack


def distance(a: Any, b: Any, **options: Unpack[Options]) -> Distance:
    """The Hausdorff distance: how far either input strays from the other, and where.

    An input is an array with a row for each point, a Shapely geometry, anything with
    `__geo_interface__`, anything with `vertices` and `faces`, or a `Line`, `Mesh`, `Mask` or
    `Prepared`. Any two of one dimension can be compared.

    Every measurement takes these options:

    metric
        "l2" by default, "l1", "linf", "lp:P", or "lonlat" for metres on the globe. A function of
        two objects makes `a` and `b` lists of those.
    shape
        Which points count: "filled" by default, "outline", "discrete" (from vertices to segments,
        as Shapely measures) or "vertices".
    percentile
        Takes this percentile of each direction's distances, in place of the largest.
    outliers
        Ignores so many of the farthest points of each direction.
    weighted
        Spreads a percentile or statistics over length or area, and not over the vertices.
    epsilon
        Allows a relative error, with which meshes and greedy trees stop early.
    algorithm
        "auto" by default, "direct", "kd-tree", "greedy", "scaling", "field" or "convex".
    z
        Makes the Z of geometries count.

    >>> found = hd.distance([[0, 0]], [[3, 4], [5, 12]])
    >>> found.value, found.a_to_b.value, found.b_to_a.from_index
    (13.0, 5.0, 1)
    >>> hd.distance(["a", "be"], ["seven"], metric=lambda x, y: abs(len(x) - len(y))).value
    4.0
    """
    return Distance(*_directions(a, b, Settings.of(options), directed=False))


def directed_distance(a: Any, b: Any, **options: Unpack[Options]) -> DirectedDistance:
    """How far `a` strays from `b`. The inputs and options are those of `distance`.

    >>> found = hd.directed_distance([[0, 0], [3, 4]], [[0, 0]])
    >>> found.value, found.from_point, found.to_index
    (5.0, (3.0, 4.0), 0)
    """
    return _directions(a, b, Settings.of(options), directed=True)[0]


def within(
    a: Any, b: Any, limit: float, *, directed: bool = False, **options: Unpack[Options]
) -> bool:
    """Whether the distance is at most `limit`. It is exact, and stops as soon as it knows.

    >>> hd.within([[0, 0]], [[3, 4]], 5), hd.within([[0, 0]], [[3, 4]], 4.999)
    (True, False)
    """
    settings, limit = Settings.of(options), check.number("limit", limit)
    directed = check.flag("directed", directed)
    if not limit >= 0:
        raise ValueError(f"limit must be 0 or more, but it is {limit}")
    if trees := Trees.of(a, b, replace(settings, epsilon=0.0) if settings.epsilon else settings):
        return all(found.value <= limit for found in trees.directions(directed))
    return settings.query.within(
        natives(_inputs.both(a, b, settings), settings, directed), limit, directed
    )


def per_point(a: Any, b: Any, **options: Unpack[Options]) -> Floats:
    """The distance from each point of `a` to `b`: from each row, vertex or foreground cell.

    >>> hd.per_point([[0, 1], [3, 4]], [[0, 0]])
    array([1., 5.])
    """
    settings = _untrimmed(options)
    if trees := Trees.of(a, b, settings):
        return trees.per_point()
    return settings.query.per_point(natives(_inputs.both(a, b, settings), settings, directed=True))


def statistics(a: Any, b: Any, **options: Unpack[Options]) -> Statistics:
    """The mean, median and RMS of the distance from `a` to `b`.

    >>> hd.statistics([[1], [1], [5]], [[0]])
    Statistics(mean=2.3333333333333335, median=1.0, rms=3.0, over='points')
    """
    settings = _untrimmed(options)
    if trees := Trees.of(a, b, settings):
        each = trees.per_point()
        rms = np.sqrt(np.mean(each**2))
        return Statistics(float(each.mean()), float(np.median(each)), float(rms), "points")
    operands = _inputs.both(a, b, settings)
    inputs = natives(operands, settings, directed=True, has_statistics=True)
    mean, median, rms, weighting, doubt = settings.query.statistics(inputs)
    if doubt is not None:
        warn(f"sampling did not settle one statistic, likely the median; it may be {doubt:.3g} off")
    return Statistics(mean, median, rms, weighting or operands[0].counted)


def prepare(value: Any, **options: Unpack[Options]) -> Prepared:
    """Copies an input and builds its index once, for many measurements on either side.

    It keeps its `shape`, its `z`, and a function that is its metric. The other options are those of
    each measurement. One that will be measured under "lonlat" must be prepared with that.

    >>> model = hd.prepare([[0, 0], [10, 0]])
    >>> [hd.directed_distance(scan, model).value for scan in ([[9, 0]], [[3, 4]])]
    [1.0, 5.0]
    """
    if isinstance(value, Prepared):
        value, options = value._given(), {"shape": value._settings.shape, **options}
    return Prepared(value, Settings.of(options))


def natives(
    operands: tuple[Operand, Operand],
    settings: Settings,
    directed: bool,
    has_statistics: bool = False,
) -> list[_native.Input]:
    """Gives the warnings of a measurement, and its inputs."""
    warn(settings.query.warning())
    if has_statistics or settings.percentile is not None:
        sources = [own.native for own in operands[: 2 - directed] if own.counted == "vertices"]
        if sources:
            warn(_native.vertex_warning(settings.query, sources, has_statistics))
    return [operands[0].native, operands[1].native]


def _directions(a: Any, b: Any, settings: Settings, directed: bool) -> list[DirectedDistance]:
    if settings.is_plain and are_points(a) and are_points(b):
        # Between a few points, the way below would take several times as long as measuring.
        inputs = [_native.Input.points(a), _native.Input.points(b)]
    elif trees := Trees.of(a, b, settings):
        return trees.directions(directed)
    else:
        inputs = natives(_inputs.both(a, b, settings), settings, directed)
    return [DirectedDistance(*fields) for fields in settings.query.directions(inputs, directed)]


def _untrimmed(options: Options) -> Settings:
    settings = Settings.of(options)
    if settings.percentile is not None or settings.outliers:
        raise ValueError("percentile and outliers choose one distance, and here all are taken")
    return settings
