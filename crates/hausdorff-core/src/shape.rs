//! Which points of a geometry or a mask count.

/// Which points of a geometry, a mesh or a mask are measured. It makes no difference to a point set.
///
/// A mesh is its surface under both [`Filled`](Self::Filled) and [`Outline`](Self::Outline).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// Every point. A polygon includes its inside, by the even-odd rule, and several parts are their
    /// union. A mask is the centres of all its foreground cells.
    #[default]
    Filled,
    /// Every point of the lines and rings. For a mask, the foreground cells that have a
    /// face-neighbor in the background or outside the frame.
    Outline,
    /// The vertices of one against the segments or faces of the other, as GEOS, Shapely and PostGIS measure.
    Discrete,
    /// Vertices against vertices, as the `geo` crate measures.
    Vertices,
}

crate::named_options!(Shape, "shape", {
    Filled: "filled",
    Outline: "outline",
    Discrete: "discrete",
    Vertices: "vertices",
});
