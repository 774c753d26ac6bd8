//! Nearest-neighbor search with an early break, for one point or one box.
//!
//! All distances here are reduced. A search is given `best`, a distance that it need not improve on, and
//! a `threshold`. It returns the least of `best` and all distances. But it stops at the first that is below
//! `threshold`, and such a result need not be the least.

use fearless_simd::Simd;
use hausdorff_core::internal::{LP_SLACK, Norm};

use super::lanes::LaneNorm;
use super::leaf::Leaf;
use super::path::{Branch, Node, Path};
use super::query_shape::QueryShape;
use crate::tree::{Bounds, FANOUT, Tree};

/// Searches one tree. It remembers the last leaf that held a nearer point, so nearby queries should come together.
pub(super) struct NearestSearch<'a, S, N> {
    pub simd: S,
    pub norm: N,
    pub tree: Tree<'a>,
    pub path: Path<'a>,
    pub last_leaf: Option<Leaf<'a>>,
}

impl<'a, S: Simd, N: LaneNorm> NearestSearch<'a, S, N> {
    #[inline(always)]
    pub(super) fn new(simd: S, norm: N, tree: Tree<'a>) -> Self {
        Self { simd, norm, tree, path: Path::new(), last_leaf: None }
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
            let near =
                self.descend_from_point(Node::root_of(leaf.bucket), point, threshold, threshold);
            if near < threshold {
                return near;
            }
        }
        self.descend_from_point(Node::top_of(self.tree), point, best, threshold)
    }

    /// The closure makes this a function of its own, which keeps the callers' loops small.
    #[inline(always)]
    fn descend_from_point(
        &mut self,
        root: Node<'a>,
        point: &[f64],
        best: f64,
        threshold: f64,
    ) -> f64 {
        self.simd.vectorize(
            #[inline(always)]
            || self.descend(root, point, best, threshold, false),
        )
    }

    /// Whether a point in the last leaf is below `threshold` from all of `bounds`.
    #[inline(always)]
    pub(super) fn last_leaf_is_near(&self, bounds: &Bounds, threshold: f64) -> bool {
        self.scan_last_leaf(bounds, threshold, threshold) < threshold
    }

    /// Whether the first leaf that a search comes to has a point below `threshold` from all of `bounds`.
    /// If not, it is quicker to open the box than to search on.
    #[inline(always)]
    pub(super) fn finds_point_near(&mut self, bounds: &Bounds, threshold: f64) -> bool {
        let top = Node::top_of(self.tree);
        self.descend(top, bounds, threshold, threshold, true) < threshold
    }

    /// Searches what is under `root`.
    #[inline(always)]
    fn descend(
        &mut self,
        root: Node<'a>,
        query: impl QueryShape,
        mut best: f64,
        threshold: f64,
        is_one_leaf_enough: bool,
    ) -> f64 {
        self.path.clear();
        self.enter(root, query, best);
        while let Some((parent, child, _)) = self.path.next(self.simd, best) {
            let branch = parent.branch(child);
            let leaf = match branch {
                Branch::Node(_) => None,
                Branch::Bucket(number) => {
                    let reach = self.norm.scalar().distance(threshold);
                    self.tree.sample(number, reach).map(|sample| Leaf::new(sample, 0))
                }
                Branch::Leaf(leaf) => Some(leaf),
            };
            if let Some(leaf) = leaf {
                let distance = leaf.scan(self.simd, self.norm, query, best, threshold);
                if distance < best {
                    (best, self.last_leaf) = (distance, Some(leaf));
                }
                if best < threshold || is_one_leaf_enough {
                    break;
                }
            }
            if let Some(node) = branch.node(self.tree) {
                self.enter(node, query, best);
            }
        }
        best
    }

    /// Measures to the children of `node`, and adds it to the path.
    #[inline(always)]
    fn enter(&mut self, node: Node<'a>, query: impl QueryShape, best: f64) {
        let sides = (0..query.dimension()).map(|axis| query.sides(axis));
        let mut distances = node.distances::<S, N>(self.simd, sides);
        if !N::EXACT {
            tighten(query, self.norm.scalar(), node, &mut distances, best);
        }
        self.path.push(node, distances);
    }
}

/// Replaces the ℓ∞ distances to a node's children by tighter bounds under `norm`, where they are below `best`.
/// It uses no vectors, so it stands apart and is not compiled for each instruction set.
fn tighten(
    query: impl QueryShape,
    norm: Norm,
    node: Node,
    distances: &mut [f64; FANOUT],
    best: f64,
) {
    for (child, distance) in distances.iter_mut().enumerate() {
        if *distance < best {
            let target = node.child_sides(child);
            *distance = query.reduced_to(norm, target) * (1.0 - LP_SLACK);
        }
    }
}
