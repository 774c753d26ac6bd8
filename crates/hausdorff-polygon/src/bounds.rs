//! Boxes with sides along the axes.

use crate::vector::Linear;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds<P> {
    pub low: P,
    pub high: P,
}

impl<P: Linear> Bounds<P> {
    #[inline]
    pub(crate) fn of(points: impl IntoIterator<Item = P>) -> Self {
        let empty = Self { low: P::splat(f64::INFINITY), high: P::splat(f64::NEG_INFINITY) };
        points.into_iter().fold(empty, |all, point| all.union(Self { low: point, high: point }))
    }

    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let common = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        ((common.low - common.high).largest() <= 0.0).then_some(common)
    }

    #[inline]
    pub(crate) fn centre(self) -> P {
        (self.low + self.high) * 0.5
    }

    #[inline]
    pub(crate) fn diagonal(self) -> P {
        self.high - self.low
    }

    pub(crate) fn longest_axis(self) -> usize {
        let (sides, longest) = (self.diagonal(), self.diagonal().largest());
        (0..P::AXES).find(|&axis| sides.at(axis) == longest).unwrap_or(0)
    }

    /// The squared distance to `point`.
    #[inline(always)]
    pub(crate) fn rank_from(self, point: P) -> f64 {
        (self.low - point).max(point - self.high).max(P::splat(0.0)).norm_sq()
    }

    /// How far this box reaches beyond `outer`, along the axis where that is most.
    #[inline]
    pub(crate) fn overhang(self, outer: Self) -> f64 {
        (outer.low - self.low).max(self.high - outer.high).largest().max(0.0)
    }

    /// The least and the greatest of `direction · (point - origin)` over the box.
    #[inline(always)]
    pub(crate) fn along(self, direction: P, origin: P) -> [f64; 2] {
        let [low, high] =
            [self.low, self.high].map(|corner| (corner - origin).zip(direction, |a, b| a * b));
        // Summed as a point's own product is, so that rounding cannot put a point outside the range.
        [low.min(high).dot(P::splat(1.0)), low.max(high).dot(P::splat(1.0))]
    }

    /// The boxes made by halving each side that is at least half the longest.
    pub(crate) fn parts(self) -> impl Iterator<Item = Self> {
        let (sides, centre) = (self.diagonal(), self.centre());
        let is_halved = move |axis: usize| 2.0 * sides.at(axis) >= sides.largest();
        let is_upper = |part: usize, axis: usize| part >> axis & 1 == 1;
        (0..1 << P::AXES)
            .filter(move |&part| (0..P::AXES).all(|axis| is_halved(axis) || !is_upper(part, axis)))
            .map(move |part| Self {
                low: P::from_fn(|axis| {
                    if is_upper(part, axis) { centre } else { self.low }.at(axis)
                }),
                high: P::from_fn(|axis| {
                    if is_halved(axis) && !is_upper(part, axis) { centre } else { self.high }
                        .at(axis)
                }),
            })
    }
}
