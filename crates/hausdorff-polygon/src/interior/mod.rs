//! The farthest point strictly inside the polygons of A, once their rings are known to be within the
//! lower bound: over a hole in B, say, or between its islands.
//!
//! Most of A is ruled out at once by pairing its rings with those of B ([`candidate_boxes`]). What remains
//! is cut into convex pieces until each is ruled out too ([`subdivision`]).

mod candidate_boxes;
mod clipped;
mod convex;
mod cover;
mod cut;
mod loops;
mod monotone;
mod piece;
mod ring_walk;
mod subdivision;

use hausdorff_geometry::{Bounds, Linear, ROUNDING};

use self::subdivision::{STEPS, Subdivision};
use crate::search::{DirectedSearch, Peak, Place};
use crate::surface::Surface;

/// This many boxes are worth another thread.
const BOXES_PER_PART: usize = 16;

/// A peak is rounded to a multiple of this many slacks, which is twice as far as the search may stop from it.
const ROUNDED_SLACKS: f64 = 16.0;

pub(crate) fn search<P: Surface>(search: &mut DirectedSearch<P>) {
    let mut candidates = candidate_boxes::of_polygons(search);
    if candidates.is_empty() {
        return;
    }
    let mut boxes = Vec::new();
    in_groups(&mut candidates, &mut boxes);
    search.progress.announce(boxes.len().saturating_mul(STEPS));
    search.in_parts(boxes.len(), BOXES_PER_PART, |search, part| {
        let mut subdivision = Subdivision::new(search);
        boxes[part].iter().for_each(|&bounds| subdivision.search(bounds));
    });
    round_peak(search);
}

/// Drops the last digits of a peak that is inside, unless that brings it nearer. Cuts only come within rounding of a
/// peak, and one at (3, 4) should not read 2.9999999999999996.
fn round_peak<P: Surface>(search: &mut DirectedSearch<P>) {
    let Some(peak) = search.peak.filter(|peak| peak.place == Place::Inside && !P::IS_CURVED) else {
        return;
    };
    let step = (ROUNDED_SLACKS * peak.slack).log2().ceil().exp2();
    let point = P::from_fn(|axis| (peak.point.at(axis) / step).round() * step);
    let near = search.b.nearest(point, search.b.measure(point, peak.near.edge), 0.0);
    if near.distance_sq >= search.lower_bound_sq
        && step * step < ROUNDING * near.distance_sq
        && search.a.encloses(point)
    {
        search.record(Peak { point, near, ..peak });
    }
}

/// Adds to `groups` boxes that hold all `boxes`, with neighbours in turn. Those that together are as large as the box
/// around them come as that box, so that no place is searched many times.
fn in_groups<P: Linear>(boxes: &mut [Bounds<P>], groups: &mut Vec<Bounds<P>>) {
    let size = |bounds: &Bounds<P>| bounds.diagonal().norm_sq();
    let whole = boxes.iter().copied().fold(boxes[0], Bounds::union);
    if boxes.len() == 1 || boxes.iter().map(size).sum::<f64>() >= size(&whole) {
        return groups.push(whole);
    }
    let (axis, half) = (whole.longest_axis(), boxes.len() / 2);
    boxes.select_nth_unstable_by(half, |a, b| a.centre().at(axis).total_cmp(&b.centre().at(axis)));
    let (first, second) = boxes.split_at_mut(half);
    in_groups(first, groups);
    in_groups(second, groups);
}
