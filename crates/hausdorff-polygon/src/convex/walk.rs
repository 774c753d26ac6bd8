//! Atallah, "A linear time algorithm for the Hausdorff distance between convex polygons".
//!
//! As a vertex goes once around A, its nearest point on a disjoint B turns back at most twice. So each
//! nearest point is found by scanning on from the last, in O(n + m) for all.
//!
//! Departure: an edge that faces away from the vertex is never taken, even if the foot falls on it.

use hausdorff_geometry::trace::{Role, Tracer};
use hausdorff_geometry::{Linear, Space};

use super::farthest::Farthest;
use super::hull::Ring;
use crate::surface::Planar;

#[inline]
pub(super) fn search(a: &Ring, b: &Ring, best: &mut Farthest, tracer: &mut impl Tracer) {
    let mut edge = nearest_edge(b, a.corner(0));
    let mut pair = [a.corner(0), a.corner(0).foot_on(b.edge(edge))];
    for corner in 0..a.len() {
        let point = a.corner(corner);
        // Seen from outside, B's near side runs counter-clockwise to the right.
        let is_right = (pair[1] - pair[0]).cross(point - pair[0]) <= 0.0;
        let mut tries = 0..b.len();
        while !holds_nearest(b, edge, point) {
            tracer.step(|| {
                let (side, direction) = if is_right { ("right", "counter-clockwise") } else { ("left", "clockwise") };
                let caption = format!("Vertex {corner} is {side} of the last pair, and this edge does not hold its nearest point: scan on {direction}.");
                best.step(caption, &[(Role::Link, pair), (Role::To, b.edge(edge)), (Role::From, [pair[0], point])])
            });
            if tries.next().is_none() {
                // Rounding can hide the nearest edge from a vertex that all but touches it.
                edge = nearest_edge(b, point);
                break;
            }
            edge = if is_right { b.after(edge) } else { b.before(edge) };
        }
        pair = [point, point.foot_on(b.edge(edge))];
        best.offer(corner, (pair[1] - point).norm_sq(), || pair);
        tracer.step(|| {
            let caption = format!("The nearest point to vertex {corner} is on this edge.");
            best.step(caption, &[(Role::To, b.edge(edge)), (Role::Current, pair)])
        });
    }
}

/// The paper's CheckForClosePoint, for an edge and both its ends.
#[inline(always)]
fn holds_nearest(b: &Ring, edge: usize, point: Planar) -> bool {
    let ([start, end], direction) = (b.edge(edge), b.direction(edge));
    if (point - start).dot(direction) <= 0.0 {
        b.faces_with_corner(edge, point)
    } else if (point - end).dot(direction) >= 0.0 {
        b.faces_with_corner(b.after(edge), point)
    } else {
        direction.cross(point - start) <= 0.0
    }
}

fn nearest_edge(b: &Ring, point: Planar) -> usize {
    let distances_sq = (0..b.len()).map(|edge| (point.distance_sq_to(b.edge(edge)), edge));
    distances_sq.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, edge)| edge)
}
