"""Reading files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

import numpy as np

from . import _arguments as check
from . import _grids, _native
from ._arrays import Array
from ._chains import Chains
from ._features import Features
from ._messages import rewording, warn
from ._shapes import Mask, Mesh
from ._systems import FLAT_DEGREES, System

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ReadOptions(TypedDict, total=False):
    """`read` describes them."""

    columns: str | Sequence[str | int] | None
    key: str | None
    lines: bool
    faces: bool
    z: bool
    skip_missing: bool
    layer: str | None
    delimiter: str | None
    decimal: str | None
    header: bool | None
    label: _grids.Label | None
    invert: bool
    spacing: Sequence[float] | None
    shape: str
    metric: str | None


class File(NamedTuple):
    """As read.rs gives it."""

    path: str
    kind: str
    content: Any
    warnings: list[str]
    crs: str | None
    is_in_degrees: bool


def read(path: check.PathLike, **options: Unpack[ReadOptions]) -> Any:
    """Reads a file of any format that the program does.

    It gives an array of points, `Features`, a `Mesh` or a `Mask`. A folder gives `Features`, or a
    dict of the others. Most files need none of the options:

    columns
        The coordinate columns, by name or by index, or "all" for every numeric one.
    key
        The property or column that names a feature. A table's rows are grouped by it.
    lines, faces, z
        Joins points into lines; reads a PLY file's faces; makes Z count.
    skip_missing
        Leaves out points that have a blank or NaN coordinate.
    layer
        The layer of a GeoPackage or a zip file.
    delimiter, decimal, header
        A table's delimiter, whether its decimal mark is "point" or "comma", and if it has a header.
    label, invert, spacing
        A mask's foreground; swaps that with the background; replaces the size of its cells.
    shape, metric
        How it will be measured. Where Z counts, a polygon needs "outline", and is read as its
        rings. Where it does not, "lonlat" drops a third column.

    >>> _ = Path("scan.csv").write_text("x;y;red\\n0,5;1;255\\n2;3;0\\n")
    >>> hd.read("scan.csv", columns=["x", "y"])
    array([[0.5, 1. ],
           [2. , 3. ]])
    """
    return _read([check.path("path", path)], options)[0]


def read_pair(
    a: check.PathLike, b: check.PathLike, **options: Unpack[ReadOptions]
) -> tuple[Any, Any]:
    """Reads two files that are to be compared, as the program does.

    Unlike two calls of `read`, it matches their columns by name, and warns if their units or
    coordinate systems differ.

    >>> _ = Path("a.csv").write_text("u,v\\n1,2\\n"), Path("b.csv").write_text("v,u\\n2,1\\n")
    >>> hd.distance(*hd.read_pair("a.csv", "b.csv")).value
    0.0
    """
    first, second = _read([check.path("a", a), check.path("b", b)], options)
    return first, second


def _read(paths: list[str], options: Mapping[str, Any]) -> list[Any]:
    check.check_keywords(options, ReadOptions.__annotations__)
    given = {name: own for name, own in options.items() if own is not None}
    with rewording(paths):
        found = _native.read([(path, _native_options(given, path)) for path in paths])
    files = [File(*fields) for fields in found]
    for file in files:
        for warning in file.warnings:
            warn(f"{file.path}: {warning}", paths)
    return [_content(file, given) for file in files]


def _native_options(given: dict[str, Any], path: str) -> dict[str, Any]:
    def optional(name: str, convert: Any) -> Any:
        return convert(name, given[name]) if name in given else None

    columns = given.get("columns", [])
    switches = ("lines", "faces", "z", "skip_missing", "invert")
    return {
        **{name: bool(optional(name, check.flag)) for name in switches},
        **{name: optional(name, check.text) for name in ("key", "layer", "shape", "metric")},
        "columns": [str(own) for own in (columns if np.ndim(columns) else [columns])],
        "delimiter": optional("delimiter", _delimiter),
        "has_decimal_comma": optional("decimal", _is_comma),
        "header": optional("header", check.flag),
        "label": _grids.region(given["label"]) if "label" in given else None,
        "spacing": _grids.file_spacing(given.get("spacing"), path),
    }


def _delimiter(name: str, value: Any) -> int:
    character = {"tab": "\t", "space": " "}.get(check.text(name, value), value)
    if len(character) != 1 or not character.isascii() or character in '"\r\n':
        raise ValueError(f"delimiter must be one ASCII character other than a quote, not {value!r}")
    return ord(character)


def _is_comma(name: str, value: Any) -> bool:
    if check.text(name, value) not in ("point", ".", "comma", ","):
        raise ValueError(f"decimal must be 'point' or 'comma', not {value!r}")
    return value in ("comma", ",")


def _content(file: File, given: dict[str, Any]) -> Any:
    match file.kind:
        case "points":
            # An array cannot carry this to the measurement, as features do.
            if file.is_in_degrees and "metric" not in given:
                warn(f"{file.path}: {FLAT_DEGREES}, if given here as well", [file.path])
            return file.content
        case "features":
            keys, (coordinates, roles, chain_starts, feature_starts) = file.content
            system = System(file.crs, file.is_in_degrees)
            chains = Chains(coordinates, roles, chain_starts, feature_starts, counts_z=True)
            return Features(chains, keys, system)
        case "mesh":
            return Mesh(*(array.reshape(-1, 3) for array in file.content))
        case "mask":
            cells, affine = file.content
            return _mask(file.path, cells, affine, "label" in given or given.get("invert", False))
        case _:
            return {key: _content(File(*fields), given) for key, fields in file.content}


def _mask(path: str, cells: Array, affine: list[float], is_chosen: bool) -> Mask:
    """`cells` have x last, and the columns of the `affine` have it first."""
    labels = None if is_chosen else _native.read_labels(path)
    if labels is not None and np.array_equal(labels != 0, cells):
        cells = labels
    rows = np.reshape(affine, (cells.ndim, -1))
    if _grids.has_x_first(path):
        return Mask(cells.T, affine=rows)
    if np.array_equal(rows, np.eye(*rows.shape)):
        return Mask(cells)
    return Mask(cells, affine=rows[::-1, [*reversed(range(cells.ndim)), cells.ndim]])
