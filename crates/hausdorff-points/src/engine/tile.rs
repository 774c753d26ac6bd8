//! The points of one leaf of A, which search together, one in each vector lane. All distances here are reduced.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};
use hausdorff_core::internal::Norm;

use super::lanes::LaneNorm;
use crate::tree::{Bounds, LEAF};

/// A set of a tile's lanes, a bit for each.
#[derive(Clone, Copy)]
pub(super) struct LaneSet(pub u32);

impl LaneSet {
    #[inline(always)]
    fn first(len: usize) -> Self {
        Self(u32::MAX >> (LEAF - len.clamp(1, LEAF)))
    }

    #[inline(always)]
    pub(super) fn len(self) -> u32 {
        self.0.count_ones()
    }

    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl Iterator for LaneSet {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = (self.0 != 0).then(|| self.0.trailing_zeros() as usize % LEAF)?;
        self.0 &= self.0 - 1;
        Some(lane)
    }
}

pub(super) struct Tile {
    /// A column for each axis.
    pub columns: Vec<[f64; LEAF]>,
    places: [u8; LEAF],
    pub bounds: Bounds,
    /// Each lane's least distance so far.
    pub nearest: [f64; LEAF],
    /// A lane is done once it has a neighbor below this.
    pub threshold: f64,
    /// The lanes that are not done.
    pub pending: LaneSet,
    /// The point that is searched for alone.
    pub point: Vec<f64>,
}

impl Tile {
    pub(super) fn new(dimension: usize) -> Self {
        Self {
            columns: vec![[0.0; LEAF]; dimension],
            places: [0; LEAF],
            bounds: Bounds::empty(dimension),
            nearest: [0.0; LEAF],
            threshold: 0.0,
            pending: LaneSet(0),
            point: vec![0.0; dimension],
        }
    }

    /// Makes the first `len` lanes pending, each with `ceiling` as its distance so far.
    #[inline(always)]
    pub(super) fn start(&mut self, len: usize, ceiling: f64, threshold: f64) {
        (self.pending, self.nearest, self.threshold) =
            (LaneSet::first(len), [ceiling; LEAF], threshold);
        self.places = std::array::from_fn(|lane| lane as u8);
    }

    /// Where the point in `lane` is in its leaf.
    #[inline(always)]
    pub(super) fn place(&self, lane: usize) -> usize {
        self.places[lane].into()
    }

    /// The distance from the centre of its box to a corner.
    #[inline(always)]
    pub(super) fn radius(&self, norm: Norm) -> f64 {
        norm.reduced(self.bounds.extents().map(|side| side / 2.0))
    }

    #[inline(always)]
    pub(super) fn point_at_lane(&mut self, lane: usize) {
        self.point.iter_mut().zip(&self.columns).for_each(|(x, column)| *x = column[lane]);
    }

    #[inline(always)]
    pub(super) fn point_at_centre(&mut self) {
        self.point
            .iter_mut()
            .zip(self.bounds.sides())
            .for_each(|(x, (low, high))| *x = (low + high) / 2.0);
    }

    /// Moves the pending points to the first lanes, so that fewer vectors hold them, and shrinks the box to them.
    #[inline(always)]
    pub(super) fn compact(&mut self) {
        let all = LaneSet::first(self.pending.len() as usize);
        if self.pending.0 == all.0 {
            return;
        }
        for (to, from) in all.zip(self.pending) {
            (self.places[to], self.nearest[to]) = (self.places[from], self.nearest[from]);
        }
        let (low, high) = self.bounds.corners_mut();
        for ((low, high), column) in low.iter_mut().zip(high).zip(&mut self.columns) {
            (*low, *high) = (f64::INFINITY, f64::NEG_INFINITY);
            for (to, from) in all.zip(self.pending) {
                let x = column[from];
                (column[to], *low, *high) =
                    (x, if x < *low { x } else { *low }, if x > *high { x } else { *high });
            }
        }
        self.pending = all;
    }

    /// The first lane of each vector, up to the last that has a pending one.
    #[inline(always)]
    fn vectors(&self) -> impl Iterator<Item = usize> {
        (0..LEAF / 8 - self.pending.0.leading_zeros() as usize / 8).map(|vector| 8 * vector)
    }

    /// The largest distance in a pending lane.
    #[inline(always)]
    pub(super) fn largest<S: Simd>(&self, simd: S) -> f64 {
        let mut largest = f64x8::splat(simd, 0.0);
        for first in self.vectors() {
            let is_pending =
                mask64x8::from_bitmask(simd, u64::from((self.pending.0 >> first) as u8));
            let nearest = f64x8::from_slice(simd, &self.nearest[first..first + 8]);
            largest = largest.max(is_pending.select(nearest, largest));
        }
        largest.reduce_max()
    }

    /// The pending lanes for which a box with these `sides` could hold a nearer point.
    #[inline(always)]
    pub(super) fn near_box<S: Simd, N: LaneNorm>(
        &self,
        simd: S,
        sides: impl Iterator<Item = (f64, f64)> + Clone,
    ) -> LaneSet {
        let (columns, mut near) = (&self.columns[..N::axes(self.columns.len())], 0);
        for first in self.vectors() {
            let mut reduced = f64x8::splat(simd, N::ZERO);
            for (column, (low, high)) in columns.iter().zip(sides.clone()) {
                let own = f64x8::from_slice(simd, &column[first..first + 8]);
                reduced = N::add_axis(reduced, own - own.max(low).min(high));
            }
            let nearest = f64x8::from_slice(simd, &self.nearest[first..first + 8]);
            near |= (reduced.simd_lt(nearest).to_bitmask() as u32) << first;
        }
        LaneSet(near & self.pending.0)
    }
}
