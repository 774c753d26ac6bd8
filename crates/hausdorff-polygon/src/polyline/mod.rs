//! The farthest point on the lines and rings of A, in the plane, on the sphere or in space.
//!
//! Follows Hangouët, "Computation of the Hausdorff distance between plane vector polylines", in its
//! three stages: the vertices (here), the tests that clear a segment ([`clearing`]), and the lower envelope of
//! distances along the segments that remain ([`envelope`]).
//!
//! Departure: a vertex needs any edge of B within the lower bound, not its nearest. So one edge clears a long
//! stretch of A, and the index is seldom asked. Cost: near-linear on real lines.

mod clearing;
mod envelope;
#[cfg(test)]
mod tests;

use hausdorff_core::internal::scattered;

use self::clearing::{clears, skip_covered};
use crate::containment::Containment;
use crate::search::{DirectedSearch, MeasuredPoint, Place};

/// A figure with no more vertices is seeded from its ends alone.
const FEW_VERTICES: usize = 64;

/// Vertices between reports of progress.
const REPORT_EVERY: usize = 4096;

/// Raises the lower bound from the ends and √n scattered vertices. In chain order, every vertex of a rising
/// stretch would be the farthest so far, and need its exact distance.
pub(crate) fn seed<P: Containment>(search: &mut DirectedSearch<P>) {
    let len = search.a.figure.len();
    let mut visit = |index| {
        if !search.should_stop() {
            examine_first(search, index, None);
        }
    };
    visit(len - 1);
    visit(0);
    if len > FEW_VERTICES {
        (1..=len.isqrt()).for_each(|turn| visit(scattered(turn, len)));
    }
}

/// Searches every vertex of A, and its segments if they count.
pub(crate) fn search<P: Containment>(search: &mut DirectedSearch<P>) {
    let a = search.a.figure;
    search.progress.announce(a.len());
    // Stage 3 waits until every vertex has raised the lower bound.
    let mut uncleared = Vec::new();
    let (mut last_edge, mut reported) = (None, 0);
    for chain in &a.chains {
        if search.should_stop() {
            return;
        }
        let first = examine_first(search, chain.start as usize, last_edge);
        let mut from = first;
        let (mut index, end) = (chain.start as usize, chain.end as usize);
        while index < end && !search.should_stop() {
            index = skip_covered(search, &mut from, index, end);
            let to = if index + 1 == end { first } else { examine_next(search, index + 1, &from) };
            let has_segment = a.is_continuous && a.next[index] as usize != index;
            if has_segment && !clears(&search.b, &from, &to, search.lower_bound_sq) {
                uncleared.push((index, [from, to]));
            }
            index += 1;
            from = if index == end { from } else { to };
            if index >= reported + REPORT_EVERY {
                search.progress.advance(index - std::mem::replace(&mut reported, index));
            }
        }
        last_edge = Some(from.near.edge);
    }
    if !uncleared.is_empty() {
        envelope::search(search, uncleared);
    }
}

/// Stage 1 for a vertex with none before it. It tries the edge of B with the same index, which is right when
/// B is a copy of A, and the edge that served the last chain.
fn examine_first<P: Containment>(
    search: &mut DirectedSearch<P>,
    index: usize,
    last_edge: Option<usize>,
) -> MeasuredPoint<P> {
    let (b, point) = (&search.b, search.a.vertex(index));
    let same_index = b.measure(point, index.min(b.figure.len() - 1));
    let last = last_edge.map(|edge| b.measure(point, edge));
    let known = last.filter(|last| last.distance_sq < same_index.distance_sq).unwrap_or(same_index);
    search.examine(point, Place::Vertex(index), known, search.lower_bound_sq)
}

/// Stage 1 along a chain. The edge or the depth that served the vertex `before` mostly serves this one.
#[inline(always)]
fn examine_next<P: Containment>(
    search: &mut DirectedSearch<P>,
    index: usize,
    before: &MeasuredPoint<P>,
) -> MeasuredPoint<P> {
    let point = search.a.vertex(index);
    let near = search.b.measure(point, before.near.edge);
    if near.distance_sq <= search.lower_bound_sq {
        return MeasuredPoint { point, near, depth: 0.0 };
    }
    if before.depth > 0.0 {
        let step = P::length_of((point - before.point).norm_sq());
        let measured = MeasuredPoint::inside(point, near, before.depth - step);
        if measured.depth > 0.0 {
            return measured;
        }
    }
    search.examine(point, Place::Vertex(index), near, search.lower_bound_sq)
}
