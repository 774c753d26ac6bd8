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
/// - A `distance_sq` is the square of the straight distance, which is cheap. On the sphere that is a squared
///   chord, up to a quarter turn. Toward the antipode chords stop growing, and lose the angle's digits. So
///   beyond a quarter turn it is 4 over the squared chord to the antipode, which is 2 there too, and keeps them.
/// - A `length` is measured within the space, so on the sphere it is an angle. Lengths add.
pub trait Space: Linear {
    /// Whether this is the sphere, where the distance to an edge is not convex.
    const IS_CURVED: bool;

    /// The units of a result in one unit of length.
    const UNIT: f64;

    /// The squared distance to the nearest point of `edge`.
    fn distance_sq_to(self, edge: Edge<Self>) -> f64;

    /// A lower bound on the squared distance to what is in `bounds`.
    fn distance_sq_to_box(self, bounds: Bounds<Self>) -> f64;

    /// The nearest point of `edge`. Where that is an end, it is that end exactly.
    fn foot_on(self, edge: Edge<Self>) -> Self;

    /// The length that `distance_sq` stands for.
    fn length_of(distance_sq: f64) -> f64;

    /// The squared distance that stands for `length`.
    fn distance_sq_of(length: f64) -> f64;

    /// The length from here to `other`.
    fn length_to(self, other: Self) -> f64;

    /// The squared distance that is farther than `distance_sq` by `length`, or nearer if that is negative. On the
    /// sphere the length is added to a chord, which is cheap, and near enough for an allowance or a guess.
    fn farther_by(distance_sq: f64, length: f64) -> f64;

    /// The point of the space that is nearest to this vector.
    fn projected(self) -> Self;

    /// The point of the space that is farthest from this one, if there is one.
    fn antipode(self) -> Option<Self>;

    /// A vector across `edge`, or zero if that has no length. On a surface it points to the left.
    fn normal(edge: Edge<Self>) -> Self;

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

    /// The point between the ends of `piece` that is farthest from `edge`, with its squared distance, if that is
    /// above `bound_sq`. The ends are at `ends_sq`, and within the bound. Only the sphere has such points.
    fn summit_above(
        piece: Edge<Self>,
        edge: Edge<Self>,
        ends_sq: [f64; 2],
        bound_sq: f64,
    ) -> Option<(Self, f64)>;

    /// Whether all of `piece`, whose ends are at `ends_sq` from `edge`, is within `bound_sq` of it.
    #[inline(always)]
    fn stays_within(piece: Edge<Self>, edge: Edge<Self>, ends_sq: [f64; 2], bound_sq: f64) -> bool {
        (ends_sq[0] <= bound_sq) & (ends_sq[1] <= bound_sq)
            && Self::summit_above(piece, edge, ends_sq, bound_sq).is_none()
    }

    /// A box that holds the convex hull of any points in `bounds`, and so their edges and polygons.
    fn padded(bounds: Bounds<Self>) -> Bounds<Self>;
}
