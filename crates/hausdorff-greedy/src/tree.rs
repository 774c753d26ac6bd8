//! A greedy tree: a ball tree that splits where a greedy permutation does.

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
        // How many points descend from each rank, itself included.
        let mut sizes = vec![1u32; len];
        (1..len).rev().for_each(|rank| sizes[predecessors[rank]] += sizes[rank]);

        // Each rank splits the ball that its predecessor has at the time, and takes the end of its stretch.
        // A ball of k points heads 2k - 1 balls, so in preorder the second child is 2k after the parent,
        // where k is the size of the first.
        let mut balls = vec![Ball { centre: 0, len: len as u32, radius: 0.0 }; 2 * len - 1];
        let (mut current, mut ranks) = (vec![0; len], vec![0; len]);
        for rank in 1..len {
            let parent = current[predecessors[rank]];
            let kept = Ball { len: balls[parent].len - sizes[rank], ..balls[parent] };
            (current[predecessors[rank]], current[rank]) =
                (parent + 1, parent + 2 * kept.len as usize);
            balls[parent + 1] = kept;
            balls[current[rank]] =
                Ball { centre: kept.centre + kept.len, len: sizes[rank], radius: 0.0 };
            ranks[(kept.centre + kept.len) as usize] = rank as u32;
        }
        let indices = ranks.iter().map(|&rank| permutation.order[rank as usize] as u32).collect();
        let mut tree =
            Self { points: reordered(points, &ranks), indices, balls, by_radius: Vec::new() };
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

impl<T> GreedyTree<T> {
    /// The points, each with its index in the list that the tree was built from, in no special order.
    pub fn points(&self) -> impl ExactSizeIterator<Item = (usize, &T)> {
        self.indices.iter().map(|&index| index as usize).zip(&self.points)
    }

    pub(crate) fn ordered(mut self) -> Self {
        let split = self.balls.iter().zip(0u32..).filter(|(ball, _)| ball.radius > 0.0);
        let mut keyed: Vec<(u64, u32)> =
            split.map(|(ball, number)| (!ball.radius.to_bits() >> IGNORED_BITS, number)).collect();
        keyed.sort_unstable();
        self.by_radius = keyed.into_iter().map(|(_, number)| number).collect();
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
            let other = distance_to(self.centre(second));
            if other < best.0 {
                best = (other, self.balls[second].centre as usize);
            }
            let children = [(first, distance), (second, other)];
            waiting.extend(if other < distance { children } else { [children[1], children[0]] });
        }
        best
    }
}
