//! The engine's index: a tree of boxes that is built only where searches go.
//!
//! Two streaming passes sort a set's indices into *buckets* of a few thousand points, each with
//! its box. A bucket is *refined* into leaves when a search first needs its points. Sets that lie
//! apart, or differ in one place, leave nearly all buckets unrefined.

mod bounds;
mod bucket;
mod build;
mod cell_bounds;
mod hierarchy;
mod medians;
mod morton;
mod point_slice;
mod sort;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub(crate) use bounds::Bounds;
pub(crate) use bucket::{Bucket, LEAF};
use build::{Plan, build};
pub(crate) use cell_bounds::CellBounds;
use hausdorff_core::Points;
use hausdorff_core::internal::{LP_SLACK, Norm};
pub(crate) use hierarchy::{Child, FANOUT, Hierarchy, Part};
pub(crate) use point_slice::ANY;
use point_slice::with_point_slice;
use sort::SortOptions;
pub(crate) use sort::even_share;

use crate::parallel;

/// The fewest points that are worth another thread while sorting.
const BATCH: usize = 32_768;

/// Buckets for a set of `len` points. A small set has small ones, so that threads can share it.
fn plan(len: usize) -> Plan {
    Plan {
        joined: (len / 16).clamp(512, 3072),
        // A crowded cell, as near a laser scanner, is seldom searched, and sorting it now would cost more than the rest.
        largest: 65_536,
        sort: |len| SortOptions {
            // Scans fill few cells. With more of them than this, sets that fill all would outgrow the cache.
            bits: (len / 256).max(1).ilog2().min(14),
            measure: true,
            batches: if len < 2 * BATCH {
                1
            } else {
                (len / BATCH).min(rayon::current_num_threads())
            },
        },
    }
}

/// In a bucket that is this many times as long as a query's reach, a sample is too sparse to be worth a try.
const MAX_SAMPLED_LENGTH: f64 = 4.0;

pub(crate) struct Index {
    /// Its parts are the buckets.
    top: Hierarchy,
    /// Indices into the set, bucket after bucket. Refining a bucket sorts its own stretch.
    order: Vec<AtomicU32>,
    /// The index of one point in each bucket.
    representatives: Vec<u32>,
    buckets: Vec<OnceLock<Bucket>>,
    /// See [`Tree::sample`].
    samples: Vec<OnceLock<Bucket>>,
}

impl Index {
    pub(crate) fn new(points: &Points, bounds: &Bounds) -> Self {
        let order = bytemuck::zeroed_vec(points.len());
        let top = build(points, bounds, &order, plan(points.len()));
        let representatives =
            top.parts.iter().map(|part| order[part.span().start].load(Relaxed)).collect();
        let [buckets, samples] =
            [(); 2].map(|()| top.parts.iter().map(|_| OnceLock::new()).collect());
        Self { top, order, representatives, buckets, samples }
    }
}

/// A set with its index.
#[derive(Clone, Copy)]
pub(crate) struct Tree<'a> {
    pub points: &'a Points<'a>,
    pub index: &'a Index,
}

impl<'a> Tree<'a> {
    pub(crate) fn top(self) -> &'a Hierarchy {
        &self.index.top
    }

    pub(crate) fn representatives(self) -> &'a [u32] {
        &self.index.representatives
    }

    /// The refined bucket, and the index in the set of each of its points.
    #[inline]
    pub(crate) fn refined(self, bucket: usize) -> (&'a Bucket, &'a [AtomicU32]) {
        let indices = &self.index.order[self.top().parts[bucket].span()];
        // Refining never uses the thread pool, so waiting on this lock cannot deadlock.
        (self.index.buckets[bucket].get_or_init(|| self.refine(bucket, indices)), indices)
    }

    /// One leaf of points from all over a bucket, which may spare refining it. There is none if it is refined
    /// already, or is so large that such points would seldom be within `reach` of a query.
    #[inline]
    pub(crate) fn sample(self, bucket: usize, reach: f64) -> Option<&'a Bucket> {
        let part = self.top().parts[bucket];
        let is_small = || {
            self.top().part_sides(part).all(|(low, high)| high - low < MAX_SAMPLED_LENGTH * reach)
        };
        let take = || {
            // If another thread is sorting these meanwhile, each is still the index of a point.
            let (indices, step) =
                (&self.index.order[part.span()], part.span().len().div_ceil(LEAF));
            let indices = indices.iter().step_by(step).map(|index| index.load(Relaxed).into());
            self.refine(bucket, &Vec::from_iter(indices))
        };
        (self.index.buckets[bucket].get().is_none() && is_small())
            .then(|| self.index.samples[bucket].get_or_init(take))
    }

    fn refine(self, bucket: usize, indices: &[AtomicU32]) -> Bucket {
        let mut bounds = Bounds::empty(self.points.dimension());
        self.top().part_bounds(self.top().parts[bucket], &mut bounds);
        with_point_slice!(self.points, |points| Bucket::new(points, indices, &bounds))
    }

    pub(crate) fn refine_all(self) {
        parallel::for_each(self.representatives().len(), &|bucket| _ = self.refined(bucket));
    }

    /// The first point whose reduced distance from `from` is at most `limit`. There must be one.
    pub(crate) fn first_within(self, from: &[f64], limit: f64, norm: Norm) -> usize {
        let reaches = |hierarchy: &Hierarchy, part| {
            let sides = hierarchy.part_sides(part);
            let gaps = sides.zip(from).map(|((low, high), x)| (low - x).max(x - high).max(0.0));
            norm.reduced(gaps) * (1.0 - LP_SLACK) <= limit
        };
        let mut first = u32::MAX;
        for (number, &part) in self.top().parts.iter().enumerate() {
            if !reaches(self.top(), part) {
                continue;
            }
            let (bucket, indices) = self.refined(number);
            let leaves = bucket.leaves.parts.iter().filter(|&&leaf| reaches(&bucket.leaves, leaf));
            // A longer leaf holds equal points in their first order, so its start will do.
            for place in leaves.flat_map(|leaf| leaf.span().take(LEAF)) {
                if norm.reduced(from.iter().zip(bucket.point(place)).map(|(x, y)| x - y)) <= limit {
                    first = first.min(indices[place].load(Relaxed));
                }
            }
        }
        debug_assert_ne!(first, u32::MAX, "no point is within the limit");
        first as usize
    }
}
