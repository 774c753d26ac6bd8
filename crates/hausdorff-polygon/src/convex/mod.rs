//! Filled convex polygons, in time linear in their vertices.
//!
//! The farthest point is a vertex. Disjoint polygons take Atallah's [`walk`], and all others a sweep of
//! their [`support`] functions.

mod hull;
mod support;
mod walk;

use hausdorff_geometry::trace::{Mark, Role, Step, Tracer};
pub(crate) use hull::Hull;

use crate::hunt::{Hunt, Place};
use crate::surface::Planar;
use crate::view::{Frame, Near};

/// Raises the hunt's bar to the distance, given the hulls of its figures.
pub(crate) fn search(hunt: &mut Hunt<Planar>, a: &Hull, b: &Hull, tracer: &mut impl Tracer) {
    let frame = hunt.a.frame;
    let (ring_a, ring_b) = (a.ring(hunt.a), b.ring(hunt.b));
    let mut best = Best { frame, corner: 0, pair: [ring_a.corner(0); 2], rank: 0.0 };
    if ring_a.has_beyond_an_edge(&ring_b) || ring_b.has_beyond_an_edge(&ring_a) {
        walk::search(&ring_a, &ring_b, &mut best, tracer);
    } else {
        support::search(&ring_a, &ring_b, &mut best, tracer);
    }
    if best.rank > 0.0 {
        // One plain scan gives the witness, and the same value as the general method.
        let index = a.vertex_of(best.corner);
        let point = hunt.a.vertex(index);
        let nearer = |best: Near, near: Near| if near.rank < best.rank { near } else { best };
        let near = (0..hunt.b.figure.len())
            .map(|edge| hunt.b.near(point, edge))
            .fold(hunt.b.near(point, 0), nearer);
        hunt.record(point, Place::Vertex(index), near);
    }
    tracer.conclude(|| {
        best.step("Every vertex has been passed. The longest pair is the distance.".into(), &[])
    });
}

/// The farthest corner of A so far.
struct Best {
    frame: Frame<Planar>,
    corner: usize,
    pair: [Planar; 2],
    rank: f64,
}

impl Best {
    #[inline(always)]
    fn offer(&mut self, corner: usize, rank: f64, pair: impl FnOnce() -> [Planar; 2]) {
        if rank > self.rank {
            (self.corner, self.rank, self.pair) = (corner, rank, pair());
        }
    }

    fn step(&self, caption: String, segments: &[(Role, [Planar; 2])]) -> Step {
        let mark = |&(role, ends): &(Role, [Planar; 2])| {
            let [from, to] = ends.map(|end| self.frame.restore(end).0);
            (role, Mark::Segment(from, to))
        };
        let marks = [(Role::Best, self.pair)].iter().chain(segments).map(mark).collect();
        Step {
            caption,
            figures: vec![("longest so far", self.frame.distance(self.rank.sqrt()))],
            marks,
        }
    }
}
