//! Where a line crosses the edges of a figure, and so whether a point is inside it.

use smallvec::SmallVec;

use crate::bounds::Bounds;
use crate::surface::{Beam, Edge, Surface};
use crate::view::View;

/// A point, with the polygons that enclose it.
#[derive(Clone)]
pub(crate) struct Fix<P> {
    point: P,
    polygons: SmallVec<[u32; 4]>,
}

impl<P> Fix<P> {
    pub(crate) fn is_inside(&self) -> bool {
        !self.polygons.is_empty()
    }
}

impl<P: Surface> View<'_, P> {
    /// Whether `point` is inside a polygon. Within rounding of a ring, either answer may come.
    pub(crate) fn encloses(&self, point: P) -> bool {
        self.figure.has_inside && self.fix(point, None).is_inside()
    }

    /// Counts the crossings from a `known` point, which must be clear of all edges, or else from the outpost.
    /// A short way crosses few boxes.
    pub(crate) fn fix(&self, point: P, known: Option<&Fix<P>>) -> Fix<P> {
        if !self.figure.has_inside {
            return Fix { point, polygons: SmallVec::new() };
        }
        let (beam, start) = match known
            .filter(|known| known.point != point && (!P::IS_CURVED || known.point.dot(point) > 0.0))
        {
            Some(&Fix { point: other, ref polygons }) => {
                let limits = [(point.heading(other), point), (other.heading(point), other)];
                (Beam { start: point, normal: P::normal([point, other]), limits }, &polygons[..])
            }
            None => (point.beam(), self.figure.around_outpost()),
        };
        let may_cross = |bounds: Bounds<P>| {
            let [least, most] = bounds.along(beam.normal, beam.start);
            let is_ahead = |(direction, origin)| bounds.along(direction, origin)[1] > 0.0;
            (least <= 0.0) & (most > 0.0) & is_ahead(beam.limits[0]) & is_ahead(beam.limits[1])
        };
        let mut crossed: SmallVec<[u32; 32]> = start.into();
        self.search(
            |bounds| if may_cross(bounds) { 0.0 } else { 1.0 },
            1.0,
            |run| {
                let Some(polygon) = run.polygon else { return 1.0 };
                for index in run.indices() {
                    // A vertex on the beam counts as below it, for both of its edges alike.
                    let edge = self.edge(index);
                    let sides = [
                        beam.normal.dot(edge[0] - beam.start),
                        beam.normal.dot(edge[1] - beam.start),
                    ];
                    if (sides[0] > 0.0) != (sides[1] > 0.0) {
                        let crossing = level_point(edge, sides).onto_surface();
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
        let odd = crossed.chunk_by(|a, b| a == b).filter(|crossings| crossings.len() % 2 == 1);
        Fix { point, polygons: odd.map(|crossings| crossings[0]).collect() }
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
pub(crate) fn level_point<P: Surface>([start, end]: Edge<P>, values: [f64; 2]) -> P {
    start + (end - start) * (values[0] / (values[0] - values[1]))
}
