//! The scores that come from the distances between two surfaces.

use super::convention::Convention;
use super::histogram::Histogram;
use super::worst_gap::WorstGap;

/// A distance that is past the tolerance by this share of it is still within. Headers hold singles, whose 0.8 is
/// 0.800000012, and tools derive one from another, so this allows some units in a single's last place.
const ROUNDING: f64 = 1e-6;

/// The distances between the true and the predicted surface of a label, in the units of the spacing.
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceScore {
    hd: f64,
    /// Each percent with its distance, the 95th first.
    percentiles: Vec<(f64, f64)>,
    assd: f64,
    nsd: Option<f64>,
    worst_gap: WorstGap,
}

impl SurfaceScore {
    pub(super) fn new(
        directions: &[Histogram; 2],
        convention: Convention,
        percents: &[f64],
        tolerance: Option<f64>,
        worst_gap: WorstGap,
    ) -> Self {
        let ([there, back], pooled) = (directions, Histogram::pooled(directions));
        let percentile = |percent| match convention {
            Convention::Monai => {
                there.interpolated_percentile(percent).max(back.interpolated_percentile(percent))
            }
            Convention::Medpy => pooled.interpolated_percentile(percent),
            Convention::Deepmind => {
                there.weighted_percentile(percent).max(back.weighted_percentile(percent))
            }
        };
        Self {
            hd: pooled.farthest().0,
            percentiles: [95.0]
                .iter()
                .chain(percents)
                .map(|&percent| (percent, percentile(percent)))
                .collect(),
            assd: pooled.mean(),
            nsd: tolerance.map(|tolerance| pooled.share_within(tolerance * (1.0 + ROUNDING))),
            worst_gap,
        }
    }

    /// The Hausdorff distance.
    pub fn hd(&self) -> f64 {
        self.hd
    }

    /// The 95th percentile, by the chosen [`Convention`].
    pub fn hd95(&self) -> f64 {
        self.percentiles[0].1
    }

    pub(super) fn percentile(&self, percent: f64) -> Option<f64> {
        self.percentiles.iter().find(|known| known.0 == percent).map(|known| known.1)
    }

    /// The average symmetric surface distance: the mean of both directions pooled.
    pub fn assd(&self) -> f64 {
        self.assd
    }

    /// The normalised surface Dice, if a [tolerance](super::Scorer::tolerance) was set.
    pub fn nsd(&self) -> Option<f64> {
        self.nsd
    }

    /// Where the Hausdorff distance is attained.
    pub fn worst_gap(&self) -> &WorstGap {
        &self.worst_gap
    }
}
