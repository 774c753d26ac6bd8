//! The spaces in which an edge has two sides, and so a ring has an inside: the plane and the sphere.

mod plane;
mod sphere;

use hausdorff_geometry::{Bounds, Edge, Space, Vector};
use smallvec::SmallVec;

pub(crate) type Planar = Vector<2>;

/// A point of the plane or of the unit sphere.
///
/// Insides are found by counting crossings on the way to a *reference point*, which is taken to be on no ring.
/// In the plane it is beyond the frame, and outside every ring. The sphere has no such point, so there each ring
/// says whether it encloses it.
pub(crate) trait Surface: Space {
    /// A tangent here that points to `other`, of any length.
    fn heading(self, other: Self) -> Self;

    /// The part of `vector` that is along the surface here.
    fn tangent(self, vector: Self) -> Self;

    /// Convex quadrilaterals, each counter-clockwise, that cover the surface within `bounds`.
    fn cover(bounds: Bounds<Self>) -> SmallVec<[[Self; 4]; 1]>;

    /// The reference point for this one, in a frame.
    fn reference_point(self) -> Self;

    /// Whether the reference point is inside the ring with these edges.
    fn encloses_reference_point(ring: impl Iterator<Item = Edge<Self>> + Clone) -> bool;
}

/// The corners of a rectangle, counter-clockwise, from the range of each coordinate.
fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> [[f64; 2]; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}
