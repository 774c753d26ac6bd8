//! The distance to a segment in the plane and in space. It is convex, so over a hull it peaks at a corner.

use crate::bounds::Bounds;
use crate::line::zero_on_chord;
use crate::space::{Edge, Space};
use crate::vector::{Linear, Vector};

/// What differs between two and three dimensions: the part of a vector that is across a direction.
pub trait Across: Linear {
    /// That part, or the same turned about `direction`.
    fn across(self, direction: Self) -> Self;

    /// Its squared norm, by a cross product. Unlike the distance to a computed foot, that is exactly 0 for
    /// lattice points in line.
    fn across_sq(self, direction: Self) -> f64;

    /// A vector at right angles to this one, and about as long.
    fn perpendicular(self) -> Self;
}

impl Across for Vector<2> {
    #[inline(always)]
    fn across(self, direction: Self) -> Self {
        let normal = direction.perpendicular().unit();
        normal * normal.dot(self)
    }

    #[inline(always)]
    fn across_sq(self, direction: Self) -> f64 {
        let area = direction.cross(self);
        // Dividing first keeps the square of a tiny area from vanishing.
        area * (area / direction.norm_sq().max(f64::MIN_POSITIVE))
    }

    #[inline(always)]
    fn perpendicular(self) -> Self {
        Self([-self.0[1], self.0[0]])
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

    #[inline(always)]
    fn perpendicular(self) -> Self {
        let [x, y, z] = self.0;
        Self(if x.abs() > z.abs() { [-y, x, 0.0] } else { [0.0, -z, y] })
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
        let (direction, from_start, from_end) = (end - start, self - start, self - end);
        let (past_start, before_end) = (from_start.dot(direction), -from_end.dot(direction));
        if past_start <= 0.0 {
            from_start.norm_sq()
        } else if before_end <= 0.0 {
            from_end.norm_sq()
        } else {
            // Measuring from the nearer end keeps the other, which may be a no-data value, from taking the digits.
            if past_start <= before_end { from_start } else { from_end }.across_sq(direction)
        }
    }

    #[inline(always)]
    fn distance_sq_to_box(self, bounds: Bounds<Self>) -> f64 {
        bounds.distance_sq_to(self)
    }

    #[inline]
    fn foot_on(self, [start, end]: Edge<Self>) -> Self {
        let direction = end - start;
        let (past_start, before_end) = ((self - start).dot(direction), (end - self).dot(direction));
        if past_start <= 0.0 {
            start
        } else if before_end <= 0.0 {
            end
        } else {
            zero_on_chord([start, end], [past_start, -before_end])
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
    fn length_to(self, other: Self) -> f64 {
        (other - self).norm()
    }

    #[inline(always)]
    fn farther_by(distance_sq: f64, length: f64) -> f64 {
        (distance_sq.sqrt() + length).powi(2)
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
    fn normal([start, end]: Edge<Self>) -> Self {
        (end - start).perpendicular()
    }

    #[inline(always)]
    fn offset_from_vertex(self, vertex: Self) -> Self {
        self - vertex
    }

    #[inline(always)]
    fn offset_from_line(self, [start, end]: Edge<Self>) -> Self {
        (self - if end.magnitude() < start.magnitude() { end } else { start }).across(end - start)
    }

    #[inline(always)]
    fn bound_over_hull(distance_sq: f64, _: f64) -> f64 {
        distance_sq
    }

    #[inline(always)]
    fn summit_above(_: Edge<Self>, _: Edge<Self>, _: [f64; 2], _: f64) -> Option<(Self, f64)> {
        None
    }

    #[inline(always)]
    fn padded(bounds: Bounds<Self>) -> Bounds<Self> {
        bounds
    }
}
