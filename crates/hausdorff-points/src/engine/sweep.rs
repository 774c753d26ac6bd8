//! The order in which the points of A are tried, and the boxes that are dropped whole.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fearless_simd::{Level, Simd, dispatch};
use hausdorff_core::Progress;
use hausdorff_core::internal::{Farthest, scattered};
use rayon::prelude::*;

use super::goal::Goal;
use super::lanes::LaneNorm;
use super::walker::Walker;
use crate::tree::{Bounds, LEAF, Tree};

/// Buckets or anchors that one thread takes at a time.
const BATCH: usize = 4;

/// So many anchors are always tried, to learn the scale of the distance.
const SURE_ANCHORS: usize = 32;

/// With this many points pending, one test of the whole tile beats a scan for each.
const MANY: u32 = 5;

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
    /// A leaf's points, a column for each axis.
    tile: Vec<[f64; LEAF]>,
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
            tile: vec![[0.0; LEAF]; dimension],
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
        let a = self.sweep.a;
        let bucket = scattered(number, a.anchors().len());
        a.top().part_bounds(a.top().parts[bucket], &mut self.bounds);
        // A bucket that must be opened anyway is best left to the sweep, while it is in the cache.
        if number >= SURE_ANCHORS && !self.walker.could_cover(&self.bounds, self.bar.reduced) {
            return;
        }
        let index = a.anchors()[bucket];
        self.point.clear();
        self.point.extend(self.sweep.a.points.row(index as usize));
        self.try_point(index, false);
    }

    #[inline(always)]
    fn try_bucket(&mut self, number: usize) {
        let a = self.sweep.a;
        a.top().part_bounds(a.top().parts[number], &mut self.bounds);
        if self.walker.covers(&self.bounds, self.bar.reduced) {
            return;
        }
        let (bucket, indices) = a.refined(number);
        self.bar = self.bar.or(self.sweep.goal.bar());
        for &leaf in &bucket.leaves.parts {
            bucket.leaves.part_bounds(leaf, &mut self.bounds);
            let is_small = self.walker.could_cover(&self.bounds, self.bar.reduced);
            if is_small && self.walker.covers_at_once(&self.bounds, self.bar.reduced) {
                continue;
            }
            for start in leaf.span().step_by(LEAF) {
                bucket.read_leaf(start, &mut self.tile);
                self.try_tile(&indices[start..leaf.span().end.min(start + LEAF)]);
            }
        }
    }

    /// Tries the points in `self.tile`. Each search finds a leaf of B that may clear the rest.
    #[inline(always)]
    fn try_tile(&mut self, indices: &[AtomicU32]) {
        let mut pending = u32::MAX >> (LEAF - indices.len());
        // The middle point's leaf is likeliest to face the whole tile.
        let mut lane = indices.len() / 2;
        let mut is_worth_testing_all = self.bar.reduced > 0.0;
        let mut has_tried_last_leaf = is_worth_testing_all;
        while pending != 0 {
            self.point.iter_mut().zip(&self.tile).for_each(|(x, column)| *x = column[lane % LEAF]);
            self.try_point(indices[lane].load(Relaxed), has_tried_last_leaf);
            pending &= !(1 << lane);
            has_tried_last_leaf = is_worth_testing_all && N::EXACT && pending.count_ones() >= MANY;
            if has_tried_last_leaf {
                let cleared =
                    pending & self.walker.near_last_leaf(&self.tile, pending, self.bar.reduced);
                pending &= !cleared;
                is_worth_testing_all = cleared != 0;
            }
            lane = pending.trailing_zeros() as usize;
        }
    }

    #[inline(always)]
    fn try_point(&mut self, index: u32, skip_last_leaf: bool) {
        let bar = self.bar.threshold_for(index);
        let rank = match skip_last_leaf {
            true => self.walker.search(&self.point, f64::INFINITY, bar),
            false => self.walker.nearest(&self.point, bar),
        };
        if rank >= bar {
            self.bar = self.sweep.goal.record(Farthest { reduced: rank, index });
        }
    }
}
