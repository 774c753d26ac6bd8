//! One step of a radix sort: a counting sort of points by the cell that holds each.
//!
//! Only indices move. The coordinates of most points are never copied at all.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fearless_simd::Simd;
use hausdorff_core::{Points, Scalar};

use super::bounds::Bounds;
use super::cell_bounds::CellBounds;
use super::medians::MedianCells;
use super::morton::MortonCells;
use super::point_slice::{PointSlice, with_point_slice};
use crate::parallel;
use crate::simd::with_simd;

/// Points whose cells are found together.
const BLOCK: usize = 128;

/// A division of space into cells, each numbered by a *key*.
pub(super) enum Partition {
    Morton(MortonCells),
    Medians(MedianCells),
}

impl Partition {
    /// Writes the key of each point's cell.
    #[inline(always)]
    fn find_keys<T: Scalar, const D: usize>(&self, points: PointSlice<T, D>, keys: &mut [u16]) {
        match self {
            Self::Morton(cells) => cells.find_keys(points, keys),
            Self::Medians(cells) => cells.find_keys(points.values(), points.dimension(), keys),
        }
    }

    /// All keys, ordered so that each half, quarter and so on is compact in space.
    fn keys_in_order(&self) -> Vec<u16> {
        match self {
            Self::Morton(cells) => cells.keys_in_order(),
            Self::Medians(cells) => cells.keys_in_order(),
        }
    }
}

/// How to sort.
#[derive(Clone, Copy)]
pub(super) struct SortOptions {
    /// There are `2^bits` cells.
    pub bits: u32,
    /// Whether to find each cell's box in passing, to spare reading scattered points again.
    pub measure: bool,
    /// More than one batch means using the thread pool.
    pub batches: usize,
}

/// The result of a sort: where each cell's points lie in the order.
pub(super) struct CellOrder {
    /// Where each cell's points start in the order, and where the last cell's end.
    starts: Vec<u32>,
    /// The key of each cell.
    keys: Vec<u16>,
    /// For each key, the box of its points, if they were measured.
    bounds: CellBounds,
}

/// One thread's share of the points.
struct Batch {
    first: usize,
    keys: Vec<u16>,
    /// Each cell's count, which then becomes the place for its next point.
    cursors: Vec<u32>,
    bounds: CellBounds,
}

impl CellOrder {
    /// Fills `order[span]` with `indices`, stably sorted by cell. `None` stands for all the points.
    pub(super) fn sort(
        points: &Points,
        indices: Option<&[u32]>,
        (order, span): (&[AtomicU32], Range<usize>),
        partition: &Partition,
        options: SortOptions,
    ) -> Self {
        debug_assert_eq!(span.len(), indices.map_or(points.len(), <[u32]>::len));
        let mut batches = parallel::map(options.batches, |batch| {
            let share = even_share(span.len(), batch, options.batches);
            with_point_slice!(points, |points| {
                with_simd!(|simd| Batch::count(simd, points, indices, share, partition, options))
            })
        });
        let keys = partition.keys_in_order();
        let starts = place(&mut batches, &keys, span.start as u32);
        parallel::for_each_mut(&mut batches, |batch| match indices {
            None => batch.scatter(batch.first as u32.., order),
            Some(indices) => batch.scatter(indices[batch.first..].iter().copied(), order),
        });
        let bounds = batches.into_iter().map(|batch| batch.bounds).reduce(CellBounds::merge);
        Self { starts, keys, bounds: bounds.expect("there is a batch") }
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
    #[inline]
    pub(super) fn add_to(&self, cells: &Range<usize>, bounds: &mut Bounds) -> bool {
        if self.bounds.is_empty() {
            return false;
        }
        for &key in &self.keys[cells.clone()] {
            self.bounds.add_to(usize::from(key), bounds);
        }
        true
    }
}

impl Batch {
    /// The first pass: finds each point's key, and each cell's count.
    #[inline(always)]
    fn count<S: Simd, T: Scalar, const D: usize>(
        simd: S,
        points: PointSlice<T, D>,
        indices: Option<&[u32]>,
        share: Range<usize>,
        partition: &Partition,
        options: SortOptions,
    ) -> Self {
        let (dimension, cells) = (points.dimension(), 1 << options.bits);
        let mut batch = Self::new(share.clone(), cells, options.measure, dimension);
        let mut gathered = Vec::new();
        let mut first = share.start;
        for keys in batch.keys.chunks_mut(BLOCK) {
            let range = first..first + keys.len();
            first = range.end;
            let block = match indices {
                None => points.range(range),
                Some(indices) => points.gather(&indices[range], &mut gathered),
            };
            partition.find_keys(block, keys);
            if options.measure {
                for (&key, point) in keys.iter().zip(block.iter()) {
                    batch.bounds.grow(simd, usize::from(key), point);
                    batch.cursors[usize::from(key)] += 1;
                }
            } else {
                count_keys(keys, &mut batch.cursors);
            }
        }
        batch
    }

    fn new(share: Range<usize>, cells: usize, measure: bool, dimension: usize) -> Self {
        Self {
            first: share.start,
            keys: vec![0; share.len()],
            cursors: vec![0; cells],
            bounds: CellBounds::empty(if measure { cells } else { 0 }, dimension),
        }
    }

    /// The second pass: puts each of the batch's indices in its place.
    fn scatter(&mut self, indices: impl Iterator<Item = u32>, order: &[AtomicU32]) {
        let cursors = self.cursors.as_mut_slice();
        for (&key, index) in self.keys.iter().zip(indices) {
            let cursor = &mut cursors[usize::from(key)];
            order[*cursor as usize].store(index, Relaxed);
            *cursor += 1;
        }
    }
}

fn count_keys(keys: &[u16], counts: &mut [u32]) {
    for &key in keys {
        counts[usize::from(key)] += 1;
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

/// Share number `share` when `0..len` is cut into so many. The products can pass 32 bits.
pub(crate) fn even_share(len: usize, share: usize, shares: usize) -> Range<usize> {
    let border = |share: usize| (len as u64 * share as u64 / shares as u64) as usize;
    border(share)..border(share + 1)
}
