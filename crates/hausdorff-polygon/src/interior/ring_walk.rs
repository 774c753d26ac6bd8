//! A ring, walked in either direction and up to twice around, so that an arc is a plain range of steps.
//!
//! ```text
//!   step               0   1   2   3   4   5   6   7   8      on a ring of 4 vertices
//!   vertex, forward    0   1   2   3   0   1   2   3   0
//!   vertex, reversed   3   2   1   0   3   2   1   0   3
//! ```
//!
//! The edge at a step joins its vertex to that of the next step.

use hausdorff_geometry::{Edge, Space};

use crate::chains::Chain;
use crate::view::View;

/// An arc with fewer edges is quicker to scan than to look up.
const SCANNED: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct RingWalk<'a, P> {
    view: &'a View<'a, P>,
    chain: Chain,
    /// Those of `chain`, outside the frame.
    vertices: &'a [P],
    is_reversed: bool,
}

/// A point on the edge at `step`.
#[derive(Clone, Copy)]
pub(super) struct RingPoint<P> {
    pub step: usize,
    pub point: P,
}

/// The part of a ring between two points, the earlier step first.
pub(super) type Arc<P> = [RingPoint<P>; 2];

impl<'a, P: Space> RingWalk<'a, P> {
    /// Forward around the chain at index `ring`.
    pub(super) fn new(view: &'a View<'a, P>, ring: usize) -> Self {
        let chain = view.figure.chains[ring];
        Self { view, chain, vertices: &view.figure.vertices[chain.indices()], is_reversed: false }
    }

    pub(super) fn reversed(self) -> Self {
        Self { is_reversed: !self.is_reversed, ..self }
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len()
    }

    /// Where the edge at `step` of the first lap comes in the opposite walk. Of `n` vertices, the reversed
    /// step `s` joins `n - 1 - s` to `n - 2 - s`, and so is the forward step `n - 2 - s`, modulo `n`.
    pub(super) fn step_in_reverse(&self, step: usize) -> usize {
        (2 * self.len() - 2 - step) % self.len()
    }

    #[inline(always)]
    pub(super) fn vertex(&self, step: usize) -> P {
        debug_assert!(step <= 2 * self.len());
        // Two subtractions are quicker than a remainder.
        let wrap = |step: usize| if step >= self.len() { step - self.len() } else { step };
        let step = wrap(wrap(step));
        self.view
            .frame
            .place(self.vertices[if self.is_reversed { self.len() - 1 - step } else { step }])
    }

    #[inline(always)]
    pub(super) fn edge(&self, step: usize) -> Edge<P> {
        [self.vertex(step), self.vertex(step + 1)]
    }

    pub(super) fn at_vertex(&self, step: usize) -> RingPoint<P> {
        RingPoint { step, point: self.vertex(step) }
    }

    /// The whole ring, from `start` back to it.
    pub(super) fn lap_from(&self, start: RingPoint<P>) -> Arc<P> {
        [start, RingPoint { step: start.step + self.len(), ..start }]
    }

    /// The arcs before and after `cut`.
    #[inline(always)]
    pub(super) fn split(&self, [from, to]: Arc<P>, cut: RingPoint<P>) -> [Arc<P>; 2] {
        debug_assert!((from.step..=to.step).contains(&cut.step));
        // A vertex also ends the edge before it, which makes the first arc one step shorter.
        let is_vertex = cut.step > from.step && cut.point == self.vertex(cut.step);
        [[from, RingPoint { step: cut.step - usize::from(is_vertex), ..cut }], [cut, to]]
    }

    /// The arc's ends, and the vertices between them.
    #[inline(always)]
    pub(super) fn corners(&self, [from, to]: Arc<P>) -> impl Iterator<Item = P> {
        [from.point, to.point]
            .into_iter()
            .chain((from.step + 1..to.step + 1).map(|step| self.vertex(step)))
    }

    /// The greatest squared distance from the arc's corners to `edge`, unless that is above `bound_sq`.
    #[inline(always)]
    pub(super) fn farthest_sq(
        &self,
        [from, to]: Arc<P>,
        edge: Edge<P>,
        bound_sq: f64,
    ) -> Option<f64> {
        let mut farthest_sq = from.point.distance_sq_to(edge).max(to.point.distance_sq_to(edge));
        let mut steps = from.step + 1..to.step + 1;
        while farthest_sq <= bound_sq {
            let Some(step) = steps.next() else { return Some(farthest_sq) };
            farthest_sq = farthest_sq.max(self.vertex(step).distance_sq_to(edge));
        }
        None
    }

    /// The nearest point to `point` on the edges from step `first` to step `last`.
    pub(super) fn nearest(&self, point: P, first: usize, last: usize) -> RingPoint<P> {
        // The figure's nearest edge is mostly on the arc, and the index finds it quickly.
        let indexed = (last - first >= SCANNED).then(|| {
            let (view, edges) = (self.view, self.chain.indices());
            let edge = view.nearest(point, view.measure(point, edges.start), 0.0).edge;
            let forward = edges.contains(&edge).then(|| edge - edges.start)?;
            let step = if self.is_reversed { self.step_in_reverse(forward) } else { forward };
            [step, step + self.len()].into_iter().find(|step| (first..=last).contains(step))
        });
        let step = indexed.flatten().unwrap_or_else(|| self.scan(point, first, last));
        RingPoint { step, point: point.foot_on(self.edge(step)) }
    }

    /// The first step from `first` to `last` whose edge is nearest to `point`.
    #[inline(always)]
    fn scan(&self, point: P, first: usize, last: usize) -> usize {
        if first == last {
            return first;
        }
        let (mut start, mut best) = (self.vertex(first), (f64::INFINITY, first));
        for step in first..last + 1 {
            let end = self.vertex(step + 1);
            let distance_sq = point.distance_sq_to([start, end]);
            (start, best) = (end, if distance_sq < best.0 { (distance_sq, step) } else { best });
        }
        best.1
    }
}
