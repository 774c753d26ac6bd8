//! The scores by name, so that tables and summaries treat them all alike.

use std::fmt;

/// One of the scores of a label. It prints as its key, such as `dice` or `hd95`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Measure {
    /// Twice the overlap, over the sum of both volumes.
    Dice,
    /// The Hausdorff distance.
    Hd,
    /// This percentile of the distances: the 95th, or one that was [asked for](super::Scorer::percentiles).
    Percentile(f64),
    /// The average symmetric surface distance.
    Assd,
    /// The normalised surface Dice, for a label that has a [tolerance](super::Scorer::tolerance).
    Nsd,
    /// The overlap, over the union. It is also called the Jaccard index.
    Iou,
    /// The share of the prediction that is true, or 0 if nothing is predicted.
    Precision,
    /// The share of the truth that is predicted, or 0 if nothing is true.
    Recall,
}

impl Measure {
    /// Whether it is a length, for which less is better. The others run from 0 to a perfect 1.
    pub fn is_distance(self) -> bool {
        matches!(self, Self::Hd | Self::Percentile(_) | Self::Assd)
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dice => "dice",
            Self::Hd => "hd",
            Self::Percentile(percent) => return f.pad(&format!("hd{percent}")),
            Self::Assd => "assd",
            Self::Nsd => "nsd",
            Self::Iou => "iou",
            Self::Precision => "precision",
            Self::Recall => "recall",
        })
    }
}
