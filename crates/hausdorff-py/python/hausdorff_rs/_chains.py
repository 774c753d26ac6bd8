"""Many geometries as four flat arrays, which is how they cross between Python and Rust.

A chain is a point, a line or a ring. A feature is a run of chains, and one that is missing or empty
has none. A polygon is its exterior, and then its holes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Array, Floats, Indices, packed
from ._messages import warn
from ._options import Settings

# The roles of chains, as in chains.rs.
POINT, LINE, EXTERIOR, HOLE = range(4)


def starts(lengths: Array) -> Indices:
    """Where each run of these lengths starts, and where the last ends."""
    found = np.zeros(len(lengths) + 1, np.intp)
    np.cumsum(lengths, out=found[1:])
    return found


def spans(firsts: Array, lengths: Array) -> Indices:
    """All indices of the runs that start at `firsts`, one run after another."""
    offsets = starts(lengths)
    found: Indices = np.arange(offsets[-1]) + np.repeat(firsts - offsets[:-1], lengths)
    return found


def stacked(parts: Sequence[Array]) -> Floats:
    """The vertices of all `parts`. If some have Z, that of the others is NaN."""
    if len(parts) == 1:
        return parts[0]
    if any(own.shape[1] == 3 for own in parts):
        parts = [
            np.pad(own, [(0, 0), (0, 3 - own.shape[1])], constant_values=np.nan) for own in parts
        ]
    return np.concatenate(parts) if parts else np.empty((0, 2))


@dataclass(frozen=True, eq=False)
class Chains:
    # Of two columns or three. A Z that a vertex lacks is NaN.
    coordinates: Floats
    roles: NDArray[np.uint8]
    chain_starts: Indices
    feature_starts: Indices
    # Whether a third column counts without z=True.
    counts_z: bool = False

    @staticmethod
    def of_points(points: Array) -> "Chains":
        """A feature for each point."""
        each = np.arange(len(points) + 1)
        return Chains(
            points.astype(np.float64),
            np.full(len(points), POINT, np.uint8),
            each,
            each,
            True,
        )

    @staticmethod
    def of_line(vertices: Floats) -> "Chains":
        lengths = np.array([len(vertices)] if len(vertices) else [], np.intp)
        roles = np.full(len(lengths), LINE, np.uint8)
        return Chains(vertices, roles, starts(lengths), starts(np.array([len(roles)])), True)

    def __len__(self) -> int:
        return len(self.feature_starts) - 1

    def take(self, features: Array) -> "Chains":
        """The features at these indices. -1 gives an empty one."""
        firsts = self.feature_starts[features]
        counts = np.where(features < 0, 0, self.feature_starts[features + 1] - firsts)
        chains = spans(firsts, counts)
        lengths = self.chain_starts[chains + 1] - self.chain_starts[chains]
        coordinates = self.coordinates[spans(self.chain_starts[chains], lengths)]
        return Chains(
            coordinates, self.roles[chains], starts(lengths), starts(counts), self.counts_z
        )

    def as_measured(self, name: str, settings: Settings) -> "Chains":
        """With Z if that counts, and else without."""
        has_z = self.coordinates.shape[1] == 3
        if not (settings.z or (has_z and self.counts_z)):
            if has_z:
                warn("Z is ignored: geometries are measured in the plane; z=True makes it count")
                return replace(self, coordinates=self.coordinates[:, :2])
            return self
        if not has_z and len(self.coordinates) or np.isnan(self.coordinates[:, 2:]).any():
            raise ValueError(f"{name}: a vertex has no Z, which it needs to be measured in space")
        if settings.shape == "filled" and (self.roles >= EXTERIOR).any():
            raise ValueError(
                f"{name}: a polygon's inside is not measured in space; "
                "shape='outline' measures its rings"
            )
        return replace(self, counts_z=True)

    def native(self) -> _native.Chains:
        # An array that came over the network may not be aligned.
        return _native.Chains(
            _native.Input.points(packed(self.coordinates, np.float64)),
            packed(self.roles, np.uint8),
            packed(self.chain_starts, np.intp),
            packed(self.feature_starts, np.intp),
        )
