"""How far apart are two shapes, and where?

Exact Hausdorff distances for points, lines, polygons, meshes and masks, and for any metric space.

>>> import hausdorff_rs as hd
>>> found = hd.distance(hd.Line([[0, 0], [8, 0]]), [[0, 3], [8, 3]])
>>> found.value, found.a_to_b.from_point
(5.0, (4.0, 0.0))
"""

from . import compat
from ._features import Features
from ._find import find
from ._inputs import Prepared
from ._measure import directed_distance, distance, per_point, prepare, statistics, within
from ._measure_layers import matrix, nearest, pairs
from ._messages import HausdorffWarning
from ._native import __version__
from ._plot import Plot, plot
from ._read import read, read_pair
from ._results import DirectedDistance, Distance, Statistics
from ._score import score
from ._shapes import Line, Mask, Mesh

__all__ = [
    "DirectedDistance",
    "Distance",
    "Features",
    "HausdorffWarning",
    "Line",
    "Mask",
    "Mesh",
    "Plot",
    "Prepared",
    "Statistics",
    "__version__",
    "compat",
    "directed_distance",
    "distance",
    "find",
    "matrix",
    "nearest",
    "pairs",
    "per_point",
    "plot",
    "prepare",
    "read",
    "read_pair",
    "score",
    "statistics",
    "within",
]

# Pickles name a class by its module, and the private modules may move.
for _class in (globals()[_name] for _name in __all__):
    if isinstance(_class, type):
        _class.__module__ = __name__
