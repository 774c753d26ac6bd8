//! Greedy permutations: each point is the farthest from those before it.

use std::cmp::Reverse;

use hausdorff_core::{Error, ErrorKind, Progress, Result};

use crate::clarkson::{Permuted, SizeClasses, permute};
use crate::metric::{Checked, PointMetric};
use crate::reorder::reordered;

/// A tree numbers its balls in 32 bits, two for each point.
pub(crate) const MAX_POINTS: usize = 1 << 31;

/// A point moves from cell to cell many times. One that fills more than a cache line shares little of the
/// cache with its neighbors and is slow to move, so a reference to it moves instead.
const LARGEST_MOVED_BYTES: usize = 64;

/// The order of farthest-point sampling, starting from the first point. Each prefix is an even sample.
///
/// It takes O(n log Δ) distances in a space of low doubling dimension, where Δ is the ratio of the largest
/// distance to the smallest, and O(n²) at worst. Memory is linear.
///
/// ```
/// let line = [0.0, 1.0, 4.0, 10.0];
/// let greedy = hausdorff_greedy::Permutation::new(&line, &|a: &f64, b: &f64| (a - b).abs())?;
/// assert_eq!(greedy.order(), [0, 3, 2, 1]);
/// assert_eq!(greedy.predecessors(), [0, 0, 0, 0]);
/// assert_eq!(greedy.insertion_distances(), [f64::INFINITY, 10.0, 4.0, 1.0]);
/// # Ok::<(), hausdorff_greedy::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Permutation {
    pub(crate) order: Vec<usize>,
    pub(crate) predecessors: Vec<usize>,
    pub(crate) insertion_distances: Vec<f64>,
}

impl Permutation {
    /// The exact permutation. Among equally far points, the earlier comes first.
    ///
    /// # Errors
    /// Fails if there are no points or 2³¹ and more, or the metric returns what is no distance.
    pub fn new<T>(points: &[T], metric: &impl PointMetric<T>) -> Result<Self> {
        Self::approximate(points, metric, 1.0)
    }

    /// A permutation in which no later point is more than `alpha` times as far from a prefix as the next
    /// point is. That freedom lets it work through memory in order, which is quicker on large sets.
    ///
    /// # Errors
    /// Also fails unless `alpha` is finite and at least 1.
    pub fn approximate<T>(points: &[T], metric: &impl PointMetric<T>, alpha: f64) -> Result<Self> {
        let inserted = Self::by_reference(points, metric, alpha, &Progress::unwatched())?;
        Ok(match SizeClasses::new(alpha) {
            Some(classes) => inserted.sorted(classes),
            None => inserted,
        })
    }

    /// Turns the order of insertion into the permutation's, which a tree has no need of.
    fn sorted(self, classes: SizeClasses) -> Self {
        let mut turns: Vec<usize> = (0..self.order.len()).collect();
        turns.sort_by_cached_key(|&turn| Reverse(classes.of(self.insertion_distances[turn])));
        let mut ranks = vec![0; turns.len()];
        turns.iter().enumerate().for_each(|(rank, &turn)| ranks[turn] = rank);
        Self {
            order: turns.iter().map(|&turn| self.order[turn]).collect(),
            predecessors: turns.iter().map(|&turn| ranks[self.predecessors[turn]]).collect(),
            insertion_distances: turns.iter().map(|&turn| self.insertion_distances[turn]).collect(),
        }
    }

    fn by_reference<T>(
        points: &[T],
        metric: &impl PointMetric<T>,
        alpha: f64,
        progress: &Progress,
    ) -> Result<Self> {
        let metric = |a: &&T, b: &&T| metric.distance(a, b);
        Ok(Self::by_value(points.iter().collect(), &metric, alpha, progress)?.0)
    }

    /// The permutation and its points, in the order of insertion.
    pub(crate) fn with_points<T>(
        points: Vec<T>,
        metric: &impl PointMetric<T>,
        alpha: f64,
        progress: &Progress,
    ) -> Result<(Self, Vec<T>)> {
        if size_of::<T>() <= LARGEST_MOVED_BYTES {
            return Self::by_value(points, metric, alpha, progress);
        }
        let permutation = Self::by_reference(&points, metric, alpha, progress)?;
        let points = reordered(points, permutation.order.iter().copied());
        Ok((permutation, points))
    }

    fn by_value<T>(
        points: Vec<T>,
        metric: &impl PointMetric<T>,
        alpha: f64,
        progress: &Progress,
    ) -> Result<(Self, Vec<T>)> {
        if !(1.0..f64::INFINITY).contains(&alpha) {
            return Err(Error::new(
                ErrorKind::Parameter,
                format!("alpha must be finite and at least 1, but it is {alpha}"),
            ));
        }
        match points.len() {
            0 => return Err(Error::empty("set")),
            MAX_POINTS.. => {
                return Err(Error::new(
                    ErrorKind::Limit,
                    "the set is past the limit of 2³¹ points",
                ));
            }
            _ => {}
        }
        let metric = Checked::new(metric);
        let Permuted { points, order, predecessors, insertion_distances } =
            permute(points, |a, b| metric.distance(a, b), alpha, progress)?;
        metric.check()?;
        Ok((Self { order, predecessors, insertion_distances }, points))
    }

    /// The index of the point of each rank: the first, the second, and so on.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// For each rank, the earlier rank whose point is nearest. The first rank has itself.
    pub fn predecessors(&self) -> &[usize] {
        &self.predecessors
    }

    /// For each rank, the distance to its predecessor. It is infinite for the first, and 0 for a duplicate.
    pub fn insertion_distances(&self) -> &[f64] {
        &self.insertion_distances
    }
}
