//! What the search needs to know about the surface that figures lie on.
//!
//! A *rank* is a squared straight-line distance, which on the sphere goes through the ball. Ranks
//! order pairs as distances do. A *length* is a distance along the surface.

mod lonlat;
mod plane;
mod sphere;

pub use lonlat::{check_latitude, degrees, unit_vector};
pub(crate) use plane::Planar;
pub(crate) use sphere::Spherical;
pub use sphere::{EARTH_RADIUS, central_angle};

use crate::bounds::Bounds;
use crate::vector::Linear;

/// The shortest way between two points. They may be equal.
pub(crate) type Edge<P> = [P; 2];

/// A point of the plane or of the unit sphere.
pub(crate) trait Surface: Linear {
    /// On a curved surface, distance has smooth summits as well as sharp peaks.
    const IS_CURVED: bool;

    /// The units of a result in one unit of length.
    const UNIT: f64;

    /// The rank of the distance from this point to `edge`.
    fn rank_to(self, edge: Edge<Self>) -> f64;

    /// The point of `edge` that is nearest to this one.
    fn foot_on(self, edge: Edge<Self>) -> Self;

    /// The length that `rank` stands for.
    fn length(rank: f64) -> f64;

    /// The rank that stands for `length`.
    fn rank(length: f64) -> f64;

    /// The length between two points of this rank, which are asked for where the rank is too coarse.
    #[inline]
    fn length_to(rank: f64, _ends: impl FnOnce() -> [Self; 2]) -> f64 {
        Self::length(rank)
    }

    /// The point of the surface that is nearest to this vector.
    fn onto_surface(self) -> Self;

    /// The point of the surface that is farthest from this one.
    fn antipode(self) -> Option<Self>;

    /// The unit tangent here that points to `other`, or zero.
    fn heading(self, other: Self) -> Self;

    /// Two unit tangents here, at right angles.
    fn tangents(self) -> [Self; 2];

    /// A vector across `edge`: `normal · (point - edge[0])` says on which side a point is.
    fn normal(edge: Edge<Self>) -> Self;

    /// An affine function of this vector, whose norm compares with the distance that a unit
    /// [`normal`](Self::normal) gives: they are equal where `vertex` is as near as that line.
    fn gap_from(self, vertex: Self) -> Self;

    /// No point between some others ranks higher than this from an edge, if those rank at most `rank`
    /// from it and `spread` from each other.
    fn hull_ceiling(rank: f64, spread: f64) -> f64;

    /// No point of `piece` ranks higher than this from `edge`, given the ranks of its ends, the lower first.
    fn ceiling(piece: Edge<Self>, edge: Edge<Self>, ranks: [f64; 2]) -> f64;

    /// A box that holds every edge and ring whose vertices lie in `bounds`, with the rings' insides.
    fn padded(bounds: Bounds<Self>) -> Bounds<Self>;

    /// A centre and a radius that enclose the surface within `bounds`, if there is any.
    fn disc(bounds: Bounds<Self>) -> Option<(Self, f64)>;

    /// The way from here to the *outpost*: a fixed point that is on no ring.
    fn beam(self) -> Beam<Self>;

    /// Whether the outpost is inside the ring with these edges.
    fn encloses_outpost(ring: impl Iterator<Item = Edge<Self>> + Clone) -> bool;
}

/// The points `p` with `normal · (p - start) = 0`, and `direction · (p - origin) > 0` for both limits.
pub(crate) struct Beam<P> {
    pub start: P,
    pub normal: P,
    /// Each as a direction and an origin.
    pub limits: [(P, P); 2],
}
