//! The public entry points, which check their options and hand over to an algorithm.

use hausdorff_core::internal::{Farthest, Norm, Rank, check_dimensions};
use hausdorff_core::{
    AsPoints, DirectedDistance, Distance, Error, Metric, Progress, Result, Side, Witness,
};

use crate::engine::{ALL, Engine};
use crate::set::{PointSet, is_worth_threads};
use crate::{direct, few, kd_tree, parallel};

/// The exact symmetric distance between two point sets, by the fastest algorithm.
///
/// # Errors
/// Fails if a set is empty, a coordinate is not finite, the dimensions differ, or `p` is below 1.
///
/// ```
/// use hausdorff_points::{Metric, distance};
///
/// let found = distance(&[[0.0, 0.0]], &[[3.0, 4.0], [5.0, 12.0]], Metric::L2)?;
/// assert_eq!((found.a_to_b().value(), found.b_to_a().value()), (5.0, 13.0));
/// # Ok::<(), hausdorff_points::Error>(())
/// ```
pub fn distance(
    a: &(impl AsPoints + ?Sized),
    b: &(impl AsPoints + ?Sized),
    metric: Metric,
) -> Result<Distance> {
    if let Some(distance) = few::distance(&a.as_points(), &b.as_points(), metric) {
        return Ok(distance);
    }
    let a = PointSet::new(a).map_err(|error| error.on(Side::A))?;
    let b = PointSet::new(b).map_err(|error| error.on(Side::B))?;
    Query::new().metric(metric).distance(&a, &b)
}

/// A way to find the one exact answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The tuned engine, which prunes with a lazily built tree. It takes every metric and dimension.
    #[default]
    Auto,
    /// Tries every pair.
    Direct,
    /// Looks up every point in a k-d tree. It takes ℓ1, ℓ2 and ℓ∞ in up to 8 dimensions.
    KdTree,
}

/// Options for measuring between [`PointSet`]s. The defaults are ℓ2 and [`Algorithm::Auto`].
///
/// Every call fails if the dimensions differ, the algorithm does not take the metric, or the work is
/// [cancelled](Progress::cancel).
///
/// ```
/// use hausdorff_points::{Metric, PointSet, Query};
///
/// let (a, b) = (PointSet::new(&[[0.0, 0.0]])?, PointSet::new(&[[3.0, 4.0]])?);
/// assert!(Query::new().metric(Metric::LInf).directed_within(&a, &b, 4.0)?);
/// assert!(!Query::new().directed_within(&a, &b, 4.0)?);
/// # Ok::<(), hausdorff_points::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    metric: Metric,
    algorithm: Algorithm,
    progress: Progress,
}

impl Default for Query {
    fn default() -> Self {
        Self::new()
    }
}

impl Query {
    /// The default options.
    pub fn new() -> Self {
        Self { metric: Metric::L2, algorithm: Algorithm::Auto, progress: Progress::unwatched() }
    }

    /// Sets the metric.
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Sets the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Reports to `progress` while working, and stops if that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// The exact distance in both directions.
    pub fn distance(&self, a: &PointSet, b: &PointSet) -> Result<Distance> {
        let norm = self.norm(a, b)?;
        let farthest = match self.algorithm {
            Algorithm::Auto => self.engine(norm).both_farthest(a, b)?,
            _ => [self.farthest(a, b, norm)?, self.farthest(b, a, norm)?],
        };
        let sets = [a, b];
        let [a_to_b, b_to_a] = parallel::both(is_worth_threads(sets), |from| {
            result(sets[from], sets[1 - from], farthest[from], norm)
        });
        Ok(Distance::new(a_to_b, b_to_a))
    }

    /// The exact distance from the farthest point of `a` to `b`.
    pub fn directed_distance(&self, a: &PointSet, b: &PointSet) -> Result<DirectedDistance> {
        let norm = self.norm(a, b)?;
        Ok(result(a, b, self.farthest(a, b, norm)?, norm))
    }

    /// Whether every point of `a` is at most `limit` from `b`. The engine stops as soon as it knows.
    pub fn directed_within(&self, a: &PointSet, b: &PointSet, limit: f64) -> Result<bool> {
        Error::check_not_negative("the distance limit", limit)?;
        let norm = self.norm(a, b)?;
        let limit = norm.reduced_within(limit.abs().min(f64::MAX));
        Ok(match self.algorithm {
            Algorithm::Auto => self.engine(norm).all_within(a, b, limit)?,
            _ => self.reduced_per_point(a, b, norm)?.iter().all(|&reduced| reduced <= limit),
        })
    }

