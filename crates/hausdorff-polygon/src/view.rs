//! A figure as one comparison sees it, and the questions that can be asked of it.

use crate::bounds::Bounds;
use crate::chains::{Chain, Chains};
use crate::surface::{Edge, Surface};

/// A walk downhill along a chain gives way to the index after this many edges.
const CLIMB: usize = 24;

/// An exact change of coordinates that brings two figures near the origin, at a size near 1.
///
/// Computed points then keep the digits that a map projection's offset would take, and squares
/// neither overflow nor vanish. The unit sphere needs none.
#[derive(Clone, Copy)]
pub(crate) struct Frame<P> {
    origin: P,
    scale: f64,
}

impl<P: Surface> Frame<P> {
    #[inline]
    pub(crate) fn around(bounds: Bounds<P>) -> Self {
        if P::IS_CURVED {
            return Self { origin: P::splat(0.0), scale: 1.0 };
        }
        // Numbers within a factor of two subtract without rounding (Sterbenz's lemma).
        let origin = bounds.low.zip(bounds.high, |low, high| {
            if high <= 2.0 * low || low >= 2.0 * high { low } else { 0.0 }
        });
        let size = (bounds.low - origin).magnitude().max((bounds.high - origin).magnitude());
        let power_of_two = f64::from_bits(size.to_bits() & f64::INFINITY.to_bits());
        Self { origin, scale: power_of_two.max(f64::MIN_POSITIVE).recip() }
    }

    #[inline(always)]
    pub(crate) fn place(self, point: P) -> P {
        if P::IS_CURVED { point } else { (point - self.origin) * self.scale }
    }

    pub(crate) fn restore(self, point: P) -> P {
        point * self.scale.recip() + self.origin
    }

    /// The rank in this frame of a distance in the caller's units.
    #[inline]
    pub(crate) fn rank(self, distance: f64) -> f64 {
        P::rank(distance * self.scale / P::UNIT)
    }

    /// A length in this frame, in the caller's units.
    #[inline]
    pub(crate) fn distance(self, length: f64) -> f64 {
        length * P::UNIT / self.scale
    }
}

/// An edge, with the rank of its distance from some point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Near {
    pub rank: f64,
    pub edge: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct View<'a, P> {
    pub figure: &'a Chains<P>,
    pub frame: Frame<P>,
}

impl<'a, P: Surface> View<'a, P> {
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

    #[inline(always)]
    fn place(&self, bounds: Bounds<P>) -> Bounds<P> {
        Bounds { low: self.frame.place(bounds.low), high: self.frame.place(bounds.high) }
    }

    /// The box of the vertices of the chain at `position`.
    pub(crate) fn chain_bounds(&self, position: usize) -> Bounds<P> {
        self.place(self.figure.bounds_of(self.figure.chains[position]))
    }

    #[inline(always)]
    pub(crate) fn near(&self, point: P, edge: usize) -> Near {
        Near { rank: point.rank_to(self.edge(edge)), edge }
    }

    /// The length from `point` to an edge.
    #[inline]
    pub(crate) fn length(&self, point: P, near: Near) -> f64 {
        P::length_to(near.rank, || [point, point.foot_on(self.edge(near.edge))])
    }

    /// The same in the caller's units.
    #[inline]
    pub(crate) fn distance(&self, point: P, near: Near) -> f64 {
        self.frame.distance(self.length(point, near))
    }

    /// Visits every run of edges whose box ranks below `limit`, and perhaps others. Each visit returns
    /// the new limit.
    #[inline(always)]
    pub(crate) fn search(
        &self,
        rank: impl Fn(Bounds<P>) -> f64,
        limit: f64,
        mut visit: impl FnMut(Chain) -> f64,
    ) {
        match self.figure.index() {
            Some(index) => index.search(|bounds| rank(self.place(bounds)), limit, visit),
            None => _ = self.figure.chains.iter().all(|&chain| visit(chain) > 0.0),
        }
    }

    /// The nearest edge, or any that ranks at most `enough`. It starts from a `known` one.
    pub(crate) fn nearest(&self, point: P, known: Near, enough: f64) -> Near {
        let mut best = known;
        if best.rank > enough && (enough > 0.0 || self.figure.is_indexed()) {
            best = self.downhill(point, best, enough);
        }
        if best.rank <= enough {
            return best;
        }
        self.search(
            |bounds| bounds.rank_from(point),
            best.rank,
            |run| {
                for edge in run.indices() {
                    let near = self.near(point, edge);
                    best = if near.rank < best.rank { near } else { best };
                }
                if best.rank <= enough { 0.0 } else { best.rank }
            },
        );
        best
    }

    /// Follows the chain while it comes nearer. Going on past `enough` gives an edge that serves for longer.
    #[inline(always)]
    fn downhill(&self, point: P, from: Near, enough: f64) -> Near {
        let mut best = from;
        for step in [1, -1] {
            let mut edge = from.edge.wrapping_add_signed(step);
            while edge < self.figure.len() && edge.abs_diff(from.edge) <= CLIMB && best.rank > 0.0 {
                let near = self.near(point, edge);
                if near.rank > best.rank {
                    break;
                }
                best = if near.rank < best.rank { near } else { best };
                edge = edge.wrapping_add_signed(step);
            }
            // The next edge alone may tie, where the nearest point is their shared vertex.
            if best.rank <= enough || best.edge > from.edge + 1 {
                break;
            }
        }
        best
    }

    /// Visits the edges that rank at most `rank` from `point`, until a visit returns false.
    pub(crate) fn for_edges_within(
        &self,
        point: P,
        rank: f64,
        mut visit: impl FnMut(usize) -> bool,
    ) {
        self.search(
            |bounds| bounds.rank_from(point),
            rank.next_up(),
            |run| {
                let mut edges = run.indices().filter(|&edge| self.near(point, edge).rank <= rank);
                if edges.all(&mut visit) { rank.next_up() } else { 0.0 }
            },
        );
    }
}
