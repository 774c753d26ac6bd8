//! A figure in the frame of one comparison, and the search for its nearest edge.

use hausdorff_geometry::{Bounds, Edge, Frame, ROUNDING, Space, Volume};

use crate::chains::{Chain, Chains};

/// A descent along a chain gives way to the index after this many edges.
const MAX_DESCENT: usize = 24;

/// An edge, with its squared distance from some point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Near {
    pub distance_sq: f64,
    pub edge: usize,
}

impl Near {
    /// This, unless `other` is nearer.
    #[inline(always)]
    pub(crate) fn or_nearer(self, other: Self) -> Self {
        if other.distance_sq < self.distance_sq { other } else { self }
    }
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

    /// The edges of `run`, each after its index.
    #[inline(always)]
    pub(crate) fn edges(self, run: Chain) -> impl Iterator<Item = (usize, Edge<P>)> {
        let (vertices, frame) = (&self.figure.vertices[..], self.frame);
        let pairs = vertices[run.indices()].iter().zip(&self.figure.next[run.indices()]);
        run.indices().zip(
            pairs.map(move |(&start, &next)| {
                [frame.place(start), frame.place(vertices[next as usize])]
            }),
        )
    }

    /// The box of the vertices of the chain at index `chain`.
    pub(crate) fn chain_bounds(&self, chain: usize) -> Bounds<P> {
        self.frame.place_bounds(self.figure.bounds_of(self.figure.chains[chain]))
    }

    #[inline(always)]
    pub(crate) fn measure(&self, point: P, edge: usize) -> Near {
        Near { distance_sq: point.distance_sq_to(self.edge(edge)), edge }
    }

    /// The distance to an edge, in the caller's units.
    #[inline]
    pub(crate) fn distance(&self, near: Near) -> f64 {
        self.frame.distance_of(P::length_of(near.distance_sq))
    }

    /// How far rounding may move the part of `edge` that is near the origin.
    #[inline]
    pub(crate) fn rounding_of(&self, edge: usize) -> f64 {
        let [start, end] = self.edge(edge);
        ROUNDING * start.magnitude().min(end.magnitude())
    }

    /// Visits every run of edges whose volume has a `priority` below `limit`, and perhaps others. Each visit
    /// returns the new limit. No priority is negative, so a limit of 0 ends the search.
    #[inline(always)]
    fn search(
        &self,
        priority: impl Fn(Volume<P>) -> f64,
        limit: f64,
        mut visit: impl FnMut(Chain) -> f64,
    ) {
        match self.figure.index() {
            Some(index) => index.search(
                #[inline(always)]
                |volume| priority(self.frame.place_volume(volume)),
                limit,
                visit,
            ),
            None => _ = self.figure.chains.iter().all(|&chain| visit(chain) > 0.0),
        }
    }

    /// Visits every run of edges whose volume passes `test`, and perhaps others.
    #[inline(always)]
    pub(crate) fn for_runs_where(
        &self,
        test: impl Fn(Volume<P>) -> bool,
        mut visit: impl FnMut(Chain),
    ) {
        self.search(
            #[inline(always)]
            |volume| if test(volume) { 0.0 } else { 1.0 },
            1.0,
            |run| {
                visit(run);
                1.0
            },
        );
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
            #[inline(always)]
            |volume| volume.distance_sq_to(point),
            best.distance_sq,
            |run| {
                best = self.edges(run).fold(best, |best, (edge, ends)| {
                    best.or_nearer(Near { distance_sq: point.distance_sq_to(ends), edge })
                });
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
                best = best.or_nearer(near);
                edge = edge.wrapping_add_signed(step);
            }
            // One edge forward does not yet show the direction: rounding can favour it at a shared vertex.
            if best.distance_sq <= accept_sq || best.edge > from.edge + 1 {
                break;
            }
        }
        best
    }
}
