//! One stage of the Scaling algorithm: bridge splitting, minB pruning and maxd pruning.
//!
//! Follows Belogay, Cabrelli, Molter and Shonkwiler, "Calculating the Hausdorff distance between
//! curves", §2. Cost: proportional to the bridges, which for curves are O(|A| + |B|) at each stage.
//! Invariant: each farthest cell of A lies in a head, with a bridge to each of its nearest cells.
//!
//! Departure: maxd pruning drops a whole head or nothing. Dropping single bridges, as printed, can take
//! a head's only way to its nearest cell.

use std::ops::Range;

use hausdorff_geometry::trace::{Mark, Role, Step};

use crate::StageCounts;
use crate::quadtree::{Block, Quadtree};
use crate::rule::Rule;

/// `D` for a dimension that is known only at run time.
pub(crate) const ANY: usize = 0;

/// A block of A, with its stretch of the stage's bridges.
pub(crate) struct Head {
    pub block: Block,
    pub bridges: Range<usize>,
    /// No cell of the block ranks higher than this from B.
    pub ceiling: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Bridge {
    /// Among the stage's blocks of B.
    pub target: u32,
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
    pub maxd: f64,
}

impl<'a> Stage<'a> {
    /// Stage 0: the whole frame, with one bridge.
    pub(crate) fn first(a: &'a Quadtree, b: &'a Quadtree, level: u32) -> Self {
        let heads = vec![Head { block: a.root(), bridges: 0..1, ceiling: 0.0 }];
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

    /// The next stage, unless this is the last, or that would measure more than `budget` bridges.
    pub(crate) fn next(&self, rule: &impl Rule, budget: usize) -> Option<Self> {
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
            2 => next.split_bridges::<2>(self, rule, budget),
            3 => next.split_bridges::<3>(self, rule, budget),
            _ => next.split_bridges::<ANY>(self, rule, budget),
        }?;
        next.prune_by_maxd(rule);
        Some(next)
    }

    fn split_bridges<const D: usize>(
        &mut self,
        before: &Self,
        rule: &impl Rule,
        mut budget: usize,
    ) -> Option<()> {
        let (dimension, side) =
            (if D == ANY { self.a.dimension } else { D }, (1u64 << self.level) as f64);
        let (children, corners) = self.split_targets(before);
        let mut corner = vec![0.0; dimension];
        for parent in &before.heads {
            for block in self.a.split(parent.block.clone(), self.level) {
                corner
                    .iter_mut()
                    .zip(self.a.corner(block.start, self.level))
                    .for_each(|(x, own)| *x = own);
                let start = self.bridges.len();
                let (mut floor, mut ceiling) = (f64::INFINITY, f64::INFINITY);
                for bridge in &before.bridges[parent.bridges.clone()] {
                    let targets = children[bridge.target as usize].clone();
                    budget = budget.checked_sub(targets.len())?;
                    for target in targets {
                        let other = &corners[target as usize * dimension..][..dimension];
                        let gaps =
                            corner[..dimension].iter().zip(other).map(|(a, b)| (a - b).abs());
                        let [least, greatest] = rule.lengths(gaps, side);
                        (floor, ceiling) = (floor.min(least), ceiling.min(greatest));
                        if least <= ceiling {
                            self.bridges.push(Bridge { target, least });
                        }
                    }
                }
                self.maxd = self.maxd.max(floor);
                // Maxd only rises, so a head that is already below it need not be stored.
                if ceiling + rule.head_slack() < self.maxd {
                    self.bridges.truncate(start);
                } else {
                    self.heads.push(Head { block, bridges: start..self.bridges.len(), ceiling });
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
        self.heads.retain(|head| head.ceiling + rule.head_slack() >= self.maxd);
        let mut kept = 0;
        for head in &mut self.heads {
            let start = kept;
            for at in head.bridges.clone() {
                let bridge = self.bridges[at];
                self.bridges[kept] = bridge;
                kept += usize::from(
                    bridge.least <= head.ceiling && rule.spares(bridge.least, self.maxd),
                );
            }
            head.bridges = start..kept;
        }
        self.bridges.truncate(kept);
        self.heads.retain(|head| !head.bridges.is_empty());
    }

    /// Whether each block of B has a bridge.
    fn b_heads(&self) -> Vec<bool> {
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

    /// The bridgeheads and bridges. `locate` gives the place of a position in the frame.
    pub(crate) fn picture(&self, number: u32, locate: impl Fn([f64; 2]) -> [f64; 2]) -> Step {
        let side = (1u64 << self.level) as f64;
        let at = |tree: &Quadtree, block: &Block, share: f64| {
            let corner: Vec<f64> = tree.corner(block.start, self.level).collect();
            locate([0, 1].map(|axis| corner[axis] - 0.5 + share * side))
        };
        let square = |tree, block| Mark::Block(at(tree, block, 0.0), at(tree, block, 1.0));
        let b_heads = self.targets.iter().zip(self.b_heads()).filter(|(_, is_head)| *is_head);
        let mut marks: Vec<_> =
            b_heads.map(|(block, _)| (Role::To, square(self.b, block))).collect();
        for head in &self.heads {
            marks.push((Role::From, square(self.a, &head.block)));
            let targets = self.bridges[head.bridges.clone()]
                .iter()
                .map(|bridge| &self.targets[bridge.target as usize]);
            marks.extend(targets.map(|target| {
                (Role::Link, Mark::Segment(at(self.a, &head.block, 0.5), at(self.b, target, 0.5)))
            }));
        }
        let caption = format!(
            "Stage {number}: blocks of side {side}. These bridges survive minB and maxd pruning."
        );
        Step {
            caption,
            figures: vec![
                ("bridgeheads of A", self.heads.len() as f64),
                ("bridges", self.bridges.len() as f64),
            ],
            marks,
        }
    }
}
