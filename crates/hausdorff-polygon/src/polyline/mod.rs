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
        let (mut last_edge, mut reported) = (None, 0);
        for chain in &a.chains {
            if self.is_settled() {
                return;
            }
            let first = self.probe_afresh(chain.start as usize, last_edge);
            let mut from = first;
            let (mut index, end) = (chain.start as usize, chain.end as usize);
            while index < end && !self.is_settled() {
                index = self.coast(&mut from, index, end);
                let to = if index + 1 == end { first } else { self.probe_after(index + 1, &from) };
                let has_segment = a.is_continuous && a.next[index] as usize != index;
                if has_segment && !self.clears(&from, &to, self.bar) {
                    doubtful.push((index, [from, to]));
                }
                index += 1;
                from = if index == end { from } else { to };
                if index >= reported + REPORT_EVERY {
                    progress.advance(index - std::mem::replace(&mut reported, index));
                }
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
        // Distance rises no faster than a point moves.
        let highest =
            || (from.height() + to.height() + P::length((to.point - from.point).norm_sq())) / 2.0;
        self.covers(to, from, bar) || self.covers(from, to, bar) || highest() <= P::length(bar)
    }

    /// Hangouët's first test, widened: both ends are within the bar of the edge that `own` has.
    #[inline(always)]
    fn covers(&self, own: &Probe<P>, other: &Probe<P>, bar: f64) -> bool {
        let (edge, rank) = (self.b.edge(own.near.edge), own.near.rank);
        let across = if other.near.edge == own.near.edge {
            other.near.rank
        } else {
            other.point.rank_to(edge)
        };
        P::ceiling(
            [own.point, other.point],
            edge,
            if across < rank { [across, rank] } else { [rank, across] },
        ) <= bar
    }

    /// Passes over the vertices before `end` that the edge of `from`, at `index`, covers with their segments.
    /// Returns where it got to. This is where nearly all vertices go.
    #[inline(always)]
    fn coast(&self, from: &mut Probe<P>, mut index: usize, end: usize) -> usize {
        let edge = self.b.edge(from.near.edge);
        let (mut last, mut last_rank) = (from.point, from.near.rank);
        while index + 1 < end {
            let point = self.a.vertex(index + 1);
            let rank = point.rank_to(edge);
            if P::ceiling(
                [last, point],
                edge,
                if rank < last_rank { [rank, last_rank] } else { [last_rank, rank] },
            ) > self.bar
            {
                break;
            }
            (last, last_rank, index) = (point, rank, index + 1);
        }
        if last != from.point {
            (from.point, from.near.rank, from.depth) = (last, last_rank, 0.0);
        }
        index
    }
}
