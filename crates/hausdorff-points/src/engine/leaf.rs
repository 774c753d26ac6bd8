//! The vector loops over one leaf of B. All distances here are reduced.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;
use hausdorff_core::internal::{Coordinates, Norm};

use super::lanes::{LaneNorm, Load};
use super::query_shape::QueryShape;
use crate::tree::{Bucket, LEAF};

#[derive(Clone, Copy)]
pub(super) struct Leaf<'a> {
    pub bucket: &'a Bucket,
    pub start: usize,
    pub len: usize,
}

impl Leaf<'_> {
    /// The least distance from `query`, if that is below `best`. It may stop at any that is below `threshold`.
    #[inline(always)]
    pub(super) fn scan(
        self,
        simd: impl Simd,
        norm: impl LaneNorm,
        query: impl QueryShape,
        best: f64,
        threshold: f64,
    ) -> f64 {
        let (start, stride) = (self.start, self.bucket.column_len);
        match &self.bucket.columns {
            Coordinates::F32(all) => {
                scan(simd, norm, &all[start..], stride, query, best, threshold)
            }
            Coordinates::F64(all) => {
                scan(simd, norm, &all[start..], stride, query, best, threshold)
            }
        }
    }

    /// Which points of `tile` are below `threshold` from the leaf, as bits. Only the `wanted` need be right.
    #[inline(always)]
    pub(super) fn near_tile<S: Simd, N: LaneNorm>(
        self,
        simd: S,
        tile: &[[f64; LEAF]],
        wanted: u32,
        threshold: f64,
    ) -> u32 {
        match &self.bucket.columns {
            Coordinates::F32(all) => {
                self.near_tile_in::<S, N, _>(simd, all, tile, wanted, threshold)
            }
            Coordinates::F64(all) => {
                self.near_tile_in::<S, N, _>(simd, all, tile, wanted, threshold)
            }
        }
    }

    #[inline(always)]
    fn near_tile_in<S: Simd, N: LaneNorm, T: Load>(
        self,
        simd: S,
        columns: &[T],
        tile: &[[f64; LEAF]],
        wanted: u32,
        threshold: f64,
    ) -> u32 {
        let (columns, stride) = (&columns[self.start..], self.bucket.column_len);
        let mut near = 0;
        for group in 0..LEAF / 8 {
            let lanes = 8 * group;
            if (wanted >> lanes) as u8 == 0 {
                continue;
            }
            let mut nearest = f64x8::splat(simd, threshold);
            // Eight points against four fills the registers.
            for first in (0..self.len).step_by(4) {
                let mut reduced = [f64x8::splat(simd, 0.0); 4];
                for (axis, own) in tile.iter().enumerate() {
                    let own = f64x8::from_slice(simd, &own[lanes..lanes + 8]);
                    let four = &columns[axis * stride + first..][..4];
                    for (reduced, &x) in reduced.iter_mut().zip(four) {
                        *reduced = N::add_axis(*reduced, own - x.into());
                    }
                }
                nearest = nearest.min(least_of_four(&reduced));
            }
            near |= (nearest.simd_lt(threshold).to_bitmask() as u32) << lanes;
        }
        near
    }
}

/// `columns` begins at the leaf, and `stride` leads from one axis to the next.
#[inline(always)]
fn scan<S: Simd, N: LaneNorm, T: Load>(
    simd: S,
    norm: N,
    columns: &[T],
    stride: usize,
    query: impl QueryShape,
    mut best: f64,
    threshold: f64,
) -> f64 {
    let mut reduced = [f64x8::splat(simd, 0.0); LEAF / 8];
    for axis in 0..query.dimension() {
        let column = &columns[axis * stride..][..LEAF];
        for (reduced, eight) in reduced.iter_mut().zip(column.chunks_exact(8)) {
            *reduced = N::add_axis(*reduced, query.gaps(axis, T::load(simd, eight)));
        }
    }
    if N::EXACT {
        return least_of_four(&reduced).reduce_min();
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
        best = best.min(to_lane(query, norm.scalar(), columns, stride, lane));
    }
}

#[inline(always)]
fn least_of_four<S: Simd>(&[a, b, c, d]: &[f64x8<S>; 4]) -> f64x8<S> {
    a.min(b).min(c.min(d))
}

fn to_lane<T: Load>(
    query: impl QueryShape,
    norm: Norm,
    columns: &[T],
    stride: usize,
    lane: usize,
) -> f64 {
    let point = (0..query.dimension()).map(|axis| columns[axis * stride + lane].into());
    query.reduced_to(norm, point.map(|x| (x, x)))
}
