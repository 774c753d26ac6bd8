//! The one pass that checks a set's coordinates and finds its bounding box.

use fearless_simd::{Level, Simd, dispatch};
use hausdorff_core::internal::{Coordinates, check_coordinates, squares_safely};
use hausdorff_core::{Points, Result, Scalar};
use rayon::prelude::*;

use crate::tree::{Bounds, Corners};

/// The pass treats at least this many values as one wide row, which vectorises in any dimension.
const WIDE_ROW: usize = 192;

/// Wide rows that one thread takes at a time.
const BATCH: usize = 512;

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
            |batch| dispatch!(Level::new(), simd => Self::of_batch(simd, batch, dimension, width));
        if values.len() <= width * BATCH {
            return of_batch(values);
        }
        let surveys = values.par_chunks(width * BATCH).map(of_batch);
        surveys.reduce_with(Self::merge).expect("there is more than one batch")
    }

    #[inline(always)]
    fn of_batch<S: Simd, T: Scalar>(simd: S, values: &[T], dimension: usize, width: usize) -> Self {
        let width = width.min(values.len());
        let (mut corners, mut safe) = (Corners::empty(1, width), true);
        for start in (0..values.len()).step_by(width) {
            // The last row overlaps the one before it, so that it too is whole.
            let row = &values[start.min(values.len() - width)..][..width];
            corners.cover(simd, 0, row);
            safe &= row.iter().fold(true, |safe, &x| safe & squares_safely(x.into()));
        }
        let mut wide = Bounds::empty(width);
        corners.add_to(0, &mut wide);
        let mut bounds = Bounds::empty(dimension);
        for (low, high) in wide.low().chunks(dimension).zip(wide.high().chunks(dimension)) {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_coordinate_counts_wherever_the_rows_end() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let (dimension, scale) = (rng.usize(1..12), rng.u32(1..16));
            let len = rng.usize(1..1 << scale);
            let mut values: Vec<f64> = (0..len * dimension).map(|_| rng.f64()).collect();
            let survey = |values: &[f64]| Survey::of(&Points::new(values, dimension).unwrap());
            let mut plain = Bounds::empty(dimension);
            values.chunks(dimension).for_each(|point| plain.cover(point, point));
            let found = survey(&values).unwrap().bounds;
            assert_eq!((found.low(), found.high()), (plain.low(), plain.high()));

            let place = [rng.usize(..values.len()), values.len() - 1][rng.usize(..2)];
            values[place] = f64::NAN;
            let message = survey(&values).unwrap_err().to_string();
            assert!(message.contains(&format!("point {}:", place / dimension)), "{message}");
        }
    }
}
