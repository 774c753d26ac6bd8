//! Nearest-neighbor search with an early break.
//!
//! All distances here are reduced. A search is given `best`, a distance that it need not improve on, and
//! a `threshold`. It returns the least distance if that is below `best`, and else one that is not. But it
//! stops at the first that is below `threshold`, and such a result need not be the least.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;
use hausdorff_core::internal::{LP_SLACK, Norm};

use super::lanes::LaneNorm;
use super::leaf::Leaf;
use super::query_shape::QueryShape;
use crate::tree::{Bounds, Bucket, Child, FANOUT, Hierarchy, LEAF, Tree};

/// If this many leaves have no point near to all of a box, it is quicker to open the box than to search on.
const LEAVES_FOR_A_BOX: usize = 3;

/// Searches one tree. It remembers the last leaf that held a nearer point, so nearby queries should come together.
pub(super) struct NearestSearch<'a, S, N> {
    simd: S,
    norm: N,
    tree: Tree<'a>,
    path: Vec<Visit<'a>>,
    last_leaf: Option<Leaf<'a>>,
}

/// A node on the path, with the distance to each child's box. That of a child that was tried is infinite.
struct Visit<'a> {
    distances: [f64; FANOUT],
    /// `None` among the nodes above the buckets.
    bucket: Option<&'a Bucket>,
    node: u32,
}

impl<'a, S: Simd, N: LaneNorm> NearestSearch<'a, S, N> {
    #[inline(always)]
    pub(super) fn new(simd: S, norm: N, tree: Tree<'a>) -> Self {
        Self { simd, norm, tree, path: Vec::with_capacity(16), last_leaf: None }
    }

    /// Searches the last leaf alone.
    #[inline(always)]
    pub(super) fn scan_last_leaf(&self, query: impl QueryShape, best: f64, threshold: f64) -> f64 {
        let Some(leaf) = self.last_leaf else { return best };
        leaf.scan(self.simd, self.norm, query, best, threshold)
    }

    /// Searches the whole tree.
    #[inline(always)]
    pub(super) fn nearest(&mut self, point: &[f64], best: f64, threshold: f64) -> f64 {
        // The last leaf's bucket mostly has a neighbor that is near enough, which spares the way down to it.
        if let Some(leaf) = self.last_leaf.filter(|_| threshold > 0.0) {
            let near = self.descend_from_point(Some(leaf.bucket), point, threshold, threshold);
            if near < threshold {
                return near;
            }
        }
        self.descend_from_point(None, point, best, threshold)
    }

    /// The closure makes this a function of its own, which keeps the callers' loops small.
    #[inline(always)]
    fn descend_from_point(
        &mut self,
        root: Option<&'a Bucket>,
        point: &[f64],
        best: f64,
        threshold: f64,
    ) -> f64 {
        self.simd.vectorize(
            #[inline(always)]
            || self.descend(root, point, best, threshold, usize::MAX),
        )
    }

    /// Which points of `tile` are below `threshold` from the last leaf, as bits. Only the `wanted` need be right.
    #[inline(always)]
    pub(super) fn near_last_leaf(&self, tile: &[[f64; LEAF]], wanted: u32, threshold: f64) -> u32 {
        let Some(leaf) = self.last_leaf.filter(|_| N::EXACT) else { return 0 };
        leaf.near_tile::<S, N>(self.simd, tile, wanted, threshold)
    }

    /// Whether a point in the last leaf is below `threshold` from all of `bounds`.
    #[inline(always)]
    pub(super) fn last_leaf_is_near(&self, bounds: &Bounds, threshold: f64) -> bool {
        self.scan_last_leaf(bounds, threshold, threshold) < threshold
    }

    /// Whether a short search finds a point that is below `threshold` from all of `bounds`.
    #[inline(always)]
    pub(super) fn finds_point_near(&mut self, bounds: &Bounds, threshold: f64) -> bool {
        self.descend(None, bounds, threshold, threshold, LEAVES_FOR_A_BOX) < threshold
    }

