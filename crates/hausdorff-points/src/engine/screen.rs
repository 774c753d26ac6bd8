//! A test of a whole tile against a leaf in single precision, which has twice the lanes.
//!
//! It clears the points that surely have a neighbor below the tile's threshold, and decides nothing about the
//! rest. So its rounding never reaches a result.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::lanes::LaneNorm;
use super::leaf::{Column, Leaf, least_of_four, load_column};
use super::tile::{LaneSet, Tile};
use crate::tree::LEAF;

/// Coordinates count from the tile's low corner, in units of the threshold's distance. A tile may be this long.
const LONGEST: f64 = 1024.0;

/// A point that clears another is within 1 of it, so both are within 2¹⁰ + 1 of that corner. Rounding them to 24
/// bits moves a gap by about 2⁻¹³, and a reduced distance below 1 by 2⁻¹² for each axis. This allows twice that.
const SLACK: f32 = 1.0 / 2048.0;

/// For fewer lanes than this, a scan for each is as quick.
const MIN_LANES: u32 = 6;

/// After a test that clears nothing, this many are left out, since the next tiles are mostly alike.
const SKIPPED: u32 = 8;

pub(super) struct Screen {
    /// For each axis, the tile's column and the leaf's.
    columns: Vec<[[f32; LEAF]; 2]>,
    to_skip: u32,
}

impl Screen {
    pub(super) fn new(dimension: usize) -> Self {
        Self { columns: vec![[[0.0; LEAF]; 2]; dimension], to_skip: 0 }
    }

    /// Some of `lanes` that are surely below the tile's threshold from `leaf`.
    #[inline(always)]
    pub(super) fn cleared<S: Simd, N: LaneNorm>(
        &mut self,
        simd: S,
        norm: N,
        tile: &Tile,
        lanes: LaneSet,
        leaf: Leaf,
    ) -> LaneSet {
        if !N::EXACT || lanes.len() < MIN_LANES {
            return LaneSet(0);
        }
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return LaneSet(0);
        }
        let (scale, mut cleared) = (norm.scalar().distance(tile.threshold).recip(), 0);
        // A threshold of 0 fails this too, as the product is then infinite or NaN.
        if tile.bounds.extents().all(|side| side * scale <= LONGEST) {
            for (axis, [own, other]) in self.columns.iter_mut().enumerate() {
                let origin = tile.bounds.low()[axis];
                round(load_column(simd, &tile.columns[axis]), origin, scale, own);
                round(leaf.column(simd, axis), origin, scale, other);
            }
            for first in [0, 16] {
                let wanted = (lanes.0 >> first) as u16;
                if wanted != 0 {
                    cleared |=
                        u32::from(self.near::<S, N>(simd, first, wanted, leaf.len())) << first;
                }
            }
        }
        self.to_skip = if cleared == 0 { SKIPPED } else { 0 };
        LaneSet(cleared)
    }

    /// Those `wanted` lanes, counted from `first`, that are surely within 1 of one of the leaf's first `len` points.
    #[inline(always)]
    fn near<S: Simd, N: LaneNorm>(&self, simd: S, first: usize, wanted: u16, len: usize) -> u16 {
        let limit = 1.0 - SLACK * self.columns.len() as f32;
        let (mut nearest, mut near, fours) = (f32x16::splat(simd, limit), 0, len.div_ceil(4));
        // Sixteen points against four fills the registers.
        for turn in 0..fours {
            // Both are in Morton order, so late lanes mostly face late points.
            let four = 4 * (if first == 0 { turn } else { fours - 1 - turn } % (LEAF / 4));
            let mut reduced = [f32x16::splat(simd, N::ZERO as f32); 4];
            for [own, other] in &self.columns[..N::axes(self.columns.len())] {
                let own = f32x16::from_slice(simd, &own[first..first + 16]);
                for (reduced, &x) in reduced.iter_mut().zip(&other[four..four + 4]) {
                    *reduced = N::add_axis_roughly(*reduced, own - x);
                }
            }
            nearest = nearest.min(least_of_four(&reduced));
            near = wanted & nearest.simd_lt(limit).to_bitmask() as u16;
            if near == wanted {
                break;
            }
        }
        near
    }
}

#[inline(always)]
fn round<S: Simd>(column: Column<S>, origin: f64, scale: f64, rough: &mut [f32; LEAF]) {
    for (exact, rough) in column.into_iter().zip(rough.chunks_exact_mut(8)) {
        let (low, high) = ((exact - origin) * scale).split();
        exact.simd.narrow_f64x4(low, high).store_slice(rough);
    }
}
