//! The public entry points for comparing two trees.

use std::ops::RangeInclusive;

use hausdorff_core::internal::check_outliers;
use hausdorff_core::{DirectedDistance, Distance, Error, Progress, Result, Witness};
use hausdorff_geometry::trace::{Mark, Role, Step, Tracer};
use rayon::prelude::*;

use crate::metric::{Checked, PointMetric};
use crate::neighbor_graph::Graph;
use crate::picture::picture;
use crate::tally::{PartialBounds, Tally};
use crate::tree::GreedyTree;

/// Options for measuring between [`GreedyTree`]s. By default the distance is exact, over all points.
///
/// A result's value is its lower bound, and its witness is a real pair at that distance. The witness has
/// indices, and no coordinates.
///
/// # Errors
/// Every call fails if `epsilon` is negative or not finite, the outliers leave no point, the metric
/// returns what is no distance, or the work is [cancelled](Progress::cancel).
///
/// # Example
/// ```
/// use hausdorff_greedy::{GreedyTree, Query};
///
/// let gap = |a: &i32, b: &i32| f64::from(a.abs_diff(*b));
/// let (a, b) = (GreedyTree::new(vec![1, 5, 900], &gap)?, GreedyTree::new(vec![0], &gap)?);
/// assert_eq!(Query::new(gap).distance(&a, &b)?.value(), 900.0);
/// assert_eq!(Query::new(gap).outliers(1).directed_distance(&a, &b)?.value(), 5.0);
/// assert_eq!(Query::new(gap).partial_distances(&a, &b)?, [900.0..=900.0, 5.0..=5.0, 1.0..=1.0]);
/// # Ok::<(), hausdorff_greedy::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Query<M> {
    metric: M,
    epsilon: f64,
    outliers: usize,
    progress: Progress,
}

impl<M> Query<M> {
    /// Measures with `metric`, which must be the one that the trees were built with.
    pub fn new(metric: M) -> Self {
        Self { metric, epsilon: 0.0, outliers: 0, progress: Progress::unwatched() }
    }

    /// Allows a relative error, so that `upper <= (1 + epsilon) * lower`.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Ignores the `count` farthest points of each direction.
    pub fn outliers(self, count: usize) -> Self {
        Self { outliers: count, ..self }
    }

    /// Reports to `progress` while working, and stops if that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// The distance in both directions.
    pub fn distance<T: Sync>(&self, a: &GreedyTree<T>, b: &GreedyTree<T>) -> Result<Distance>
    where
        M: PointMetric<T>,
    {
        let (a_to_b, b_to_a) =
            rayon::join(|| self.directed_distance(a, b), || self.directed_distance(b, a));
        Ok(Distance::new(a_to_b?, b_to_a?))
    }

    /// The distance from the farthest point of `a` to `b`.
    pub fn directed_distance<T: Sync>(
        &self,
        a: &GreedyTree<T>,
        b: &GreedyTree<T>,
    ) -> Result<DirectedDistance>
    where
        M: PointMetric<T>,
    {
        self.traced(a, b, |_| [0.0; 2], &mut ())
    }

    /// Bounds on the distance from `a` to `b` with 0, 1, 2 and so on of its farthest points ignored, all
    /// from one traversal. There is one for each point of `a`, whatever [`outliers`](Self::outliers) says.
    pub fn partial_distances<T>(
        &self,
        a: &GreedyTree<T>,
        b: &GreedyTree<T>,
    ) -> Result<Vec<RangeInclusive<f64>>>
    where
        M: PointMetric<T>,
    {
        Error::check_epsilon(self.epsilon)?;
        let metric = Checked::new(&self.metric);
        let graph = Graph::new(a, b, &metric, Tally::new(self.epsilon, a.points.len() - 1));
        let bounds = graph.run(&self.progress, |_, _| ())?.into_bounds();
        metric.check()?;
        Ok(bounds.iter().map(|bounds| bounds.lower..=bounds.clamped_upper(self.epsilon)).collect())
    }

    /// The exact distance from each point of `a` to `b`, in the order that `a` was built from.
    pub fn per_point<T: Sync>(&self, a: &GreedyTree<T>, b: &GreedyTree<T>) -> Result<Vec<f64>>
    where
        M: PointMetric<T>,
    {
        let metric = Checked::new(&self.metric);
        let measure = |from: &T| match self.progress.is_cancelled() {
            true => 0.0,
            false => b.nearest(|to| metric.distance(from, to)).0,
        };
        let found: Vec<f64> = a.points.par_iter().map(measure).collect();
        self.progress.check()?;
        let mut distances = vec![0.0; found.len()];
        a.indices
            .iter()
            .zip(found)
            .for_each(|(&index, distance)| distances[index as usize] = distance);
        metric.check().map(|()| distances)
    }

    /// As [`directed_distance`](Self::directed_distance), telling `tracer` each split. `locate` gives a
    /// point's coordinates in the plane.
    #[doc(hidden)]
    pub fn traced<T: Sync>(
        &self,
        a: &GreedyTree<T>,
        b: &GreedyTree<T>,
        locate: impl Fn(&T) -> [f64; 2],
        tracer: &mut impl Tracer,
    ) -> Result<DirectedDistance>
    where
        M: PointMetric<T>,
    {
        Error::check_epsilon(self.epsilon)?;
        check_outliers(self.outliers, a.points.len())?;
        let metric = Checked::new(&self.metric);
        let graph = Graph::new(a, b, &metric, Tally::new(self.epsilon, self.outliers));
        let tally = graph.run(&self.progress, |graph, next| {
            tracer.step(|| picture([a, b], graph.live(), next, graph.tally.lower(), &locate))
        })?;
        let bounds = tally.into_bounds();
        let (lower, [from, to]) = self.witness(a, b, &metric, &bounds)?;
        let upper = bounds[self.outliers].clamped_upper(self.epsilon);
        metric.check()?;
        tracer.conclude(|| Step {
            caption: "No ball reaches past 1 + ε times the lower bound. An exact search from its point gives the witness.".into(),
            figures: vec![("lower bound", lower), ("upper bound", upper.max(lower))],
            marks: vec![(Role::Best, Mark::Segment(locate(&a.points[from]), locate(&b.points[to])))],
            curves: Vec::new(),
        });
        let indices = [a.indices[from], b.indices[to]].map(|index| Some(index as usize));
        Ok(DirectedDistance::bounded(
            lower,
            upper.min(lower * (1.0 + self.epsilon)),
            Witness::new(&[], &[], indices),
        ))
    }

    /// A real pair, by their slots in the trees, and its distance.
    ///
    /// No pair need attain `L`. But each of the `k + 1` points in `bounds` is at least `L` from B. So the least
    /// of their exact distances is at least `L`, and is at most the `(k + 1)`th largest of all.
    fn witness<T: Sync>(
        &self,
        a: &GreedyTree<T>,
        b: &GreedyTree<T>,
        metric: &Checked<M>,
        bounds: &[PartialBounds],
    ) -> Result<(f64, [usize; 2])>
    where
        M: PointMetric<T>,
    {
        let measure = |&PartialBounds { slot: from, .. }: &PartialBounds| {
            let (distance, to) = match self.progress.is_cancelled() {
                true => (0.0, 0),
                false => b.nearest(|to| metric.distance(&a.points[from], to)),
            };
            (distance, [from, to])
        };
        let nearest =
            bounds.par_iter().map(measure).min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        self.progress.check()?;
        Ok(nearest.expect("there is a point"))
    }
}
