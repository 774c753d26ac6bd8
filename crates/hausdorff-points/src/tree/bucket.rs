//! A refined bucket: its points copied into columns, under a hierarchy of small leaves.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hausdorff_core::internal::Coordinates;
use hausdorff_core::{Points, Scalar};

use super::bounds::Bounds;
use super::build::{Plan, build};
use super::hierarchy::Hierarchy;
use super::point_slice::PointSlice;
use super::sort::SortOptions;

/// The most points in a leaf, unless they are all equal.
///
/// A search always reads this many, running on into the next leaf. Those are points of the set too,
/// so the extra ones can only help, and the loop has no tail.
pub(crate) const LEAF: usize = 32;

const PLAN: Plan = Plan {
    joined: LEAF,
    largest: LEAF,
    sort: |len| SortOptions { bits: len.ilog2().clamp(1, 14), measure: false, batches: 1 },
};

pub(crate) struct Bucket {
    pub leaves: Hierarchy,
    /// One column for each axis, in the input's precision, padded with the last point.
    pub columns: Coordinates<'static>,
    pub column_len: usize,
}

impl Bucket {
    /// Refines the points listed in `indices`, and puts that list in the order of the columns.
    pub(super) fn new<T: Scalar, const D: usize>(
        source: PointSlice<T, D>,
        indices: &[AtomicU32],
        bounds: &Bounds,
    ) -> Self {
        let dimension = source.dimension();
        let unsorted: Vec<u32> = indices.iter().map(|index| index.load(Relaxed)).collect();
        let mut buffer = Vec::new();
        let gathered = source.gather(&unsorted, &mut buffer);
        let points = Points::new(gathered.values(), dimension).expect("the points are whole");
        let leaves = build(&points, bounds, indices, PLAN);

        let column_len = indices.len() + LEAF - 1;
        let mut columns = vec![T::default(); column_len * dimension];
        for (place, index) in indices.iter().enumerate() {
            let row = index.load(Relaxed);
            index.store(unsorted[row as usize], Relaxed);
            for (axis, &x) in gathered.get(row).iter().enumerate() {
                columns[axis * column_len + place] = x;
            }
        }
        for column in columns.chunks_exact_mut(column_len) {
            let last = column[indices.len() - 1];
            column[indices.len()..].fill(last);
        }
        Self { leaves, columns: T::wrap(columns.into()), column_len }
    }

    /// The coordinates of the point at `place` in the bucket's order.
    #[inline]
    pub(crate) fn point(&self, place: usize) -> impl Iterator<Item = f64> + Clone {
        (0..self.leaves.dimension).map(move |axis| match &self.columns {
            Coordinates::F32(columns) => f64::from(columns[axis * self.column_len + place]),
            Coordinates::F64(columns) => columns[axis * self.column_len + place],
        })
    }
}
