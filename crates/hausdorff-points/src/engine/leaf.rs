//! One leaf of a refined bucket, and the vector loop over its points. All distances here are reduced.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f64x8};
use hausdorff_core::internal::{Coordinates, Norm};

use super::lanes::LaneNorm;
use super::query_shape::QueryShape;
use crate::tree::{Bucket, LEAF, Part};

/// One coordinate of a leaf's worth of points.
pub(super) type Column<S> = [f64x8<S>; LEAF / 8];

#[derive(Clone, Copy)]
pub(super) struct Leaf<'a> {
    pub bucket: &'a Bucket,
    number: u32,
    start: u32,
}

impl<'a> Leaf<'a> {
    #[inline(always)]
    pub(super) fn new(bucket: &'a Bucket, number: u32) -> Self {
        Self { bucket, number, start: bucket.leaves.parts[number as usize].span().start as u32 }
    }

    /// The leaf that is `step` places later in its bucket.
    #[inline(always)]
    pub(super) fn beside(self, step: i32) -> Option<Self> {
        let number = self.number.wrapping_add_signed(step);
        ((number as usize) < self.bucket.leaves.parts.len()).then(|| Self::new(self.bucket, number))
    }

    #[inline(always)]
    pub(super) fn is_at_or_beside(self, other: Self) -> bool {
        self.number.abs_diff(other.number) <= 1 && std::ptr::eq(self.bucket, other.bucket)
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.part().span().len().min(LEAF)
    }

    #[inline(always)]
    fn part(self) -> Part {
        self.bucket.leaves.parts[self.number as usize]
    }

    /// The low and high side of its box along each axis.
    #[inline(always)]
    pub(super) fn sides(self) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.bucket.leaves.part_sides(self.part())
    }

    #[inline(always)]
    pub(super) fn column<S: Simd>(self, simd: S, axis: usize) -> Column<S> {
        let start = axis * self.bucket.column_len + self.start as usize;
        match &self.bucket.columns {
            Coordinates::F32(all) => {
                let mut column = [f64x8::splat(simd, 0.0); LEAF / 8];
                for (lanes, eight) in column.iter_mut().zip(all[start..][..LEAF].chunks_exact(8)) {
                    let (low, high) = simd.widen_f32x8(f32x8::from_slice(simd, eight));
                    *lanes = simd.combine_f64x4(low, high);
                }
                column
            }
            Coordinates::F64(all) => load_column(simd, &all[start..]),
        }
    }

    /// Copies a leaf's worth of points, a column for each axis.
    #[inline(always)]
    pub(super) fn read<S: Simd>(self, simd: S, columns: &mut [[f64; LEAF]]) {
        for (axis, column) in columns.iter_mut().enumerate() {
            for (eight, lanes) in column.chunks_exact_mut(8).zip(self.column(simd, axis)) {
                lanes.store_slice(eight);
            }
        }
    }

    /// The least of `best` and the distances from `query`. It may stop at any that is below `threshold`.
    #[inline(always)]
    pub(super) fn scan<S: Simd, N: LaneNorm>(
        self,
        simd: S,
        norm: N,
        query: impl QueryShape,
        mut best: f64,
        threshold: f64,
    ) -> f64 {
        let mut reduced = [f64x8::splat(simd, N::ZERO); LEAF / 8];
        for axis in 0..N::axes(query.dimension()) {
            for (reduced, eight) in reduced.iter_mut().zip(self.column(simd, axis)) {
                *reduced = N::add_axis(*reduced, query.gaps(axis, eight));
            }
        }
        if N::EXACT {
            let least = least_of_four(&reduced).reduce_min();
            return if least < best { least } else { best };
        }
        // The lanes hold lower bounds. Going in their order mostly leaves one or two points to measure.
        loop {
            let least = least_of_four(&reduced).reduce_min();
            if least >= best || best < threshold {
                return best;
            }
            let mut is_least = 0;
            for (group, reduced) in reduced.iter().enumerate() {
                is_least |= reduced.simd_eq(least).to_bitmask() << (8 * group);
            }
            let lane = is_least.trailing_zeros() as usize;
            reduced[lane / 8][lane % 8] = f64::INFINITY;
            best = best.min(self.to_lane(query, norm.scalar(), lane));
        }
    }

    fn to_lane(self, query: impl QueryShape, norm: Norm, lane: usize) -> f64 {
        let point = self.bucket.point(self.start as usize + lane);
        query.reduced_to(norm, point.map(|x| (x, x)))
    }
}

#[inline(always)]
pub(super) fn load_column<S: Simd>(simd: S, values: &[f64]) -> Column<S> {
    let mut column = [f64x8::splat(simd, 0.0); LEAF / 8];
    for (lanes, eight) in column.iter_mut().zip(values[..LEAF].chunks_exact(8)) {
        *lanes = f64x8::from_slice(simd, eight);
    }
    column
}

#[inline(always)]
pub(super) fn least_of_four<S: Simd, V: SimdFloat<S>>(&[a, b, c, d]: &[V; 4]) -> V {
    a.min(b).min(c.min(d))
}
