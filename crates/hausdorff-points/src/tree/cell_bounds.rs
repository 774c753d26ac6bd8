//! The boxes of many cells, laid out so that a point grows one in two vector instructions.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use hausdorff_core::Scalar;

use super::bounds::Bounds;

/// The low and the high sides along four axes. Axes past the dimension are never read.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Sides([[f64; 4]; 2]);

impl Sides {
    /// The compiler would turn plain comparisons into masked stores, which AMD processors are slow at.
    #[inline(always)]
    fn grow<S: Simd>(&mut self, simd: S, axes: [f64; 4]) {
        let (Self([low, high]), axes) = (self, f64x4::from_slice(simd, &axes));
        f64x4::from_slice(simd, low).min(axes).store_slice(low);
        f64x4::from_slice(simd, high).max(axes).store_slice(high);
    }
}

/// Cell after cell, each with as many [`Sides`] as its axes need.
pub(crate) struct CellBounds(Vec<Sides>);

impl CellBounds {
    pub(crate) fn empty(cells: usize, dimension: usize) -> Self {
        let inside_out = Sides([[f64::INFINITY; 4], [f64::NEG_INFINITY; 4]]);
        Self(vec![inside_out; cells * dimension.div_ceil(4)])
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub(crate) fn grow<S: Simd, T: Scalar>(&mut self, simd: S, cell: usize, point: &[T]) {
        let groups = point.len().div_ceil(4);
        let own = &mut self.0[cell * groups..][..groups];
        let (fours, rest) = point.as_chunks::<4>();
        for (sides, four) in own.iter_mut().zip(fours) {
            sides.grow(simd, four.map(T::into));
        }
        if let Some(last) = rest.len().checked_sub(1) {
            own[groups - 1].grow(simd, std::array::from_fn(|axis| rest[axis.min(last)].into()));
        }
    }

    pub(crate) fn merge(mut self, other: Self) -> Self {
        for (Sides([low, high]), Sides([other_low, other_high])) in self.0.iter_mut().zip(&other.0)
        {
            super::bounds::grow(low, high, other_low, other_high);
        }
        self
    }

    /// Grows `bounds` to hold the points of `cell`.
    pub(crate) fn add_to(&self, cell: usize, bounds: &mut Bounds) {
        let (low, high) = bounds.corners_mut();
        let own = &self.0[cell * low.len().div_ceil(4)..];
        for ((low, high), Sides([own_low, own_high])) in
            low.chunks_mut(4).zip(high.chunks_mut(4)).zip(own)
        {
            super::bounds::grow(low, high, own_low, own_high);
        }
    }
}
