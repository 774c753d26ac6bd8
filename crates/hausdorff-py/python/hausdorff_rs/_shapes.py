"""The kinds of input that a bare array cannot be told from. Each keeps a copy of its arrays."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Array, Floats
from ._chains import Chains


class Line:
    """A polyline in the plane or in space. Every point of it counts, and not only the vertices.

    >>> hd.directed_distance(hd.Line([[0, 0], [8, 0]]), [[0, 3], [8, 3]]).value
    5.0
    """

    def __init__(self, vertices: ArrayLike) -> None:
        array = _arrays.points("vertices", vertices)
        if array.shape[1] not in (2, 3):
            raise ValueError(f"a line has 2 or 3 dimensions, not {array.shape[1]}")
        self._chains = Chains.of_line(_arrays.frozen(_arrays.packed(array, np.float64)))
        self._native = self._chains.native().union()

    @property
    def vertices(self) -> Floats:
        """A row for each vertex."""
        return self._chains.coordinates

    def __repr__(self) -> str:
        return f"<Line of {len(self.vertices):,} vertices in {self.vertices.shape[1]}-D>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Line, (self.vertices,)


class Mesh:
    """A surface of triangles. It may be any soup, and vertices that no face uses do not count.

    >>> floor = hd.Mesh([[0, 0, 0], [9, 0, 0], [0, 9, 0]], [[0, 1, 2]])
    >>> found = hd.directed_distance([[1, 1, 2]], floor)
    >>> found.value, found.to_face
    (2.0, 0)
    """

    def __init__(self, vertices: ArrayLike, faces: ArrayLike) -> None:
        points = _arrays.points("vertices", vertices)
        indices = _arrays.numeric("faces", faces, "an array of indices")
        if indices.size == 0:
            raise ValueError("the mesh is empty: it has no faces")
        if indices.dtype.kind not in "iu":
            raise TypeError(f"faces must hold integers, not {indices.dtype}")
        for name, array in (("vertices", points), ("faces", indices)):
            if array.shape[1:] != (3,):
                raise ValueError(f"{name} must have the shape (n, 3), not {array.shape}")
        self._vertices = _arrays.frozen(_arrays.packed(points, np.float64))
        self._faces = _arrays.frozen(_arrays.packed(indices, np.int64))
        self._native = _native.Input.mesh(self._vertices, self._faces)

    @property
    def vertices(self) -> Floats:
        """A row for each vertex."""
        return self._vertices

    @property
    def faces(self) -> Array:
        """Three indices for each triangle."""
        return self._faces

    def __repr__(self) -> str:
        return f"<Mesh of {len(self.faces):,} faces on {len(self.vertices):,} vertices>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Mesh, (self.vertices, self.faces)


class Mask:
    """An image or a volume. As a shape, it is the centres of its cells that are not 0.

    A cell's place is its index times `spacing`, in the array's own axis order. Or else `affine`
    takes an index to its place, as NiBabel's does. Cells count in the order of `np.argwhere`:
    all of them, or under the shape "outline" those of the border.

    >>> a, b = hd.Mask([[1, 0, 0]], spacing=(1, 0.5)), hd.Mask([[0, 0, 1]], spacing=(1, 0.5))
    >>> found = hd.directed_distance(a, b)
    >>> found.value, found.to_point
    (1.0, (0.0, 1.0))
    """

    def __init__(
        self, array: ArrayLike, spacing: ArrayLike | None = None, affine: ArrayLike | None = None
    ) -> None:
        self._array = _arrays.frozen(_arrays.labels("array", array))
        dimension = self._array.ndim
        matrix = np.eye(dimension + 1)
        if spacing is not None and affine is not None:
            raise ValueError("give spacing or affine, and not both")
        if spacing is not None:
            steps = _arrays.spacing(spacing, dimension)
            if not all(step > 0 for step in steps):
                raise ValueError(f"spacing must be positive, but it is {tuple(steps)}")
            matrix = np.diag([*steps, 1.0])
        if affine is not None:
            rows = _arrays.numeric("affine", affine, "a matrix")
            if rows.shape not in (matrix.shape, matrix[:-1].shape):
                raise ValueError(f"affine must have the shape {matrix.shape}, not {rows.shape}")
            matrix[:-1] = rows[:dimension]
        self._is_placed = spacing is not None or affine is not None
        self._affine = _arrays.frozen(matrix)
        cells = self._array if self._array.dtype == bool else self._array != 0
        last_axis_first = matrix[:-1, [*reversed(range(dimension)), dimension]]
        self._native = _native.Input.mask(
            _arrays.packed(cells, bool).view(np.uint8), last_axis_first.ravel().tolist()
        )

    @property
    def array(self) -> Array:
        """The cells, with their labels."""
        return self._array

    @property
    def affine(self) -> Floats:
        """The matrix that takes an index, followed by 1, to its place."""
        return self._affine

    @property
    def spacing(self) -> tuple[float, ...]:
        """The length of a step along each axis."""
        return tuple(np.linalg.norm(self.affine[:-1, :-1], axis=0).tolist())

    def __repr__(self) -> str:
        spacing = ", ".join(f"{step:g}" for step in self.spacing)
        return f"<Mask of shape {self.array.shape} and spacing ({spacing})>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Mask, (self.array, None, self.affine if self._is_placed else None)
