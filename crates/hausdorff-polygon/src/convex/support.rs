//! Convex polygons in any placement.
//!
//! The directed distance is the most by which A reaches beyond B in any direction. As the direction
//! turns, the two extreme corners change at the edges' normals, so one merge of both edge lists sees
//! every pair. The most is reached along a normal of B, or along the pair itself.

use hausdorff_geometry::trace::{Role, Tracer};
use hausdorff_geometry::{Linear, Space};

use super::farthest::Farthest;
use super::hull::Ring;
use crate::surface::Planar;

#[inline]
pub(super) fn search(a: &Ring, b: &Ring, best: &mut Farthest, tracer: &mut impl Tracer) {
    // Both rings start at their least corner, which is extreme in the same direction.
    let (mut passed_a, mut passed_b) = (0, 0);
    while passed_a < a.len() || passed_b < b.len() {
        let corner = if passed_a == a.len() { 0 } else { passed_a };
        let facing = if passed_b == b.len() { 0 } else { passed_b };
        let (point, other) = (a.corner(corner), b.corner(facing));
        if b.faces_with_corner(facing, point) {
            best.offer(corner, (point - other).norm_sq(), || [point, other]);
        }
        let direction = b.direction(facing);
        let turns_on_b = passed_a == a.len()
            || (passed_b < b.len() && comes_first(direction, a.direction(corner)));
        let beyond = (point - other).cross(direction);
        if turns_on_b && beyond > 0.0 {
            best.offer(corner, beyond * (beyond / direction.norm_sq()), || {
                [point, point.foot_on(b.edge(facing))]
            });
        }
        tracer.step(|| {
            let caption = "The polygons meet, so a direction turns once around. These two vertices reach farthest along it, until it passes this edge's normal.";
            let edge = if turns_on_b { (Role::To, b.edge(facing)) } else { (Role::From, a.edge(corner)) };
            best.step(caption.into(), &[edge, (Role::Current, [point, other])])
        });
        if turns_on_b { passed_b += 1 } else { passed_a += 1 }
    }
}

/// Orders directions counter-clockwise, from just after straight down.
#[inline(always)]
fn comes_first(direction: Planar, other: Planar) -> bool {
    let is_in_second_half = |direction: Planar| direction.0 < [0.0, 0.0];
    if is_in_second_half(direction) == is_in_second_half(other) {
        direction.cross(other) >= 0.0
    } else {
        is_in_second_half(other)
    }
}
