//! The one pass that checks a set's coordinates and finds its bounding box.

use std::hint::select_unpredictable as select;

use fearless_simd::{Level, dispatch};
use hausdorff_core::internal::{Coordinates, check_coordinates};
use hausdorff_core::{Points, Result, Scalar};
use rayon::prelude::*;

use crate::tree::Bounds;

/// The pass treats at least this many values as one wide row, which vectorises in any dimension.
const WIDE_ROW: usize = 384;

/// Wide rows that one thread takes at a time.
const BATCH: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Survey {
    pub bounds: Bounds,
    pub squares_safely: bool,
}

impl Survey {
    pub(crate) fn of(points: &Points) -> Result<Self> {
        let survey = match points.coordinates() {
            Coordinates::F32(values) => Self::of_batches(values, points.dimension()),
            Coordinates::F64(values) => Self::of_batches(values, points.dimension()),
        };
        // Whatever is not finite does not square safely either.
        if !survey.squares_safely {
            for (index, point) in points.to_f64().chunks(points.dimension()).enumerate() {
                check_coordinates("point", index, point)?;
            }
        }
        Ok(survey)
    }

    fn of_batches<T: Scalar>(values: &[T], dimension: usize) -> Self {
        let width = WIDE_ROW.next_multiple_of(dimension);
        let of_batch =
            |batch| dispatch!(Level::new(), _ => Self::of_batch(batch, dimension, width));
        if values.len() <= width * BATCH {
            return of_batch(values);
        }
        let surveys = values.par_chunks(width * BATCH).map(of_batch);
        surveys.reduce_with(Self::merge).expect("there is more than one batch")
    }

    #[inline(always)]
    fn of_batch<T: Scalar>(values: &[T], dimension: usize, width: usize) -> Self {
        let first = &values[..width.min(values.len())];
        let (mut low, mut high) = (first.to_vec(), first.to_vec());
        let mut safe = true;
        for row in values.chunks(width) {
            for ((&x, low), high) in row.iter().zip(&mut low).zip(&mut high) {
                // An `if` would become a masked store, which is many times slower on some processors.
                *low = select(x < *low, x, *low);
                *high = select(x > *high, x, *high);
                safe &= x.squares_safely();
            }
        }
        let mut bounds = Bounds::empty(dimension);
        for (low, high) in low.chunks(dimension).zip(high.chunks(dimension)) {
            bounds.cover(low, high);
        }
        Self { bounds, squares_safely: safe }
    }

    fn merge(mut self, other: Self) -> Self {
        self.bounds.cover(other.bounds.low(), other.bounds.high());
        self.squares_safely &= other.squares_safely;
        self
    }
}
