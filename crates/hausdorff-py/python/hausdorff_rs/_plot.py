"""The picture of a measurement."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _arguments as check
from . import _inputs, _native
from ._measure import natives
from ._options import Options, Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Plot:
    """A picture that shows itself in a notebook."""

    svg: str

    def save(self, path: check.PathLike) -> None:
        """Writes it to a file whose name ends in `.svg`.

        >>> hd.plot([[0, 0]], [[3, 4]]).save("gap.svg")
        """
        file = Path(check.path("path", path))
        if file.suffix.lower() != ".svg":
            raise ValueError(f"{file}: a plot is SVG, so its name must end in .svg")
        file.write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<Plot: a notebook shows it, and save writes it>"


def plot(
    a: Any,
    b: Any,
    *,
    directed: bool = False,
    names: tuple[str, str] = ("a", "b"),
    **options: Unpack[Options],
) -> Plot:
    """Draws both inputs and where they are farthest apart. A mesh is coloured by distance.

    >>> "Hausdorff distance: 5" in hd.plot([[0, 0]], [[3, 4]], names=("scan", "model")).svg
    True
    """
    settings, directed = Settings.of(options), check.flag("directed", directed)
    if np.shape(names) != (2,):
        raise ValueError("names must be two strings, one for each input")
    operands = _inputs.both(a, b, settings)
    inputs = natives(operands, settings, directed) + [own.unprepared() for own in operands]
    title = f"{'Directed ' * directed}Hausdorff distance"
    if settings.percentile is not None:
        title += f", {'weighted ' * settings.weighted}percentile {settings.percentile:g}"
    if settings.outliers:
        title += f", ignoring the farthest {settings.outliers}"
    labels = [check.text("a name", name) for name in names]
    return Plot(_native.plot(settings.query, inputs, directed, title, labels))
