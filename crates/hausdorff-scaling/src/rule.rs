//! How long a bridge between two blocks can turn out to be.

use hausdorff_core::internal::{LP_SLACK, Norm};

/// Decides which bridges survive a stage.
///
/// MinB pruning drops a bridge whose least length is above its head's least *greatest* length. Maxd
/// pruning drops a head whose least greatest length is below *maxd*, the most that any head must reach.
pub(crate) trait Rule: Sync {
    /// The least and greatest rank between two blocks of this `side`, given the gaps between their
    /// corners along each axis.
    fn lengths(&self, gaps: impl Iterator<Item = f64> + Clone, side: f64) -> [f64; 2];

    /// By how much more a head may fall short of maxd.
    #[inline(always)]
    fn head_slack(&self) -> f64 {
        0.0
    }

    /// Whether a bridge of a surviving head stays, given its least length. A sound rule keeps them all.
    #[inline(always)]
    fn spares(&self, _least: f64, _maxd: f64) -> bool {
        true
    }
}

/// The separations of the paper's first Proposition. Unlike the corollaries' slack of 3, they hold for
/// any ℓp in any dimension.
pub(crate) struct Separations<'a> {
    pub norm: Norm,
    pub spacing: &'a [f64],
}

impl Separations<'_> {
    #[inline(always)]
    pub(crate) fn rank(&self, gaps: impl Iterator<Item = f64> + Clone) -> f64 {
        self.norm.reduced(gaps.zip(self.spacing).map(|(gap, step)| gap * step))
    }

    /// The share by which a bound on blocks of this `side` is loosened.
    #[inline(always)]
    pub(crate) fn slack(&self, side: f64) -> f64 {
        if side > 1.0 && matches!(self.norm, Norm::Lp(_)) { LP_SLACK } else { 0.0 }
    }
}

impl Rule for Separations<'_> {
    #[inline(always)]
    fn lengths(&self, gaps: impl Iterator<Item = f64> + Clone, side: f64) -> [f64; 2] {
        let least = self.rank(gaps.clone().map(|gap| (gap - (side - 1.0)).max(0.0)));
        let greatest = self.rank(gaps.map(|gap| gap + (side - 1.0)));
        [least * (1.0 - self.slack(side)), greatest * (1.0 + self.slack(side))]
    }
}
