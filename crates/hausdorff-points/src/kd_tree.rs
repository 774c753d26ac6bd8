//! One nearest-neighbor query for each point, in a k-d tree from `kiddo`.

use hausdorff_core::internal::Norm;
use hausdorff_core::{Error, ErrorKind, Points, Progress, Result};
use kiddo::{Chebyshev, ImmutableKdTree, Manhattan, SquaredEuclidean};

use crate::parallel;

/// Each dimension is a separate type in `kiddo`, and k-d trees prune little past this one.
const MAX_DIMENSION: usize = 8;

/// Points between two reports of progress.
const BATCH: usize = 1024;

/// Each point's reduced distance to `b`.
pub(crate) fn per_point(
    a: &Points,
    b: &Points,
    norm: Norm,
    progress: &Progress,
) -> Result<Vec<f64>> {
    let refuse = |what: &str| {
        let message =
            format!("the kd-tree algorithm {what}; the default algorithm has no such limit");
        Err(Error::new(ErrorKind::Unsupported, message))
    };
    match norm {
        Norm::Lp(2.0) => return refuse("takes l2 only for magnitudes from 1e-130 to 1e150"),
        Norm::Lp(_) => return refuse("takes l1, l2 and linf only"),
        _ => {}
    }
    // Padding with zeros changes no distance, and spares compiling a tree for every dimension.
    match a.dimension() {
        ..=2 => padded_per_point::<2>(a, b, norm, progress),
        3 => padded_per_point::<3>(a, b, norm, progress),
        4..=MAX_DIMENSION => padded_per_point::<MAX_DIMENSION>(a, b, norm, progress),
        other => refuse(&format!("takes at most {MAX_DIMENSION} dimensions, not {other}")),
    }
}

fn padded_per_point<const D: usize>(
    a: &Points,
    b: &Points,
    norm: Norm,
    progress: &Progress,
) -> Result<Vec<f64>> {
    progress.check()?;
    let b: Vec<[f64; D]> = (0..b.len()).map(|index| padded(b, index)).collect();
    let tree = ImmutableKdTree::<f64, D>::new_from_slice_parallel(&b).map_err(|cause| {
        Error::new(ErrorKind::Limit, format!("the k-d tree could not be built: {cause}"))
    })?;
    let measure = |index: usize| {
        let from = padded(a, index);
        let query = tree.query(&from);
        let nearest = match norm {
            Norm::L1 => query.nearest_one::<Manhattan<f64>>().execute().item,
            Norm::LInf => query.nearest_one::<Chebyshev<f64>>().execute().item,
            _ => query.nearest_one::<SquaredEuclidean<f64>>().execute().item,
        };
        // Measured again in our own arithmetic, so that all methods agree to the last bit.
        norm.reduced_between(&from, &b[nearest as usize])
    };
    parallel::measure_each(a.len(), BATCH, progress, &measure)
}

fn padded<const D: usize>(points: &Points, index: usize) -> [f64; D] {
    let mut row = points.row(index);
    std::array::from_fn(|_| row.next().unwrap_or(0.0))
}
