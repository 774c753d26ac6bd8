"""Shapely's geometries as chains. Each call into Shapely takes thousands of them.

Shapely is never imported first here: who has its geometries has imported it.
"""

import sys
from typing import Any

import numpy as np

from ._arrays import Array
from ._chains import EXTERIOR, HOLE, LINE, POINT, Chains, stacked, starts

# By Shapely's type id: a point, a line, a lone ring and a polygon. Four kinds of collection follow.
_ROLES = np.array([POINT, LINE, LINE, EXTERIOR], np.uint8)
_LAST_TYPE_ID = 7

# Geometries lie scattered in memory, and so many stay in the cache from one call to the next.
BATCH = 4096


def is_geometry(value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get("shapely"), "Geometry", ()))


def are_geometries(objects: Array) -> bool:
    """Whether each is one of Shapely's, or None."""
    shapely = sys.modules.get("shapely")
    is_valid_input = getattr(shapely, "is_valid_input", None)
    return is_valid_input is not None and bool(is_valid_input(objects).all())


def of_geopandas(value: Any) -> Array | None:
    """The geometries of a GeoSeries, of its array, or of a GeoDataFrame."""
    geopandas = sys.modules.get("geopandas")
    if geopandas is None:
        return None
    if isinstance(value, geopandas.GeoDataFrame):
        value = value.geometry
    is_column = isinstance(value, geopandas.GeoSeries | geopandas.array.GeometryArray)
    return np.asarray(value, dtype=object) if is_column else None


def chains(geometries: Array) -> Chains:
    firsts = range(0, max(len(geometries), 1), BATCH)
    vertices, *rest = zip(*(_flatten(geometries[at : at + BATCH]) for at in firsts), strict=True)
    roles, lengths, counts = map(np.concatenate, rest)
    return Chains(stacked(vertices), roles, starts(lengths), starts(counts))


def _flatten(geometries: Array) -> tuple[Array, Array, Array, Array]:
    """The vertices, each chain's role and length, and each geometry's count of chains."""
    import shapely

    owners, roles, lengths = _outline(geometries)
    has_z = bool(shapely.has_z(geometries).any())
    vertices = shapely.get_coordinates(geometries, include_z=has_z)
    return vertices, roles, lengths, np.bincount(owners, minlength=len(geometries))


def _outline(geometries: Array) -> tuple[Array, Array, Array]:
    """For each chain in the order of the coordinates: its geometry's index, its role and length."""
    import shapely

    types, lengths = shapely.get_type_id(geometries), shapely.get_num_coordinates(geometries)
    if types.max(initial=0) > _LAST_TYPE_ID:
        raise ValueError("curved geometries are not measured; turn them into lines first")
    # Taking a geometry apart copies it, so that is done only where there are several chains.
    is_collection = types >= len(_ROLES)
    has_holes = types == len(_ROLES) - 1
    has_holes[has_holes] = shapely.get_num_interior_rings(geometries[has_holes]) > 0
    (plain,) = np.nonzero(~(is_collection | has_holes) & (lengths > 0))
    found = [(plain, _ROLES[types[plain]], lengths[plain])]
    if has_holes.any():
        rings, polygons = shapely.get_rings(geometries[has_holes], return_index=True)
        roles = np.where(np.diff(polygons, prepend=-1) > 0, EXTERIOR, HOLE).astype(np.uint8)
        owners = np.flatnonzero(has_holes)[polygons]
        found.append((owners, roles, shapely.get_num_coordinates(rings)))
    if is_collection.any():
        parts, collections = shapely.get_parts(geometries[is_collection], return_index=True)
        in_part, roles, lengths = _outline(parts)
        found.append((np.flatnonzero(is_collection)[collections[in_part]], roles, lengths))
    if len(found) == 1:
        return found[0]
    owners, roles, lengths = (np.concatenate(column) for column in zip(*found, strict=True))
    order = np.argsort(owners, kind="stable")
    return owners[order], roles[order], lengths[order]
