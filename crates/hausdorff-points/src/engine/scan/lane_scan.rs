//! Sixteen early-break scans side by side, one in each vector lane.
//!
//! Each lane holds a point of A. The points of B are read in a cycle, and each is compared with all
//! lanes at once. A lane is done when
//!
//! - its nearest so far is below its threshold, so that its point cannot be the farthest; or
//! - it has seen a whole cycle, from wherever it began, so that its nearest so far is exact.
//!
//! It then takes the next point of A at once, and no lane waits for a slower one. With four points in B:
//!
//! ```text
//! point of B   0    1    2    3    0    1    2
//! lane 0       a0   a0 | a2   a2   a2   a2 | a5      a2 saw all four: its distance is exact
//! lane 1       a1   a1   a1 | a3 | a4   a4   a4      a0, a1 and a3 broke early
//! ```

use fearless_simd::f64x8;
use fearless_simd::prelude::*;
use hausdorff_core::internal::{Coordinates, Farthest, Norm};
use hausdorff_core::{Points, Progress, Scalar};

use crate::engine::goal::Goal;
use crate::engine::lanes::{L1, L2, LInf, LaneNorm};
use crate::simd::with_simd;

pub(super) const LANES: usize = 16;

/// Points of B between looks at what other threads have found, and at whether the work is cancelled.
const REFRESH_EVERY: usize = 512;

pub(super) struct LaneScan<'a> {
    pub from: &'a Points<'a>,
    pub to: &'a Points<'a>,
    /// ℓ1, ℓ2 or ℓ∞.
    pub norm: Norm,
    pub goal: &'a Goal<'a>,
    pub progress: &'a Progress,
}

/// The state of each lane. Distances are reduced.
struct Lanes {
    /// The points, a column for each axis.
    columns: Vec<[f64; LANES]>,
    indices: [u32; LANES],
    nearest: [f64; LANES],
    thresholds: [f64; LANES],
    /// How many points of B each has yet to see.
    unseen: [f64; LANES],
    /// A bit for each lane that holds a point.
    occupied: u32,
}

impl LaneScan<'_> {
    /// Scans for the points of `from` at `indices`.
    ///
    /// `report` gets each one that reaches its threshold, with its exact distance to `to`. It returns a
    /// lower bound for the points that follow, or [`Farthest::START`] if it has none.
    pub(super) fn run(
        &self,
        indices: &mut dyn Iterator<Item = u32>,
        report: &mut dyn FnMut(Farthest) -> Farthest,
    ) {
        match self.norm {
            Norm::L1 => self.run_with::<L1>(indices, report),
            Norm::L2 => self.run_with::<L2>(indices, report),
            Norm::LInf => self.run_with::<LInf>(indices, report),
            Norm::Lp(_) => unreachable!("other powers do not vectorise, and keep the index"),
        }
    }

    fn run_with<N: LaneNorm>(
        &self,
        indices: &mut dyn Iterator<Item = u32>,
        report: &mut dyn FnMut(Farthest) -> Farthest,
    ) {
        let mut lanes = Lanes::empty(self.from.dimension());
        let mut lower_bound = self.goal.lower_bound();
        let mut refill = |lanes: &mut Lanes, done: u32, is_refresh_due: bool| {
            self.refill(lanes, done, is_refresh_due, &mut lower_bound, indices, report)
        };
        match self.to.coordinates() {
            Coordinates::F32(to) => {
                with_simd!(|simd| lanes.cycle::<_, N, _>(simd, to, &mut refill))
            }
            Coordinates::F64(to) => {
                with_simd!(|simd| lanes.cycle::<_, N, _>(simd, to, &mut refill))
            }
        }
    }

    /// Reports on the lanes whose bits are in `done`, and gives them new points. Returns whether to go on.
    fn refill(
        &self,
        lanes: &mut Lanes,
        mut done: u32,
        is_refresh_due: bool,
        lower_bound: &mut Farthest,
        indices: &mut dyn Iterator<Item = u32>,
        report: &mut dyn FnMut(Farthest) -> Farthest,
    ) -> bool {
        while done != 0 {
            let lane = done.trailing_zeros() as usize % LANES;
            done &= done - 1;
            let point = Farthest { reduced: lanes.nearest[lane], index: lanes.indices[lane] };
            let is_occupied = lanes.occupied >> lane & 1 == 1;
            if is_occupied && point.reduced >= lower_bound.threshold_for(point.index) {
                // Thresholds only rise, so this lane did not break early.
                debug_assert_eq!(lanes.unseen[lane], 0.0);
                *lower_bound = lower_bound.or(report(point));
                lanes.set_thresholds(*lower_bound);
            }
            lanes.occupied &= !(1 << lane);
            if let Some(index) = indices.next() {
                lanes.load(lane, self.from, index, *lower_bound, self.to.len());
            }
        }
        if is_refresh_due {
            if self.progress.is_cancelled() {
                return false;
            }
            *lower_bound = lower_bound.or(self.goal.lower_bound());
            lanes.set_thresholds(*lower_bound);
        }
        lanes.occupied != 0 && !self.goal.is_exceeded()
    }
}

