//! The scores of one label.

use hausdorff_core::Side;

use super::measure::Measure;
use super::region::Region;
use super::surface_score::SurfaceScore;

/// How well one label, or one region of several, was predicted.
#[derive(Clone, Debug, PartialEq)]
pub struct LabelScore {
    pub(super) region: Region,
    /// Those of a merged region that neither side has.
    pub(super) absent_labels: Box<[i64]>,
    /// In the truth, and in the prediction.
    pub(super) voxels: [usize; 2],
    pub(super) overlap: usize,
    pub(super) voxel_volume: f64,
    pub(super) tolerance: Option<f64>,
    pub(super) miss_distance: Option<f64>,
    pub(super) surface: Option<SurfaceScore>,
}

impl LabelScore {
    /// What was scored.
    pub fn region(&self) -> &Region {
        &self.region
    }

    /// The label. Of a [region](Self::region) of several it is the first, and of [`Region::Any`] it is 1.
    pub fn label(&self) -> i64 {
        self.region.labels().map_or(1, |labels| labels[0])
    }

    /// How many voxels have it in the truth.
    pub fn truth_voxels(&self) -> usize {
        self.voxels[0]
    }

    /// How many voxels have it in the prediction.
    pub fn prediction_voxels(&self) -> usize {
        self.voxels[1]
    }

    /// Its volume in the truth, or in an image its area, in the units of the spacing.
    pub fn truth_volume(&self) -> f64 {
        self.voxels[0] as f64 * self.voxel_volume
    }

    /// The same in the prediction.
    pub fn prediction_volume(&self) -> f64 {
        self.voxels[1] as f64 * self.voxel_volume
    }

    /// Twice the overlap, over the sum of both volumes.
    pub fn dice(&self) -> f64 {
        2.0 * self.overlap_over(self.voxels[0] + self.voxels[1])
    }

    /// Any of its scores, or `None` for one that was not asked for.
    ///
    /// A label that one side lacks is a *miss*. It scores 0, and its distances are the
    /// [miss distance](super::Scorer::miss_distance), or `None` without one.
    ///
    /// ```
    /// use hausdorff_raster::{Labels, Measure, Scorer};
    ///
    /// let truth = Labels::new(&[4, 1], &[1u8, 1, 0, 2])?;
    /// let prediction = Labels::new(&[4, 1], &[1u8, 0, 0, 0])?;
    /// let scores = Scorer::new().tolerance(0.5).score(&truth, &prediction)?;
    /// assert_eq!([Measure::Precision, Measure::Recall].map(|m| scores[0].get(m)), [Some(1.0), Some(0.5)]);
    /// assert_eq!([Measure::Nsd, Measure::Hd].map(|m| scores[1].get(m)), [Some(0.0), None]);
    /// # Ok::<(), hausdorff_raster::Error>(())
    /// ```
    pub fn get(&self, measure: Measure) -> Option<f64> {
        let [truth, prediction] = self.voxels;
        match (measure, &self.surface) {
            (Measure::Dice, _) => Some(self.dice()),
            (Measure::Iou, _) => Some(self.overlap_over(truth + prediction - self.overlap)),
            (Measure::Precision, _) => Some(self.overlap_over(prediction)),
            (Measure::Recall, _) => Some(self.overlap_over(truth)),
            (Measure::Nsd, None) => self.tolerance.and(Some(0.0)),
            (Measure::Hd | Measure::Percentile(_) | Measure::Assd, None) => self.miss_distance,
            (Measure::Nsd, Some(surface)) => surface.nsd(),
            (Measure::Hd, Some(surface)) => Some(surface.hd()),
            (Measure::Percentile(percent), Some(surface)) => surface.percentile(percent),
            (Measure::Assd, Some(surface)) => Some(surface.assd()),
        }
    }

    /// The tolerance of its NSD.
    pub fn tolerance(&self) -> Option<f64> {
        self.tolerance
    }

    /// The side that lacks the label, if one does: [`Side::A`] is the truth, and [`Side::B`] the prediction.
    pub fn missing(&self) -> Option<Side> {
        match self.voxels {
            [_, 0] => Some(Side::B),
            [0, _] => Some(Side::A),
            _ => None,
        }
    }

    /// The distances between its surfaces, or `None` if one side lacks the label.
    pub fn surface(&self) -> Option<&SurfaceScore> {
        self.surface.as_ref()
    }

    fn overlap_over(&self, voxels: usize) -> f64 {
        self.overlap as f64 / voxels.max(1) as f64
    }
}
