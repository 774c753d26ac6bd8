"""What an input says of its coordinate system, and the warnings that follow."""

from typing import Any, NamedTuple

from ._messages import warn
from ._options import Settings


class System(NamedTuple):
    # One of pyproj's, or a file's text.
    crs: Any = None
    is_in_degrees: bool = False

    @staticmethod
    def of_geopandas(column: Any) -> "System":
        return System(column.crs, column.crs is not None and column.crs.is_geographic)


UNKNOWN = System()

FLAT_DEGREES = (
    "it looks like longitude and latitude, so distances are in flat degrees; "
    "metric='lonlat' gives metres, and metric='l2' keeps them without this warning"
)


def warn_of(systems: dict[str, System], settings: Settings) -> None:
    """Warns of the `systems` of inputs, by their names, that are measured together."""
    in_degrees = [name for name, system in systems.items() if system.is_in_degrees]
    if in_degrees and settings.metric is None:
        warn(f"{in_degrees[0]}: {FLAT_DEGREES}")
    for name, system in systems.items():
        if settings.metric == "lonlat" and getattr(system.crs, "is_projected", False):
            warn(f"{name}: it is in {system.crs}, which is projected, but lonlat takes degrees")
    known = [system.crs for system in systems.values() if system.crs is not None]
    # Degrees go by several names, which differ by an axis order that nobody keeps to.
    if len(known) == 2 and len(in_degrees) < 2 and known[0] != known[1]:
        warn(f"the coordinate systems differ: {known[0]} against {known[1]}; none is converted")