    /// Searches one bucket or the whole tree, depth first and nearest child first, in at most so many leaves.
    #[inline(always)]
    fn descend(
        &mut self,
        root: Option<&'a Bucket>,
        query: impl QueryShape,
        mut best: f64,
        threshold: f64,
        mut leaves: usize,
    ) -> f64 {
        self.path.clear();
        self.enter(root, 0, query, best);
        while let Some(visit) = self.path.last_mut() {
            let distances = f64x8::from_slice(self.simd, &visit.distances);
            let least = distances.reduce_min();
            if least >= best {
                self.path.pop();
                continue;
            }
            let is_least = distances.simd_eq(least).to_bitmask();
            let lane = is_least.trailing_zeros() as usize % FANOUT;
            visit.distances[lane] = f64::INFINITY;
            let (bucket, node) = (visit.bucket, visit.node);
            let (bucket, node) = match (bucket, self.hierarchy(bucket).child(node, lane)) {
                (_, Child::Node(child)) => (bucket, child),
                (None, Child::Part(number)) => {
                    let number = number as usize;
                    let refined = self.tree.if_refined(number);
                    if refined.is_none() {
                        // Its representative may spare refining the bucket.
                        let norm = self.norm.scalar();
                        best = best.min(to_representative(query, norm, self.tree, number));
                        if best < threshold {
                            break;
                        }
                    }
                    (refined.or_else(|| Some(self.tree.refined(number).0)), 0)
                }
                (Some(bucket), Child::Part(number)) => {
                    let span = bucket.leaves.parts[number as usize].span();
                    let leaf = Leaf { bucket, start: span.start, len: span.len().min(LEAF) };
                    let distance = leaf.scan(self.simd, self.norm, query, best, threshold);
                    if distance < best {
                        (best, self.last_leaf) = (distance, Some(leaf));
                    }
                    leaves -= 1;
                    if best < threshold || leaves == 0 {
                        break;
                    }
                    continue;
                }
            };
            self.enter(bucket, node, query, best);
        }
        best
    }

    #[inline(always)]
    fn hierarchy(&self, bucket: Option<&'a Bucket>) -> &'a Hierarchy {
        bucket.map_or(self.tree.top(), |bucket| &bucket.leaves)
    }

    /// Measures to the children of `node`, and adds it to the path.
    #[inline(always)]
    fn enter(&mut self, bucket: Option<&'a Bucket>, node: u32, query: impl QueryShape, best: f64) {
        let sides = self.hierarchy(bucket).sides(node);
        let zero = f64x8::splat(self.simd, 0.0);
        let mut lanes = zero;
        for (axis, [lows, highs]) in sides.iter().enumerate() {
            let (low, high) = query.sides(axis);
            let below = f64x8::from_slice(self.simd, lows) - low;
            let above = f64x8::splat(self.simd, high) - f64x8::from_slice(self.simd, highs);
            lanes = N::add_axis(lanes, below.max(above).max(zero));
        }
        let mut distances: [f64; FANOUT] = lanes.into();
        if !N::EXACT {
            tighten(query, self.norm.scalar(), sides, &mut distances, best);
        }
        self.path.push(Visit { distances, bucket, node });
    }
}

// What follows uses no vectors, so it stands apart and is not compiled for each instruction set.

fn to_representative(query: impl QueryShape, norm: Norm, tree: Tree, bucket: usize) -> f64 {
    let point = tree.points.row(tree.representatives()[bucket] as usize);
    query.reduced_to(norm, point.map(|x| (x, x)))
}

/// Replaces the ℓ∞ distances to eight boxes by tighter bounds under `norm`, where they are below `best`.
fn tighten(
    query: impl QueryShape,
    norm: Norm,
    sides: &[[[f64; FANOUT]; 2]],
    distances: &mut [f64; FANOUT],
    best: f64,
) {
    for (lane, distance) in distances.iter_mut().enumerate() {
        if *distance < best {
            let target = sides.iter().map(|[lows, highs]| (lows[lane], highs[lane]));
            *distance = query.reduced_to(norm, target) * (1.0 - LP_SLACK);
        }
    }
}
