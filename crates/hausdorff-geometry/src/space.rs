//! The distance from a point to an edge, in any space that has straight edges.

use crate::bounds::Bounds;
use crate::vector::Linear;

/// How far a computed point may be from where it should be, as a fraction of its largest coordinate.
///
/// Between ends whose coordinates are at most M, `start + (end - start) * t` rounds three times: results of
/// up to 2M, 2M and M, each by ε/2 of itself. That is 2.5 εM on each axis, and under 4 εM in the plane.
pub const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The shortest path between two points: a segment, or an arc of a great circle. The points may be equal.
pub type Edge<P> = [P; 2];

/// A point of the plane, of 3-D space or of the unit sphere, with its distance to an edge.
///
/// Distances come in two forms, which order pairs alike:
/// - A `distance_sq` is the square of the straight distance, so on the sphere a squared chord. It is cheap.
/// - A `length` is measured within the space, so on the sphere it is an angle. Lengths add.
pub trait Space: Linear {
    /// Whether this is the sphere, where the distance to an edge is not convex.
    const IS_CURVED: bool;

    /// The units of a result in one unit of length.
    const UNIT: f64;

    /// The squared distance to the nearest point of `edge`.
    fn distance_sq_to(self, edge: Edge<Self>) -> f64;

    /// The nearest point of `edge`. Where that is an end, it is that end exactly.
    fn foot_on(self, edge: Edge<Self>) -> Self;

    /// The length that `distance_sq` stands for.
    fn length_of(distance_sq: f64) -> f64;

    /// The squared distance that stands for `length`.
    fn distance_sq_of(length: f64) -> f64;

    /// As [`length_of`](Self::length_of), but it asks for the two points where `distance_sq` has lost digits.
    #[inline]
    fn precise_length_of(distance_sq: f64, _points: impl FnOnce() -> [Self; 2]) -> f64 {
        Self::length_of(distance_sq)
    }

    /// The point of the space that is nearest to this vector.
    fn projected(self) -> Self;

    /// The point of the space that is farthest from this one, if there is one.
    fn antipode(self) -> Option<Self>;

    /// An affine function of this vector, whose norm is the distance to `vertex`, or on the sphere its sine.
    ///
    /// Along a chord the squared norm is thus a quadratic. A chord runs under the sphere, which shrinks
    /// all offsets by one factor, so two are still equal where their distances are.
    fn offset_from_vertex(self, vertex: Self) -> Self;

    /// The same for the whole line or great circle through `edge`, whose ends must differ.
    fn offset_from_line(self, edge: Edge<Self>) -> Self;

    /// An upper bound on the squared distance to one edge, over the convex hull of some points.
    ///
    /// Each point is within `distance_sq` of the edge, and within `diameter_sq` of the others.
    fn bound_over_hull(distance_sq: f64, diameter_sq: f64) -> f64;

    /// An upper bound on the squared distance to `edge` along `piece`, given those of its ends, the lower first.
    fn bound_along(piece: Edge<Self>, edge: Edge<Self>, ends_sq: [f64; 2]) -> f64;

    /// A box that holds the convex hull of any points in `bounds`, and so their edges and polygons.
    fn padded(bounds: Bounds<Self>) -> Bounds<Self>;
}
