//! Stage 2: tests that *clear* a piece of A, by showing that all of it is within a bound of B.

use hausdorff_geometry::{Edge, Space};

use crate::search::{DirectedSearch, MeasuredPoint};
use crate::view::View;

/// A stretch of B with more edges than this is quicker to split than to follow.
const MAX_FOLLOWED: usize = 128;

/// Whether the piece between two points is within `bound_sq` of B, judging by its ends alone.
#[inline(always)]
pub(super) fn clears<P: Space>(
    b: &View<P>,
    from: &MeasuredPoint<P>,
    to: &MeasuredPoint<P>,
    bound_sq: f64,
) -> bool {
    // The distance changes no faster than a point moves, so it stays under slopes of 1 from both ends.
    let where_slopes_meet = || {
        let length = from.point.length_to(to.point);
        (from.signed_length() + to.signed_length() + length) / 2.0
    };
    covers(b, to, from, bound_sq)
        || covers(b, from, to, bound_sq)
        || where_slopes_meet() <= P::length_of(bound_sq)
}

/// Whether the edge that `own` has is within `bound_sq` of the whole piece. This widens the paper's test ct1,
/// which asks that both ends have the same nearest vertex or segment.
#[inline(always)]
fn covers<P: Space>(
    b: &View<P>,
    own: &MeasuredPoint<P>,
    other: &MeasuredPoint<P>,
    bound_sq: f64,
) -> bool {
    let edge = b.edge(own.near.edge);
    let other_sq = if other.near.edge == own.near.edge {
        other.near.distance_sq
    } else {
        other.point.distance_sq_to(edge)
    };
    P::stays_within([own.point, other.point], edge, [own.near.distance_sq, other_sq], bound_sq)
}

/// Moves `from`, the vertex at `index`, along its chain while its edge of B covers each segment. Returns the
/// index that it reached, which is before `end`. Nearly all vertices take this path.
#[inline(always)]
pub(super) fn skip_covered<P: Space>(
    search: &DirectedSearch<P>,
    from: &mut MeasuredPoint<P>,
    mut index: usize,
    end: usize,
) -> usize {
    let edge = search.b.edge(from.near.edge);
    let (mut last, mut last_sq) = (from.point, from.near.distance_sq);
    while index + 1 < end {
        let point = search.a.vertex(index + 1);
        let distance_sq = point.distance_sq_to(edge);
        if !P::stays_within([last, point], edge, [last_sq, distance_sq], search.lower_bound_sq) {
            break;
        }
        (last, last_sq, index) = (point, distance_sq, index + 1);
    }
    if last != from.point {
        (from.point, from.near.distance_sq, from.depth) = (last, last_sq, 0.0);
    }
    index
}

/// Whether a chain of B runs from the edge of one point to that of the other, and stays within `bound_sq` of
/// the piece between them.
///
/// ```text
///         o---o       q
///        /     \   o--+--o        B
///   ----o       o-'   |   \----
///       from ---------p--- to     the piece
/// ```
///
/// The chain then crosses the perpendicular through any point `p` of the piece, at some `q`. The nearest point
/// of the piece to `q` is `p`, so `p` is within the bound of `q`. If the chain starts past the perpendicular,
/// its start is nearer to `p` than to `from`, and likewise at its end. In space the perpendicular is a plane.
#[inline(always)]
pub(super) fn follows_chain<P: Space>(
    b: &View<P>,
    from: &MeasuredPoint<P>,
    to: &MeasuredPoint<P>,
    bound_sq: f64,
) -> bool {
    let (first, last) = (from.near.edge.min(to.near.edge), from.near.edge.max(to.near.edge));
    if last - first > MAX_FOLLOWED {
        return false;
    }
    let piece = [from.point, to.point];
    // Only the sphere's bound depends on how long the edges are.
    let chord_sq = |[start, end]: Edge<P>| if P::IS_CURVED { (end - start).norm_sq() } else { 0.0 };
    let mut farthest_sq = from.near.distance_sq.max(to.near.distance_sq);
    let mut longest_sq = chord_sq(piece).max(chord_sq(b.edge(last)));
    for edge in first..last {
        if farthest_sq > bound_sq || b.figure.next[edge] as usize != edge + 1 {
            return false;
        }
        farthest_sq = farthest_sq.max(b.vertex(edge + 1).distance_sq_to(piece));
        longest_sq = longest_sq.max(chord_sq(b.edge(edge)));
    }
    P::bound_over_hull(farthest_sq, longest_sq) <= bound_sq
}
