//! Filled convex polygons, in time linear in their vertices.
//!
//! The farthest point is a vertex. Disjoint polygons take Atallah's [`walk`], and all others a sweep of
//! their [`support`] functions.

mod farthest;
mod hull;
mod support;
mod walk;

use hausdorff_geometry::trace::Tracer;
pub(crate) use hull::Hull;

use self::farthest::Farthest;
use crate::search::{DirectedSearch, Peak, Place};
use crate::surface::Planar;
use crate::view::Near;

/// Raises the search's lower bound to the distance, given the hulls of its figures.
pub(crate) fn search(
    search: &mut DirectedSearch<Planar>,
    a: &Hull,
    b: &Hull,
    tracer: &mut impl Tracer,
) {
    let (ring_a, ring_b) = (a.ring(search.a), b.ring(search.b));
    let mut best = Farthest::new(search.a.frame, ring_a.corner(0));
    if ring_a.has_beyond_an_edge(&ring_b) || ring_b.has_beyond_an_edge(&ring_a) {
        walk::search(&ring_a, &ring_b, &mut best, tracer);
    } else {
        support::search(&ring_a, &ring_b, &mut best, tracer);
    }
    if best.distance_sq > 0.0 {
        // One plain scan gives the witness, and the same value as the general method.
        let index = a.vertex_of(best.corner);
        let point = search.a.vertex(index);
        let near = (0..search.b.figure.len())
            .map(|edge| search.b.measure(point, edge))
            .fold(search.b.measure(point, 0), Near::or_nearer);
        search.record(Peak { point, place: Place::Vertex(index), near, slack: 0.0 });
    }
    tracer.conclude(|| {
        best.step("Every vertex has been passed. The longest pair is the distance.".into(), &[])
    });
}
