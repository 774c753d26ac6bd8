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
mod event;
mod picture;
mod profile;
#[cfg(test)]
mod tests;

use std::ops::Range;

use hausdorff_core::internal::scattered;
use hausdorff_geometry::ROUNDING;

use self::clearing::{clears, skip_covered};
use self::event::{Event, Observer, Segment};
pub(crate) use self::picture::Steps;
use crate::containment::Containment;
use crate::search::{DirectedSearch, MeasuredPoint, Place};

/// A figure with no more vertices is seeded from its ends alone.
const FEW_VERTICES: usize = 64;

/// This many vertices are worth another thread, and so are this many segments in stage 3.
const VERTICES_PER_PART: usize = 1024;
const SEGMENTS_PER_PART: usize = 256;

/// Vertices between reports of progress.
const REPORT_EVERY: usize = 4096;

/// Raises the lower bound from the ends and √n scattered vertices. In chain order, every vertex of a rising
/// stretch would be the farthest so far, and need its exact distance.
pub(crate) fn seed<P: Containment>(search: &mut DirectedSearch<P>) {
    seed_observed(search, &mut ());
}

#[inline(always)]
fn seed_observed<P: Containment>(search: &mut DirectedSearch<P>, observer: &mut impl Observer<P>) {
    let len = search.a.figure.len();
    let mut visit = |index| {
        if !search.should_stop() {
            let vertex = examine_first(search, index, None);
            observer.observe(search, Event::Seeded(index, vertex));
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
    let len = search.a.figure.len();
    search.progress.announce(len);
    // Stage 3 waits until every vertex has raised the lower bound.
    let parts = search
        .in_parts(len, VERTICES_PER_PART, |search, part| uncleared_segments(search, part, &mut ()));
    let uncleared = parts.into_iter().reduce(|mut all, more| {
        all.extend(more);
        all
    });
    if let Some(segments) = uncleared.filter(|segments| !segments.is_empty()) {
        search.in_parts(segments.len(), SEGMENTS_PER_PART, |search, part| {
            envelope::search(search, &segments[part], &mut ())
        });
    }
}

/// As [`seed`] and [`search`], but on one thread, so that the `steps` come in order.
pub(crate) fn search_in_steps<P: Containment>(search: &mut DirectedSearch<P>, steps: &mut Steps) {
    let len = search.a.figure.len();
    search.progress.announce(len);
    seed_observed(search, steps);
    let segments = uncleared_segments(search, 0..len, steps);
    envelope::search(search, &segments, steps);
}

/// Stages 1 and 2 for some `vertices`, and the segments that start at them.
fn uncleared_segments<P: Containment>(
    search: &mut DirectedSearch<P>,
    vertices: Range<usize>,
    observer: &mut impl Observer<P>,
) -> Vec<Segment<P>> {
    let (a, mut uncleared) = (search.a.figure, Vec::new());
    let (mut last_edge, mut reported) = (None, vertices.start);
    for chain in &a.chains[a.chain_of(vertices.start)..] {
        let start = vertices.start.max(chain.start as usize);
        let (mut index, end) = (start, vertices.end.min(chain.end as usize));
        if start >= end || search.should_stop() {
            break;
        }
        let first = examine_first(search, start, last_edge);
        observer.observe(search, Event::Measured(start, first));
        let mut from = first;
        while index < end && !search.should_stop() {
            let covered = index..skip_covered(search, &mut from, index, end);
            index = covered.end;
            observer.observe(search, Event::Covered(covered, from.near.edge));
            let next = a.next[index] as usize;
            if next == index && index + 1 == end {
                break;
            }
            let to = if next == start && index + 1 == end {
                first
            } else {
                let after = if index + 1 == end { next } else { index + 1 };
                let to = examine_next(search, after, &from);
                observer.observe(search, Event::Measured(after, to));
                to
            };
            if a.is_continuous && next != index {
                let segment = (index, [from, to]);
                if clears(&search.b, &from, &to, search.lower_bound_sq) {
                    observer.observe(search, Event::Cleared(segment));
                } else {
                    uncleared.push(segment);
                    observer.observe(search, Event::Kept(segment));
                }
            }
            index += 1;
            from = if index == end { from } else { to };
            if index >= reported + REPORT_EVERY {
                search.progress.advance(index - std::mem::replace(&mut reported, index));
            }
        }
        last_edge = Some(from.near.edge);
    }
    search.progress.advance(vertices.end - reported);
    uncleared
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
    let known = last_edge.map_or(same_index, |edge| same_index.or_nearer(b.measure(point, edge)));
    search.examine(point, Place::Vertex(index), known, 0.0)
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
        let depth = before.depth - point.length_to(before.point);
        if depth > ROUNDING * point.magnitude() {
            return MeasuredPoint { point, near, depth };
        }
    }
    search.examine(point, Place::Vertex(index), near, 0.0)
}
