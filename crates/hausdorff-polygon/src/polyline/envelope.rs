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

use hausdorff_geometry::{Component, Space, equidistant_point};

use super::clearing::{clears, follows_chain};
use super::event::{Event, Observer, Segment};
use crate::containment::Containment;
use crate::search::{DirectedSearch, MeasuredPoint, Place};
use crate::view::{Near, View};

/// Every so many splits are in the middle, so that pieces shrink even where rounding hides a crossing.
const HALVE_EVERY: u32 = 5;

pub(super) fn search<P: Containment>(
    search: &mut DirectedSearch<P>,
    segments: &[Segment<P>],
    observer: &mut impl Observer<P>,
) {
    let mut pieces = Vec::new();
    for &(index, ends) in segments {
        let slack = search.slack(ends[0].point.magnitude().max(ends[1].point.magnitude()));
        search.tolerance = search.tolerance.max(2.0 * slack);
        let mut next = Some((ends, 1));
        while let Some(([from, to], level)) = next.take().or_else(|| pieces.pop()) {
            if search.should_stop() {
                return;
            }
            // A split point may be one slack above the lower bound, so a piece is cleared at two. Else
            // a level stretch at that height would be split for ever.
            let (b, bound_sq) = (&search.b, search.threshold_sq(2.0 * slack));
            let is_tiny = (to.point - from.point).norm_sq() <= (2.0 * slack).powi(2);
            let piece = (index, [from, to]);
            if is_tiny || clears(b, &from, &to, bound_sq) || follows_chain(b, &from, &to, bound_sq)
            {
                observer.observe(search, Event::PieceCleared(piece));
            } else if from.depth > 0.0 || to.depth > 0.0 {
                let ends = if from.depth >= to.depth { [from, to] } else { [to, from] };
                add_outside_b(search, ends, |stretch| pieces.push((stretch, level)));
                observer.observe(search, Event::PieceClipped(piece));
            } else {
                let point = split_point(b, [from, to], bound_sq, level % HALVE_EVERY == 0);
                let known =
                    b.measure(point, from.near.edge).or_nearer(b.measure(point, to.near.edge));
                let middle = search.examine(point, Place::Edge(index), known, slack);
                pieces.push(([middle, to], level + 1));
                next = Some(([from, middle], level + 1));
                observer.observe(search, Event::PieceSplit(piece, middle));
            }
        }
    }
}

/// Passes on the stretches that are outside B, of the piece from a point `inside` it to `other`. One walk finds
/// them all, however many polygons overlap.
fn add_outside_b<P: Containment>(
    search: &mut DirectedSearch<P>,
    [inside, other]: [MeasuredPoint<P>; 2],
    mut add: impl FnMut([MeasuredPoint<P>; 2]),
) {
    let piece = [inside.point, other.point];
    let crossings = P::exits_and_entries(piece, &search.b, inside.depth, &mut search.in_b);
    let Some(crossings) = crossings else {
        return add([MeasuredPoint { depth: 0.0, ..inside }, other]);
    };
    let on_edge =
        |&(point, edge)| MeasuredPoint { point, near: Near { distance_sq: 0.0, edge }, depth: 0.0 };
    for ends in crossings.chunks(2) {
        add([on_edge(&ends[0]), ends.get(1).map_or(other, on_edge)]);
    }
}

/// Where the distances to the edges of both ends cross, or else the middle. The choice affects speed alone.
fn split_point<P: Space>(
    b: &View<P>,
    [from, to]: [MeasuredPoint<P>; 2],
    bound_sq: f64,
    must_halve: bool,
) -> P {
    let (piece, edges) = ([from.point, to.point], [b.edge(from.near.edge), b.edge(to.near.edge)]);
    // On the sphere even one distance can peak between the ends.
    let summit = || {
        let ends_sq = piece.map(|end| end.distance_sq_to(edges[0]));
        P::summit_above(piece, edges[0], ends_sq, bound_sq).map(|(point, _)| point)
    };
    let components =
        || [Component::nearest(piece[0], edges[0]), Component::nearest(piece[1], edges[1])];
    let best =
        if must_halve { None } else { equidistant_point(piece, components()).or_else(summit) };
    best.unwrap_or_else(|| ((from.point + to.point) * 0.5).projected())
}
