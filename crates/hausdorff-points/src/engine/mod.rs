//! The tuned engine: a maximum of minima that computes few of the minima.
//!
//! A point of A matters only if it beats the farthest point so far, so its search ends at the first
//! neighbor nearer than that (the *early break*). A whole box of A goes
//! once one point of B is that near to all of it. A sample sets the bar high before the sweep.
//!
//! Cost: near-linear in low intrinsic dimension. In high, the boxes prune nothing, and a [`scan`] does
//! without them.

mod goal;
mod lanes;
mod scan;
mod sweep;
mod walker;

use goal::Goal;
use hausdorff_core::Progress;
use hausdorff_core::internal::{Farthest, Norm};
use scan::Scan;
use sweep::Sweep;

use crate::PointSet;
use crate::set::join_if_large;

/// Evaluates `$body` with a norm that the compiler knows.
macro_rules! with_lanes {
    ($norm:expr, |$lanes:ident| $body:expr) => {
        match $norm {
            Norm::L1 => with_lanes!(lanes::L1, $lanes, $body),
            Norm::L2 => with_lanes!(lanes::L2, $lanes, $body),
            Norm::LInf => with_lanes!(lanes::LInf, $lanes, $body),
            Norm::Lp(p) => with_lanes!(lanes::Lp(p), $lanes, $body),
        }
    };
    ($norm:expr, $lanes:ident, $body:expr) => {{
        let $lanes = $norm;
        $body
    }};
}

pub(crate) struct Engine<'a> {
    pub norm: Norm,
    pub progress: &'a Progress,
}

impl Engine<'_> {
    /// The point of `a` that is farthest from `b`.
    pub(crate) fn farthest(&self, a: &PointSet, b: &PointSet) -> Farthest {
        let goal = Goal::Farthest(Farthest::START.into());
        self.reach(a, b, &goal);
        goal.bar()
    }

    /// The same in both directions, which build each index once between them.
    pub(crate) fn both_farthest(&self, a: &PointSet, b: &PointSet) -> [Farthest; 2] {
        let goals = [(); 2].map(|()| Goal::Farthest(Farthest::START.into()));
        let [there, back] = &goals;
        let scanned = match a.points().dimension() {
            ..scan::MIN_DIMENSION => (false, false),
            _ => join_if_large([a, b], || self.scan(a, b, there), || self.scan(b, a, back)),
        };
        if scanned != (true, true) {
            build_indexes(a, b);
            join_if_large(
                [a, b],
                || (!scanned.0).then(|| self.sweep(a, b, there)),
                || (!scanned.1).then(|| self.sweep(b, a, back)),
            );
        }
        goals.each_ref().map(Goal::bar)
    }

    /// Whether no point of `a` ranks above `limit`.
    pub(crate) fn all_within(&self, a: &PointSet, b: &PointSet, limit: f64) -> bool {
        let goal = Goal::Within { limit, exceeded: false.into() };
        self.reach(a, b, &goal);
        !goal.is_settled()
    }

    /// The rank of each point's distance to `b`.
    pub(crate) fn ranks(&self, a: &PointSet, b: &PointSet) -> Vec<f64> {
        let ranks = bytemuck::zeroed_vec(a.points().len());
        self.reach(a, b, &Goal::EveryRank(&ranks));
        ranks.into_iter().map(|rank| f64::from_bits(rank.into_inner())).collect()
    }

    fn reach(&self, a: &PointSet, b: &PointSet, goal: &Goal) {
        if !self.scan(a, b, goal) {
            build_indexes(a, b);
            self.sweep(a, b, goal);
        }
    }

    fn scan(&self, a: &PointSet, b: &PointSet, goal: &Goal) -> bool {
        let (a, b) = (a.points(), b.points());
        with_lanes!(self.norm, |norm| Scan { a, b, norm, goal }.run(self.progress))
    }

    fn sweep(&self, a: &PointSet, b: &PointSet, goal: &Goal) {
        let (a, b) = (a.tree(), b.tree());
        with_lanes!(self.norm, |norm| Sweep { a, b, norm, goal }.run(self.progress))
    }
}

fn build_indexes(a: &PointSet, b: &PointSet) {
    join_if_large([a, b], || a.tree(), || b.tree());
}
