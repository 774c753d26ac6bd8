//! The options for scoring, and the steps from two arrays to their scores.

use hausdorff_core::internal::{check_percentile, check_spacing};
use hausdorff_core::{Error, ErrorKind, Progress, Result, Side};
use rayon::prelude::*;

use super::areas::surfel_areas;
use super::convention::Convention;
use super::distances::Distances;
use super::label_score::LabelScore;
use super::labels::Labels;
use super::lattice::Lattice;
use super::measure::Measure;
use super::near_search::Reach;
use super::region::Region;
use super::scan::Scan;
use super::surface_score::SurfaceScore;
use super::surfels;
use super::tally::LabelVoxels;
use crate::grid::check_same_size;

/// Options for scoring a segmentation.
///
/// Distances are Euclidean. By default they are between the centres of surface voxels: those with a
/// face-neighbor that has another label or is outside the grid.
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
    pub(super) own_tolerances: Vec<(Region, f64)>,
    /// In rising order.
    percents: Vec<f64>,
    miss_distance: Option<f64>,
    spacing: Option<Vec<f64>>,
    pub(super) regions: Vec<Region>,
    progress: Progress,
}

impl Scorer {
    /// MONAI's convention, a spacing of 1, every label, and no NSD.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whose surface scores to give.
    pub fn convention(self, convention: Convention) -> Self {
        Self { convention, ..self }
    }

    /// Asks for NSD: the share of both surfaces that is within `tolerance` of the other.
    ///
    /// What is past it by a millionth of it is within, since a header's voxel size is rounded.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Gives one label or region a [tolerance](Self::tolerance) of its own.
    pub fn tolerance_for(mut self, region: impl Into<Region>, tolerance: f64) -> Self {
        self.own_tolerances.push((region.into(), tolerance));
        self
    }

    /// Asks for these [percentiles](Measure::Percentile) of the distances, as well as the 95th.
    pub fn percentiles(self, percents: &[f64]) -> Self {
        let mut percents = percents.to_vec();
        percents.sort_by(f64::total_cmp);
        percents.dedup();
        percents.retain(|&percent| percent != 95.0);
        Self { percents, ..self }
    }

    /// Sets the distance that [`LabelScore::get`] gives for a label that one side lacks.
    pub fn miss_distance(self, distance: f64) -> Self {
        Self { miss_distance: Some(distance), ..self }
    }

    /// Sets the size of a voxel along each axis, x first.
    pub fn spacing(self, spacing: &[f64]) -> Self {
        Self { spacing: Some(spacing.into()), ..self }
    }

    /// Scores only these labels or [regions](Region), once each and in this order. An empty list, the default,
    /// is every label.
    ///
    /// The background, 0, and what neither array has are left out.
    ///
    /// ```
    /// use hausdorff_raster::{Labels, Region, Scorer};
    ///
    /// let truth = Labels::new(&[3, 1], &[1u8, 2, 3])?;
    /// let prediction = Labels::new(&[3, 1], &[1u8, 2, 2])?;
    /// let regions = [Region::Merged(vec![2, 3]), Region::Label(9), Region::Label(3)];
    /// let scores = Scorer::new().labels(regions).score(&truth, &prediction)?;
    /// let found: Vec<_> = scores.iter().map(|score| format!("{}: {}", score.region(), score.dice())).collect();
    /// assert_eq!(found, ["2+3: 1", "3: 0"]);
    /// # Ok::<(), hausdorff_raster::Error>(())
    /// ```
    pub fn labels(self, labels: impl IntoIterator<Item = impl Into<Region>>) -> Self {
        let mut regions = Vec::new();
        for region in labels.into_iter().map(Into::into) {
            if !regions.contains(&region) {
                regions.push(region);
            }
        }
        Self { regions, ..self }
    }

    /// Reports to `progress` while working, and stops if that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    #[doc(hidden)]
    pub fn chosen_convention(&self) -> Convention {
        self.convention
    }

    #[doc(hidden)]
    pub fn chosen_miss_distance(&self) -> Option<f64> {
        self.miss_distance
    }

