//! One stage of the Scaling algorithm: bridge splitting, minB pruning and maxd pruning.
//!
//! Follows Belogay, Cabrelli, Molter and Shonkwiler, "Calculating the Hausdorff distance between
//! curves", §2. Cost: proportional to the bridges, which for most curves are O(|A| + |B|) at each stage.
//! A *bridge* joins a block of A, its *head*, to a block of B, its *target*. Distances are reduced.
//! Invariant: each farthest cell of A lies in a head, with a bridge to each of its nearest cells.
//!
//! Departure: maxd pruning drops a whole head or nothing. Dropping single bridges, as printed, can take
//! a head's only way to its nearest cell.

use std::ops::Range;

use hausdorff_core::Progress;

use crate::counts::StageCounts;
use crate::quadtree::{Block, Quadtree};
use crate::rule::Rule;

/// `D` for a dimension that is known only at run time.
pub(crate) const ANY: usize = 0;

/// A block of A, with its stretch of the stage's bridges.
pub(crate) struct Head {
    pub block: Block,
    pub bridges: Range<usize>,
    /// No cell of the block is farther than this from B: the least of its bridges' greatest lengths.
    pub upper_bound: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Bridge {
    /// Among the stage's blocks of B.
    pub target: u32,
    /// No cell of the head is nearer than this to a cell of the target.
    least: f64,
}

pub(crate) struct Stage<'a> {
    pub a: &'a Quadtree,
    pub b: &'a Quadtree,
    /// Blocks have the side `2^level`, so the last stage is at level 0.
    pub level: u32,
    pub heads: Vec<Head>,
    pub bridges: Vec<Bridge>,
    pub targets: Vec<Block>,
    /// The paper's name for the lower bound: every cell of some head is at least this far from B.
    pub maxd: f64,
}

impl<'a> Stage<'a> {
    /// Stage 0: the whole frame, with one bridge.
    pub(crate) fn first(a: &'a Quadtree, b: &'a Quadtree, level: u32) -> Self {
        let heads = vec![Head { block: a.root(), bridges: 0..1, upper_bound: 0.0 }];
        Self {
            a,
            b,
            level,
            heads,
            bridges: vec![Bridge { target: 0, least: 0.0 }],
            targets: vec![b.root()],
            maxd: 0.0,
        }
    }

    /// The next stage, unless this is the last, that would measure more than `budget` bridges, or the work
    /// is cancelled.
    pub(crate) fn next(
        &self,
        rule: &impl Rule,
        budget: usize,
        progress: &Progress,
    ) -> Option<Self> {
        let level = self.level.checked_sub(1)?;
        let mut next = Self {
            level,
            heads: Vec::new(),
            bridges: Vec::new(),
            targets: Vec::new(),
            maxd: 0.0,
            ..*self
        };
        match self.a.dimension {
            2 => next.split_bridges::<2>(self, rule, budget, progress),
            3 => next.split_bridges::<3>(self, rule, budget, progress),
            _ => next.split_bridges::<ANY>(self, rule, budget, progress),
        }?;
        next.prune_by_maxd(rule);
        debug_assert!(!next.heads.is_empty(), "the head that sets maxd stays");
        Some(next)
    }

