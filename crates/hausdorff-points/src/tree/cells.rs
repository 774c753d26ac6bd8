//! One step of a radix sort: putting points in the order of their grid cells.
//!
//! Only indices move. The coordinates of most points are never copied at all.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hausdorff_core::Scalar;
use rayon::prelude::*;

use super::bounds::{Bounds, cover};
use super::grid::Grid;
use super::rows::Rows;

/// The result of sorting part of an order by cell.
pub(super) struct Cells {
    /// Where each cell's points start in the order, and where the last cell's end.
    starts: Vec<u32>,
    /// The low and high corners of each cell's points, if they were measured.
    corners: Vec<f64>,
}

/// How to sort.
#[derive(Clone, Copy)]
pub(super) struct Sort {
    pub bits: u32,
    /// Whether to find each cell's box in passing, to spare reading scattered points again.
    pub measure: bool,
    /// More than one batch means using the thread pool.
    pub batches: usize,
}

/// One thread's share of the points.
struct Batch {
    first: usize,
    keys: Vec<u16>,
    /// Each cell's count, which then becomes the place for its next point.
    cursors: Vec<u32>,
    corners: Vec<f64>,
}

impl Cells {
    /// Fills `order[span]` with `index_at(0..span.len())`, stably sorted by cell.
    pub(super) fn sort<T: Scalar, const D: usize>(
        rows: Rows<T, D>,
        index_at: impl Fn(usize) -> u32 + Sync,
        (order, span): (&[AtomicU32], Range<usize>),
        bounds: &Bounds,
        sort: Sort,
    ) -> Self {
        let grid = Grid::over(bounds, sort.bits);
        let count = |batch: usize| {
            let share = span.len() * batch / sort.batches..span.len() * (batch + 1) / sort.batches;
            Batch::count(rows, &index_at, share, &grid, sort)
        };
        let scatter = |batch: &mut Batch| {
            let cursors = batch.cursors.as_mut_slice();
            for (&key, at) in batch.keys.iter().zip(batch.first..) {
                let cursor = &mut cursors[usize::from(key)];
                order[*cursor as usize].store(index_at(at), Relaxed);
                *cursor += 1;
            }
        };
        let mut batches: Vec<Batch> = match sort.batches {
            1 => vec![count(0)],
            many => (0..many).into_par_iter().map(count).collect(),
        };
        let starts = place(&mut batches, span.start as u32);
        match batches.as_mut_slice() {
            [only] => scatter(only),
            many => many.par_iter_mut().for_each(scatter),
        }
        let corners = batches.into_iter().map(|batch| batch.corners).reduce(|mut all, other| {
            let size = 2 * rows.dimension();
            for (all, other) in all.chunks_exact_mut(size).zip(other.chunks_exact(size)) {
                let (low, high) = all.split_at_mut(size / 2);
                cover(low, high, &other[..size / 2], &other[size / 2..]);
            }
            all
        });
        Self { starts, corners: corners.unwrap_or_default() }
    }

    pub(super) fn keys(&self) -> Range<usize> {
        0..self.starts.len() - 1
    }

    /// The part of the order that holds these cells' points.
    #[inline]
    pub(super) fn span(&self, keys: &Range<usize>) -> Range<usize> {
        self.starts[keys.start] as usize..self.starts[keys.end] as usize
    }

    /// Grows `bounds` to hold these cells' points. Returns false if they were not measured.
    pub(super) fn cover(&self, keys: &Range<usize>, bounds: &mut Bounds) -> bool {
        let dimension = bounds.low().len();
        let size = 2 * dimension;
        let Some(corners) = self.corners.get(keys.start * size..keys.end * size) else {
            return false;
        };
        corners
            .chunks_exact(size)
            .for_each(|cell| bounds.cover(&cell[..dimension], &cell[dimension..]));
        true
    }
}

impl Batch {
    fn count<T: Scalar, const D: usize>(
        rows: Rows<T, D>,
        index_at: impl Fn(usize) -> u32,
        share: Range<usize>,
        grid: &Grid,
        sort: Sort,
    ) -> Self {
        let dimension = rows.dimension();
        let mut cursors = vec![0; 1 << sort.bits];
        let mut corners = Vec::new();
        if sort.measure {
            let empty = Bounds::empty(dimension);
            corners = [empty.low(), empty.high()].concat().repeat(cursors.len());
        }
        let mut keys = vec![0; share.len()];
        for (key, at) in keys.iter_mut().zip(share.clone()) {
            let point = rows.get(index_at(at));
            *key = grid.key(point);
            let cell = usize::from(*key);
            cursors[cell] += 1;
            if sort.measure {
                let (low, high) =
                    corners[cell * 2 * dimension..][..2 * dimension].split_at_mut(dimension);
                cover(low, high, point, point);
            }
        }
        Self { first: share.start, keys, cursors, corners }
    }
}

/// Turns the batches' counts into places, and returns where each cell starts.
fn place(batches: &mut [Batch], mut next: u32) -> Vec<u32> {
    let cells = batches[0].cursors.len();
    let mut starts = vec![0; cells + 1];
    for (cell, start) in starts[..cells].iter_mut().enumerate() {
        *start = next;
        for batch in &mut *batches {
            let count = std::mem::replace(&mut batch.cursors[cell], next);
            next += count;
        }
    }
    starts[cells] = next;
    starts
}
