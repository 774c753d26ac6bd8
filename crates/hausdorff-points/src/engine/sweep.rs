//! The order in which the points of A are tried, and the boxes that are dropped whole.
//!
//! First comes one point of each bucket, its *representative*, to raise the lower bound. Then come the
//! buckets, leaf by leaf. A box is dropped only if all of it is strictly nearer than the lower bound,
//! since a point that ties might come earlier in A, and so be the witness.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fearless_simd::Simd;
use hausdorff_core::Progress;
use hausdorff_core::internal::{Farthest, Norm, scattered};

use super::goal::Goal;
use super::lanes::{L1, L2, LInf, LaneNorm, Lp};
use super::nearest::NearestSearch;
use crate::parallel;
use crate::simd::with_simd;
use crate::tree::{Bounds, LEAF, Tree};

/// Buckets or representatives that one thread takes at a time.
const BATCH: usize = 4;

/// So many representatives are always tried, to learn the scale of the distance.
const MIN_REPRESENTATIVES: usize = 32;

/// With this many points pending, one test of the whole tile is quicker than a search for each.
const MANY: u32 = 5;

pub(super) struct Sweep<'a> {
    pub a: Tree<'a>,
    pub b: Tree<'a>,
    pub norm: Norm,
    pub goal: &'a Goal<'a>,
    pub progress: &'a Progress,
}

#[derive(Clone, Copy)]
enum Task {
    Representatives,
    Buckets,
}

impl Sweep<'_> {
    pub(super) fn run(&self) {
        let representatives = self.a.representatives();
        self.progress.announce(representatives.len());
        if !matches!(self.goal, Goal::PerPoint(_)) {
            self.in_batches(Task::Representatives, &Progress::unwatched());
            // The farthest point is most likely beside the farthest representative.
            let farthest = self.goal.lower_bound().index;
            if let Some(bucket) = representatives.iter().position(|&index| index == farthest) {
                self.work(Task::Buckets, bucket..bucket + 1);
            }
        }
        self.in_batches(Task::Buckets, self.progress);
    }

    fn in_batches(&self, task: Task, counter: &Progress) {
        let count = self.a.representatives().len();
        parallel::for_each(count.div_ceil(BATCH), &|batch| {
            if self.progress.is_cancelled() {
                return;
            }
            let numbers = batch * BATCH..count.min((batch + 1) * BATCH);
            self.work(task, numbers.clone());
            counter.advance(numbers.len());
        });
    }

    fn work(&self, task: Task, numbers: Range<usize>) {
        if self.goal.is_exceeded() {
            return;
        }
        let scratch = &mut Scratch::new(self.a.points.dimension());
        match self.norm {
            Norm::L1 => self.work_with(L1, scratch, task, numbers),
            Norm::L2 => self.work_with(L2, scratch, task, numbers),
            Norm::LInf => self.work_with(LInf, scratch, task, numbers),
            Norm::Lp(p) => self.work_with(Lp(p), scratch, task, numbers),
        }
    }

    fn work_with(
        &self,
        norm: impl LaneNorm,
        scratch: &mut Scratch,
        task: Task,
        numbers: Range<usize>,
    ) {
        let lower_bound = self.goal.lower_bound();
        with_simd!(|simd| {
            let search = NearestSearch::new(simd, norm, self.b);
            Worker { sweep: self, search, lower_bound, scratch }.work(task, numbers)
        });
    }
}

/// The part of A that is being tried.
struct Scratch {
    point: Vec<f64>,
    /// Up to a leaf's worth of points, a column for each axis.
    tile: Vec<[f64; LEAF]>,
    bounds: Bounds,
}

impl Scratch {
    fn new(dimension: usize) -> Self {
        Self {
            point: vec![0.0; dimension],
            tile: vec![[0.0; LEAF]; dimension],
            bounds: Bounds::empty(dimension),
        }
    }

    fn read_point(&mut self, a: Tree, index: u32) {
        self.point.clear();
        self.point.extend(a.points.row(index as usize));
    }

    #[inline]
    fn read_lane(&mut self, lane: usize) {
        self.point.iter_mut().zip(&self.tile).for_each(|(x, column)| *x = column[lane % LEAF]);
    }

    /// Whether any point at all could be below `threshold` from all of the box. None is nearer to its
    /// farthest corner than its own centre is.
    #[inline]
    fn is_box_small(&self, norm: Norm, threshold: f64) -> bool {
        norm.reduced(self.bounds.extents().map(|side| side / 2.0)) < threshold
    }
}

