//! The scores of one label.

use hausdorff_core::Side;
use hausdorff_core::internal::{mean, percentile};

use super::convention::Convention;

/// How well one label was predicted.
#[derive(Clone, Debug, PartialEq)]
pub struct LabelScore {
    label: i64,
    volumes: [usize; 2],
    dice: f64,
    surface: Option<SurfaceScore>,
}

impl LabelScore {
    /// `missed` counts the true voxels that were given another label.
    pub(super) fn new(
        label: i64,
        volumes: [usize; 2],
        missed: usize,
        surface: Option<SurfaceScore>,
    ) -> Self {
        debug_assert!(missed <= volumes[0] && surface.is_some() != volumes.contains(&0));
        Self {
            label,
            volumes,
            dice: 2.0 * (volumes[0] - missed) as f64 / (volumes[0] + volumes[1]) as f64,
            surface,
        }
    }

    /// The label.
    pub fn label(&self) -> i64 {
        self.label
    }

    /// How many voxels have it in the truth.
    pub fn truth_voxels(&self) -> usize {
        self.volumes[0]
    }

    /// How many voxels have it in the prediction.
    pub fn prediction_voxels(&self) -> usize {
        self.volumes[1]
    }

    /// Twice the overlap, over the sum of both volumes.
    pub fn dice(&self) -> f64 {
        self.dice
    }

    /// The side that lacks the label, if one does: [`Side::A`] is the truth, and [`Side::B`] the prediction.
    pub fn missing(&self) -> Option<Side> {
        match self.volumes {
            [0, _] => Some(Side::A),
            [_, 0] => Some(Side::B),
            _ => None,
        }
    }

    /// The distances between its surfaces, or `None` if one side lacks the label.
    pub fn surface(&self) -> Option<&SurfaceScore> {
        self.surface.as_ref()
    }
}

/// The distances between the true and the predicted surface of a label, in the units of the spacing.
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceScore {
    hd: f64,
    hd95: f64,
    assd: f64,
    nsd: Option<f64>,
}

impl SurfaceScore {
    pub(super) fn new(
        directions: [Vec<f64>; 2],
        convention: Convention,
        tolerance: Option<f64>,
    ) -> Self {
        let [mut pooled, mut back] = directions;
        let there = pooled.len();
        pooled.append(&mut back);
        let share_within = |limit| {
            pooled.iter().filter(|&&distance| distance <= limit).count() as f64
                / pooled.len() as f64
        };
        Self {
            hd: pooled.iter().fold(0.0, |a, &b| b.max(a)),
            assd: mean(&pooled),
            nsd: tolerance.map(share_within),
            hd95: match convention {
                Convention::Monai => percentile(&mut pooled[..there], 95.0)
                    .max(percentile(&mut pooled[there..], 95.0)),
                Convention::Medpy => percentile(&mut pooled, 95.0),
            },
        }
    }

    /// The Hausdorff distance.
    pub fn hd(&self) -> f64 {
        self.hd
    }

    /// The 95th percentile, by the chosen [`Convention`].
    pub fn hd95(&self) -> f64 {
        self.hd95
    }

    /// The average symmetric surface distance: the mean of both directions pooled.
    pub fn assd(&self) -> f64 {
        self.assd
    }

    /// The normalised surface Dice, if a [tolerance](super::Scorer::tolerance) was set.
    pub fn nsd(&self) -> Option<f64> {
        self.nsd
    }
}
