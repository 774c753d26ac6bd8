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
//! one edge of B, so is the hull, and the loop is dropped. Otherwise a new link halves it, until halving can
//! gain no more. Then its box is kept.

use hausdorff_geometry::Bounds;

use super::ring_walk::{Arc, RingPoint, RingWalk};
use crate::search::DirectedSearch;
use crate::surface::Surface;

/// A loop of up to this many edges is not halved if a link is longer than the lower bound, since the loops at
/// that link would never be dropped.
const SHORT: usize = 32;

/// A loop of this many edges is worth another thread.
const PARALLEL_FROM: usize = 2048;

/// An arc of A and an arc of B, linked at their starts and at their ends.
type Loop<P> = [Arc<P>; 2];

/// The boxes of the loops between two rings that may hold a point beyond the lower bound.
pub(super) fn between<P: Surface>(
    search: &DirectedSearch<P>,
    [a, b]: [RingWalk<P>; 2],
) -> Vec<Bounds<P>> {
    let is_copy = a.len() == b.len() && (0..a.len()).all(|step| a.vertex(step) == b.vertex(step));
    if is_copy {
        return Vec::new();
    }
    let (b, start) = aligned(&a, b);
    // The first loop goes once around both rings, and over one link in both directions.
    let whole = [a.lap_from(a.at_vertex(0)), b.lap_from(start)];
    uncleared(search, [&a, &b], whole)
}

fn uncleared<P: Surface>(
    search: &DirectedSearch<P>,
    [a, b]: [&RingWalk<P>; 2],
    whole: Loop<P>,
) -> Vec<Bounds<P>> {
    let (mut loops, mut boxes) = (vec![whole], Vec::new());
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
        let len = steps(on_a) + steps(on_b);
        let is_wide = |end: usize| (on_a[end].point - on_b[end].point).norm_sq() > bound_sq;
        if steps(on_b) == 0 || (len <= SHORT && (is_wide(0) || is_wide(1))) {
            boxes.push(corners());
            continue;
        }
        let [first, second] = halves(a, b, [on_a, on_b]);
        if len < PARALLEL_FROM {
            loops.extend([second, first]);
        } else {
            let search_half = |half| uncleared(search, [a, b], half);
            let (first, second) = rayon::join(|| search_half(first), || search_half(second));
            boxes.extend(first.into_iter().chain(second));
        }
    }
    boxes
}

#[inline(always)]
fn steps<P>([from, to]: Arc<P>) -> usize {
    to.step - from.step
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
