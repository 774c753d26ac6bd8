//! The spaces in which an edge has two sides, and so a ring has an inside: the plane and the sphere.

mod plane;
mod sphere;

use hausdorff_geometry::{Bounds, Edge, Space, Vector};

pub(crate) type Planar = Vector<2>;

/// A point of the plane or of the unit sphere.
///
/// Insides are found by counting crossings on the way to the surface's *reference point*: a fixed point that
/// is taken to be on no ring. In the plane it is at infinity and outside every ring. The sphere has no such
/// point, so there each ring says whether it encloses it.
pub(crate) trait Surface: Space {
    /// The unit tangent here that points to `other`, or zero.
    fn heading(self, other: Self) -> Self;

    /// Two unit tangents here, at right angles.
    fn tangents(self) -> [Self; 2];

    /// A vector across `edge`: `normal · (point - edge[0])` says on which side a point is.
    fn normal(edge: Edge<Self>) -> Self;

    /// A centre and a radius that enclose the surface within `bounds`, if there is any.
    fn disc(bounds: Bounds<Self>) -> Option<(Self, f64)>;

    /// The shortest path from here to the reference point.
    fn ray(self) -> Ray<Self>;

    /// Whether the reference point is inside the ring with these edges.
    fn encloses_reference_point(ring: impl Iterator<Item = Edge<Self>> + Clone) -> bool;

    /// The caller's `[x, y]`, or `[longitude, latitude]`.
    fn coordinates(self) -> [f64; 2];
}

/// Part of a line or great circle: the points `p` with `normal · (p - start) = 0` that are within both limits.
pub(crate) struct Ray<P> {
    pub start: P,
    pub normal: P,
    /// Each is a `(direction, origin)`, for the points with `direction · (p - origin) > 0`.
    pub limits: [(P, P); 2],
}