    fn split_bridges<const D: usize>(
        &mut self,
        before: &Self,
        rule: &impl Rule,
        mut budget: usize,
        progress: &Progress,
    ) -> Option<()> {
        let (dimension, side) =
            (if D == ANY { self.a.dimension } else { D }, (1u64 << self.level) as f64);
        let (children, corners) = self.split_targets(before);
        let mut corner = vec![0.0; dimension];
        for parent in &before.heads {
            for block in self.a.split(parent.block.clone(), self.level) {
                if progress.is_cancelled() {
                    return None;
                }
                corner
                    .iter_mut()
                    .zip(self.a.corner(block.start, self.level))
                    .for_each(|(x, own)| *x = own);
                let start = self.bridges.len();
                let (mut lower_bound, mut upper_bound) = (f64::INFINITY, f64::INFINITY);
                for bridge in &before.bridges[parent.bridges.clone()] {
                    let targets = children[bridge.target as usize].clone();
                    budget = budget.checked_sub(targets.len())?;
                    for target in targets {
                        let other = &corners[target as usize * dimension..][..dimension];
                        let gaps =
                            corner[..dimension].iter().zip(other).map(|(a, b)| (a - b).abs());
                        let [least, greatest] = rule.lengths(gaps, side);
                        (lower_bound, upper_bound) =
                            (lower_bound.min(least), upper_bound.min(greatest));
                        // MinB pruning, against the bridges so far.
                        if least <= upper_bound {
                            self.bridges.push(Bridge { target, least });
                        }
                    }
                }
                self.maxd = self.maxd.max(lower_bound);
                // Maxd only rises, so a head that is already below it need not be stored.
                if upper_bound + rule.head_slack() < self.maxd {
                    self.bridges.truncate(start);
                } else {
                    self.heads.push(Head {
                        block,
                        bridges: start..self.bridges.len(),
                        upper_bound,
                    });
                }
            }
        }
        Some(())
    }

    /// Splits each block of B that has a bridge, once. Returns each one's children, and their corners.
    fn split_targets(&mut self, before: &Self) -> (Vec<Range<u32>>, Vec<f64>) {
        let mut corners = Vec::new();
        let mut split = |(block, is_head): (&Block, bool)| {
            let start = self.targets.len() as u32;
            for child in self.b.split(if is_head { block.clone() } else { 0..0 }, self.level) {
                corners.extend(self.b.corner(child.start, self.level));
                self.targets.push(child);
            }
            start..self.targets.len() as u32
        };
        let children = before.targets.iter().zip(before.b_heads()).map(&mut split).collect();
        (children, corners)
    }

    /// Drops the heads that cannot reach maxd, and in passing completes the minB pruning of the rest.
    fn prune_by_maxd(&mut self, rule: &impl Rule) {
        self.heads.retain(|head| head.upper_bound + rule.head_slack() >= self.maxd);
        let mut kept = 0;
        for head in &mut self.heads {
            let start = kept;
            for at in head.bridges.clone() {
                let bridge = self.bridges[at];
                self.bridges[kept] = bridge;
                kept += usize::from(
                    bridge.least <= head.upper_bound && rule.keeps_bridge(bridge.least, self.maxd),
                );
            }
            head.bridges = start..kept;
        }
        self.bridges.truncate(kept);
        self.heads.retain(|head| !head.bridges.is_empty());
    }

    /// Whether each block of B has a bridge.
    pub(crate) fn b_heads(&self) -> Vec<bool> {
        let mut is_head = vec![false; self.targets.len()];
        self.bridges.iter().for_each(|bridge| is_head[bridge.target as usize] = true);
        is_head
    }

    pub(crate) fn counts(&self) -> StageCounts {
        let blocks = |tree: &Quadtree| tree.split(tree.root(), self.level).count();
        StageCounts {
            a_blocks: blocks(self.a),
            b_blocks: blocks(self.b),
            a_heads: self.heads.len(),
            b_heads: self.b_heads().into_iter().filter(|&is_head| is_head).count(),
            bridges: self.bridges.len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cells::Cells;
    use crate::quadtree::RootCube;
    use crate::rule::Separations;

    #[test]
    fn a_cancelled_stage_is_not_finished() {
        let cells = Cells::new(&[[0, 0], [7, 7]]).unwrap();
        let root = RootCube::around([&cells; 2]);
        let tree = Quadtree::new(&cells, &root);
        let rule = Separations { norm: hausdorff_core::internal::Norm::L2, spacing: &[1.0; 2] };
        let (first, progress) = (Stage::first(&tree, &tree, root.levels), Progress::new());
        assert!(first.next(&rule, usize::MAX, &progress).is_some());
        progress.cancel();
        assert!(first.next(&rule, usize::MAX, &progress).is_none());
    }
}
