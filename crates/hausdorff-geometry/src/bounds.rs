//! Boxes with sides along the axes.

use crate::vector::Linear;

/// A closed box with sides along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds<P> {
    /// The least coordinate on each axis.
    pub low: P,
    /// The greatest coordinate on each axis.
    pub high: P,
}

impl<P: Linear> Bounds<P> {
    /// The smallest box around `points`, of which there must be at least one.
    #[inline]
    pub fn of(points: impl IntoIterator<Item = P>) -> Self {
        let empty = Self { low: P::splat(f64::INFINITY), high: P::splat(f64::NEG_INFINITY) };
        points.into_iter().fold(empty, |all, point| all.union(Self { low: point, high: point }))
    }

    /// The smallest box around both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Whether the boxes have a point in common.
    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        let gap = (self.low - other.high).max(other.low - self.high);
        (0..P::AXES).fold(true, |meets, axis| meets & (gap.at(axis) <= 0.0))
    }

    /// What both boxes hold, if they meet.
    pub fn intersection(self, other: Self) -> Option<Self> {
        self.meets(other)
            .then(|| Self { low: self.low.max(other.low), high: self.high.min(other.high) })
    }

    /// The box with each side moved out by `margin`.
    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low - P::splat(margin), high: self.high + P::splat(margin) }
    }

    /// The greatest absolute value of a coordinate in the box.
    #[inline]
    pub fn magnitude(self) -> f64 {
        self.high.max(self.low * -1.0).largest()
    }

    /// The middle of the box.
    #[inline]
    pub fn centre(self) -> P {
        (self.low + self.high) * 0.5
    }

    /// The length of each side.
    #[inline]
    pub fn diagonal(self) -> P {
        self.high - self.low
    }

    /// The first axis along which the box is longest.
    pub fn longest_axis(self) -> usize {
        let (sides, longest) = (self.diagonal(), self.diagonal().largest());
        (0..P::AXES).find(|&axis| sides.at(axis) == longest).unwrap_or(0)
    }

    /// The squared distance to `point`, which is 0 inside the box.
    #[inline(always)]
    pub fn distance_sq_to(self, point: P) -> f64 {
        (self.low - point).max(point - self.high).max(P::splat(0.0)).norm_sq()
    }

    /// How far the corner that is farthest from `point` is from it, along each axis.
    #[inline(always)]
    pub fn to_far_corner(self, point: P) -> P {
        (point - self.low).max(self.high - point)
    }

    /// How far this box reaches beyond `outer`, along the axis where that is most.
    #[inline]
    pub fn overhang(self, outer: Self) -> f64 {
        (outer.low - self.low).max(self.high - outer.high).largest().max(0.0)
    }

    /// The distance between the boxes, along the axis where that is most.
    #[inline]
    pub fn gap(self, other: Self) -> f64 {
        (self.low - other.high).max(other.low - self.high).largest().max(0.0)
    }

    /// The least and the greatest of `direction · (point - origin)` over the box.
    #[inline(always)]
    pub fn range_along(self, direction: P, origin: P) -> [f64; 2] {
        let [low, high] =
            [self.low, self.high].map(|corner| (corner - origin).zip(direction, |a, b| a * b));
        // Summed as a point's own product is, so that rounding cannot put a point outside the range.
        [low.min(high).dot(P::splat(1.0)), low.max(high).dot(P::splat(1.0))]
    }
}
