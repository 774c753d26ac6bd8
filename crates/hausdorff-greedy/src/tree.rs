//! A greedy tree: a ball tree that splits where a greedy permutation does.

use std::iter::successors;

use hausdorff_core::{Progress, Result};
use rayon::prelude::*;

use crate::metric::{Checked, PointMetric};
use crate::permutation::Permutation;
use crate::reorder::reordered;

/// The permutation behind a tree is greedy to within this factor.
const ALPHA: f64 = 1.25;

/// The order by radius ignores all but two of a double's 52 bits after the leading one. Radii that then tie
/// are within 1.01₂ = 1.25 of each other. They keep the tree's order, so a query works through memory in sweeps.
const IGNORED_BITS: u32 = 50;

/// A set of points, prepared for any number of comparisons. It is `Send + Sync` if its points are.
///
/// It has `2n - 1` balls. Each that holds several points splits into one with the same centre, and one
/// around the next point of the permutation that has this centre as its predecessor.
///
/// The tree does not keep its metric: give [`Query`](crate::Query) the one that it was built with.
/// With the `serde` feature it can be saved, and loading checks its version and its structure.
#[derive(Clone, Debug, PartialEq)]
pub struct GreedyTree<T> {
    /// Each ball is a stretch of these, with its centre first.
    pub(crate) points: Vec<T>,
    /// Where each came in the caller's list.
    pub(crate) indices: Vec<u32>,
    /// In preorder.
    pub(crate) balls: Vec<Ball>,
    /// The balls that split, widest first, and parents before their children.
    pub(crate) by_radius: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ball {
    pub centre: u32,
    pub len: u32,
    /// The distance to its farthest point, or a child's radius if that is larger.
    pub radius: f64,
}

impl Ball {
    /// No point of the ball is nearer than this to a point at `distance` from its centre.
    ///
    /// That is `d - r`, but the two can nearly cancel. If each has a relative error of δ, the truth is at least
    /// `(d - r)(1 - δ) - 2δr`. Widening `r` by `2δ` covers the last term, and leaves only a relative
    /// error. Here δ is 5e-14, or about 200 roundings in the metric.
    #[inline(always)]
    pub(crate) fn nearest_from(self, distance: f64) -> f64 {
        distance - self.radius * (1.0 + 1e-13)
    }
}

impl<T: Sync> GreedyTree<T> {
    /// Builds the tree of `points`, at the cost of their [`Permutation`].
    ///
    /// # Errors
    /// Fails if there are no points or 2³¹ and more, or the metric returns what is no distance.
    ///
    /// ```
    /// let by_length = |a: &&str, b: &&str| a.len().abs_diff(b.len()) as f64;
    /// let tree = hausdorff_greedy::GreedyTree::new(vec!["a", "tree", "of", "words"], &by_length)?;
    /// assert!(tree.points().any(|point| point == (2, &"of")));
    /// # Ok::<(), hausdorff_greedy::Error>(())
    /// ```
    pub fn new(points: Vec<T>, metric: &impl PointMetric<T>) -> Result<Self> {
        Self::watched(points, metric, &Progress::unwatched())
    }

    /// As [`new`](Self::new), but reports to `progress`, and stops if that is cancelled.
    #[doc(hidden)]
    pub fn watched(
        points: Vec<T>,
        metric: &impl PointMetric<T>,
        progress: &Progress,
    ) -> Result<Self> {
        let (permutation, points) = Permutation::with_points(points, metric, ALPHA, progress)?;
        Self::from_permutation(points, &permutation, metric, progress)
    }

    /// `points` are in the order of the permutation.
    pub(crate) fn from_permutation(
        points: Vec<T>,
        permutation: &Permutation,
        metric: &impl PointMetric<T>,
        progress: &Progress,
    ) -> Result<Self> {
        let (len, predecessors) = (points.len(), &permutation.predecessors);
        // Each rank heads a stretch of the tree's points: itself, and then the stretch of each successor, the
        // latest first. A slot is at first counted from the predecessor's.
        let (mut sizes, mut slots) = (vec![1u32; len], vec![0u32; len]);
        for rank in (1..len).rev() {
            slots[rank] = sizes[predecessors[rank]];
            sizes[predecessors[rank]] += sizes[rank];
        }
        let mut ranks = vec![0; len];
        for rank in 1..len {
            slots[rank] += slots[predecessors[rank]];
            ranks[slots[rank] as usize] = rank as u32;
        }
        let balls = preorder(&ranks.iter().map(|&rank| sizes[rank as usize]).collect::<Vec<_>>());
        let indices = ranks.iter().map(|&rank| permutation.order[rank as usize] as u32).collect();
        let points = reordered(points, ranks.iter().map(|&rank| rank as usize));
        let mut tree = Self { points, indices, balls, by_radius: Vec::new() };
        tree.measure_radii(metric, progress)?;
        Ok(tree.ordered())
    }

