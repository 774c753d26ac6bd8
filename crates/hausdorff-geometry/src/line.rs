//! Straight lines, and the side of one that a point is on.

use crate::space::{Edge, Space};
use crate::vector::Linear;

/// A line in the plane, a great circle on the sphere, or a plane in space.
#[derive(Clone, Copy, Debug)]
pub struct Line<P> {
    /// A unit vector toward the positive side, or zero if all points count as on the line.
    pub normal: P,
    /// A point on the line.
    pub origin: P,
}

impl<P: Space> Line<P> {
    /// The line through `edge`. On a surface its positive side is to the left.
    #[inline]
    pub fn through(edge: Edge<P>) -> Self {
        let normal = P::normal(edge);
        // Scaling first keeps the square of any size in range. Measuring from the end with the smaller
        // coordinates keeps the other, which may be a no-data value, from taking the digits.
        Self {
            normal: (normal * normal.magnitude().max(f64::MIN_POSITIVE).recip()).unit(),
            origin: edge[usize::from(edge[1].magnitude() < edge[0].magnitude())],
        }
    }

    /// The signed distance of `point`, or on the sphere its sine.
    #[inline(always)]
    pub fn side(&self, point: P) -> f64 {
        self.normal.dot(point - self.origin)
    }

    /// The same line with its sides swapped.
    #[inline]
    pub fn flipped(self) -> Self {
        Self { normal: self.normal * -1.0, ..self }
    }
}

/// Where an affine function is zero on the chord of `edge`, given its values at the ends.
///
/// It starts from the end that is nearer to that point, so the result has that end's digits, and does not
/// depend on the edge's direction.
#[inline(always)]
pub fn zero_on_chord<P: Linear>([start, end]: Edge<P>, [first, second]: [f64; 2]) -> P {
    if first.abs() <= second.abs() {
        start + (end - start) * (first / (first - second))
    } else {
        end + (start - end) * (second / (second - first))
    }
}
