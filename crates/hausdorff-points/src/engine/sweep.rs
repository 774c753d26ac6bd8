//! The order in which the buckets of A are tried, and how threads share them.
//!
//! First comes one point of each bucket, its *representative*, to raise the lower bound. Then come the buckets
//! themselves, in Morton order.

use std::ops::Range;

use hausdorff_core::Progress;
use hausdorff_core::internal::Norm;

use super::goal::Goal;
use super::lanes::{L1, L2, LInf, LaneNorm, Lp};
use super::worker::{Scratch, Task, Worker};
use crate::parallel;
use crate::simd::with_simd;
use crate::tree::{ANY, Tree, even_share};

/// Buckets differ much in cost, so each thread has many batches of them to trade.
const BATCHES_PER_THREAD: usize = 32;

pub(super) struct Sweep<'a> {
    pub a: Tree<'a>,
    pub b: Tree<'a>,
    pub norm: Norm,
    pub goal: &'a Goal<'a>,
    pub progress: &'a Progress,
}

impl Sweep<'_> {
    /// Runs one sweep, or those of both directions. These go through space side by side, so that a bucket
    /// that one refines is still in that thread's cache when the other comes to it.
    pub(super) fn run_all(sweeps: &[Self], is_parallel: bool) {
        let most = if is_parallel { BATCHES_PER_THREAD * rayon::current_num_threads() } else { 1 };
        let batches = sweeps.iter().map(Self::buckets).fold(1, usize::max).min(most);
        let in_batches = |work: &(dyn Fn(&Self, Range<usize>) + Sync)| {
            parallel::for_each(batches, &|batch| {
                for sweep in sweeps.iter().filter(|sweep| !sweep.progress.is_cancelled()) {
                    work(sweep, even_share(sweep.buckets(), batch, batches));
                }
            });
        };
        sweeps.iter().for_each(|sweep| sweep.progress.announce(sweep.buckets()));
        if !sweeps.iter().any(|sweep| sweep.goal.is_per_point()) {
            in_batches(&|sweep, turns| sweep.work(Task::Representatives, turns));
            parallel::both(is_parallel && sweeps.len() > 1, |at| {
                sweeps.get(at).map(Self::try_farthest_bucket)
            });
        }
        in_batches(&|sweep, buckets| {
            sweep.work(Task::Buckets, buckets.clone());
            sweep.progress.advance(buckets.len());
        });
    }

    fn buckets(&self) -> usize {
        self.a.representatives().len()
    }

    /// The farthest point is most likely beside the farthest representative.
    fn try_farthest_bucket(&self) {
        let farthest = self.goal.lower_bound().index;
        if let Some(bucket) = self.a.representatives().iter().position(|&index| index == farthest) {
            self.work(Task::Buckets, bucket..bucket + 1);
        }
    }

    fn work(&self, task: Task, numbers: Range<usize>) {
        if numbers.is_empty() || self.goal.is_exceeded() {
            return;
        }
        let scratch = &mut Scratch::new(self.a.points.dimension());
        match (self.norm, self.a.points.dimension()) {
            (Norm::L1, _) => self.work_with(L1, scratch, task, numbers),
            (Norm::L2, 3) => self.work_with(L2::<3>, scratch, task, numbers),
            (Norm::L2, _) => self.work_with(L2::<ANY>, scratch, task, numbers),
            (Norm::LInf, _) => self.work_with(LInf, scratch, task, numbers),
            (Norm::Lp(p), _) => self.work_with(Lp(p), scratch, task, numbers),
        }
    }

    fn work_with(
        &self,
        norm: impl LaneNorm,
        scratch: &mut Scratch,
        task: Task,
        numbers: Range<usize>,
    ) {
        let (trees, goal, progress) = ([self.a, self.b], self.goal, self.progress);
        with_simd!(
            |simd| Worker::new(simd, norm, trees, goal, progress, scratch).work(task, numbers)
        );
    }
}
