//! The boxes of many cells, laid out so that a point grows one in two vector instructions.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use hausdorff_core::Scalar;

use super::Bounds;

/// The low and the high sides along four axes. Axes past the dimension are never read.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Sides([[f64; 4]; 2]);

/// Cell after cell, each with as many [`Sides`] as its axes need.
pub(super) struct Corners(Vec<Sides>);

impl Corners {
    pub(super) fn empty(cells: usize, dimension: usize) -> Self {
        let inside_out = Sides([[f64::INFINITY; 4], [f64::NEG_INFINITY; 4]]);
        Self(vec![inside_out; cells * dimension.div_ceil(4)])
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub(super) fn cover<S: Simd, T: Scalar>(&mut self, simd: S, cell: usize, point: &[T]) {
        let groups = point.len().div_ceil(4);
        for (Sides([low, high]), axes) in
            self.0[cell * groups..][..groups].iter_mut().zip(point.chunks(4))
        {
            let axes: [f64; 4] = std::array::from_fn(|axis| axes[axis.min(axes.len() - 1)].into());
            let axes = f64x4::from_slice(simd, &axes);
            f64x4::from_slice(simd, low).min(axes).store_slice(low);
            f64x4::from_slice(simd, high).max(axes).store_slice(high);
        }
    }

    pub(super) fn merge(mut self, other: Self) -> Self {
        for (Sides([low, high]), Sides([other_low, other_high])) in self.0.iter_mut().zip(&other.0)
        {
            super::bounds::cover(low, high, other_low, other_high);
        }
        self
    }

    /// Grows `bounds` to hold the points of `cell`.
    pub(super) fn add_to(&self, cell: usize, bounds: &mut Bounds) {
        let (low, high) = bounds.corners_mut();
        let own = &self.0[cell * low.len().div_ceil(4)..];
        for ((low, high), Sides([own_low, own_high])) in
            low.chunks_mut(4).zip(high.chunks_mut(4)).zip(own)
        {
            super::bounds::cover(low, high, own_low, own_high);
        }
    }
}
