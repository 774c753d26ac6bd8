//! Setting the farthest points aside: percentiles and partial distances.

use hausdorff_core::internal::{Rank, check_outliers, check_percentile};
use hausdorff_core::{Result, Side};
use hausdorff_polygon::internal::Ignored;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Trim {
    Percentile(f64),
    Outliers(usize),
}

impl Trim {
    /// Its place among the sorted distances of the `len` points of `from`.
    pub(crate) fn rank_in(self, len: usize, from: Side) -> Result<Rank> {
        self.rank(len)
            .map_err(|error| if matches!(self, Self::Outliers(_)) { error.on(from) } else { error })
    }

    /// What it surely ignores no more than, of a figure with `len` vertices.
    pub(crate) fn ignored(self, len: usize, is_weighted: bool) -> Result<Ignored> {
        match self {
            Self::Percentile(percent) if is_weighted => Ok(Ignored::Length(1.0 - percent / 100.0)),
            _ => self.rank(len).map(|rank| Ignored::Vertices(len - 1 - rank.below)),
        }
    }

    fn rank(self, len: usize) -> Result<Rank> {
        match self {
            Self::Percentile(percent) => {
                check_percentile(percent).map(|()| Rank::of_percentile(percent, len))
            }
            Self::Outliers(count) => check_outliers(count, len).map(|()| Rank::at(len - 1 - count)),
        }
    }
}
