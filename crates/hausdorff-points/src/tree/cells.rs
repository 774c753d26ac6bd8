//! One step of a radix sort: putting points in the order of their grid cells.
//!
//! Only indices move. The coordinates of most points are never copied at all.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fearless_simd::{Level, Simd, dispatch};
use hausdorff_core::Scalar;
use rayon::prelude::*;

use super::bounds::Bounds;
use super::corners::Corners;
use super::rows::Rows;

/// Points whose cells are found together.
const BLOCK: usize = 128;

/// A division of space into numbered cells.
pub(super) trait Partition: Sync {
    /// The function that gives a point's cell.
    fn keys<T: Scalar, const D: usize>(&self) -> impl Fn(&[T]) -> u16;

    /// All cells, ordered so that each half, quarter and so on is compact in space.
    fn keys_in_order(&self) -> Vec<u16>;
}

/// The result of sorting part of an order by cell.
pub(super) struct Cells {
    /// Where each cell's points start in the order, and where the last cell's end.
    starts: Vec<u32>,
    /// The key of each cell.
    keys: Vec<u16>,
    /// For each key, the box of its points, if they were measured.
    corners: Corners,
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
    corners: Corners,
}

impl Cells {
    /// Fills `order[span]` with `index_at(0..span.len())`, stably sorted by cell.
    pub(super) fn sort<T: Scalar, const D: usize>(
        rows: Rows<T, D>,
        index_at: impl Fn(usize) -> u32 + Sync,
        (order, span): (&[AtomicU32], Range<usize>),
        partition: &impl Partition,
        sort: Sort,
    ) -> Self {
        let count = |batch: usize| {
            let share = span.len() * batch / sort.batches..span.len() * (batch + 1) / sort.batches;
            dispatch!(Level::new(), simd => Batch::count(simd, rows, &index_at, share, partition, sort))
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
        let keys = partition.keys_in_order();
        let starts = place(&mut batches, &keys, span.start as u32);
        match batches.as_mut_slice() {
            [only] => scatter(only),
            many => many.par_iter_mut().for_each(scatter),
        }
        let corners = batches.into_iter().map(|batch| batch.corners).reduce(Corners::merge);
        Self { starts, keys, corners: corners.expect("there is a batch") }
    }

    pub(super) fn all(&self) -> Range<usize> {
        0..self.starts.len() - 1
    }

    /// The part of the order that holds these cells' points.
    #[inline]
    pub(super) fn span(&self, cells: &Range<usize>) -> Range<usize> {
        self.starts[cells.start] as usize..self.starts[cells.end] as usize
    }

    /// Grows `bounds` to hold these cells' points. Returns false if they were not measured.
    pub(super) fn cover(&self, cells: &Range<usize>, bounds: &mut Bounds) -> bool {
        if self.corners.is_empty() {
            return false;
        }
        for &key in &self.keys[cells.clone()] {
            self.corners.add_to(usize::from(key), bounds);
        }
        true
    }
}

impl Batch {
    #[inline(always)]
    fn count<S: Simd, T: Scalar, const D: usize>(
        simd: S,
        rows: Rows<T, D>,
        index_at: impl Fn(usize) -> u32,
        share: Range<usize>,
        partition: &impl Partition,
        sort: Sort,
    ) -> Self {
        let dimension = rows.dimension();
        let mut cursors = vec![0; 1 << sort.bits];
        let mut corners = Corners::empty(if sort.measure { cursors.len() } else { 0 }, dimension);
        let key_of = partition.keys::<T, D>();
        let mut keys = vec![0; share.len()];
        // Copying a block first lets the processor wait for many cache misses at once.
        let mut block = vec![T::default(); if sort.measure { BLOCK * dimension } else { 0 }];
        for (keys, first) in keys.chunks_mut(BLOCK).zip(share.clone().step_by(BLOCK)) {
            if !sort.measure {
                for (key, at) in keys.iter_mut().zip(first..) {
                    *key = key_of(rows.get(index_at(at)));
                    cursors[usize::from(*key)] += 1;
                }
                continue;
            }
            for (point, at) in block.chunks_exact_mut(dimension).zip(first..first + keys.len()) {
                point.copy_from_slice(rows.get(index_at(at)));
            }
            for (key, point) in keys.iter_mut().zip(block.chunks_exact(dimension)) {
                *key = key_of(point);
            }
            for (&key, point) in keys.iter().zip(block.chunks_exact(dimension)) {
                let cell = usize::from(key);
                cursors[cell] += 1;
                corners.cover(simd, cell, point);
            }
        }
        Self { first: share.start, keys, cursors, corners }
    }
}

/// Turns the batches' counts into places, and returns where each cell starts.
fn place(batches: &mut [Batch], keys: &[u16], mut next: u32) -> Vec<u32> {
    let mut starts = vec![0; keys.len() + 1];
    for (start, &key) in starts.iter_mut().zip(keys) {
        *start = next;
        for batch in &mut *batches {
            let count = std::mem::replace(&mut batch.cursors[usize::from(key)], next);
            next += count;
        }
    }
    starts[keys.len()] = next;
    starts
}
