//! The distance to a segment in the plane and in space. It is convex, so over a hull it peaks at a corner.

use crate::bounds::Bounds;
use crate::space::{Edge, Space};
use crate::vector::{Linear, Vector};

/// What differs between two and three dimensions: the part of a vector that is across a direction.
pub trait Across: Linear {
    /// That part, or the same turned about `direction`.
    fn across(self, direction: Self) -> Self;

    /// Its squared norm, by a cross product. Unlike the distance to a computed foot, that is exactly 0 for
    /// lattice points in line.
    fn across_sq(self, direction: Self) -> f64;
}

impl Across for Vector<2> {
    #[inline(always)]
    fn across(self, Self([x, y]): Self) -> Self {
        let normal = Self([-y, x]).unit();
        normal * normal.dot(self)
    }

    #[inline(always)]
    fn across_sq(self, direction: Self) -> f64 {
        let area = direction.cross(self);
        // Dividing first keeps the square of a tiny area from vanishing.
        area * (area / direction.norm_sq().max(f64::MIN_POSITIVE))
    }
}

impl Across for Vector<3> {
    #[inline(always)]
    fn across(self, direction: Self) -> Self {
        direction.unit().cross(self)
    }

    #[inline(always)]
    fn across_sq(self, direction: Self) -> f64 {
        let area = direction.cross(self);
        area.dot(area * direction.norm_sq().max(f64::MIN_POSITIVE).recip())
    }
}

impl<const N: usize> Space for Vector<N>
where
    Self: Across,
{
    const IS_CURVED: bool = false;
    const UNIT: f64 = 1.0;

    #[inline(always)]
    fn distance_sq_to(self, [start, end]: Edge<Self>) -> f64 {
        let (direction, offset) = (end - start, self - start);
        if offset.dot(direction) <= 0.0 {
            offset.norm_sq()
        } else if (self - end).dot(direction) >= 0.0 {
            (self - end).norm_sq()
        } else {
            offset.across_sq(direction)
        }
    }

    #[inline]
    fn foot_on(self, [start, end]: Edge<Self>) -> Self {
        let direction = end - start;
        match (self - start).dot(direction) / direction.norm_sq() {
            1.0.. => end,
            fraction @ 0.0.. => start + direction * fraction,
            // An edge of no length gives NaN, and comes here too.
            _ => start,
        }
    }

    #[inline(always)]
    fn length_of(distance_sq: f64) -> f64 {
        distance_sq.sqrt()
    }

    #[inline(always)]
    fn distance_sq_of(length: f64) -> f64 {
        length * length
    }

    #[inline(always)]
    fn projected(self) -> Self {
        self
    }

    #[inline(always)]
    fn antipode(self) -> Option<Self> {
        None
    }

    #[inline(always)]
    fn offset_from_vertex(self, vertex: Self) -> Self {
        self - vertex
    }

    #[inline(always)]
    fn offset_from_line(self, [start, end]: Edge<Self>) -> Self {
        (self - start).across(end - start)
    }

    #[inline(always)]
    fn bound_over_hull(distance_sq: f64, _: f64) -> f64 {
        distance_sq
    }

    #[inline(always)]
    fn bound_along(_: Edge<Self>, _: Edge<Self>, [_, high_sq]: [f64; 2]) -> f64 {
        high_sq
    }

    #[inline(always)]
    fn padded(bounds: Bounds<Self>) -> Bounds<Self> {
        bounds
    }
}
