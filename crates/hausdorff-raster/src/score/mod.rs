//! Segmentation scores: how well a prediction matches the truth, label by label.
//!
//! One pass over both arrays finds every label's surfaces. Most surface voxels then find their nearest
//! neighbor in a few rows of bits, and the rest go to the distance transform.

mod convention;
mod labels;
mod nearest;
mod results;
mod surfaces;
mod values;

pub use convention::Convention;
use hausdorff_core::internal::check_spacing;
use hausdorff_core::{Error, Progress, Result};
pub use labels::{Label, Labels};
use rayon::prelude::*;
pub use results::{LabelScore, SurfaceScore};
pub use values::Values;

use crate::grid::check_same_size;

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
    /// In rising order.
    labels: Vec<i64>,
    progress: Progress,
}

impl Scorer {
    /// MONAI's convention, a spacing of 1, every label, and no NSD.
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

    /// Scores only these labels, and measures no others. An empty list, the default, is all of them.
    ///
    /// The scores still come once each, in rising order. The background, 0, and labels that neither array has
    /// are left out.
    ///
    /// ```
    /// use hausdorff_raster::{Labels, Scorer, Side};
    ///
    /// let truth = Labels::new(&[3, 1], &[1u8, 2, 3])?;
    /// let prediction = Labels::new(&[3, 1], &[1u8, 2, 2])?;
    /// let scores = Scorer::new().labels(&[9, 3, 1]).score(&truth, &prediction)?;
    /// let found: Vec<_> = scores.iter().map(|score| (score.label(), score.missing())).collect();
    /// assert_eq!(found, [(1, None), (3, Some(Side::B))]);
    /// # Ok::<(), hausdorff_raster::Error>(())
    /// ```
    pub fn labels(self, labels: &[i64]) -> Self {
        let mut labels = labels.to_vec();
        labels.sort_unstable();
        Self { labels, ..self }
    }

    /// Reports to `progress` while working, and stops if that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// Scores each [chosen](Self::labels) label other than 0 that is in either array, in rising order. The
    /// arrays' types may differ.
    ///
    /// # Errors
    /// Fails if the sizes differ, the tolerance is negative, the spacing does not fit the grid, or it is
    /// cancelled.
    pub fn score(&self, truth: &Labels, prediction: &Labels) -> Result<Vec<LabelScore>> {
        check_same_size(truth.size(), prediction.size())?;
        Error::check_not_negative("the tolerance", self.tolerance.unwrap_or(0.0))?;
        let spacing = self.spacing.clone().unwrap_or_else(|| vec![1.0; truth.size().len()]);
        check_spacing(&spacing, truth.size().len())?;
        let progress = &self.progress;
        let labels = surfaces::find([truth, prediction], &self.labels, progress)?;
        progress.announce(labels.len());
        let score = |(label, voxels): (i64, surfaces::LabelVoxels)| {
            let [a, b] = &voxels.surfaces;
            let surface = if a.is_empty() || b.is_empty() {
                None
            } else {
                let distances =
                    |surfaces| nearest::distances(truth.size(), &spacing, surfaces, progress);
                let (there, back) = rayon::join(|| distances([a, b]), || distances([b, a]));
                Some(SurfaceScore::new([there?, back?], self.convention, self.tolerance))
            };
            progress.advance(1);
            progress.check()?;
            Ok(LabelScore::new(label, voxels.volumes, voxels.missed, surface))
        };
        labels.into_par_iter().map(score).collect()
    }
}
