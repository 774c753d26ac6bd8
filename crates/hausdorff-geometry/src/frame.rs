//! Coordinates that lose no digits to an offset or a scale.

use crate::bounds::Bounds;
use crate::line::Line;
use crate::space::Space;
use crate::vector::Linear;
use crate::volume::{Slab, Volume};

/// Coordinates in a frame are below twice this, 2²⁴⁰. Their fourth powers, which solving a quadratic takes,
/// still fit in a float. So large a size leaves the most room below it: beside a vertex at 1e200, lengths of
/// 1e-16 still have squares.
pub const FRAME_SIZE: f64 = f64::from_bits((1023 + 240) << 52);

/// A typical coordinate is judged from up to this many vertices.
const SAMPLES: usize = 15;

/// An exact change of coordinates that brings shapes near the origin, at a fixed size.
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
    /// The frame for points within `bounds`.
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
        Self { origin, scale: (FRAME_SIZE / power_of_two).min(f64::MIN_POSITIVE.recip()) }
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

    /// The caller's volume in this frame.
    #[inline(always)]
    pub fn place_volume(self, volume: Volume<P>) -> Volume<P> {
        let place_slab = |Slab { line, sides }: Slab<P>| Slab {
            line: Line { origin: self.place(line.origin), ..line },
            sides: [sides[0] * self.scale, sides[1] * self.scale],
        };
        Volume { bounds: self.place_bounds(volume.bounds), slab: volume.slab.map(place_slab) }
    }

    /// A point of this frame in the caller's coordinates.
    #[inline]
    pub fn restore(self, point: P) -> P {
        point * self.scale.recip() + self.origin
    }

    /// A distance in the caller's units, as a length in this frame.
    #[inline]
    pub fn length_of(self, distance: f64) -> f64 {
        distance * self.scale / P::UNIT
    }

    /// A distance in the caller's units, as a squared distance in this frame.
    #[inline]
    pub fn distance_sq_of(self, distance: f64) -> f64 {
        P::distance_sq_of(self.length_of(distance))
    }

    /// A length in this frame, as a distance in the caller's units.
    #[inline]
    pub fn distance_of(self, length: f64) -> f64 {
        length * P::UNIT / self.scale
    }
}

/// The median size of a few of `vertices`, leaving out the origin. One that is far larger may be a no-data value,
/// whose digits no frame can keep beside the others'.
pub fn typical_magnitude<P: Linear>(vertices: impl ExactSizeIterator<Item = P>) -> Option<f64> {
    let (mut sizes, mut count, step) = ([0.0; SAMPLES], 0, vertices.len().div_ceil(SAMPLES));
    for size in vertices.step_by(step).map(P::magnitude).filter(|&size| size > 0.0) {
        sizes[count] = size;
        count += 1;
    }
    sizes[..count].sort_unstable_by(f64::total_cmp);
    (count > 0).then(|| sizes[count / 2])
}