/// One thread's part in a sweep.
struct Worker<'a, S, N> {
    sweep: &'a Sweep<'a>,
    search: NearestSearch<'a, S, N>,
    /// A copy of the goal's. If it is stale it is too low, which costs only time.
    lower_bound: Farthest,
    scratch: &'a mut Scratch,
}

impl<S: Simd, N: LaneNorm> Worker<'_, S, N> {
    #[inline(always)]
    fn work(mut self, task: Task, numbers: Range<usize>) {
        for number in numbers {
            match task {
                Task::Representatives => self.try_representative(number),
                Task::Buckets => self.try_bucket(number),
            }
        }
    }

    #[inline(always)]
    fn is_box_small(&self) -> bool {
        self.scratch.is_box_small(self.sweep.norm, self.lower_bound.reduced)
    }

    #[inline(always)]
    fn try_representative(&mut self, turn: usize) {
        let a = self.sweep.a;
        let bucket = scattered(turn, a.representatives().len());
        a.top().part_bounds(a.top().parts[bucket], &mut self.scratch.bounds);
        // A bucket that must be opened anyway is best left until then, when it is in the cache.
        if turn < MIN_REPRESENTATIVES || self.is_box_small() {
            let index = a.representatives()[bucket];
            self.scratch.read_point(a, index);
            self.try_point(index, false);
        }
    }

    #[inline(always)]
    fn try_bucket(&mut self, number: usize) {
        let a = self.sweep.a;
        a.top().part_bounds(a.top().parts[number], &mut self.scratch.bounds);
        if self.is_box_small()
            && self.search.finds_point_near(&self.scratch.bounds, self.lower_bound.reduced)
        {
            return;
        }
        let (bucket, indices) = a.refined(number);
        self.lower_bound = self.lower_bound.or(self.sweep.goal.lower_bound());
        for &leaf in &bucket.leaves.parts {
            bucket.leaves.part_bounds(leaf, &mut self.scratch.bounds);
            if self.is_box_small()
                && self.search.last_leaf_is_near(&self.scratch.bounds, self.lower_bound.reduced)
            {
                continue;
            }
            // Only a leaf of equal points is longer than a tile.
            let Range { mut start, end } = leaf.span();
            while start < end {
                bucket.read_leaf(start, &mut self.scratch.tile);
                self.try_tile(&indices[start..end.min(start + LEAF)]);
                start += LEAF;
            }
        }
    }

    /// Tries the points in the tile. Each search finds a leaf of B that may rule out the rest.
    #[inline(always)]
    fn try_tile(&mut self, indices: &[AtomicU32]) {
        let mut pending = u32::MAX >> (LEAF - indices.len());
        // The middle point's leaf is likeliest to face the whole tile.
        let mut lane = indices.len() / 2;
        let mut is_worth_testing_all = self.lower_bound.reduced > 0.0;
        let mut has_tried_last_leaf = is_worth_testing_all;
        // One point's search can go through all of B, so cancelling is checked for each.
        while pending != 0 && !self.sweep.progress.is_cancelled() {
            self.scratch.read_lane(lane);
            self.try_point(indices[lane].load(Relaxed), !has_tried_last_leaf);
            pending &= !(1 << lane);
            has_tried_last_leaf = is_worth_testing_all && N::EXACT && pending.count_ones() >= MANY;
            if has_tried_last_leaf {
                let threshold = self.lower_bound.reduced;
                let near = self.search.near_last_leaf(&self.scratch.tile, pending, threshold);
                is_worth_testing_all = pending & near != 0;
                pending &= !near;
            }
            lane = pending.trailing_zeros() as usize;
        }
    }

    #[inline(always)]
    fn try_point(&mut self, index: u32, try_last_leaf: bool) {
        let (point, threshold) = (&self.scratch.point[..], self.lower_bound.threshold_for(index));
        let mut reduced = f64::INFINITY;
        if try_last_leaf {
            reduced = self.search.scan_last_leaf(point, reduced, threshold);
        }
        if reduced >= threshold {
            reduced = self.search.nearest(point, reduced, threshold);
        }
        if reduced >= threshold {
            self.lower_bound = self.sweep.goal.record(Farthest { reduced, index });
        }
    }
}
