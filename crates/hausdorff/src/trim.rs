//! Setting the farthest points aside: percentiles and partial distances.

use hausdorff_core::Result;
use hausdorff_core::internal::{Rank, check_outliers, check_percentile};
use hausdorff_polygon::internal::Ignored;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Trim {
    Percentile(f64),
    Outliers(usize),
}

impl Trim {
    /// The trimmed distance, given each point's, and the index of the first point that is its witness.
    pub(crate) fn apply(self, distances: &[f64]) -> Result<(f64, usize)> {
        let (value, attained) = self.rank(distances.len())?.select(&mut distances.to_vec());
        let index = distances.iter().position(|&distance| distance == attained);
        Ok((value, index.expect("the selected distance is one of them")))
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
