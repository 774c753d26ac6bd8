//! Direct: every point against every point. It costs O(nm), and is the reference for the others.

use hausdorff_core::internal::{Coordinates, Norm};
use hausdorff_core::{Points, Progress, Scalar};
use rayon::prelude::*;

/// The rank of each point's distance to `b`.
pub(crate) fn ranks(a: &Points, b: &Points, norm: Norm, progress: &Progress) -> Vec<f64> {
    progress.announce(a.len());
    let rank_of = |from: &[f64]| {
        progress.advance(1);
        nearest(from, b, norm).0
    };
    a.to_f64().par_chunks_exact(a.dimension()).map(rank_of).collect()
}

/// The rank and index of the first row of `b` that is nearest to `from`.
pub(crate) fn nearest(from: &[f64], b: &Points, norm: Norm) -> (f64, usize) {
    match b.coordinates() {
        Coordinates::F32(rows) => nearest_row(from, rows, norm),
        Coordinates::F64(rows) => nearest_row(from, rows, norm),
    }
}

fn nearest_row<T: Scalar>(from: &[f64], b: &[T], norm: Norm) -> (f64, usize) {
    let mut nearest = (f64::INFINITY, 0);
    for (index, to) in b.chunks_exact(from.len()).enumerate() {
        let rank = norm.reduced(from.iter().zip(to).map(|(from, &to)| from - to.into()));
        if rank < nearest.0 {
            nearest = (rank, index);
        }
    }
    nearest
}
