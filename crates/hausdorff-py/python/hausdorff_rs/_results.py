"""What a measurement gives."""

from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True)
class DirectedDistance:
    """How far one input strays from the other, and the pair of points that attains it.

    `lower <= true distance <= upper`. They are equal, except with a mesh, an `epsilon` or a
    weighted percentile.
    """

    lower: float
    upper: float
    from_point: Any
    """The point that strays farthest: a tuple of coordinates, or the object under a function."""
    to_point: Any
    """The point of the other input that is nearest to it."""
    from_index: int | None
    """Its row, or the vertex at or before it. It is None inside a polygon or a face."""
    to_index: int | None
    from_face: int | None = None
    """A face that holds it, on a mesh."""
    to_face: int | None = None
    second_to_point: tuple[float, ...] | None = None
    """Another point that is as near as `to_point`, when `from_point` is no vertex."""

    @property
    def value(self) -> float:
        """The distance. Where the bounds differ, it is the lower one."""
        return self.lower

    def __float__(self) -> float:
        return self.value

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else repr(self)

    def __repr__(self) -> str:
        named = ((field.name, getattr(self, field.name)) for field in fields(self)[2:])
        rest = "".join(f", {name}={own!r}" for name, own in named if own is not None)
        return f"DirectedDistance({_bounds(self)}{rest})"


@dataclass(frozen=True)
class Distance:
    """The Hausdorff distance: the larger of both directions, which it keeps."""

    a_to_b: DirectedDistance
    b_to_a: DirectedDistance

    @property
    def value(self) -> float:
        """The distance. Where the bounds differ, it is the lower one."""
        return self.lower

    @property
    def lower(self) -> float:
        """A value that the true distance is not below."""
        return max(self.a_to_b.lower, self.b_to_a.lower)

    @property
    def upper(self) -> float:
        """A value that the true distance is not above."""
        return max(self.a_to_b.upper, self.b_to_a.upper)

    def __float__(self) -> float:
        return self.value

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else repr(self)

    def __repr__(self) -> str:
        return f"Distance({_bounds(self)},\n  a_to_b={self.a_to_b},\n  b_to_a={self.b_to_a})"


def _bounds(found: Distance | DirectedDistance) -> str:
    return f"value={found.value}" + ("" if found.upper == found.lower else f", upper={found.upper}")


@dataclass(frozen=True)
class Statistics:
    """The mean, median and root mean square of the distances from one input to the other."""

    mean: float
    median: float
    rms: float
    over: str
    """What has equal weight: points, vertices, cells, length or area."""
