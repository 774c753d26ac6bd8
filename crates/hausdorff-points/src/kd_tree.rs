//! One nearest-neighbor query for each point, in a k-d tree from `kiddo`.
//!
//! It splits each axis in turn, to a fixed depth, and no plane parts equal coordinates. So it is given
//! only distinct points, along only the axes that tell them apart.

use hausdorff_core::internal::Norm;
use hausdorff_core::{Error, ErrorKind, Points, Progress, Result};
use kiddo::{Chebyshev, ImmutableKdTree, Manhattan, SquaredEuclidean};

use crate::parallel;
use crate::set::PointSet;

/// Each dimension is a separate type in `kiddo`, and k-d trees prune little past this one.
const MAX_DIMENSION: usize = 8;

/// Points between two reports of progress.
const BATCH: usize = 1024;

/// Each point's reduced distance to `b`.
pub(crate) fn per_point(
    a: &PointSet,
    b: &PointSet,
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
    let dimension = a.points().dimension();
    if dimension > MAX_DIMENSION {
        return refuse(&format!("takes at most {MAX_DIMENSION} dimensions, not {dimension}"));
    }
    let (axes, a, b) = (deciding_axes(a, b, norm), a.points(), b.points());
    // Padding with zeros changes no distance, and spares compiling a tree for every dimension.
    let nearest = match axes.len() {
        ..=2 => nearest_indices::<2>(a, b, &axes, norm, progress),
        3 => nearest_indices::<3>(a, b, &axes, norm, progress),
        _ => nearest_indices::<MAX_DIMENSION>(a, b, &axes, norm, progress),
    }?;
    // Measured again in our own arithmetic, so that all methods agree to the last bit.
    let measure = |(from, to): (usize, u32)| {
        norm.reduced(a.row(from).zip(b.row(to as usize)).map(|(from, to)| from - to))
    };
    Ok(nearest.into_iter().enumerate().map(measure).collect())
}

/// The axes that decide which point of `b` is nearest.
///
/// One along which `b` is flat adds the same term for all its points. That can still change how the later
/// terms round, if it is not 0 and they are summed with each other.
fn deciding_axes(a: &PointSet, b: &PointSet, norm: Norm) -> Vec<usize> {
    let ([low_a, high_a], [low, high]) = (a.corners(), b.corners());
    let varying = Vec::from_iter((0..low.len()).filter(|&axis| low[axis] < high[axis]));
    match varying[..] {
        [_, .., last] if norm != Norm::LInf => {
            let has_gaps = |&axis: &usize| low_a[axis] < high[axis] || low[axis] < high_a[axis];
            (0..=last).filter(has_gaps).collect()
        }
        _ => varying,
    }
}

/// For each point of `a`, the index of a nearest in `b` along `axes`.
fn nearest_indices<const D: usize>(
    a: &Points,
    b: &Points,
    axes: &[usize],
    norm: Norm,
    progress: &Progress,
) -> Result<Vec<u32>> {
    progress.check()?;
    let [a, b] = parallel::both(true, |side| Distinct::<D>::new([a, b][side], axes));
    let tree = ImmutableKdTree::<f64, D>::new_from_slice_parallel(&b.points).map_err(|cause| {
        Error::new(ErrorKind::Limit, format!("the k-d tree could not be built: {cause}"))
    })?;
    let search = |slot: usize| {
        let query = tree.query(&a.points[slot]);
        let nearest = match norm {
            Norm::L1 => query.nearest_one::<Manhattan<f64>>().execute().item,
            Norm::LInf => query.nearest_one::<Chebyshev<f64>>().execute().item,
            _ => query.nearest_one::<SquaredEuclidean<f64>>().execute().item,
        };
        b.indices[nearest as usize]
    };
    let nearest = parallel::measure_each(a.points.len(), BATCH, progress, &search)?;
    Ok(a.slots.iter().map(|&slot| nearest[slot as usize]).collect())
}

/// A set along some of its axes, without repeats.
#[derive(Default)]
struct Distinct<const D: usize> {
    points: Vec<[f64; D]>,
    /// An index in the set for each of `points`.
    indices: Vec<u32>,
    /// Where each point of the set is among `points`.
    slots: Vec<u32>,
}

impl<const D: usize> Distinct<D> {
    fn new(set: &Points, axes: &[usize]) -> Self {
        let keyed = |(row, index): (&[f64], u32)| {
            (std::array::from_fn(|at| axes.get(at).map_or(0, |&axis| row[axis].to_bits())), index)
        };
        let mut sorted: Vec<([u64; D], u32)> =
            set.to_f64().chunks(set.dimension()).zip(0..).map(keyed).collect();
        sorted.sort_unstable_by_key(|&(bits, _)| bits);
        let mut distinct = Self { slots: vec![0; set.len()], ..Self::default() };
        for (equal, slot) in sorted.chunk_by(|a, b| a.0 == b.0).zip(0..) {
            equal.iter().for_each(|&(_, index)| distinct.slots[index as usize] = slot);
            distinct.points.push(equal[0].0.map(f64::from_bits));
            distinct.indices.push(equal[0].1);
        }
        distinct
    }
}
