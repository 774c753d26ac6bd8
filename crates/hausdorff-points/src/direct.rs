//! Direct: every point against every point. It costs O(nm), and is the reference for the others.

use hausdorff_core::internal::{Coordinates, Norm};
use hausdorff_core::{Points, Progress, Result, Scalar};

use crate::parallel;

/// Each point's reduced distance to `b`.
pub(crate) fn per_point(
    a: &Points,
    b: &Points,
    norm: Norm,
    progress: &Progress,
) -> Result<Vec<f64>> {
    let (values, dimension) = (a.to_f64(), a.dimension());
    let measure = |index: usize| nearest(&values[index * dimension..][..dimension], b, norm).0;
    parallel::measure_each(a.len(), 1, progress, &measure)
}

/// The reduced distance and index of the first point of `b` that is nearest to `from`.
pub(crate) fn nearest(from: &[f64], b: &Points, norm: Norm) -> (f64, usize) {
    match b.coordinates() {
        Coordinates::F32(rows) => nearest_row(from, rows, norm),
        Coordinates::F64(rows) => nearest_row(from, rows, norm),
    }
}

fn nearest_row<T: Scalar>(from: &[f64], b: &[T], norm: Norm) -> (f64, usize) {
    let mut nearest = (f64::INFINITY, 0);
    for (index, to) in b.chunks_exact(from.len()).enumerate() {
        let reduced = norm.reduced(from.iter().zip(to).map(|(from, &to)| from - to.into()));
        if reduced < nearest.0 {
            nearest = (reduced, index);
        }
    }
    nearest
}
