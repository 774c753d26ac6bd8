//! The tuned engine: a maximum of minima that computes few of the minima.
//!
//! A point of A matters only if it beats the farthest point so far, so its search ends at the first
//! neighbor nearer than that (the *early break*). A whole box of A goes
//! once one point of B is that near to all of it. A sample sets the bar high before the sweep.
//!
//! Cost: near-linear in low dimensions. In high ones the boxes prune nothing, and it becomes a
//! vectorised early-break scan.

mod goal;
mod lanes;
mod sweep;
mod walker;

use goal::Goal;
use hausdorff_core::Progress;
use hausdorff_core::internal::{Farthest, Norm};
use sweep::Sweep;

use crate::tree::Tree;

/// The point of `a` that is farthest from `b`.
pub(crate) fn farthest(a: Tree, b: Tree, norm: Norm, progress: &Progress) -> Farthest {
    let goal = Goal::Farthest(Farthest::NOBODY.into());
    sweep(a, b, norm, &goal, progress);
    goal.bar()
}

/// Whether no point of `a` ranks above `limit`.
pub(crate) fn all_within(a: Tree, b: Tree, norm: Norm, limit: f64, progress: &Progress) -> bool {
    let goal = Goal::Within { limit, exceeded: false.into() };
    sweep(a, b, norm, &goal, progress);
    !goal.is_settled()
}

/// The rank of each point's distance to `b`.
pub(crate) fn ranks(a: Tree, b: Tree, norm: Norm, progress: &Progress) -> Vec<f64> {
    let ranks = bytemuck::zeroed_vec(a.points.len());
    sweep(a, b, norm, &Goal::EveryRank(&ranks), progress);
    ranks.into_iter().map(|rank| f64::from_bits(rank.into_inner())).collect()
}

fn sweep(a: Tree, b: Tree, norm: Norm, goal: &Goal, progress: &Progress) {
    match norm {
        Norm::L1 => Sweep { a, b, norm: lanes::L1, goal }.run(progress),
        Norm::L2 => Sweep { a, b, norm: lanes::L2, goal }.run(progress),
        Norm::LInf => Sweep { a, b, norm: lanes::LInf, goal }.run(progress),
        Norm::Lp(p) => Sweep { a, b, norm: lanes::Lp(p), goal }.run(progress),
    }
}
