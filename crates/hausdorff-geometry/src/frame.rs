//! Coordinates that lose no digits to an offset or a scale.

use crate::bounds::Bounds;
use crate::space::Space;

/// An exact change of coordinates that brings shapes near the origin, at a size near 1.
///
/// Computed points then keep the digits that a map projection's offset would take, and squares of the
/// shapes' size neither overflow nor vanish. The unit sphere needs none.
#[derive(Clone, Copy, Debug)]
pub struct Frame<P> {
    origin: P,
    /// A power of two.
    scale: f64,
}

impl<P: Space> Frame<P> {
    /// The frame for points within `bounds`. Their coordinates in it are below 2.
    #[inline]
    pub fn around(bounds: Bounds<P>) -> Self {
        if P::IS_CURVED {
            return Self { origin: P::splat(0.0), scale: 1.0 };
        }
        // Numbers within a factor of two subtract without rounding (Sterbenz's lemma). Any other range is
        // at least half as wide as it is far from 0, so moving it would gain one bit at most.
        let origin = bounds.low.zip(bounds.high, |low, high| {
            if high <= 2.0 * low || low >= 2.0 * high { low } else { 0.0 }
        });
        let size = (bounds.low - origin).magnitude().max((bounds.high - origin).magnitude());
        // The bits of infinity are those of the exponent.
        let power_of_two = f64::from_bits(size.to_bits() & f64::INFINITY.to_bits());
        Self { origin, scale: power_of_two.max(f64::MIN_POSITIVE).recip() }
    }

    /// The caller's `point` in this frame.
    #[inline(always)]
    pub fn place(self, point: P) -> P {
        if P::IS_CURVED { point } else { (point - self.origin) * self.scale }
    }

    /// The caller's box in this frame.
    #[inline(always)]
    pub fn place_bounds(self, bounds: Bounds<P>) -> Bounds<P> {
        Bounds { low: self.place(bounds.low), high: self.place(bounds.high) }
    }

    /// A point of this frame in the caller's coordinates.
    #[inline]
    pub fn restore(self, point: P) -> P {
        point * self.scale.recip() + self.origin
    }

    /// A distance in the caller's units, as a squared distance in this frame.
    #[inline]
    pub fn distance_sq_of(self, distance: f64) -> f64 {
        P::distance_sq_of(distance * self.scale / P::UNIT)
    }

    /// A length in this frame, as a distance in the caller's units.
    #[inline]
    pub fn distance_of(self, length: f64) -> f64 {
        length * P::UNIT / self.scale
    }
}