    fn measure_radii(&mut self, metric: &impl PointMetric<T>, progress: &Progress) -> Result<()> {
        let metric = Checked::new(metric);
        // The first child has the same centre, so only the second child's points need measuring.
        let to_second_child = |ball: usize| {
            let children = self.children(ball).filter(|_| !progress.is_cancelled());
            let Some([_, second]) = children else { return 0.0 };
            let (centre, second) = (self.centre(ball), self.balls[second]);
            let points = &self.points[second.centre as usize..][..second.len as usize];
            points.iter().map(|point| metric.distance(centre, point)).fold(0.0, f64::max)
        };
        let distances: Vec<f64> =
            (0..self.balls.len()).into_par_iter().with_min_len(1024).map(to_second_child).collect();
        progress.check()?;
        for (ball, distance) in distances.into_iter().enumerate().rev() {
            let children = self.children(ball).into_iter().flatten();
            self.balls[ball].radius =
                children.map(|child| self.balls[child].radius).fold(distance, f64::max);
        }
        metric.check()
    }
}

/// The balls without their radii, given the size of the stretch that each slot heads.
///
/// In preorder, the balls around one centre come together. Each has one successor's stretch fewer than the last.
fn preorder(sizes: &[u32]) -> Vec<Ball> {
    let mut balls = Vec::with_capacity(2 * sizes.len() - 1);
    for (centre, &size) in (0..).zip(sizes) {
        let first = balls.len();
        let wider = |&len: &u32| (len < size).then(|| len + sizes[(centre + len) as usize]);
        balls.extend(successors(Some(1), wider).map(|len| Ball { centre, len, radius: 0.0 }));
        balls[first..].reverse();
    }
    balls
}

impl<T> GreedyTree<T> {
    /// The points, each with its index in the list that the tree was built from, in no special order.
    pub fn points(&self) -> impl ExactSizeIterator<Item = (usize, &T)> {
        self.indices.iter().map(|&index| index as usize).zip(&self.points)
    }

    pub(crate) fn ordered(mut self) -> Self {
        let split = self.balls.iter().zip(0u32..).filter(|(ball, _)| ball.radius > 0.0);
        let key = |(ball, number): (&Ball, u32)| {
            (!ball.radius.to_bits() >> IGNORED_BITS << u32::BITS) | u64::from(number)
        };
        let mut keys: Vec<u64> = split.map(key).collect();
        keys.sort_unstable();
        self.by_radius = keys.into_iter().map(|key| key as u32).collect();
        self
    }

    #[inline(always)]
    pub(crate) fn children(&self, ball: usize) -> Option<[usize; 2]> {
        (self.balls[ball].len > 1).then(|| [ball + 1, ball + 2 * self.balls[ball + 1].len as usize])
    }

    #[inline(always)]
    pub(crate) fn centre(&self, ball: usize) -> &T {
        &self.points[self.balls[ball].centre as usize]
    }

    /// The centre of the second child, found from the first. That lies next to their parent in memory, so the
    /// point is fetched without waiting for the second.
    #[inline(always)]
    pub(crate) fn centre_after(&self, first: usize) -> &T {
        &self.points[(self.balls[first].centre + self.balls[first].len) as usize]
    }

    /// The distance from `point` to its nearest, and where that is among the tree's points.
    pub(crate) fn nearest(&self, distance_to: impl Fn(&T) -> f64) -> (f64, usize) {
        let mut best = (distance_to(self.centre(0)), 0);
        let mut waiting = vec![(0, best.0)];
        while let Some((ball, distance)) = waiting.pop() {
            let Some([first, second]) =
                self.children(ball).filter(|_| self.balls[ball].nearest_from(distance) < best.0)
            else {
                continue;
            };
            let other = distance_to(self.centre_after(first));
            if other < best.0 {
                best = (other, self.balls[second].centre as usize);
            }
            let children = [(first, distance), (second, other)];
            waiting.extend(if other < distance { children } else { [children[1], children[0]] });
        }
        best
    }
}
