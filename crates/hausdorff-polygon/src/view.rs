//! A figure as one comparison sees it, and the questions that can be asked of it.

use smallvec::SmallVec;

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
    fn search(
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
        if best.rank > enough && enough > 0.0 || self.figure.index().is_some() {
            best = self.downhill(point, best);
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

    /// Follows the chain while it comes nearer.
    #[inline(always)]
    fn downhill(&self, point: P, from: Near) -> Near {
        let mut best = from;
        let mut is_no_farther = |edge: &usize| {
            let near = self.near(point, *edge);
            let goes_on = near.rank <= best.rank && near.rank > 0.0;
            best = if near.rank < best.rank { near } else { best };
            goes_on
        };
        let forward =
            (from.edge + 1..self.figure.len()).take(CLIMB).take_while(&mut is_no_farther).count();
        // The next edge alone ties when the nearest point is their shared vertex.
        if forward <= 1 {
            (0..from.edge).rev().take(CLIMB).take_while(&mut is_no_farther).count();
        }
        best
    }

    /// Visits the edges that rank at most `rank` from `point`, until a visit returns false.
    pub(crate) fn for_edges_within(
        &self,
        point: P,
        rank: f64,
        mut visit: impl FnMut(Edge<P>) -> bool,
    ) {
        self.search(
            |bounds| bounds.rank_from(point),
            rank.next_up(),
            |run| {
                let edges = run.indices().map(|edge| self.edge(edge));
                if edges.filter(|&edge| point.rank_to(edge) <= rank).all(&mut visit) {
                    rank.next_up()
                } else {
                    0.0
                }
            },
        );
    }

    /// Whether `point` is inside a polygon. Within rounding of a ring, either answer may come.
    pub(crate) fn encloses(&self, point: P) -> bool {
        if !self.figure.has_inside {
            return false;
        }
        let beam = point.beam();
        let may_cross = |bounds: Bounds<P>| {
            let [least, most] = bounds.along(beam.normal, beam.start);
            let is_ahead = |(direction, origin)| bounds.along(direction, origin)[1] > 0.0;
            least <= 0.0 && most > 0.0 && is_ahead(beam.limits[0]) && is_ahead(beam.limits[1])
        };
        let mut crossed: SmallVec<[u32; 32]> = self.figure.around_outpost().into();
        self.search(
            |bounds| if may_cross(bounds) { 0.0 } else { 1.0 },
            1.0,
            |run| {
                let Some(polygon) = run.polygon else { return 1.0 };
                for [start, end] in run.indices().map(|edge| self.edge(edge)) {
                    // A vertex on the beam counts as below it, for both of its edges alike.
                    let sides =
                        [beam.normal.dot(start - beam.start), beam.normal.dot(end - beam.start)];
                    if (sides[0] > 0.0) != (sides[1] > 0.0) {
                        let crossing = level_point([start, end], sides);
                        if beam
                            .limits
                            .iter()
                            .all(|&(direction, origin)| direction.dot(crossing - origin) > 0.0)
                        {
                            crossed.push(polygon);
                        }
                    }
                }
                1.0
            },
        );
        crossed.sort_unstable();
        crossed.chunk_by(|a, b| a == b).any(|crossings| crossings.len() % 2 == 1)
    }

    /// The first point of `piece` that is on an edge, with that edge. Its start must be clear of all.
    pub(crate) fn first_crossing(&self, piece: Edge<P>) -> Option<(P, usize)> {
        let [from, to] = piece;
        let (normal, ahead) = (P::normal(piece), from.heading(to));
        let rank = |bounds: Bounds<P>| {
            let [least, most] = bounds.along(normal, from);
            let may_cross = least <= 0.0 && most >= 0.0 && bounds.along(ahead, from)[1] > 0.0;
            if may_cross { bounds.rank_from(from) } else { f64::INFINITY }
        };
        let (mut first, mut limit) = (None, (to - from).norm_sq());
        self.search(rank, limit, |run| {
            for index in run.indices() {
                let edge = self.edge(index);
                let sides = edge.map(|vertex| normal.dot(vertex - from));
                if sides[0] != sides[1]
                    && sides[0].min(sides[1]) <= 0.0
                    && sides[0].max(sides[1]) >= 0.0
                {
                    // Found along the edge, it is on the edge and by the line however slight the angle.
                    let crossing = level_point(edge, sides).onto_surface();
                    if ahead.dot(crossing - from) > 0.0 && (crossing - from).norm_sq() < limit {
                        (first, limit) = (Some((crossing, index)), (crossing - from).norm_sq());
                    }
                }
            }
            limit
        });
        first
    }
}

/// Where an affine function is zero on the chord of `edge`, given its values at the ends.
#[inline(always)]
fn level_point<P: Surface>([start, end]: Edge<P>, values: [f64; 2]) -> P {
    start + (end - start) * (values[0] / (values[0] - values[1]))
}
