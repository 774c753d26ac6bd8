//! Nearest-neighbor search that stops at the first neighbor that is near enough.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;
use hausdorff_core::internal::{Coordinates, LP_SLACK};

use super::lanes::{LaneNorm, Load, Probe};
use crate::tree::{Bounds, Bucket, Child, FANOUT, Hierarchy, LEAF, Tree};

/// A box that no neighbor in this many leaves covers is quicker to open than to search on for.
const LEAVES_FOR_A_BOX: usize = 3;

/// Searches one tree. It tries the last useful leaf first, so nearby probes should come together.
pub(super) struct Walker<'a, S, N> {
    simd: S,
    norm: N,
    tree: Tree<'a>,
    path: Vec<Visit<'a>>,
    last_useful: Option<Leaf<'a>>,
}

/// A node on the path, with the rank of each child that has not been tried.
struct Visit<'a> {
    ranks: [f64; FANOUT],
    /// `None` among the nodes above the buckets.
    bucket: Option<&'a Bucket>,
    node: u32,
}

#[derive(Clone, Copy)]
struct Leaf<'a> {
    bucket: &'a Bucket,
    start: usize,
    len: usize,
}

impl<'a, S: Simd, N: LaneNorm> Walker<'a, S, N> {
    #[inline(always)]
    pub(super) fn new(simd: S, norm: N, tree: Tree<'a>) -> Self {
        Self { simd, norm, tree, path: Vec::with_capacity(16), last_useful: None }
    }

    /// The rank of the nearest neighbor, or that of any neighbor that ranks below `enough`.
    #[inline(always)]
    pub(super) fn nearest(&mut self, point: &[f64], enough: f64) -> f64 {
        let best = match self.last_useful {
            Some(leaf) => self.scan(leaf, point, f64::INFINITY, enough),
            None => f64::INFINITY,
        };
        if best < enough {
            return best;
        }
        self.search(point, best, enough)
    }

    /// As [`nearest`](Self::nearest), but passes over the last useful leaf. `best` is a known rank.
    #[inline(always)]
    pub(super) fn search(&mut self, point: &[f64], best: f64, enough: f64) -> f64 {
        // The last useful bucket mostly has a neighbor, which spares the way down to it.
        if let Some(leaf) = self.last_useful.filter(|_| enough > 0.0) {
            let near = self.walk_apart(Some(leaf.bucket), point, enough, enough);
            if near < enough {
                return near;
            }
        }
        self.walk_apart(None, point, best, enough)
    }

    /// Walks in a function of its own, which keeps the callers' loops small.
    #[inline(always)]
    fn walk_apart(
        &mut self,
        root: Option<&'a Bucket>,
        point: &[f64],
        best: f64,
        enough: f64,
    ) -> f64 {
        self.simd.vectorize(
            #[inline(always)]
            || self.walk(root, point, best, enough, usize::MAX),
        )
    }

    /// Which of the `wanted` points of `tile` rank below `bar` from the last useful leaf, as bits.
    #[inline(always)]
    pub(super) fn near_last_leaf(&self, tile: &[[f64; LEAF]], wanted: u32, bar: f64) -> u32 {
        let Some(Leaf { bucket, start, len }) = self.last_useful.filter(|_| N::EXACT) else {
            return 0;
        };
        let stride = bucket.column_len;
        match &bucket.columns {
            Coordinates::F32(all) => {
                self.near_columns(&all[start..], stride, len, tile, wanted, bar)
            }
            Coordinates::F64(all) => {
                self.near_columns(&all[start..], stride, len, tile, wanted, bar)
            }
        }
    }

    #[inline(always)]
    fn near_columns<T: Load>(
        &self,
        columns: &[T],
        stride: usize,
        len: usize,
        tile: &[[f64; LEAF]],
        wanted: u32,
        bar: f64,
    ) -> u32 {
        let mut near = 0;
        for lanes in (0..LEAF).step_by(8).filter(|lanes| (wanted >> lanes) as u8 != 0) {
            let mut nearest = f64x8::splat(self.simd, bar);
            // Eight points against four fills the registers.
            for first in (0..len).step_by(4) {
                let mut ranks = [f64x8::splat(self.simd, 0.0); 4];
                for (axis, own) in tile.iter().enumerate() {
                    let own = f64x8::from_slice(self.simd, &own[lanes..lanes + 8]);
                    for (ranks, &x) in ranks.iter_mut().zip(&columns[axis * stride + first..][..4])
                    {
                        *ranks = N::add_axis(*ranks, own - x.into());
                    }
                }
                nearest = nearest.min(ranks[0].min(ranks[1]).min(ranks[2].min(ranks[3])));
            }
            near |= (nearest.simd_lt(bar).to_bitmask() as u32) << lanes;
        }
        near
    }

    /// Whether a point in the last useful leaf ranks below `bar` from all of `bounds`.
    #[inline(always)]
    pub(super) fn covers_at_once(&self, bounds: &Bounds, bar: f64) -> bool {
        let Some(leaf) = self.last_useful else { return false };
        self.scan(leaf, bounds, bar, bar) < bar
    }

    /// Whether a short search finds a point that ranks below `bar` from all of `bounds`.
    #[inline(always)]
    pub(super) fn covers(&mut self, bounds: &Bounds, bar: f64) -> bool {
        self.could_cover(bounds, bar) && self.walk(None, bounds, bar, bar, LEAVES_FOR_A_BOX) < bar
    }

    /// No point does better than the box's own centre.
    #[inline(always)]
    pub(super) fn could_cover(&self, bounds: &Bounds, bar: f64) -> bool {
        self.norm.scalar().reduced(bounds.extents().map(|side| side / 2.0)) < bar
    }