    /// The distance from each point of `a` to `b`, in the order of `a`.
    pub fn per_point(&self, a: &PointSet, b: &PointSet) -> Result<Vec<f64>> {
        let norm = self.norm(a, b)?;
        let mut values = self.reduced_per_point(a, b, norm)?;
        values.iter_mut().for_each(|value| *value = norm.distance(*value));
        Ok(values)
    }

    /// As [`per_point`](Self::per_point) by the engine, but only distances from `low` to `high` are exact. Each
    /// of the others is some number on its own side of that range, which is quicker to find.
    #[doc(hidden)]
    pub fn per_point_between(
        &self,
        a: &PointSet,
        b: &PointSet,
        [low, high]: [f64; 2],
    ) -> Result<Vec<f64>> {
        let norm = self.norm(a, b)?;
        let low = if low > 0.0 { norm.reduced_within(low.next_down()) } else { 0.0 };
        let high = norm.reduced_within(high.min(f64::MAX)).next_up();
        let mut values = self.engine(norm).per_point(a, b, [low, high])?;
        values.iter_mut().for_each(|value| *value = norm.distance(*value));
        Ok(values)
    }

    /// For each point of `a`, the index of the first point of `b` that is nearest to it.
    #[doc(hidden)]
    pub fn nearest_indices(&self, a: &PointSet, b: &PointSet) -> Result<Vec<usize>> {
        let norm = self.norm(a, b)?;
        let reduced = self.reduced_per_point(a, b, norm)?;
        parallel::measure_each(reduced.len(), 256, &self.progress, &|index| {
            b.first_nearest(&Vec::from_iter(a.points().row(index)), reduced[index], norm)
        })
    }

    /// [`Rank::select_first`] among the distances from each point of `a` to `b`, once they are put through
    /// `convert`, which keeps their order.
    #[doc(hidden)]
    pub fn at_rank(
        &self,
        a: &PointSet,
        b: &PointSet,
        rank: Rank,
        convert: fn(f64) -> f64,
    ) -> Result<(f64, usize)> {
        let norm = self.norm(a, b)?;
        let (points, rank) = match self.algorithm {
            Algorithm::Auto => self.engine(norm).near_rank(a, b, rank)?,
            _ => (self.reduced_per_point(a, b, norm)?.into_iter().enumerate().collect(), rank),
        };
        let distances = points.iter().map(|&(_, reduced)| convert(norm.distance(reduced)));
        let (value, place) = rank.select_first(&Vec::from_iter(distances));
        Ok((value, points[place].0))
    }

    /// The point of `a` at `index`, with its nearest neighbor in `b`.
    #[doc(hidden)]
    pub fn witness(&self, a: &PointSet, b: &PointSet, index: usize) -> Result<Witness> {
        let norm = self.norm(a, b)?;
        let from: Vec<f64> = a.points().row(index).collect();
        let to_index = if b.is_indexed() {
            let alone = self.engine(norm).farthest(&a.subset([index as u32].into_iter()), b)?;
            b.first_nearest(&from, alone.reduced, norm)
        } else {
            direct::nearest(&from, b.points(), norm).1
        };
        Ok(witness(&from, index, b, to_index))
    }

    fn norm(&self, a: &PointSet, b: &PointSet) -> Result<Norm> {
        check_dimensions(a.points().dimension(), b.points().dimension())?;
        Norm::new(self.metric, a.squares_safely() && b.squares_safely())
    }

    fn engine(&self, norm: Norm) -> Engine<'_> {
        Engine { norm, progress: &self.progress }
    }

    fn farthest(&self, a: &PointSet, b: &PointSet, norm: Norm) -> Result<Farthest> {
        match self.algorithm {
            Algorithm::Auto => self.engine(norm).farthest(a, b),
            _ => Ok(Farthest::among(&self.reduced_per_point(a, b, norm)?)),
        }
    }

    fn reduced_per_point(&self, a: &PointSet, b: &PointSet, norm: Norm) -> Result<Vec<f64>> {
        match self.algorithm {
            Algorithm::Auto => self.engine(norm).per_point(a, b, ALL),
            Algorithm::Direct => direct::per_point(a.points(), b.points(), norm, &self.progress),
            Algorithm::KdTree => kd_tree::per_point(a, b, norm, &self.progress),
        }
    }
}

fn result(a: &PointSet, b: &PointSet, farthest: Farthest, norm: Norm) -> DirectedDistance {
    let index = farthest.index as usize;
    let from: Vec<f64> = a.points().row(index).collect();
    let to_index = b.first_nearest(&from, farthest.reduced, norm);
    DirectedDistance::exact(norm.distance(farthest.reduced), witness(&from, index, b, to_index))
}

fn witness(from: &[f64], from_index: usize, b: &PointSet, to_index: usize) -> Witness {
    let to: Vec<f64> = b.points().row(to_index).collect();
    Witness::new(from, &to, [Some(from_index), Some(to_index)])
}
