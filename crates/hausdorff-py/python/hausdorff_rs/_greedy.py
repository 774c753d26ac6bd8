"""Measures between lists of any objects, under the user's own function, by greedy trees."""

from dataclasses import replace
from typing import Any

from ._arrays import Floats
from ._inputs import Prepared
from ._options import Settings
from ._results import DirectedDistance


class Trees:
    """The trees of two inputs."""

    def __init__(self, a: Any, b: Any, settings: Settings, metric: Any) -> None:
        plain = Settings(settings.metric, outliers=settings.outliers, epsilon=settings.epsilon)
        if settings not in (plain, replace(plain, algorithm="greedy")):
            raise ValueError("with a function as the metric, the options are epsilon and outliers")
        self.settings, self.metric = settings, metric
        self.sets = [self._prepared("a", a), self._prepared("b", b)]

    @staticmethod
    def of(a: Any, b: Any, settings: Settings) -> "Trees | None":
        """None unless the metric is a function. A prepared input brings its own."""
        metric = settings.metric
        if metric is None and (isinstance(a, Prepared) or isinstance(b, Prepared)):
            own = (value._settings.metric for value in (a, b) if isinstance(value, Prepared))
            metric = next((function for function in own if callable(function)), None)
        return Trees(a, b, settings, metric) if callable(metric) else None

    def _prepared(self, name: str, value: Any) -> Prepared:
        if not isinstance(value, Prepared):
            return Prepared(value, Settings(self.metric), name)
        if value._settings.metric != self.metric:
            raise ValueError(f"{name} was prepared with another metric")
        return value

    def directions(self, directed: bool) -> list[DirectedDistance]:
        a, b = self.sets
        return [self._directed(*pair) for pair in [(a, b), (b, a)][: 1 if directed else 2]]

    def _directed(self, start: Prepared, to: Prepared) -> DirectedDistance:
        options = (self.metric, self.settings.epsilon, self.settings.outliers)
        lower, upper, _, _, i, j, *_ = start._tree.directed_distance(to._tree, *options)
        return DirectedDistance(lower, upper, start._items[i], to._items[j], i, j)

    def per_point(self) -> Floats:
        return self.sets[0]._tree.per_point(self.sets[1]._tree, self.metric)
