//! The tuned engine: a maximum of minima that computes few of the minima.
//!
//! The farthest point of A so far gives a *lower bound*. Another point matters only if it is farther,
//! so its search ends at the first neighbor that is nearer than that (the *early break*). A whole box
//! of A is dropped once one point of B is that near to all of it. A sample raises the lower bound
//! before the [`sweep`] through all of A.
//!
//! The points of a leaf of A search together, as a [`tile`]. For every point's distance there is no lower bound,
//! and for a percentile a sample gives one, in [`rank`].
//!
//! Cost: near-linear in low intrinsic dimension. In high, the boxes prune nothing, and a [`scan`] does
//! without them.
//!
//! A cancelled sweep or scan just ends early. Each entry point here then fails before it reads the goal.

mod goal;
mod lanes;
mod leaf;
mod nearest;
mod path;
mod query_shape;
mod rank;
mod scan;
mod screen;
mod sweep;
mod tile;
mod tile_search;
mod worker;

use goal::Goal;
use hausdorff_core::internal::{Farthest, Norm};
use hausdorff_core::{Progress, Result};
use scan::Scan;
use sweep::Sweep;

use crate::parallel;
use crate::set::{PointSet, is_worth_threads};

/// The range of all reduced distances.
pub(crate) const ALL: [f64; 2] = [0.0, f64::INFINITY];

pub(crate) struct Engine<'a> {
    pub norm: Norm,
    pub progress: &'a Progress,
}

impl Engine<'_> {
    /// The point of `a` that is farthest from `b`.
    pub(crate) fn farthest(&self, a: &PointSet, b: &PointSet) -> Result<Farthest> {
        let goal = Goal::Farthest(Farthest::START.into());
        self.search([a, b], &goal)?;
        Ok(goal.lower_bound())
    }

    /// The same in both directions, which build each index once between them.
    pub(crate) fn both_farthest(&self, a: &PointSet, b: &PointSet) -> Result<[Farthest; 2]> {
        let goals = [(); 2].map(|()| Goal::Farthest(Farthest::START.into()));
        let (directions, is_parallel) = ([[a, b], [b, a]], is_worth_threads([a, b]));
        let is_done = match a.points().dimension() {
            ..scan::MIN_DIMENSION => [false; 2],
            _ => parallel::both(is_parallel, |at| self.scan(directions[at], &goals[at])),
        };
        if is_done != [true; 2] {
            self.build_indexes([a, b])?;
            let left = (0..2).filter(|&at| !is_done[at]);
            Sweep::run_all(
                &Vec::from_iter(left.map(|at| self.sweep(directions[at], &goals[at]))),
                is_parallel,
            );
        }
        self.progress.check()?;
        Ok(goals.each_ref().map(Goal::lower_bound))
    }

    /// Whether no point of `a` has a reduced distance to `b` above `limit`.
    pub(crate) fn all_within(&self, a: &PointSet, b: &PointSet, limit: f64) -> Result<bool> {
        let goal = Goal::Within { limit, exceeded: false.into() };
        self.search([a, b], &goal)?;
        Ok(!goal.is_exceeded())
    }

    /// Each point's reduced distance to `b`. One that is below `low` is given as 0, and one above `high` as that.
    pub(crate) fn per_point(
        &self,
        a: &PointSet,
        b: &PointSet,
        [low, high]: [f64; 2],
    ) -> Result<Vec<f64>> {
        let distances = bytemuck::zeroed_vec(a.points().len());
        self.search([a, b], &Goal::PerPoint { distances: &distances, low, high })?;
        Ok(distances.into_iter().map(|bits| f64::from_bits(bits.into_inner())).collect())
    }

    fn search(&self, sets: [&PointSet; 2], goal: &Goal) -> Result<()> {
        if !self.scan(sets, goal) {
            self.build_indexes(sets)?;
            Sweep::run_all(&[self.sweep(sets, goal)], is_worth_threads(sets));
        }
        self.progress.check()
    }

    fn scan(&self, sets: [&PointSet; 2], goal: &Goal) -> bool {
        let [a, b] = sets.map(PointSet::points);
        Scan { a, b, norm: self.norm, goal, progress: self.progress }.run()
    }

    fn sweep<'s>(&'s self, [a, b]: [&'s PointSet; 2], goal: &'s Goal) -> Sweep<'s> {
        Sweep { a: a.tree(), b: b.tree(), norm: self.norm, goal, progress: self.progress }
    }

    /// An index is kept, so one that is begun is finished, cancelled or not. That takes linear time.
    fn build_indexes(&self, sets: [&PointSet; 2]) -> Result<()> {
        self.progress.check()?;
        parallel::both(is_worth_threads(sets), |at| _ = sets[at].tree());
        Ok(())
    }
}
