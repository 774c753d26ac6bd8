"""GeoJSON's mappings, as `__geo_interface__` gives them, to chains and back."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ._arrays import Array
from ._chains import EXTERIOR, HOLE, LINE, POINT, Chains, stacked, starts

_KINDS = {POINT: "Point", LINE: "LineString", EXTERIOR: "Polygon"}


def mapping(value: object) -> Any:
    """The value's GeoJSON, or None if it has none."""
    found = getattr(value, "__geo_interface__", value)
    return found if isinstance(found, Mapping) and isinstance(found.get("type"), str) else None


def chains(name: str, features: list[Any]) -> Chains:
    try:
        found = [[chain for chain in _walk(own) if chain[1].size] for own in features]
    except (KeyError, TypeError, AttributeError, IndexError) as cause:
        raise ValueError(f"{name}: it is not valid GeoJSON ({cause!r})") from None
    except ValueError as cause:
        raise ValueError(f"{name}: it is not valid GeoJSON: {cause}") from None
    roles = [role for feature in found for role, _ in feature]
    arrays = [array for feature in found for _, array in feature]
    chain_starts = starts(np.array([len(array) for array in arrays], np.intp))
    counts = np.array([len(feature) for feature in found], np.intp)
    return Chains(stacked(arrays), np.array(roles, np.uint8), chain_starts, starts(counts))


def _walk(geometry: Any) -> Iterator[tuple[int, Array]]:
    if geometry is None:
        return
    match geometry["type"]:
        case "Feature":
            yield from _walk(geometry["geometry"])
        case "FeatureCollection" | "GeometryCollection" as kind:
            for member in geometry["features" if kind == "FeatureCollection" else "geometries"]:
                yield from _walk(member)
        case "MultiPoint" | "MultiLineString" | "MultiPolygon" as kind:
            for part in geometry["coordinates"]:
                yield from _walk({"type": kind.removeprefix("Multi"), "coordinates": part})
        case "Point":
            yield POINT, _positions([geometry["coordinates"]])
        case "LineString" | "LinearRing":
            yield LINE, _positions(geometry["coordinates"])
        case "Polygon":
            rings = [ring for ring in map(_positions, geometry["coordinates"]) if ring.size]
            yield from ((HOLE if at else EXTERIOR, ring) for at, ring in enumerate(rings))
        case other:
            raise ValueError(f"unknown type {other!r}")


def _positions(positions: Any) -> Array:
    array = np.array(positions, np.float64)
    if array.size and (array.ndim != 2 or array.shape[1] < 2):
        raise ValueError(f"expected a list of positions, and found the shape {array.shape}")
    return array[..., :3]


def geometry(chains: Chains, feature: int) -> dict[str, Any] | None:
    """The plainest GeoJSON of one feature, or None if it is empty."""
    parts: list[tuple[str, Any]] = []
    for chain in range(*chains.feature_starts[feature : feature + 2]):
        role = int(chains.roles[chain])
        positions = chains.coordinates[slice(*chains.chain_starts[chain : chain + 2])].tolist()
        if role == HOLE:
            parts[-1][1].append(positions)
        else:
            nested = {POINT: positions[0], LINE: positions, EXTERIOR: [positions]}
            parts.append((_KINDS[role], nested[role]))
    members = [{"type": kind, "coordinates": nested} for kind, nested in parts]
    if len(members) <= 1:
        return members[0] if members else None
    if all(kind == parts[0][0] for kind, _ in parts):
        return {"type": f"Multi{parts[0][0]}", "coordinates": [nested for _, nested in parts]}
    return {"type": "GeometryCollection", "geometries": members}
