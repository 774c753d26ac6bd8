//! Stage 3: the highest point of the lower envelope of distances along a segment.
//!
//! The distance to one edge is convex along the segment, so the envelope peaks only where two distances
//! cross. Each end of a piece has an edge, and the crossing of their two distances is solved for:
//!
//! ```text
//!   distance      \   /  <- to the edge of `from`
//!      |            X
//!      |          /   \  <- to the edge of `to`
//!      |        /       \
//!      +-----from-------to----
//! ```
//!
//! Either X is within the lower bound, which clears the piece; or it is the new peak; or a third edge is
//! nearer there, and each half is searched with it.
//!
//! Departures: the paper walks the whole envelope from left to right, and tries every part of B at each step.
//! Here the index finds the third edge, and what is under the lower bound is never traced. Each squared
//! distance is a quadratic in the position along the segment, where the paper's sines fail for parallel segments.

use hausdorff_geometry::{Edge, Space, quadratic_roots};

use super::clearing::{clears, follows_chain};
use crate::containment::Containment;
use crate::search::{DirectedSearch, MeasuredPoint, Place};
use crate::view::{Near, View};

/// Every so many splits are in the middle, so that pieces shrink even where rounding hides a crossing.
const HALVE_EVERY: u32 = 5;

/// Searches segments of A, each given by its index and its ends.
pub(super) fn search<P: Containment>(
    search: &mut DirectedSearch<P>,
    segments: Vec<(usize, [MeasuredPoint<P>; 2])>,
) {
    let mut pieces = Vec::new();
    for (index, ends) in segments {
        let slack = search.slack([ends[0].point, ends[1].point]);
        let mut next = Some((ends, 1));
        while let Some(([from, to], level)) = next.take().or_else(|| pieces.pop()) {
            if search.should_stop() {
                return;
            }
            // A split point may be one slack above the lower bound, so a piece is cleared at two. Else
            // a level stretch at that height would be split for ever.
            let (b, bound_sq) = (&search.b, search.threshold_sq(2.0 * slack));
            let is_tiny = (to.point - from.point).norm_sq() <= (2.0 * slack).powi(2);
            if is_tiny || clears(b, &from, &to, bound_sq) || follows_chain(b, &from, &to, bound_sq)
            {
                continue;
            }
            if from.depth > 0.0 {
                next = first_boundary_crossing(b, from.point, to.point).map(|at| ([at, to], level));
            } else if to.depth > 0.0 {
                next =
                    first_boundary_crossing(b, to.point, from.point).map(|at| ([from, at], level));
            } else {
                let point = split_point(b, &from, &to, level % HALVE_EVERY == 0);
                let [first, second] =
                    [b.measure(point, from.near.edge), b.measure(point, to.near.edge)];
                let known = if first.distance_sq <= second.distance_sq { first } else { second };
                let threshold_sq = search.threshold_sq(slack);
                let middle = search.examine(point, Place::Edge(index), known, threshold_sq);
                pieces.push(([middle, to], level + 1));
                next = Some(([from, middle], level + 1));
            }
        }
    }
}

/// Where the piece from a point `inside` B to `other` first meets an edge. Up to there its distance is 0.
fn first_boundary_crossing<P: Containment>(
    b: &View<P>,
    inside: P,
    other: P,
) -> Option<MeasuredPoint<P>> {
    let (point, edge) = P::first_boundary_crossing([inside, other], b)?;
    Some(MeasuredPoint { point, near: Near { distance_sq: 0.0, edge }, depth: 0.0 })
}

/// Where the distances to the edges of both ends cross, or else the middle. The choice affects speed alone.
fn split_point<P: Space>(
    b: &View<P>,
    from: &MeasuredPoint<P>,
    to: &MeasuredPoint<P>,
    must_halve: bool,
) -> P {
    let piece = [from.point, to.point];
    let at = |fraction: f64| (from.point + (to.point - from.point) * fraction).projected();
    if must_halve {
        return at(0.5);
    }
    let [first, second] = [b.edge(from.near.edge), b.edge(to.near.edge)];
    let [a0, b0, c0] = distance_quadratic(piece, first, from.point);
    let [a1, b1, c1] = distance_quadratic(piece, second, to.point);
    let crossing = quadratic_roots(a0 - a1, b0 - b1, c0 - c1)
        .into_iter()
        .find(|&fraction| fraction > 0.0 && fraction < 1.0);
    // On the sphere even one distance has a smooth maximum, where the piece passes the antipode of its foot.
    let maximum = || from.point.foot_on(first).antipode().map(|far| far.foot_on(piece));
    crossing
        .map(at)
        .or_else(|| maximum().filter(|maximum| !piece.contains(maximum)))
        .unwrap_or_else(|| at(0.5))
}

/// The squared distance `a·t² + 2·b·t + c`, as `[a, b, c]`, along `piece` to the component of `edge`
/// that is nearest to `point`: one of its vertices, or its line.
fn distance_quadratic<P: Space>(piece: Edge<P>, edge: Edge<P>, point: P) -> [f64; 3] {
    let foot = point.foot_on(edge);
    let [start, end] = if edge.contains(&foot) {
        [piece[0].offset_from_vertex(foot), piece[1].offset_from_vertex(foot)]
    } else {
        [piece[0].offset_from_line(edge), piece[1].offset_from_line(edge)]
    };
    [(end - start).norm_sq(), (end - start).dot(start), start.norm_sq()]
}
