//! What a nearest-neighbor search measures from: a point, or a box that stands for every point in it.
//!
//! A box is as far from a point as its farthest corner is. So a point of B within some distance of a
//! box of A is within that distance of all that the box holds. Along one axis:
//!
//! ```text
//!   own_low        own_high      low         high
//!      [--- query ----]           [-- target --]
//!      |<---------- gap --------->|
//! ```
//!
//! The target is a box of B, or a point, where `low == high`. No point `x` in it has a smaller gap than
//! `max(low - own_low, own_high - high, 0)`, since its own is `max(x - own_low, own_high - x)`.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;
use hausdorff_core::internal::Norm;

use crate::tree::{Bounds, LEAF};

pub(super) trait QueryShape: Copy {
    fn dimension(self) -> usize;

    /// The low and high sides along `axis`.
    fn sides(self, axis: usize) -> (f64, f64);

    /// The gaps along `axis` to eight points, with either sign.
    fn gaps<S: Simd>(self, axis: usize, coordinates: f64x8<S>) -> f64x8<S>;

    /// The reduced distance to a point, or a lower bound on that to any point of a box. `target` gives
    /// the low and high side along each axis.
    #[inline(always)]
    fn reduced_to(self, norm: Norm, target: impl Iterator<Item = (f64, f64)> + Clone) -> f64 {
        norm.reduced(target.enumerate().map(|(axis, (low, high))| {
            let (own_low, own_high) = self.sides(axis);
            (low - own_low).max(own_high - high).max(0.0)
        }))
    }
}

impl QueryShape for &[f64] {
    #[inline(always)]
    fn dimension(self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn sides(self, axis: usize) -> (f64, f64) {
        (self[axis], self[axis])
    }

    #[inline(always)]
    fn gaps<S: Simd>(self, axis: usize, coordinates: f64x8<S>) -> f64x8<S> {
        f64x8::splat(coordinates.simd, self[axis]) - coordinates
    }
}

/// The point in one lane of a tile's columns.
#[derive(Clone, Copy)]
pub(super) struct Lane<'a>(pub &'a [[f64; LEAF]], pub usize);

impl QueryShape for Lane<'_> {
    #[inline(always)]
    fn dimension(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn sides(self, axis: usize) -> (f64, f64) {
        (self.0[axis][self.1], self.0[axis][self.1])
    }

    #[inline(always)]
    fn gaps<S: Simd>(self, axis: usize, coordinates: f64x8<S>) -> f64x8<S> {
        f64x8::splat(coordinates.simd, self.0[axis][self.1]) - coordinates
    }
}

impl QueryShape for &Bounds {
    #[inline(always)]
    fn dimension(self) -> usize {
        self.low().len()
    }

    #[inline(always)]
    fn sides(self, axis: usize) -> (f64, f64) {
        (self.low()[axis], self.high()[axis])
    }

    #[inline(always)]
    fn gaps<S: Simd>(self, axis: usize, coordinates: f64x8<S>) -> f64x8<S> {
        let (low, high) = QueryShape::sides(self, axis);
        (coordinates - low).max(f64x8::splat(coordinates.simd, high) - coordinates)
    }
}
