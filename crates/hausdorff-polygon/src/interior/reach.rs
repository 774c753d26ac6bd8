//! The parts of B that can be nearest to some point of a cell.

use crate::surface::Surface;
use crate::view::View;

/// A vertex of B, or the line of one of its edges.
#[derive(Clone, Copy)]
pub(super) enum Part<P> {
    Vertex(P),
    /// With a unit normal, and the signed distance of the cell's centre along it.
    Line {
        normal: P,
        offset: f64,
    },
}

/// The disc around a cell, and how far from its centre a nearest point can be.
#[derive(Clone, Copy)]
pub(super) struct Reach<P> {
    pub centre: P,
    pub radius: f64,
    pub length: f64,
}

impl<P: Surface> Reach<P> {
    /// Whether `test` holds of every part in reach. A part may come more than once.
    pub(super) fn all(self, b: &View<P>, mut test: impl FnMut(Part<P>) -> bool) -> bool {
        let (Self { centre, radius, .. }, rank) = (self, P::rank(self.length));
        let mut holds = true;
        b.for_edges_within(centre, rank, |edge| {
            let [start, end] = b.edge(edge);
            let past =
                [start.heading(end).dot(centre - start), end.heading(start).dot(centre - end)];
            for (vertex, past) in [start, end].into_iter().zip(past) {
                if past <= radius && (vertex - centre).norm_sq() <= rank {
                    holds &= test(Part::Vertex(vertex));
                }
            }
            if start != end && past[0].min(past[1]) >= -radius {
                let normal = P::normal([start, end]).unit();
                holds &= test(Part::Line { normal, offset: normal.dot(centre - start) });
            }
            holds
        });
        holds
    }

    /// Whether every part lies toward `downhill` from all of the disc. Then the distance rises the
    /// other way everywhere, and has no peak.
    pub(super) fn is_all_toward(self, b: &View<P>, downhill: P) -> bool {
        let across = |vector: P| {
            if P::IS_CURVED { vector - self.centre * vector.dot(self.centre) } else { vector }
        };
        self.all(b, |part| {
            // The way to the part changes by less than `turn` as the point moves over the disc.
            let (way, turn) = match part {
                Part::Vertex(vertex) => (across(vertex - self.centre), 4.0 * self.radius),
                Part::Line { offset, .. } if offset.abs() <= self.radius => return false,
                Part::Line { normal, offset } => (
                    across(normal) * -offset.signum(),
                    if P::IS_CURVED { 4.0 * self.radius } else { 0.0 },
                ),
            };
            way.dot(downhill) > turn + f64::EPSILON
        })
    }
}
