//! The farthest point on the lines and rings of A.
//!
//! Follows Hangouët, "Computation of the Hausdorff distance between plane vector polylines", in its
//! three stages: the vertices, the tests that clear a segment, and the lower envelope of distances
//! along the segments that remain.
//!
//! Departure: a vertex needs any edge of B within the bar, not its nearest. So one edge clears a long
//! stretch of A, and the index is seldom asked. Cost: near-linear on real lines.

mod envelope;

use hausdorff_core::Progress;
use hausdorff_core::internal::scattered;

use crate::hunt::{Hunt, Place, Probe};
use crate::surface::Surface;

/// A figure with no more vertices is sampled at its ends alone.
const FEW: usize = 64;

/// Vertices or segments between reports of progress.
const REPORT_EVERY: usize = 4096;

impl<P: Surface> Hunt<'_, P> {
    /// Raises the bar from a few vertices. In chain order, every vertex of a rising stretch would set a
    /// record, and need its exact distance.
    pub(crate) fn sample(&mut self) {
        let len = self.a.figure.len();
        let others =
            (1..=if len <= FEW { 0 } else { len.isqrt() }).map(|turn| scattered(turn, len));
        for index in [len - 1, 0].into_iter().chain(others) {
            if !self.is_settled() {
                self.probe_afresh(index, None);
            }
        }
    }

    pub(crate) fn search_chains(&mut self, progress: &Progress) {
        let a = self.a.figure;
        let mut doubtful = Vec::new();
        let mut last_edge = None;
        for chain in &a.chains {
            if self.is_settled() {
                return;
            }
            let first = self.probe_afresh(chain.start as usize, last_edge);
            let mut from = first;
            for index in chain.indices() {
                let is_last = index + 1 == chain.end as usize;
                let to = if is_last { first } else { self.probe_after(index + 1, &from) };
                let has_segment = a.is_continuous && a.next[index] as usize != index;
                if has_segment && !self.clears(&from, &to, self.bar) {
                    doubtful.push((index, [from, to]));
                }
                if index % REPORT_EVERY == REPORT_EVERY - 1 {
                    progress.advance(REPORT_EVERY);
                }
                if self.is_settled() {
                    return;
                }
                from = if is_last { from } else { to };
            }
            last_edge = Some(from.near.edge);
        }
        self.search_segments(doubtful);
    }

    /// Tries the vertex's own place in B first, which is right when B is a copy of A.
    fn probe_afresh(&mut self, index: usize, last_edge: Option<usize>) -> Probe<P> {
        let point = self.a.vertex(index);
        let same_place = self.b.near(point, index.min(self.b.figure.len() - 1));
        let last = last_edge.map(|edge| self.b.near(point, edge));
        let known = last.filter(|last| last.rank < same_place.rank).unwrap_or(same_place);
        self.probe(point, Place::Vertex(index), known, self.bar)
    }

    /// Stage 1. What held for the vertex before mostly holds for this one.
    #[inline(always)]
    fn probe_after(&mut self, index: usize, before: &Probe<P>) -> Probe<P> {
        let point = self.a.vertex(index);
        let near = self.b.near(point, before.near.edge);
        if near.rank <= self.bar {
            return Probe { point, near, depth: 0.0 };
        }
        if before.depth > 0.0 {
            let probe = Probe::inside(
                point,
                near,
                before.depth - P::length((point - before.point).norm_sq()),
            );
            if probe.depth > 0.0 {
                return probe;
            }
        }
        self.probe(point, Place::Vertex(index), near, self.bar)
    }

    /// Stage 2: whether no point between two probes ranks above `bar`.
    #[inline(always)]
    fn clears(&self, from: &Probe<P>, to: &Probe<P>, bar: f64) -> bool {
        let piece = [from.point, to.point];
        // Hangouët's first test, widened: both ends are within the bar of one edge.
        let is_covered = |own: &Probe<P>, other: &Probe<P>| {
            let edge = self.b.edge(own.near.edge);
            let rank = if other.near.edge == own.near.edge {
                other.near.rank
            } else {
                other.point.rank_to(edge)
            };
            P::ceiling(piece, edge, if rank > own.near.rank { rank } else { own.near.rank }) <= bar
        };
        // Distance rises no faster than a point moves.
        let highest =
            || (from.height() + to.height() + P::length((to.point - from.point).norm_sq())) / 2.0;
        is_covered(to, from) || is_covered(from, to) || highest() <= P::length(bar)
    }
}