    /// The scores that these options ask for, in the order of a table's columns.
    ///
    /// # Errors
    /// Fails if a tolerance is negative, the miss distance is negative or infinite, or a percentile is not from
    /// 0 to 100.
    pub fn measures(&self) -> Result<Vec<Measure>> {
        let tolerances = self.own_tolerances.iter().map(|own| own.1).chain(self.tolerance);
        tolerances
            .clone()
            .try_for_each(|tolerance| Error::check_not_negative("the tolerance", tolerance))?;
        if let Some(distance) = self.miss_distance.filter(|own| !(0.0..f64::INFINITY).contains(own))
        {
            let message =
                format!("the miss distance must be finite and 0 or more, but it is {distance}");
            return Err(Error::new(ErrorKind::Parameter, message));
        }
        self.percents.iter().copied().try_for_each(check_percentile)?;
        let mut measures = vec![Measure::Dice, Measure::Hd, Measure::Percentile(95.0)];
        measures.extend(self.percents.iter().copied().map(Measure::Percentile));
        measures.push(Measure::Assd);
        measures.extend((tolerances.count() > 0).then_some(Measure::Nsd));
        measures.extend([Measure::Iou, Measure::Precision, Measure::Recall]);
        Ok(measures)
    }

    /// Scores each label other than 0 that is in either array, in rising order, or else those that are
    /// [chosen](Self::labels). The arrays' types may differ.
    ///
    /// # Errors
    /// Fails as [`measures`](Self::measures) does, and if the sizes differ, the spacing does not fit the grid,
    /// or it is cancelled.
    pub fn score(&self, truth: &Labels, prediction: &Labels) -> Result<Vec<LabelScore>> {
        let (size, progress) = (truth.size(), &self.progress);
        check_same_size(size, prediction.size())?;
        self.measures()?;
        let spacing = self.spacing.clone().unwrap_or_else(|| vec![1.0; size.len()]);
        check_spacing(&spacing, size.len())?;
        let areas = (self.convention == Convention::Deepmind).then(|| surfel_areas(&spacing));
        let lattice = Lattice::new(
            if areas.is_some() { surfels::corners(size) } else { size.into() },
            spacing,
        )?;
        let scan = Scan { lattice: &lattice, finds_surfels: areas.is_some(), progress };
        let found = scan.find([truth, prediction], &self.regions)?;
        progress.announce(found.len());
        let distances =
            Distances { lattice: &lattice, reach: Reach::new(&lattice.spacing), areas, progress };
        let voxel_volume = lattice.spacing.iter().product();
        let score = |(region, LabelVoxels { surfaces, volumes, missed }): (Region, _)| {
            let overlap = volumes[0] - missed;
            let mut score =
                LabelScore { voxels: volumes, overlap, voxel_volume, ..self.miss(region) };
            if let Region::Merged(labels) = &score.region {
                let is_absent = |&label: &i64| !truth.has(label) && !prediction.has(label);
                score.absent_labels = labels.iter().copied().filter(is_absent).collect();
            }
            if !volumes.contains(&0) {
                let (directions, worst_gap) = distances.both_ways(&surfaces)?;
                score.surface = Some(SurfaceScore::new(
                    &directions,
                    self.convention,
                    &self.percents,
                    score.tolerance,
                    worst_gap,
                ));
            }
            progress.advance(1);
            progress.check().map(|()| score)
        };
        found.into_par_iter().map(score).collect()
    }

    /// Scores a case whose `lacking` side is missing or unreadable, as a miss of each label of its other side.
    ///
    /// # Errors
    /// As [`score`](Self::score).
    pub fn score_alone(&self, labels: &Labels, lacking: Side) -> Result<Vec<LabelScore>> {
        let blank = Labels::new(labels.size(), vec![0u8; labels.values().len()])?;
        match lacking {
            Side::A => self.score(&blank, labels),
            Side::B => self.score(labels, &blank),
        }
    }

    /// The scores of a region of which nothing was found.
    pub(super) fn miss(&self, region: Region) -> LabelScore {
        let own = self.own_tolerances.iter().rfind(|own| own.0 == region);
        LabelScore {
            tolerance: own.map(|own| own.1).or(self.tolerance),
            miss_distance: self.miss_distance,
            region,
            absent_labels: Box::default(),
            voxels: [0, 0],
            overlap: 0,
            voxel_volume: 0.0,
            surface: None,
        }
    }
}
