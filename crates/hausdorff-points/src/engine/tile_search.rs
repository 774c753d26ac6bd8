//! Nearest-neighbor search for all the points of a tile at once. All distances here are reduced.
//!
//! The leaf that faces the tile, and the two beside it, settle most lanes. The rest need nearly the same nodes,
//! so they share one way through the tree, in the order that the tile's box gives. Each child's box is tested
//! against all lanes, and only those that it could improve scan a leaf.

use fearless_simd::Simd;

use super::lanes::LaneNorm;
use super::leaf::Leaf;
use super::nearest::NearestSearch;
use super::path::{Branch, Node};
use super::query_shape::Lane;
use super::screen::Screen;
use super::tile::{LaneSet, Tile};

/// A tile that is this many times as long as the leaf that it faces has points that share few leaves.
const MAX_LENGTH_RATIO: f64 = 4.0;

/// A node that is nearer to the tile than this share of its largest distance is so seldom ruled out that it is not tested.
const SURELY_NEEDED: f64 = 0.1;

pub(super) struct TileSearch<'s, 'a, S, N> {
    pub search: &'s mut NearestSearch<'a, S, N>,
    pub tile: &'s mut Tile,
    pub screen: &'s mut Screen,
    /// Whether to go through the whole tree together. That pays where many lanes need their exact distances.
    pub is_together: bool,
}

impl<'a, S: Simd, N: LaneNorm> TileSearch<'_, 'a, S, N> {
    /// Scans the nearby leaves, and then the whole tree if that pays. Returns whether the lanes that
    /// are still pending hold their exact distances. If not, they must search on alone.
    #[inline(always)]
    pub(super) fn run(mut self) -> bool {
        let Some(facing) = self.facing_leaf() else { return false };
        for step in [0, 1, -1] {
            let Some(leaf) = facing.beside(step) else { continue };
            let lanes = if step == 0 { self.tile.pending } else { self.near_box(leaf.sides()) };
            self.scan(leaf, lanes);
            if self.tile.pending.is_empty() {
                return true;
            }
        }
        let longest =
            facing.sides().fold(0.0, |longest, (low, high)| f64::max(longest, high - low));
        if !self.is_together
            || self.tile.bounds.extents().any(|side| side > MAX_LENGTH_RATIO * longest)
        {
            return false;
        }
        // The closure makes this a function of its own, which keeps the caller's loop small.
        self.search.simd.vectorize(
            #[inline(always)]
            || self.descend(facing),
        );
        true
    }

    /// Retires the lanes that the last leaf clears. Where one point found its neighbor, others often do.
    #[inline(always)]
    pub(super) fn screen_last_leaf(self) {
        let NearestSearch { simd, norm, last_leaf, .. } = *self.search;
        if let Some(leaf) = last_leaf {
            self.tile.pending.0 &=
                !self.screen.cleared(simd, norm, self.tile, self.tile.pending, leaf).0;
        }
    }

    /// A leaf at or near the tile's centre. Any would give the same distances.
    #[inline(always)]
    fn facing_leaf(&mut self) -> Option<Leaf<'a>> {
        self.tile.point_at_centre();
        let (search, Tile { point: centre, threshold, .. }) = (&mut *self.search, &*self.tile);
        let radius = self.tile.radius(search.norm.scalar());
        // Both sets are in Morton order, so the next leaf of A mostly faces the next leaf of B, or the same.
        for step in [1, 0] {
            let Some(leaf) = search.last_leaf.and_then(|last| last.beside(step)) else { continue };
            let holds_centre = leaf
                .sides()
                .zip(centre)
                .fold(true, |holds, ((low, high), &x)| holds & (low <= x) & (x <= high));
            if holds_centre
                || radius < *threshold
                    && leaf.scan(search.simd, search.norm, &centre[..], *threshold, *threshold)
                        < *threshold
            {
                search.last_leaf = Some(leaf);
                return Some(leaf);
            }
        }
        search.nearest(centre, radius.max(self.tile.nearest[0]), radius.max(*threshold));
        search.last_leaf
    }

    /// Searches the whole tree, but for `facing` and the leaves beside it.
    #[inline(always)]
    fn descend(&mut self, facing: Leaf) {
        let (simd, tree) = (self.search.simd, self.search.tree);
        self.tile.compact();
        let mut largest = self.tile.largest(simd);
        self.search.path.clear();
        self.enter(Node::top_of(tree));
        while let Some((parent, child, distance)) = self.search.path.next(simd, largest) {
            let branch = parent.branch(child);
            let lanes = match branch {
                Branch::Leaf(leaf) if leaf.is_at_or_beside(facing) => continue,
                Branch::Node(_) | Branch::Bucket(_) if distance < SURELY_NEEDED * largest => {
                    self.tile.pending
                }
                _ => self.near_box(parent.child_sides(child)),
            };
            if lanes.is_empty() {
                continue;
            }
            if let Branch::Leaf(leaf) = branch {
                self.scan(leaf, lanes);
                largest = self.tile.largest(simd);
            } else if let Some(node) = branch.node(tree) {
                self.enter(node);
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, node: Node<'a>) {
        // With its sides swapped, a box gives the least distance from any of its points.
        let swapped = self.tile.bounds.sides().map(|(low, high)| (high, low));
        self.search.path.push(node, node.distances::<S, N>(self.search.simd, swapped));
    }

    #[inline(always)]
    fn near_box(&self, sides: impl Iterator<Item = (f64, f64)> + Clone) -> LaneSet {
        self.tile.near_box::<S, N>(self.search.simd, sides)
    }

    /// Measures from these `lanes` to `leaf`, and retires those that it brings below the threshold.
    #[inline(always)]
    fn scan(&mut self, leaf: Leaf, lanes: LaneSet) {
        let (simd, norm, tile) = (self.search.simd, self.search.norm, &mut *self.tile);
        let mut done = self.screen.cleared(simd, norm, tile, lanes, leaf).0;
        // What fails a screen is hardly ever below the threshold, and needs its distance only to search on together.
        let rest = if done == 0 || self.is_together { lanes.0 & !done } else { 0 };
        for lane in LaneSet(rest) {
            let nearest = leaf.scan(simd, norm, Lane(&tile.columns, lane), tile.nearest[lane], 0.0);
            tile.nearest[lane] = nearest;
            done |= u32::from(nearest < tile.threshold) << lane;
        }
        tile.pending.0 &= !done;
    }
}
