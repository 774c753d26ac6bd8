//! Reproduces the paper's Table 1, from cosine to circle. It is no part of the API, and returns counts
//! alone: one of its rules gives wrong distances.

use std::f64::consts::TAU;

use hausdorff_core::Progress;

use crate::cells::Cells;
use crate::counts::StageCounts;
use crate::quadtree::{Quadtree, RootCube};
use crate::rule::Rule;
use crate::stage::Stage;

/// The paper's pruning rules, which are for ℓ1 in the plane and count lengths in blocks.
#[derive(Clone, Copy, Debug)]
pub enum PaperRule {
    /// What the published counts follow, and unsound: a bridge stays if it is at most 1 longer than its
    /// head's shortest, and no shorter than maxd − 3.
    Table,
    /// What the corollaries prove: a slack of 3, and a head goes when its shortest is below maxd − 3.
    Corollaries,
}

impl Rule for PaperRule {
    fn lengths(&self, gaps: impl Iterator<Item = f64> + Clone, side: f64) -> [f64; 2] {
        let length = gaps.sum::<f64>() / side;
        [length, length + if matches!(self, Self::Table) { 1.0 } else { 3.0 }]
    }

    fn head_slack(&self) -> f64 {
        if matches!(self, Self::Table) { 3.0 } else { 0.0 }
    }

    fn keeps_bridge(&self, length: f64, maxd: f64) -> bool {
        matches!(self, Self::Corollaries) || length >= maxd - 3.0
    }
}

/// The cosine and the circle in a frame of `256 * zoom` cells a side. The paper does not give its
/// curves; at a zoom of 1, these were fitted to all sixteen of its point counts.
pub fn curves(zoom: u32) -> [Vec<[i64; 2]>; 2] {
    let sample = |count: u32, curve: fn(f64) -> [f64; 2]| {
        let shares = (0..count * zoom).map(move |step| f64::from(step) / f64::from(count * zoom));
        shares.map(|share| curve(share).map(|x| (x * f64::from(zoom)).floor() as i64)).collect()
    };
    [
        sample(784, |share| [1.5 + 254.15 * share, 128.25 + 127.55 * (TAU * share).cos()]),
        sample(792, |share| {
            [127.999 + 127.55 * (TAU * share).cos(), 127.65 + 127.55 * (TAU * share).sin()]
        }),
    ]
}

/// Stages 1 to 8 from the cosine to the circle.
pub fn stages(rule: PaperRule) -> Vec<StageCounts> {
    let [a, b] = curves(1).map(|cells| Cells::new(&cells).expect("the curves are valid"));
    run(&a, &b, RootCube::around([&a, &b]), rule).into_iter().map(|(counts, _)| counts).collect()
}

/// The counts and the maxd of each stage.
fn run(a: &Cells, b: &Cells, root: RootCube, rule: PaperRule) -> Vec<(StageCounts, f64)> {
    let (a, b) = (Quadtree::new(a, &root), Quadtree::new(b, &root));
    let stages = std::iter::successors(Some(Stage::first(&a, &b, root.levels)), |stage| {
        stage.next(&rule, usize::MAX, &Progress::unwatched())
    });
    stages.skip(1).map(|stage| (stage.counts(), stage.maxd)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_rule_loses_the_nearest_cell() {
        let (a, b) = (Cells::new(&[[10, 12]]).unwrap(), Cells::new(&[[13, 3], [0, 15]]).unwrap());
        let last_maxd = |rule| run(&a, &b, RootCube { origin: vec![0, 0], levels: 4 }, rule)[3].1;
        assert_eq!([PaperRule::Table, PaperRule::Corollaries].map(last_maxd), [13.0, 12.0]);
    }
}
