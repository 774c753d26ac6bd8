//! Points whose precision the compiler knows, and in the plane and in space their dimension too.
//!
//! That makes six copies of whatever takes them, so only the innermost loops do.

use std::ops::Range;

use hausdorff_core::Scalar;

/// `D` is the dimension, or [`ANY`] where it is known only at run time.
#[derive(Clone, Copy)]
pub(super) struct PointSlice<'a, T, const D: usize> {
    values: &'a [T],
    dimension: usize,
}

pub(crate) const ANY: usize = 0;

impl<'a, T: Scalar, const D: usize> PointSlice<'a, T, D> {
    #[inline(always)]
    pub(super) fn new(values: &'a [T], dimension: usize) -> Self {
        debug_assert!(D == ANY || D == dimension);
        Self { values, dimension }
    }

    #[inline(always)]
    pub(super) fn dimension(self) -> usize {
        if D == ANY { self.dimension } else { D }
    }

    #[inline(always)]
    pub(super) fn values(self) -> &'a [T] {
        self.values
    }

    #[inline(always)]
    pub(super) fn iter(self) -> std::slice::ChunksExact<'a, T> {
        self.values.chunks_exact(self.dimension())
    }

    #[inline(always)]
    pub(super) fn get(self, index: u32) -> &'a [T] {
        match D {
            ANY => &self.values[index as usize * self.dimension..][..self.dimension],
            _ => &self.values.as_chunks::<D>().0[index as usize],
        }
    }

    #[inline(always)]
    pub(super) fn range(self, range: Range<usize>) -> Self {
        let values = &self.values[range.start * self.dimension()..range.end * self.dimension()];
        Self { values, ..self }
    }

    /// Copies the points at `indices` into `buffer`. A loop that only copies lets the processor wait
    /// for many cache misses at once.
    pub(super) fn gather<'b>(
        self,
        indices: &[u32],
        buffer: &'b mut Vec<T>,
    ) -> PointSlice<'b, T, D> {
        buffer.resize(indices.len() * self.dimension(), T::default());
        for (point, &index) in buffer.chunks_exact_mut(self.dimension()).zip(indices) {
            point.copy_from_slice(self.get(index));
        }
        PointSlice::new(buffer, self.dimension)
    }
}

/// Evaluates `$body` with `$slice` bound to the most specific [`PointSlice`] of `$points`.
macro_rules! with_point_slice {
    ($points:expr, |$slice:ident| $body:expr) => {{
        use hausdorff_core::internal::Coordinates::{F32, F64};
        use $crate::tree::point_slice::{ANY, PointSlice};
        match ($points.coordinates(), $points.dimension()) {
            (F32(all), 2) => with_point_slice!(PointSlice::<_, 2>::new(all, 2), $slice, $body),
            (F64(all), 2) => with_point_slice!(PointSlice::<_, 2>::new(all, 2), $slice, $body),
            (F32(all), 3) => with_point_slice!(PointSlice::<_, 3>::new(all, 3), $slice, $body),
            (F64(all), 3) => with_point_slice!(PointSlice::<_, 3>::new(all, 3), $slice, $body),
            (F32(all), d) => with_point_slice!(PointSlice::<_, ANY>::new(all, d), $slice, $body),
            (F64(all), d) => with_point_slice!(PointSlice::<_, ANY>::new(all, d), $slice, $body),
        }
    }};
    ($value:expr, $slice:ident, $body:expr) => {{
        let $slice = $value;
        $body
    }};
}
pub(super) use with_point_slice;
