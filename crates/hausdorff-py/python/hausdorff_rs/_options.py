"""The keywords that every measurement takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, TypeAlias, TypedDict

from . import _arguments as check
from . import _native

MetricFunction: TypeAlias = Callable[[Any, Any], float]


class Options(TypedDict, total=False):
    """`distance` describes them."""

    metric: str | MetricFunction | None
    shape: str
    percentile: float | None
    outliers: int | None
    weighted: bool
    epsilon: float | None
    algorithm: str
    z: bool


def _metric(name: str, value: Any) -> Any:
    return value if callable(value) else check.text(name, value).lower()


def _name(name: str, value: Any) -> str:
    return check.text(name, value).lower()


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "metric": _metric,
    "shape": _name,
    "percentile": check.number,
    "outliers": check.count,
    "weighted": check.flag,
    "epsilon": check.number,
    "algorithm": _name,
    "z": check.flag,
}


@dataclass(frozen=True)
class Settings:
    """The options once they are checked, with their defaults."""

    # None is l2, but with a warning where the input is known to be in degrees.
    metric: str | MetricFunction | None = None
    shape: str = "filled"
    percentile: float | None = None
    outliers: int = 0
    weighted: bool = False
    epsilon: float = 0.0
    algorithm: str = "auto"
    z: bool = False

    @staticmethod
    def of(options: Mapping[str, Any]) -> "Settings":
        # Checking them takes as long as measuring a few points does.
        if not options or all(type(own) is str for own in options.values()):
            return _named(*options.items())
        return Settings._checked(options)

    @staticmethod
    def _checked(options: Mapping[str, Any]) -> "Settings":
        check.check_keywords(options, _CHECKS)
        given = {key: _CHECKS[key](key, own) for key, own in options.items() if own is not None}
        if "percentile" in given and given.get("outliers"):
            raise ValueError("give percentile or outliers, and not both")
        return Settings(**given)

    @cached_property
    def query(self) -> _native.Query:
        if callable(self.metric):
            raise TypeError("metric must be a name here; a function measures only between two sets")
        return _native.Query(
            "l2" if self.metric is None else self.metric,
            self.shape,
            self.algorithm,
            self.epsilon,
            self.percentile,
            self.outliers,
            self.weighted,
        )

    @cached_property
    def is_plain(self) -> bool:
        """Whether arrays of points are measured as they are, and with no warning."""
        return not (callable(self.metric) or self.z or self.query.warning())

    def check(self) -> None:
        """Raises for an unknown name now, where the work comes later."""
        _ = self.query

    def __getstate__(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in _CHECKS}


@lru_cache
def _named(*options: tuple[str, str]) -> Settings:
    return Settings._checked(dict(options))
