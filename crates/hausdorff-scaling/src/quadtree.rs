//! The quadtree of a set, in any dimension.
//!
//! The cells are sorted along a Morton curve, so each block at each resolution is one stretch of them.
//! A block's children are found by bisection when a bridge needs them. Cost follows the occupied
//! cells, and never the frame.

use std::cmp::Ordering;
use std::ops::Range;

use hausdorff_geometry::spread;

use crate::cells::Cells;

/// The cube of side `2^levels` that holds both sets.
pub(crate) struct RootCube {
    pub origin: Vec<i64>,
    pub levels: u32,
}

impl RootCube {
    pub(crate) fn around(sets: [&Cells; 2]) -> Self {
        let along =
            |axis: usize| sets.into_iter().flat_map(Cells::rows).map(move |cell| cell[axis]);
        let range = |axis| {
            along(axis).fold((i64::MAX, i64::MIN), |(low, high), x| (low.min(x), high.max(x)))
        };
        let ranges: Vec<_> = (0..sets[0].dimension).map(range).collect();
        let side = ranges.iter().map(|(low, high)| high - low).max().unwrap_or(0);
        Self {
            origin: ranges.iter().map(|range| range.0).collect(),
            levels: i64::BITS - side.leading_zeros(),
        }
    }
}

/// The stretch of a quadtree's cells that lies in one block.
pub(crate) type Block = Range<u32>;

pub(crate) struct Quadtree {
    /// Distinct cells, measured from the root's origin.
    coordinates: Vec<u64>,
    /// Where each first comes in its set.
    pub indices: Vec<u32>,
    pub dimension: usize,
}

impl Quadtree {
    pub(crate) fn new(cells: &Cells, root: &RootCube) -> Self {
        let dimension = cells.dimension;
        let in_root = |index: u32| {
            cells.row(index).iter().zip(&root.origin).map(|(x, origin)| (x - origin) as u64)
        };
        let all = 0..cells.rows().len() as u32;
        // A Morton key has `dimension * levels` bits, and sorts quicker where that fits in 64.
        let indices = match (dimension, root.levels) {
            (2, ..=32) => {
                by_key(all.map(|index| in_root(index).rfold(0, |key, x| key << 1 | spread::<2>(x))))
            }
            (3, ..=21) => {
                by_key(all.map(|index| in_root(index).rfold(0, |key, x| key << 1 | spread::<3>(x))))
            }
            _ => {
                let mut indices: Vec<u32> = all.collect();
                indices.sort_by(|&a, &b| morton_order(in_root(a).zip(in_root(b))));
                indices.dedup_by_key(|index| cells.row(*index));
                indices
            }
        };
        let mut coordinates = Vec::with_capacity(indices.len() * dimension);
        indices.iter().for_each(|&index| coordinates.extend(in_root(index)));
        Self { coordinates, indices, dimension }
    }

    pub(crate) fn root(&self) -> Block {
        0..self.indices.len() as u32
    }

    #[inline(always)]
    pub(crate) fn cell(&self, place: u32) -> &[u64] {
        &self.coordinates[place as usize * self.dimension..][..self.dimension]
    }

    /// The lowest corner of the block of side `2^level` that holds the cell at `place`.
    #[inline(always)]
    pub(crate) fn corner(&self, place: u32, level: u32) -> impl Iterator<Item = f64> + Clone {
        self.cell(place).iter().map(move |x| (x >> level << level) as i64 as f64)
    }

    /// The occupied blocks of side `2^level` within `block`.
    #[inline(always)]
    pub(crate) fn split(&self, mut block: Block, level: u32) -> impl Iterator<Item = Block> {
        std::iter::from_fn(move || {
            let first = block.next()?;
            // Cells share a block if they differ only in their lowest `level` bits.
            let is_together = |other: u32| {
                self.cell(first).iter().zip(self.cell(other)).fold(0, |bits, (a, b)| bits | a ^ b)
                    >> level
                    == 0
            };
            let mut beyond = block.end;
            while block.start < beyond {
                let middle = block.start.midpoint(beyond);
                if is_together(middle) { block.start = middle + 1 } else { beyond = middle }
            }
            Some(first..beyond)
        })
    }
}

/// The first index of each distinct key, in the keys' order.
fn by_key(keys: impl Iterator<Item = u64>) -> Vec<u32> {
    let mut keyed: Vec<u128> =
        keys.zip(0u32..).map(|(key, index)| u128::from(key) << 32 | u128::from(index)).collect();
    keyed.sort_unstable();
    keyed.dedup_by_key(|keyed| *keyed >> 32);
    keyed.into_iter().map(|keyed| keyed as u32).collect()
}

/// Compares two cells along the axis where they differ in the highest bit, which needs no key.
fn morton_order(axes: impl Iterator<Item = (u64, u64)>) -> Ordering {
    axes.min_by_key(|(a, b)| (a ^ b).leading_zeros()).map_or(Ordering::Equal, |(a, b)| a.cmp(&b))
}