impl Lanes {
    fn empty(dimension: usize) -> Self {
        Self {
            columns: vec![[0.0; LANES]; dimension],
            indices: [0; LANES],
            nearest: [0.0; LANES],
            thresholds: [0.0; LANES],
            unseen: [0.0; LANES],
            occupied: 0,
        }
    }

    #[inline(always)]
    fn load(&mut self, lane: usize, from: &Points, index: u32, lower_bound: Farthest, len: usize) {
        let (row, columns) = (index as usize * self.columns.len().., self.columns.iter_mut());
        match from.coordinates() {
            Coordinates::F32(all) => {
                columns.zip(&all[row]).for_each(|(own, &x)| own[lane] = x.into())
            }
            Coordinates::F64(all) => columns.zip(&all[row]).for_each(|(own, &x)| own[lane] = x),
        }
        (self.indices[lane], self.thresholds[lane]) = (index, lower_bound.threshold_for(index));
        (self.nearest[lane], self.unseen[lane]) = (f64::INFINITY, len as f64);
        self.occupied |= 1 << lane;
    }

    fn set_thresholds(&mut self, lower_bound: Farthest) {
        self.thresholds = self.indices.map(|index| lower_bound.threshold_for(index));
    }

    /// Goes round the points of `to` until `refill` says to stop.
    #[inline(always)]
    fn cycle<S: Simd, N: LaneNorm, T: Scalar>(
        &mut self,
        simd: S,
        to: &[T],
        refill: &mut impl FnMut(&mut Self, u32, bool) -> bool,
    ) {
        let mut done = u32::MAX >> (32 - LANES);
        let mut count = 0usize;
        loop {
            for point in to.chunks_exact(self.columns.len()) {
                let is_refresh_due = count.is_multiple_of(REFRESH_EVERY);
                if (done != 0 || is_refresh_due) && !refill(self, done, is_refresh_due) {
                    return;
                }
                done = self.compare::<S, N, T>(simd, point);
                count = count.wrapping_add(1);
            }
        }
    }

    /// Measures from every lane to `point`. Returns a bit for each lane that is done.
    #[inline(always)]
    fn compare<S: Simd, N: LaneNorm, T: Scalar>(&mut self, simd: S, point: &[T]) -> u32 {
        let half = |all: &[f64; LANES], at: usize| f64x8::from_slice(simd, &all[8 * at..][..8]);
        let mut reduced = [f64x8::splat(simd, 0.0); LANES / 8];
        for (column, &x) in self.columns.iter().zip(point) {
            for (at, reduced) in reduced.iter_mut().enumerate() {
                *reduced = N::add_axis(*reduced, half(column, at) - x.into());
            }
        }
        let mut done = 0;
        for (at, &reduced) in reduced.iter().enumerate() {
            let nearest = half(&self.nearest, at).min(reduced);
            let unseen = half(&self.unseen, at) - 1.0;
            let is_done = nearest.simd_lt(half(&self.thresholds, at)) | unseen.simd_eq(0.0);
            done |= (is_done.to_bitmask() as u32) << (8 * at);
            nearest.store_slice(&mut self.nearest[8 * at..][..8]);
            unseen.store_slice(&mut self.unseen[8 * at..][..8]);
        }
        done & self.occupied
    }
}
