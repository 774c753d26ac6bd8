//! Segmentation scores: how well a prediction matches the truth, label by label.
//!
//! One pass over both arrays finds every label's surfaces. Most surface voxels then find their nearest
//! neighbor in a few rows of bits, and the rest go to the distance transform.

mod labels;
mod nearest;
mod results;
mod surfaces;
mod values;

use hausdorff_core::internal::check_spacing;
use hausdorff_core::{Error, Progress, Result};
pub use labels::{Label, Labels};
use rayon::prelude::*;
pub use results::{LabelScore, SurfaceScore};
pub use values::Values;

use crate::grid::check_same_size;

/// Whose HD95 to give. The other scores are the same in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Convention {
    /// The larger of the two directed 95th percentiles.
    #[default]
    Monai,
    /// The 95th percentile of both directions pooled.
    Medpy,
}

/// Options for scoring a segmentation.
///
/// Distances are Euclidean, between the centres of surface voxels: those with a face-neighbor that has
/// another label or is outside the grid.
///
/// ```
/// use hausdorff_raster::{Labels, Scorer};
///
/// let truth = Labels::new(&[4, 1], &[7u8, 7, 0, 0])?;
/// let prediction = Labels::new(&[4, 1], &[7i64, 7, 7, 0])?;
/// let scores = Scorer::new().spacing(&[0.5, 1.0]).score(&truth, &prediction)?;
/// assert_eq!((scores[0].label(), scores[0].dice()), (7, 0.8));
/// assert_eq!(scores[0].surface().map(|surface| surface.hd()), Some(0.5));
/// # Ok::<(), hausdorff_raster::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Scorer {
    convention: Convention,
    tolerance: Option<f64>,
    spacing: Option<Vec<f64>>,
    progress: Progress,
}

impl Scorer {
    /// MONAI's convention, a spacing of 1, and no NSD.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whose HD95 to give.
    pub fn convention(self, convention: Convention) -> Self {
        Self { convention, ..self }
    }

    /// Asks for NSD: the share of both surfaces that is within `tolerance` of the other.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Sets the size of a voxel along each axis, x first.
    pub fn spacing(self, spacing: &[f64]) -> Self {
        Self { spacing: Some(spacing.into()), ..self }
    }

    /// Reports to `progress` while working.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// Scores each label other than 0 that is in either array, in rising order. Their types may differ.
    ///
    /// # Errors
    /// Fails if the sizes differ, the tolerance is negative, or the spacing does not fit the grid.
    pub fn score(&self, truth: &Labels, prediction: &Labels) -> Result<Vec<LabelScore>> {
        check_same_size(truth.size(), prediction.size())?;
        Error::check_not_negative("the tolerance", self.tolerance.unwrap_or(0.0))?;
        let spacing = self.spacing.clone().unwrap_or_else(|| vec![1.0; truth.size().len()]);
        check_spacing(&spacing, truth.size().len())?;
        let labels = surfaces::find(truth, prediction);
        self.progress.announce(labels.len());
        let score = |(label, found): (i64, surfaces::Found)| {
            let [a, b] = &found.surfaces;
            let distances =
                |from: &[u32], to: &[u32]| nearest::distances(truth.size(), &spacing, from, to);
            let surface = (!a.is_empty() && !b.is_empty()).then(|| {
                let (there, back) = rayon::join(|| distances(a, b), || distances(b, a));
                SurfaceScore::new([there, back], self.convention, self.tolerance)
            });
            self.progress.advance(1);
            LabelScore::new(label, found.volumes, found.missed, surface)
        };
        Ok(labels.into_par_iter().map(score).collect())
    }
}
