//! Cuts the gap between a ring of A and a ring of B into loops, and drops those that are near B.
//!
//! ```text
//!   A   --o-------o----o--------o-------o--
//!         :            :                :
//!         :   loop 1   :     loop 2     :      `:` is a link
//!         :            :                :
//!   B   --+---o--------+----o------o----+--
//! ```
//!
//! A *loop* runs along an arc of A, over a link, back along an arc of B and over another link. Together the
//! loops run over both rings once and over each link twice, wherever the links are. So a ray crosses the loops
//! an odd number of times just if it crosses the rings so, and a point in the gap is inside some loop.
//!
//! The inside of a loop is within the convex hull of its corners. If those are all within the lower bound of
//! one edge of B, so is the hull, and the loop is dropped. Otherwise a new link halves it, until its arc of B
//! is on one edge. Then its box is kept.

use hausdorff_geometry::Bounds;

use super::ring_walk::{Arc, RingPoint, RingWalk};
use crate::search::DirectedSearch;
use crate::surface::Surface;

/// An arc of A and an arc of B, linked at their starts and at their ends.
type Loop<P> = [Arc<P>; 2];

/// Adds the boxes of the loops between two rings that may hold a point beyond the lower bound.
pub(super) fn add_uncleared<P: Surface>(
    search: &DirectedSearch<P>,
    [a, b]: [RingWalk<P>; 2],
    boxes: &mut Vec<Bounds<P>>,
) {
    let is_copy = a.len() == b.len() && (0..a.len()).all(|step| a.vertex(step) == b.vertex(step));
    if is_copy {
        return;
    }
    let (b, start) = aligned(&a, b);
    // The first loop goes once around both rings, and over one link in both directions.
    let mut loops = vec![[a.lap_from(a.at_vertex(0)), b.lap_from(start)]];
    while let Some([on_a, on_b]) = loops.pop()
        && !search.should_stop()
    {
        let corners = || Bounds::of(a.corners(on_a).chain(b.corners(on_b)));
        let (edge, bound_sq) = (b.edge((on_b[0].step + on_b[1].step) / 2), search.lower_bound_sq);
        let farthest_sq = b
            .farthest_sq(on_b, edge, bound_sq)
            .and_then(|of_b| Some(of_b.max(a.farthest_sq(on_a, edge, bound_sq)?)));
        let diameter_sq = || if P::IS_CURVED { corners().diagonal().norm_sq() } else { 0.0 };
        if farthest_sq.is_some_and(|sq| P::bound_over_hull(sq, diameter_sq()) <= bound_sq) {
            continue;
        }
        if on_b[0].step == on_b[1].step {
            boxes.push(corners());
        } else {
            let [first, second] = halves(&a, &b, [on_a, on_b]);
            loops.push(second);
            loops.push(first);
        }
    }
}

/// The walk around `b` that goes the same way as `a`, and its point nearest to the start of `a`.
fn aligned<'a, P: Surface>(a: &RingWalk<P>, b: RingWalk<'a, P>) -> (RingWalk<'a, P>, RingPoint<P>) {
    // Three points in order around A have their nearest points in the same order around B, or in reverse.
    let [start, second, third] =
        [0, 1, 2].map(|thirds| b.nearest(a.vertex(thirds * a.len() / 3), 0, b.len() - 1));
    let steps_to = |later: RingPoint<P>| (later.step + b.len() - start.step) % b.len();
    if steps_to(second) > steps_to(third) {
        (b.reversed(), RingPoint { step: b.step_in_reverse(start.step), ..start })
    } else {
        (b, start)
    }
}

/// Links the middle vertex of the arc with more vertices to the nearest point of the other. Both halves then
/// have fewer vertices than the whole, so the halving ends.
#[inline(always)]
fn halves<P: Surface>(a: &RingWalk<P>, b: &RingWalk<P>, [on_a, on_b]: Loop<P>) -> [Loop<P>; 2] {
    let steps = |[from, to]: Arc<P>| to.step - from.step;
    let middle = |[from, to]: Arc<P>| (from.step + to.step).div_ceil(2);
    let (cut_a, cut_b) = if steps(on_a) > steps(on_b) {
        let cut = a.at_vertex(middle(on_a));
        (cut, b.nearest(cut.point, on_b[0].step, on_b[1].step))
    } else {
        let cut = b.at_vertex(middle(on_b));
        (a.nearest(cut.point, on_a[0].step, on_a[1].step), cut)
    };
    let ([first_a, second_a], [first_b, second_b]) = (a.split(on_a, cut_a), b.split(on_b, cut_b));
    debug_assert!(steps(first_a) + steps(first_b) < steps(on_a) + steps(on_b));
    debug_assert!(steps(second_a) + steps(second_b) < steps(on_a) + steps(on_b));
    [[first_a, first_b], [second_a, second_b]]
}
