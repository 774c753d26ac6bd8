//! One thread's part in a sweep: it drops the boxes of A that it can, and searches from the points that are left.
//!
//! A box is dropped only if all of it is strictly nearer than the lower bound, since a point that ties might come
//! earlier in A, and so be the witness. All distances here are reduced.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use fearless_simd::Simd;
use hausdorff_core::Progress;
use hausdorff_core::internal::{Farthest, scattered};

use super::goal::Goal;
use super::lanes::LaneNorm;
use super::leaf::Leaf;
use super::nearest::NearestSearch;
use super::screen::Screen;
use super::tile::Tile;
use super::tile_search::TileSearch;
use crate::tree::{LEAF, Tree};

/// So many representatives are always tried, to learn the scale of the distance.
const MIN_REPRESENTATIVES: usize = 32;

#[derive(Clone, Copy)]
pub(super) enum Task {
    Representatives,
    Buckets,
}

/// What a worker needs that is the same for every norm and instruction set.
pub(super) struct Scratch(Tile, Screen);

impl Scratch {
    pub(super) fn new(dimension: usize) -> Self {
        Self(Tile::new(dimension), Screen::new(dimension))
    }
}

pub(super) struct Worker<'a, S, N> {
    a: Tree<'a>,
    search: NearestSearch<'a, S, N>,
    goal: &'a Goal<'a>,
    progress: &'a Progress,
    /// A copy of the goal's. If it is stale it is too low, which costs only time.
    lower_bound: Farthest,
    /// The part of A that is being tried.
    tile: &'a mut Tile,
    screen: &'a mut Screen,
}

impl<'a, S: Simd, N: LaneNorm> Worker<'a, S, N> {
    #[inline(always)]
    pub(super) fn new(
        simd: S,
        norm: N,
        [a, b]: [Tree<'a>; 2],
        goal: &'a Goal<'a>,
        progress: &'a Progress,
        Scratch(tile, screen): &'a mut Scratch,
    ) -> Self {
        let (search, lower_bound) = (NearestSearch::new(simd, norm, b), goal.lower_bound());
        Self { a, search, goal, progress, lower_bound, tile, screen }
    }

    #[inline(always)]
    pub(super) fn work(mut self, task: Task, numbers: Range<usize>) {
        for number in numbers {
            match task {
                Task::Representatives => self.try_representative(number),
                Task::Buckets => self.try_bucket(number),
            }
        }
    }

    /// Whether any point at all could be nearer than the lower bound to all of the box. None is nearer to
    /// its farthest corner than its own centre is.
    #[inline(always)]
    fn is_box_small(&self) -> bool {
        self.tile.radius(self.search.norm.scalar()) < self.lower_bound.reduced
    }

    #[inline(always)]
    fn try_representative(&mut self, turn: usize) {
        let a = self.a;
        let bucket = scattered(turn, a.representatives().len());
        a.top().part_bounds(a.top().parts[bucket], &mut self.tile.bounds);
        // A bucket that must be opened anyway is best left until then, when it is in the cache.
        if turn < MIN_REPRESENTATIVES || self.is_box_small() {
            let index = a.representatives()[bucket];
            self.tile.point.clear();
            self.tile.point.extend(a.points.row(index as usize));
            let reduced = self.search_alone(index, self.goal.ceiling());
            self.offer(Farthest { reduced, index });
        }
    }

    #[inline(always)]
    fn try_bucket(&mut self, number: usize) {
        let a = self.a;
        a.top().part_bounds(a.top().parts[number], &mut self.tile.bounds);
        if self.is_box_small()
            && self.search.finds_point_near(&self.tile.bounds, self.lower_bound.reduced)
        {
            return;
        }
        let (bucket, indices) = a.refined(number);
        self.lower_bound = self.lower_bound.or(self.goal.lower_bound());
        for (&part, number) in bucket.leaves.parts.iter().zip(0..) {
            // One tile's search can go through all of B, so cancelling is checked for each.
            if self.progress.is_cancelled() {
                return;
            }
            bucket.leaves.part_bounds(part, &mut self.tile.bounds);
            if self.is_box_small()
                && self.search.last_leaf_is_near(&self.tile.bounds, self.lower_bound.reduced)
            {
                continue;
            }
            Leaf::new(bucket, number).read(self.search.simd, &mut self.tile.columns);
            self.try_tile(&indices[part.span()]);
        }
    }

    /// Tries the points of a leaf, which are in the tile.
    #[inline(always)]
    fn try_tile(&mut self, indices: &[AtomicU32]) {
        // Only a leaf of equal points is longer than a tile, and its first point stands for all.
        let is_repeated = indices.len() > LEAF;
        let lanes = if is_repeated { 1 } else { indices.len() };
        self.tile.start(lanes, self.goal.ceiling(), self.lower_bound.reduced);
        let is_exact = N::EXACT && self.tile_search().run();
        while let Some(lane) = self.tile.pending.next() {
            let (place, mut reduced) = (self.tile.place(lane), self.tile.nearest[lane]);
            if !is_exact {
                self.tile.point_at_lane(lane);
                reduced = self.search_alone(indices[place].load(Relaxed), reduced);
                self.tile_search().screen_last_leaf();
            }
            for index in if is_repeated { indices } else { &indices[place..=place] } {
                self.offer(Farthest { reduced, index: index.load(Relaxed) });
            }
        }
    }

    #[inline(always)]
    fn tile_search(&mut self) -> TileSearch<'_, 'a, S, N> {
        // Under other goals the few lanes that are left nearly all break early, and are quicker alone.
        let is_together = self.goal.is_per_point();
        TileSearch { search: &mut self.search, tile: self.tile, screen: self.screen, is_together }
    }

    /// The least of `best` and the distance from the tile's one point, or any that is below that point's threshold.
    #[inline(always)]
    fn search_alone(&mut self, index: u32, mut best: f64) -> f64 {
        let (point, threshold) = (&self.tile.point[..], self.lower_bound.threshold_for(index));
        if best >= threshold {
            best = self.search.scan_last_leaf(point, best, threshold);
        }
        if best >= threshold {
            best = self.search.nearest(point, best, threshold);
        }
        best
    }

    #[inline(always)]
    fn offer(&mut self, point: Farthest) {
        if point.reduced >= self.lower_bound.threshold_for(point.index) {
            self.lower_bound = self.goal.record(point);
        }
    }
}
