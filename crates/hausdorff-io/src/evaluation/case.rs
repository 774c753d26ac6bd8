//! One pair of label images, and its scores.

use std::path::Path;

use hausdorff_core::{ErrorKind, Side};
use hausdorff_raster::{LabelScore, Labels, Scorer};

use crate::cases::Case;
use crate::label_pair::{LabelPair, default_unit};

/// What is left of a pair once its voxels are dropped.
pub struct Scores {
    /// In the order of their rows.
    pub labels: Vec<LabelScore>,
    /// For each label, where the two ends of its worst gap are.
    pub worst_ends: Vec<Option<[Vec<f64>; 2]>>,
    /// As [`LabelPair::unit`].
    pub unit: &'static str,
    pub(super) warnings: Vec<String>,
}

impl Scores {
    /// Scores a `pair` that was read from `paths`. The error is a whole message.
    pub fn of_pair(pair: &LabelPair, paths: [&Path; 2], scorer: &Scorer) -> Result<Self, String> {
        let scorer = scorer.clone().spacing(&pair.spacing());
        let scores = Self::new(pair.labels(), &scorer, pair.unit(), |at| pair.locate(at));
        let mut scores = scores.map_err(|error| match error.kind() {
            ErrorKind::Dimension => about(paths, error.message()),
            _ => error.message().into(),
        })?;
        let of_both = scores.warnings.iter().map(|warning| about(paths, warning));
        scores.warnings = pair.warnings().iter().cloned().chain(of_both).collect();
        Ok(scores)
    }

    /// Scores labels that came from no file.
    pub fn of_arrays(
        labels: [&Labels; 2],
        spacing: Option<&[f64]>,
        scorer: &Scorer,
    ) -> hausdorff_core::Result<Self> {
        let size = labels[0].size();
        let steps = spacing.map_or_else(|| vec![1.0; size.len()], Vec::from);
        let locate = |at: &[f64]| at.iter().zip(&steps).map(|(count, step)| count * step).collect();
        let unit = default_unit(spacing.is_some(), size);
        Self::new(labels, &scorer.clone().spacing(&steps), unit, locate)
    }

    fn new(
        [truth, prediction]: [&Labels; 2],
        scorer: &Scorer,
        unit: &'static str,
        locate: impl Fn(&[f64]) -> Vec<f64>,
    ) -> hausdorff_core::Result<Self> {
        let labels = scorer.score(truth, prediction)?;
        let ends = |score: &LabelScore| {
            let gap = score.surface()?.worst_gap();
            Some([gap.from(), gap.to()].map(&locate))
        };
        Ok(Self {
            worst_ends: labels.iter().map(ends).collect(),
            warnings: scorer.case_warnings(truth, &labels),
            unit,
            labels,
        })
    }

    /// The index of the first label that has the largest distance, if any has one.
    pub fn worst(&self) -> Option<usize> {
        let distances =
            self.labels.iter().enumerate().filter_map(|(at, own)| Some((at, own.surface()?.hd())));
        distances.rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    }
}

/// Why a case of two folders has no scores.
pub enum Failure {
    /// This folder has no file for it.
    Missing(Side),
    /// With the whole message.
    Unreadable(String),
    /// Its files are sound, and the spacing that was given does not fit them.
    Spacing(String),
}

/// A truth and a prediction, with their scores or why they have none.
pub struct ScoredCase {
    /// It has one if it is one of many.
    pub name: Option<String>,
    /// The scores, or the failure.
    pub outcome: Result<Scores, Failure>,
    /// What a failure counts as in a summary, where one is wanted and either file can be read.
    pub(super) misses: Option<Vec<LabelScore>>,
}

impl From<Scores> for ScoredCase {
    fn from(scores: Scores) -> Self {
        Self { name: None, outcome: Ok(scores), misses: None }
    }
}

impl ScoredCase {
    /// Reads and scores a `case` of two folders.
    pub fn new(case: &Case, spacing: Option<&[f64]>, scorer: &Scorer, is_summarized: bool) -> Self {
        // Where none is given, a spacing that the scorer refuses is a file's.
        let refused = if spacing.is_some() { Failure::Spacing } else { Failure::Unreadable };
        let outcome = match case.paths() {
            [Some(truth), Some(prediction)] => {
                case.read(spacing).map_err(|error| Failure::Unreadable(error.to_string())).and_then(
                    |pair| Scores::of_pair(&pair, [truth, prediction], scorer).map_err(refused),
                )
            }
            [None, _] => Err(Failure::Missing(Side::A)),
            [_, None] => Err(Failure::Missing(Side::B)),
        };
        let misses = || {
            let (labels, lacking) = case.read_alone()?;
            scorer.score_alone(&labels, lacking).ok()
        };
        Self {
            name: Some(case.name().into()),
            misses: (outcome.is_err() && is_summarized).then(misses).flatten(),
            outcome,
        }
    }

    pub(super) fn counted(&self) -> Option<&[LabelScore]> {
        self.outcome.as_ref().map(|scores| &scores.labels[..]).ok().or(self.misses.as_deref())
    }
}

pub(super) fn about([truth, prediction]: [&Path; 2], warning: &str) -> String {
    format!("{} and {}: {warning}", truth.display(), prediction.display())
}
