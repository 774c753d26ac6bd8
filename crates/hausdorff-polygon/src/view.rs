//! A figure in the frame of one comparison, and the search for its nearest edge.

use hausdorff_geometry::{Bounds, Edge, Frame, Space};

use crate::chains::{Chain, Chains};

/// A descent along a chain gives way to the index after this many edges.
const MAX_DESCENT: usize = 24;

/// An edge, with its squared distance from some point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Near {
    pub distance_sq: f64,
    pub edge: usize,
}

/// Puts each vertex and box into the frame as it is read, so one index serves every comparison.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, P> {
    pub figure: &'a Chains<P>,
    pub frame: Frame<P>,
}

impl<'a, P: Space> View<'a, P> {
    #[inline]
    pub(crate) fn pair(a: &'a Chains<P>, b: &'a Chains<P>) -> [Self; 2] {
        let frame = Frame::around(a.bounds.union(b.bounds));
        [Self { figure: a, frame }, Self { figure: b, frame }]
    }

    #[inline(always)]
    pub(crate) fn vertex(&self, index: usize) -> P {
        self.frame.place(self.figure.vertices[index])
    }

    #[inline(always)]
    pub(crate) fn edge(&self, index: usize) -> Edge<P> {
        let [start, end] = self.figure.edge(index);
        [self.frame.place(start), self.frame.place(end)]
    }

    /// The box of the vertices of the chain at index `chain`.
    pub(crate) fn chain_bounds(&self, chain: usize) -> Bounds<P> {
        self.frame.place_bounds(self.figure.bounds_of(self.figure.chains[chain]))
    }

    #[inline(always)]
    pub(crate) fn measure(&self, point: P, edge: usize) -> Near {
        Near { distance_sq: point.distance_sq_to(self.edge(edge)), edge }
    }

    /// The length from `point` to an edge.
    #[inline]
    pub(crate) fn length(&self, point: P, near: Near) -> f64 {
        P::precise_length_of(near.distance_sq, || [point, point.foot_on(self.edge(near.edge))])
    }

    /// The same in the caller's units.
    #[inline]
    pub(crate) fn distance(&self, point: P, near: Near) -> f64 {
        self.frame.distance_of(self.length(point, near))
    }

    /// Visits every run of edges whose box has a `priority` below `limit`, and perhaps others. Each visit
    /// returns the new limit. No priority is negative, so a limit of 0 ends the search.
    #[inline(always)]
    pub(crate) fn search(
        &self,
        priority: impl Fn(Bounds<P>) -> f64,
        limit: f64,
        mut visit: impl FnMut(Chain) -> f64,
    ) {
        match self.figure.index() {
            Some(index) => {
                index.search(|bounds| priority(self.frame.place_bounds(bounds)), limit, visit)
            }
            None => _ = self.figure.chains.iter().all(|&chain| visit(chain) > 0.0),
        }
    }

    /// The nearest edge, or any that is within `accept_sq`. It starts from a `known` one.
    pub(crate) fn nearest(&self, point: P, known: Near, accept_sq: f64) -> Near {
        let mut best = known;
        if best.distance_sq > accept_sq && (accept_sq > 0.0 || self.figure.is_indexed()) {
            best = self.descend(point, best, accept_sq);
        }
        if best.distance_sq <= accept_sq {
            return best;
        }
        self.search(
            |bounds| bounds.distance_sq_to(point),
            best.distance_sq,
            |run| {
                for edge in run.indices() {
                    let near = self.measure(point, edge);
                    best = if near.distance_sq < best.distance_sq { near } else { best };
                }
                if best.distance_sq <= accept_sq { 0.0 } else { best.distance_sq }
            },
        );
        best
    }

    /// Follows the chain while it comes nearer, forward and then back. Going on below `accept_sq` gives an
    /// edge that serves more of the vertices to come.
    #[inline(always)]
    fn descend(&self, point: P, from: Near, accept_sq: f64) -> Near {
        let mut best = from;
        for step in [1, -1] {
            let mut edge = from.edge.wrapping_add_signed(step);
            while edge < self.figure.len()
                && edge.abs_diff(from.edge) <= MAX_DESCENT
                && best.distance_sq > 0.0
            {
                let near = self.measure(point, edge);
                if near.distance_sq > best.distance_sq {
                    break;
                }
                best = if near.distance_sq < best.distance_sq { near } else { best };
                edge = edge.wrapping_add_signed(step);
            }
            // One edge forward does not yet show the direction: rounding can favour it at a shared vertex.
            if best.distance_sq <= accept_sq || best.edge > from.edge + 1 {
                break;
            }
        }
        best
    }

    /// Visits the edges within `radius_sq` of `point`, until a visit returns false.
    pub(crate) fn for_edges_within(
        &self,
        point: P,
        radius_sq: f64,
        mut visit: impl FnMut(usize) -> bool,
    ) {
        self.search(
            |bounds| bounds.distance_sq_to(point),
            radius_sq.next_up(),
            |run| {
                let is_within = |&edge: &usize| self.measure(point, edge).distance_sq <= radius_sq;
                let mut edges = run.indices().filter(is_within);
                if edges.all(&mut visit) { radius_sq.next_up() } else { 0.0 }
            },
        );
    }
}
