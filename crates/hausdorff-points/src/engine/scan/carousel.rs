//! Sixteen early-break scans side by side.
//!
//! Points of A take *seats*, and the rows of B go round and round past them. A point gives up its seat to
//! the next as soon as a row is within the bar, so no lane waits for a slower one.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};
use hausdorff_core::internal::{Coordinates, Farthest};
use hausdorff_core::{Points, Scalar};

use crate::engine::goal::Goal;
use crate::engine::lanes::LaneNorm;

pub(super) const SEATS: usize = 16;

/// Rows between looks at what other threads have found.
const REFRESH_EVERY: usize = 512;

pub(super) struct Carousel<'a, N> {
    pub from: &'a Points<'a>,
    pub to: &'a Points<'a>,
    pub norm: N,
    pub goal: &'a Goal<'a>,
}

struct Seats {
    /// The seated points, a column for each axis.
    columns: Vec<[f64; SEATS]>,
    indices: [u32; SEATS],
    /// The least rank that each has met.
    nearest: [f64; SEATS],
    /// Below this rank, each is of no interest.
    bars: [f64; SEATS],
    /// How many rows each has yet to meet.
    rows_left: [f64; SEATS],
    /// A bit for each seat.
    taken: u32,
}

impl<N: LaneNorm> Carousel<'_, N> {
    /// Scans for each of `points`. One that beats the bar against all rows goes to `beats`, which returns
    /// what it knows of the bar.
    pub(super) fn ride(
        &self,
        points: impl Iterator<Item = u32>,
        beats: impl FnMut(Farthest) -> Farthest,
    ) {
        dispatch!(Level::new(), simd => match self.to.coordinates() {
            Coordinates::F32(rows) => self.turn(simd, rows, points, beats),
            Coordinates::F64(rows) => self.turn(simd, rows, points, beats),
        })
    }

    #[inline(always)]
    fn turn<S: Simd, T: Scalar>(
        &self,
        simd: S,
        rows: &[T],
        mut points: impl Iterator<Item = u32>,
        mut beats: impl FnMut(Farthest) -> Farthest,
    ) {
        let (mut seats, mut bar) = (Seats::empty(self.from.dimension()), self.goal.bar());
        let mut free = u32::MAX >> (32 - SEATS);
        for (count, row) in rows.chunks_exact(self.from.dimension()).cycle().enumerate() {
            while free != 0 {
                let seat = free.trailing_zeros() as usize;
                free &= free - 1;
                let point = Farthest { reduced: seats.nearest[seat], index: seats.indices[seat] };
                if seats.taken >> seat & 1 == 1 && point.reduced >= bar.threshold_for(point.index) {
                    bar = bar.or(beats(point));
                    seats.set_bars(bar);
                }
                seats.taken &= !(1 << seat);
                if let Some(index) = points.next() {
                    seats.take(seat, self.from, index, bar, self.to.len());
                }
            }
            if count.is_multiple_of(REFRESH_EVERY) {
                bar = bar.or(self.goal.bar());
                seats.set_bars(bar);
            }
            if seats.taken == 0 || self.goal.is_settled() {
                return;
            }
            free = seats.meet(simd, self.norm, row);
        }
    }
}

impl Seats {
    fn empty(dimension: usize) -> Self {
        Self {
            columns: vec![[0.0; SEATS]; dimension],
            indices: [0; SEATS],
            nearest: [0.0; SEATS],
            bars: [0.0; SEATS],
            rows_left: [0.0; SEATS],
            taken: 0,
        }
    }

    #[inline(always)]
    fn take(&mut self, seat: usize, points: &Points, index: u32, bar: Farthest, rows: usize) {
        for (column, x) in self.columns.iter_mut().zip(points.row(index as usize)) {
            column[seat] = x;
        }
        (self.indices[seat], self.bars[seat]) = (index, bar.threshold_for(index));
        (self.nearest[seat], self.rows_left[seat]) = (f64::INFINITY, rows as f64);
        self.taken |= 1 << seat;
    }

    fn set_bars(&mut self, bar: Farthest) {
        self.bars = self.indices.map(|index| bar.threshold_for(index));
    }

    /// Ranks every seat from `row`. Returns a bit for each point that is done.
    #[inline(always)]
    fn meet<S: Simd, N: LaneNorm, T: Scalar>(&mut self, simd: S, _: N, row: &[T]) -> u32 {
        let half = |all: &[f64; SEATS], at: usize| f64x8::from_slice(simd, &all[8 * at..][..8]);
        let mut ranks = [f64x8::splat(simd, 0.0); SEATS / 8];
        for (column, &x) in self.columns.iter().zip(row) {
            for (at, ranks) in ranks.iter_mut().enumerate() {
                *ranks = N::add_axis(*ranks, half(column, at) - x.into());
            }
        }
        let mut done = 0;
        for (at, ranks) in ranks.into_iter().enumerate() {
            let (nearest, left) =
                (half(&self.nearest, at).min(ranks), half(&self.rows_left, at) - 1.0);
            let is_done = nearest.simd_lt(half(&self.bars, at)) | left.simd_eq(0.0);
            done |= (is_done.to_bitmask() as u32) << (8 * at);
            nearest.store_slice(&mut self.nearest[8 * at..][..8]);
            left.store_slice(&mut self.rows_left[8 * at..][..8]);
        }
        done & self.taken
    }
}
