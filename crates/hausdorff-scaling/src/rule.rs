//! How long a bridge between two blocks can turn out to be.

use hausdorff_core::internal::{LP_SLACK, Norm};

/// Decides which bridges survive a stage.
///
/// A bridge has a least and a greatest length, over all pairs of cells in its two blocks. Among a head's
/// bridges, the smallest least length is a lower bound on each of its cells' distances to B, and the
/// smallest greatest length is an upper bound. *Maxd* is the highest lower bound of any head.
///
/// - MinB pruning drops a bridge whose least length is above its head's upper bound: it leads to no nearest cell.
/// - Maxd pruning drops a head whose upper bound is below maxd: it holds no farthest cell.
pub(crate) trait Rule: Sync {
    /// The least and greatest reduced distance between two blocks of this `side`, given the gaps between
    /// their lowest corners along each axis.
    fn lengths(&self, gaps: impl Iterator<Item = f64> + Clone, side: f64) -> [f64; 2];

    /// By how much more a head may fall short of maxd.
    #[inline(always)]
    fn head_slack(&self) -> f64 {
        0.0
    }

    /// Whether a bridge of a surviving head stays, given its least length. A sound rule keeps them all.
    #[inline(always)]
    fn keeps_bridge(&self, _least: f64, _maxd: f64) -> bool {
        true
    }
}

/// The separations of the paper's first Proposition. Unlike the corollaries' slack of 3, they hold for
/// any ℓp in any dimension.
///
/// Along one axis, a block's cells lie from 0 to `side - 1` past its corner. So two blocks' cells are from
/// `gap - (side - 1)`, or 0, to `gap + (side - 1)` apart, and a norm grows with each of its components.
///
/// ```text
///   |<-------- gap = 8 ------------>|
///   a   a   a   a   .   .   .   .   b   b   b   b      side = 4
///               |<------- 5 ------->|
///   |<------------------- 11 ------------------>|
/// ```
pub(crate) struct Separations<'a> {
    pub norm: Norm,
    pub spacing: &'a [f64],
}

impl Separations<'_> {
    #[inline(always)]
    pub(crate) fn reduced(&self, gaps: impl Iterator<Item = f64> + Clone) -> f64 {
        self.norm.reduced(gaps.zip(self.spacing).map(|(gap, step)| gap * step))
    }

    /// The share by which a bound on blocks of this `side` is loosened. Only ℓp's rounding is not
    /// monotone, and the length between single cells is no bound but the distance itself.
    #[inline(always)]
    pub(crate) fn slack(&self, side: f64) -> f64 {
        if side > 1.0 && matches!(self.norm, Norm::Lp(_)) { LP_SLACK } else { 0.0 }
    }
}

impl Rule for Separations<'_> {
    #[inline(always)]
    fn lengths(&self, gaps: impl Iterator<Item = f64> + Clone, side: f64) -> [f64; 2] {
        let least = self.reduced(gaps.clone().map(|gap| (gap - (side - 1.0)).max(0.0)));
        let greatest = self.reduced(gaps.map(|gap| gap + (side - 1.0)));
        [least * (1.0 - self.slack(side)), greatest * (1.0 + self.slack(side))]
    }
}
