//! The order in which the points of A are tried, and the boxes that are dropped whole.

use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

use fearless_simd::{Level, Simd, dispatch};
use hausdorff_core::Progress;
use rayon::prelude::*;

use super::goal::Goal;
use super::lanes::LaneNorm;
use super::walker::Walker;
use crate::farthest::Farthest;
use crate::tree::{Bounds, Tree};

/// Buckets or anchors that one thread takes at a time.
const BATCH: usize = 4;

/// Stepping by this prime, modulo any smaller count, visits everything in a scattered order.
const SCATTER: u64 = 4_294_967_311;

pub(super) struct Sweep<'a, N> {
    pub a: Tree<'a>,
    pub b: Tree<'a>,
    pub norm: N,
    pub goal: &'a Goal<'a>,
}

#[derive(Clone, Copy)]
enum Task {
    Anchors,
    Buckets,
}

impl<N: LaneNorm> Sweep<'_, N> {
    pub(super) fn run(&self, progress: &Progress) {
        let anchors = self.a.anchors();
        progress.announce(anchors.len());
        if !matches!(self.goal, Goal::EveryRank(_)) {
            self.in_batches(Task::Anchors, &Progress::unwatched());
            // The farthest point is most likely beside the farthest anchor.
            let leader = self.goal.bar().index;
            if let Some(bucket) = anchors.iter().position(|&anchor| anchor == leader) {
                self.work(Task::Buckets, bucket..bucket + 1);
            }
        }
        self.in_batches(Task::Buckets, progress);
    }

    fn in_batches(&self, task: Task, progress: &Progress) {
        let count = self.a.anchors().len();
        let batch = |number: usize| {
            let numbers = number * BATCH..count.min((number + 1) * BATCH);
            self.work(task, numbers.clone());
            progress.advance(numbers.len());
        };
        match count.div_ceil(BATCH) {
            1 => batch(0),
            batches => (0..batches).into_par_iter().for_each(batch),
        }
    }

    fn work(&self, task: Task, numbers: Range<usize>) {
        if !self.goal.is_settled() {
            dispatch!(Level::new(), simd => Worker::new(self, simd).work(task, numbers));
        }
    }
}

/// One thread's part in a sweep.
struct Worker<'a, S, N> {
    sweep: &'a Sweep<'a, N>,
    walker: Walker<'a, S, N>,
    /// A copy of the goal's bar. If it is stale it is too low, which costs only time.
    bar: Farthest,
    point: Vec<f64>,
    bounds: Bounds,
}

impl<'a, S: Simd, N: LaneNorm> Worker<'a, S, N> {
    #[inline(always)]
    fn new(sweep: &'a Sweep<'a, N>, simd: S) -> Self {
        let dimension = sweep.a.points.dimension();
        Self {
            sweep,
            walker: Walker::new(simd, sweep.norm, sweep.b),
            bar: sweep.goal.bar(),
            point: vec![0.0; dimension],
            bounds: Bounds::empty(dimension),
        }
    }

    #[inline(always)]
    fn work(mut self, task: Task, numbers: Range<usize>) {
        for number in numbers {
            match task {
                Task::Anchors => self.try_anchor(number),
                Task::Buckets => self.try_bucket(number),
            }
        }
    }

    #[inline(always)]
    fn try_anchor(&mut self, number: usize) {
        // In a scattered order, only a logarithmic number of points set a record.
        let anchors = self.sweep.a.anchors();
        let index = anchors[(number as u64 * SCATTER % anchors.len() as u64) as usize];
        self.point.clear();
        self.point.extend(self.sweep.a.points.row(index as usize));
        self.try_point(index);
    }

    #[inline(always)]
    fn try_bucket(&mut self, number: usize) {
        let a = self.sweep.a;
        a.top().part_bounds(a.top().parts[number], &mut self.bounds);
        if self.walker.covers(&self.bounds, self.bar.rank) {
            return;
        }
        let (bucket, indices) = a.refined(number);
        self.bar = self.bar.or(self.sweep.goal.bar());
        for &leaf in &bucket.leaves.parts {
            for place in leaf.span() {
                bucket.read(place, &mut self.point);
                self.try_point(indices[place].load(Relaxed));
                // The first point has just found a leaf of B that suits this box.
                if place == leaf.span().start {
                    bucket.leaves.part_bounds(leaf, &mut self.bounds);
                    if self.walker.covers_at_once(&self.bounds, self.bar.rank) {
                        break;
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn try_point(&mut self, index: u32) {
        let bar = self.bar.bar_for(index);
        let rank = self.walker.nearest(&self.point, bar);
        if rank >= bar {
            self.bar = self.sweep.goal.record(Farthest { rank, index });
        }
    }
}
