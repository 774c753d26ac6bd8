//! Where a line crosses the edges of a figure, and so whether a point is inside it.

use hausdorff_geometry::{Bounds, Edge, Linear};
use smallvec::SmallVec;

use crate::surface::{Ray, Surface};
use crate::view::View;

/// A point, with the polygons that enclose it.
#[derive(Clone)]
pub(crate) struct LocatedPoint<P> {
    point: P,
    polygons: SmallVec<[u32; 4]>,
}

impl<P> LocatedPoint<P> {
    pub(crate) fn is_inside(&self) -> bool {
        !self.polygons.is_empty()
    }
}

impl<P: Surface> View<'_, P> {
    /// Whether `point` is inside a polygon. Within rounding of a ring, either answer may come.
    pub(crate) fn encloses(&self, point: P) -> bool {
        self.figure.has_inside && self.locate(point, None).is_inside()
    }

    /// Finds the polygons around `point`: each crossing on the path from a located point enters or leaves one.
    /// The path starts at `known`, which must be clear of all edges, or else at the surface's reference point.
    /// A short path meets few boxes.
    pub(crate) fn locate(&self, point: P, known: Option<&LocatedPoint<P>>) -> LocatedPoint<P> {
        if !self.figure.has_inside {
            return LocatedPoint { point, polygons: SmallVec::new() };
        }
        // On the sphere, the path to a point near the antipode is ill-defined, so a far point is not used.
        let (ray, around_start) = match known
            .filter(|known| known.point != point && (!P::IS_CURVED || known.point.dot(point) > 0.0))
        {
            Some(&LocatedPoint { point: other, ref polygons }) => {
                let limits = [(point.heading(other), point), (other.heading(point), other)];
                (Ray { start: point, normal: P::normal([point, other]), limits }, &polygons[..])
            }
            None => (point.ray(), self.figure.around_reference_point()),
        };
        let may_cross = |bounds: Bounds<P>| {
            let [least, most] = bounds.range_along(ray.normal, ray.start);
            let is_ahead = |(direction, origin)| bounds.range_along(direction, origin)[1] > 0.0;
            (least <= 0.0) & (most > 0.0) & is_ahead(ray.limits[0]) & is_ahead(ray.limits[1])
        };
        // A box has priority 0 if the ray may cross it, and else 1, which is the limit.
        let mut crossed: SmallVec<[u32; 32]> = around_start.into();
        self.search(
            |bounds| if may_cross(bounds) { 0.0 } else { 1.0 },
            1.0,
            |run| {
                let Some(polygon) = run.polygon else { return 1.0 };
                for index in run.indices() {
                    // A vertex on the ray counts as below it, for both of its edges alike.
                    let edge = self.edge(index);
                    let sides =
                        [ray.normal.dot(edge[0] - ray.start), ray.normal.dot(edge[1] - ray.start)];
                    if (sides[0] > 0.0) != (sides[1] > 0.0) {
                        let crossing = zero_on_chord(edge, sides).projected();
                        if ray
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
        LocatedPoint { point, polygons: odd.map(|crossings| crossings[0]).collect() }
    }

    /// The first point of `piece` that is on an edge, with that edge. Its start must be clear of all.
    pub(crate) fn first_crossing(&self, piece: Edge<P>) -> Option<(P, usize)> {
        let [from, to] = piece;
        let (normal, ahead) = (P::normal(piece), from.heading(to));
        let priority = |bounds: Bounds<P>| {
            let [least, most] = bounds.range_along(normal, from);
            let may_cross = least <= 0.0 && most >= 0.0 && bounds.range_along(ahead, from)[1] > 0.0;
            if may_cross { bounds.distance_sq_to(from) } else { f64::INFINITY }
        };
        let (mut first, mut first_sq) = (None, (to - from).norm_sq());
        self.search(priority, first_sq, |run| {
            for index in run.indices() {
                let edge = self.edge(index);
                let sides = edge.map(|vertex| normal.dot(vertex - from));
                if sides[0] != sides[1]
                    && sides[0].min(sides[1]) <= 0.0
                    && sides[0].max(sides[1]) >= 0.0
                {
                    // Interpolating along the edge puts the point on it, and within rounding of the
                    // piece's line, however slight the angle between them.
                    let crossing = zero_on_chord(edge, sides).projected();
                    if ahead.dot(crossing - from) > 0.0 && (crossing - from).norm_sq() < first_sq {
                        (first, first_sq) = (Some((crossing, index)), (crossing - from).norm_sq());
                    }
                }
            }
            first_sq
        });
        first
    }
}

/// Where an affine function is zero on the chord of `edge`, given its values at the ends.
#[inline(always)]
pub(crate) fn zero_on_chord<P: Linear>([start, end]: Edge<P>, values: [f64; 2]) -> P {
    start + (end - start) * (values[0] / (values[0] - values[1]))
}