    /// Lowers `best` depth first and nearest child first, within a budget of leaves.
    #[inline(always)]
    fn walk(
        &mut self,
        root: Option<&'a Bucket>,
        probe: impl Probe,
        mut best: f64,
        enough: f64,
        mut leaves: usize,
    ) -> f64 {
        self.path.clear();
        self.enter(root, 0, probe, best);
        while let Some(visit) = self.path.last_mut() {
            let ranks = f64x8::from_slice(self.simd, &visit.ranks);
            let least = ranks.reduce_min();
            if least >= best {
                self.path.pop();
                continue;
            }
            let is_least = ranks.simd_eq(least).to_bitmask();
            let lane = is_least.trailing_zeros() as usize % FANOUT;
            visit.ranks[lane] = f64::INFINITY;
            let (bucket, node) = (visit.bucket, visit.node);
            let (bucket, node) = match (bucket, self.hierarchy(bucket).child(node, lane)) {
                (_, Child::Node(child)) => (bucket, child),
                (None, Child::Part(number)) => {
                    let number = number as usize;
                    let refined = self.tree.if_refined(number);
                    if refined.is_none() {
                        // The one point at hand may spare refining the bucket.
                        best = best.min(self.anchor_rank(number, probe));
                        if best < enough {
                            break;
                        }
                    }
                    (refined.or_else(|| Some(self.tree.refined(number).0)), 0)
                }
                (Some(bucket), Child::Part(number)) => {
                    let span = bucket.leaves.parts[number as usize].span();
                    let leaf = Leaf { bucket, start: span.start, len: span.len().min(LEAF) };
                    let rank = self.scan(leaf, probe, best, enough);
                    if rank < best {
                        (best, self.last_useful) = (rank, Some(leaf));
                    }
                    leaves -= 1;
                    if best < enough || leaves == 0 {
                        break;
                    }
                    continue;
                }
            };
            self.enter(bucket, node, probe, best);
        }
        best
    }

    #[inline(always)]
    fn hierarchy(&self, bucket: Option<&'a Bucket>) -> &'a Hierarchy {
        bucket.map_or(self.tree.top(), |bucket| &bucket.leaves)
    }

    fn anchor_rank(&self, bucket: usize, probe: impl Probe) -> f64 {
        let anchor = self.tree.points.row(self.tree.anchors()[bucket] as usize);
        self.norm.scalar().reduced(anchor.enumerate().map(|(axis, x)| probe.gap(axis, x, x)))
    }

    /// Ranks the children of `node`, and adds it to the path.
    #[inline(always)]
    fn enter(&mut self, bucket: Option<&'a Bucket>, node: u32, probe: impl Probe, best: f64) {
        let sides = self.hierarchy(bucket).sides(node);
        let zero = f64x8::splat(self.simd, 0.0);
        let mut lanes = zero;
        for (axis, [lows, highs]) in sides.iter().enumerate() {
            let (low, high) = probe.sides(axis);
            let below = f64x8::from_slice(self.simd, lows) - low;
            let above = f64x8::splat(self.simd, high) - f64x8::from_slice(self.simd, highs);
            lanes = N::add_axis(lanes, below.max(above).max(zero));
        }
        let mut ranks: [f64; FANOUT] = lanes.into();
        if !N::EXACT {
            for (lane, rank) in ranks.iter_mut().enumerate().filter(|(_, rank)| **rank < best) {
                let gaps = sides.iter().enumerate();
                let gaps =
                    gaps.map(|(axis, [lows, highs])| probe.gap(axis, lows[lane], highs[lane]));
                *rank = self.norm.scalar().reduced(gaps) * (1.0 - LP_SLACK);
            }
        }
        self.path.push(Visit { ranks, bucket, node });
    }

    /// The least rank in `leaf` if that is below `best`, or any that is below `enough`.
    #[inline(always)]
    fn scan(&self, leaf: Leaf, probe: impl Probe, best: f64, enough: f64) -> f64 {
        let stride = leaf.bucket.column_len;
        match &leaf.bucket.columns {
            Coordinates::F32(all) => {
                self.scan_columns(&all[leaf.start..], stride, probe, best, enough)
            }
            Coordinates::F64(all) => {
                self.scan_columns(&all[leaf.start..], stride, probe, best, enough)
            }
        }
    }

    #[inline(always)]
    fn scan_columns<T: Load>(
        &self,
        columns: &[T],
        stride: usize,
        probe: impl Probe,
        mut best: f64,
        enough: f64,
    ) -> f64 {
        let mut ranks = [f64x8::splat(self.simd, 0.0); LEAF / 8];
        for axis in 0..probe.dimension() {
            let column = &columns[axis * stride..][..LEAF];
            for (ranks, eight) in ranks.iter_mut().zip(column.chunks_exact(8)) {
                *ranks = N::add_axis(*ranks, probe.gaps(axis, T::load(self.simd, eight)));
            }
        }
        if N::EXACT {
            return ranks[0].min(ranks[1]).min(ranks[2].min(ranks[3])).reduce_min();
        }
        // Confirms in order of the screening rank, which mostly leaves one or two to confirm.
        loop {
            let least = ranks[0].min(ranks[1]).min(ranks[2].min(ranks[3])).reduce_min();
            if least >= best || best < enough {
                return best;
            }
            let mut is_least = 0;
            for (group, ranks) in ranks.iter().enumerate() {
                is_least |= ranks.simd_eq(least).to_bitmask() << (8 * group);
            }
            let lane = is_least.trailing_zeros() as usize;
            ranks[lane / 8][lane % 8] = f64::INFINITY;
            let point =
                (0..probe.dimension()).map(|axis| (axis, columns[axis * stride + lane].into()));
            best =
                best.min(self.norm.scalar().reduced(point.map(|(axis, x)| probe.gap(axis, x, x))));
        }
    }
}
