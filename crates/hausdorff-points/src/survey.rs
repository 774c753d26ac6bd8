//! The one pass that checks a set's coordinates and finds its bounding box.

use fearless_simd::Simd;
use hausdorff_core::internal::{Coordinates, check_coordinates, squares_safely};
use hausdorff_core::{Points, Result, Scalar};

use crate::parallel;
use crate::simd::with_simd;
use crate::tree::{Bounds, CellBounds};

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
        let batch_len = width * BATCH;
        let surveys = parallel::map(values.len().div_ceil(batch_len), |number| {
            let rest = &values[number * batch_len..];
            let batch = &rest[..batch_len.min(rest.len())];
            let width = width.min(batch.len());
            let mut wide = CellBounds::empty(1, width);
            let safe = with_simd!(|simd| survey_wide_rows(simd, batch, width, &mut wide));
            Self { bounds: fold_wide_row(&wide, width, dimension), squares_safely: safe }
        });
        surveys.into_iter().reduce(Self::merge).expect("the set is not empty")
    }

    fn merge(mut self, other: Self) -> Self {
        self.bounds.grow(other.bounds.low(), other.bounds.high());
        self.squares_safely &= other.squares_safely;
        self
    }
}

/// Grows `wide` to hold each row of `width` values, and returns whether all of them square safely.
#[inline(always)]
fn survey_wide_rows<S: Simd, T: Scalar>(
    simd: S,
    values: &[T],
    width: usize,
    wide: &mut CellBounds,
) -> bool {
    let mut safe = true;
    for start in (0..values.len()).step_by(width) {
        // The last row overlaps the one before it, so that it too is whole.
        let row = &values[start.min(values.len() - width)..][..width];
        wide.grow(simd, 0, row);
        for &x in row {
            safe &= squares_safely(x.into());
        }
    }
    safe
}

/// The box of the points, from the box of the wide rows, in which each axis comes many times.
fn fold_wide_row(wide: &CellBounds, width: usize, dimension: usize) -> Bounds {
    let (mut row, mut bounds) = (Bounds::empty(width), Bounds::empty(dimension));
    wide.add_to(0, &mut row);
    for (low, high) in row.low().chunks(dimension).zip(row.high().chunks(dimension)) {
        bounds.grow(low, high);
    }
    bounds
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
            values.chunks(dimension).for_each(|point| plain.grow(point, point));
            let found = survey(&values).unwrap().bounds;
            assert_eq!((found.low(), found.high()), (plain.low(), plain.high()));

            let place = [rng.usize(..values.len()), values.len() - 1][rng.usize(..2)];
            values[place] = f64::NAN;
            let message = survey(&values).unwrap_err().to_string();
            assert!(message.contains(&format!("point {}:", place / dimension)), "{message}");
        }
    }
}
