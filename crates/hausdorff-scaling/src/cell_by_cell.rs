//! Finishes a search whose bridges have outgrown their budget, and gives each cell's own distance.
//!
//! Parallel lines under ℓ1 or ℓ∞ have quadratically many bridges, and so do sets in many dimensions.
//! Here each cell that is left descends the quadtree of B alone, and stops at the first cell that
//! shows it is not the farthest. That needs no memory, and ties cost nothing.

use hausdorff_core::internal::{Farthest, scattered};
use hausdorff_core::{Progress, Result};
use rayon::prelude::*;

use crate::quadtree::{Block, Quadtree};
use crate::rule::Separations;
use crate::stage::Stage;

/// Cells between two reports of progress.
const BATCH: usize = 1024;

/// The farthest cell among the heads of `stage`, and the index of its first nearest cell.
pub(crate) fn finish(
    stage: &Stage,
    rule: &Separations,
    levels: u32,
    progress: &Progress,
) -> Result<(Farthest, u32)> {
    let places: Vec<u32> = stage.heads.iter().flat_map(|head| head.block.clone()).collect();
    let mut descent =
        Descent { tree: stage.b, rule, levels, breaks_ties: true, waiting: Vec::new() };
    let (mut farthest, mut nearest) = (Farthest::START, 0);
    progress.announce(places.len());
    for turn in 0..places.len() {
        progress.check()?;
        let place = places[scattered(turn, places.len())];
        let index = stage.a.indices[place as usize];
        let from: Vec<f64> = stage.a.corner(place, 0).collect();
        let (reduced, to) = descent.nearest(&from, farthest.threshold_for(index));
        if reduced >= farthest.threshold_for(index) {
            (farthest, nearest) = (Farthest { reduced, index }, to);
        }
        progress.advance(1);
    }
    Ok((farthest, nearest))
}

/// The reduced distance to `tree` from each of `cells`, which are measured from its root's origin.
pub(crate) fn per_cell(
    cells: &[f64],
    tree: &Quadtree,
    rule: &Separations,
    levels: u32,
    progress: &Progress,
) -> Result<Vec<f64>> {
    let mut distances = vec![0.0; cells.len() / tree.dimension];
    progress.announce(distances.len());
    let batches = cells.par_chunks(BATCH * tree.dimension).zip(distances.par_chunks_mut(BATCH));
    batches.try_for_each(|(cells, distances)| {
        let mut descent = Descent { tree, rule, levels, breaks_ties: false, waiting: Vec::new() };
        for (from, distance) in cells.chunks(tree.dimension).zip(&mut *distances) {
            progress.check()?;
            *distance = descent.nearest(from, 0.0).0;
        }
        progress.advance(distances.len());
        Ok(())
    })?;
    Ok(distances)
}

struct Descent<'a> {
    tree: &'a Quadtree,
    rule: &'a Separations<'a>,
    levels: u32,
    /// Whether it must find the first of equally near cells. Under ℓ1 and ℓ∞ a whole side can tie.
    breaks_ties: bool,
    /// Blocks with their least reduced distance and their level.
    waiting: Vec<(f64, Block, u32)>,
}

impl Descent<'_> {
    /// The reduced distance and index of the first nearest cell, or of any that is below `threshold`.
    fn nearest(&mut self, from: &[f64], threshold: f64) -> (f64, u32) {
        let mut best = (f64::INFINITY, u32::MAX);
        self.waiting.clear();
        self.waiting.push((0.0, self.tree.root(), self.levels));
        while let Some((least, block, level)) = self.waiting.pop().filter(|_| best.0 >= threshold) {
            if least > best.0 || (least == best.0 && !self.breaks_ties) {
                continue;
            }
            if block.len() == 1 {
                let found = (
                    self.least_distance(from, block.start, 0),
                    self.tree.indices[block.start as usize],
                );
                best = if found < best { found } else { best };
                continue;
            }
            let start = self.waiting.len();
            for child in self.tree.split(block, level - 1) {
                self.waiting.push((
                    self.least_distance(from, child.start, level - 1),
                    child,
                    level - 1,
                ));
            }
            self.waiting[start..].sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        }
        best
    }

    /// A lower bound on the reduced distance to the block at this `level` that holds the cell at `place`.
    /// It is exact at level 0.
    fn least_distance(&self, from: &[f64], place: u32, level: u32) -> f64 {
        let side = (1u64 << level) as f64;
        let gaps = self
            .tree
            .corner(place, level)
            .zip(from)
            .map(|(low, x)| (low - x).max(x - low - (side - 1.0)).max(0.0));
        self.rule.reduced(gaps) * (1.0 - self.rule.slack(side))
    }
}
