//! The parts of B that can be nearest to some point of a cell.

use crate::surface::Surface;
use crate::view::View;

/// How much a tangent toward a part can change, in radii of the disc over which its base `p` moves.
///
/// In the plane, `v - p` changes by one radius. On the sphere, `v - p (v · p)` has `p` twice, and changes by
/// two at most. This is double that, for rounding.
const MAX_CHANGE: f64 = 4.0;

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

/// The disc around a cell, and the `length` from its centre within which its points have their nearest.
#[derive(Clone, Copy)]
pub(super) struct Reach<P> {
    pub centre: P,
    pub radius: f64,
    pub length: f64,
}

impl<P: Surface> Reach<P> {
    /// Whether `test` holds of every part in reach. A part may come more than once.
    pub(super) fn all(self, b: &View<P>, mut test: impl FnMut(Part<P>) -> bool) -> bool {
        let (Self { centre, radius, .. }, length_sq) = (self, P::distance_sq_of(self.length));
        let mut holds = true;
        b.for_edges_within(centre, length_sq, |edge| {
            let [start, end] = b.edge(edge);
            // How far the centre is past each end, toward the other. A vertex can be nearest only to points
            // that are not past it, and the line only to those that are past both.
            let past =
                [start.heading(end).dot(centre - start), end.heading(start).dot(centre - end)];
            for (vertex, past) in [start, end].into_iter().zip(past) {
                if past <= radius && (vertex - centre).norm_sq() <= length_sq {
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
        let tangential = |vector: P| {
            if P::IS_CURVED { vector - self.centre * vector.dot(self.centre) } else { vector }
        };
        self.all(b, |part| {
            // A tangent that points to the part, and how much it can change over the disc.
            let (toward, change) = match part {
                Part::Vertex(vertex) => {
                    (tangential(vertex - self.centre), MAX_CHANGE * self.radius)
                }
                Part::Line { offset, .. } if offset.abs() <= self.radius => return false,
                Part::Line { normal, offset } => (
                    tangential(normal) * -offset.signum(),
                    if P::IS_CURVED { MAX_CHANGE * self.radius } else { 0.0 },
                ),
            };
            toward.dot(downhill) > change + f64::EPSILON
        })
    }
}
