//! One pair of label images, and its scores.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use hausdorff::raster::{LabelScore, Scorer};
use hausdorff_io::LabelPair;

use crate::{input, output, progress};

/// What is left of a pair once its voxels are dropped.
pub(super) struct Scores {
    pub labels: Vec<LabelScore>,
    /// For each label, where the two ends of its worst gap are.
    pub worst_ends: Vec<Option<[Vec<f64>; 2]>>,
    pub unit: &'static str,
    pub warnings: Vec<String>,
}

impl Scores {
    /// The index of the first label that has the largest distance, if any has one.
    pub(super) fn worst(&self) -> Option<usize> {
        let distances =
            self.labels.iter().enumerate().filter_map(|(at, own)| Some((at, own.surface()?.hd())));
        distances.rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    }
}

/// Why a case of two folders has no scores.
pub(super) enum Failure {
    Missing(&'static str),
    Unreadable(anyhow::Error),
    /// Its files are sound, and `--spacing` does not fit them.
    Spacing(anyhow::Error),
}

pub(super) struct ScoredCase {
    /// It has one if it is one of many.
    pub name: Option<String>,
    pub outcome: Result<Scores, Failure>,
    /// What a failure counts as in a summary, where one is wanted and either file can be read.
    pub misses: Option<Vec<LabelScore>>,
}

impl ScoredCase {
    pub(super) fn counted(&self) -> Option<&[LabelScore]> {
        self.outcome.as_ref().map(|scores| &scores.labels[..]).ok().or(self.misses.as_deref())
    }
}

/// Scores a `pair` that was read from `paths`.
pub(super) fn score(pair: &LabelPair, paths: [&Path; 2], scorer: &Scorer) -> Result<Scores> {
    let [truth, prediction] = pair.labels();
    let labels = progress::watch("scoring", |progress| {
        scorer.clone().spacing(&pair.spacing()).progress(progress).score(truth, prediction)
    });
    let labels = labels.map_err(|error| input::blame(&error, paths))?;
    let of_both =
        scorer.case_warnings(truth, &labels).into_iter().map(|warning| about(paths, &warning));
    let ends = |score: &LabelScore| {
        let gap = score.surface()?.worst_gap();
        Some([gap.from(), gap.to()].map(|end| pair.locate(end)))
    };
    Ok(Scores {
        worst_ends: labels.iter().map(ends).collect(),
        warnings: pair.warnings().iter().cloned().chain(of_both).collect(),
        unit: pair.unit(),
        labels,
    })
}

fn about([truth, prediction]: [&Path; 2], warning: &str) -> String {
    format!("{} and {}: {warning}", truth.display(), prediction.display())
}

/// The scores of those `cases` that have any.
pub(super) fn scored(cases: &[ScoredCase]) -> impl Iterator<Item = &Scores> + Clone {
    cases.iter().filter_map(|case| case.outcome.as_ref().ok())
}

/// The units that they are in, as `--json` names them.
pub(super) fn units(cases: &[ScoredCase]) -> Vec<&'static str> {
    BTreeSet::from_iter(scored(cases).map(|scores| scores.unit)).into_iter().collect()
}

/// Prints the warnings of all `cases` in their order, whichever was scored first.
pub(super) fn warn(paths: [&Path; 2], cases: &[ScoredCase], scorer: &Scorer) {
    scored(cases).flat_map(|scores| &scores.warnings).for_each(output::warn);
    let labels = cases.iter().map(|case| Some(&case.outcome.as_ref().ok()?.labels[..]));
    let mut warnings = scorer.option_warnings(&Vec::from_iter(labels));
    if let units @ [_, _, ..] = &units(cases)[..] {
        warnings.push(format!("the cases are in different units: {}", units.join(" and ")));
    }
    warnings.iter().for_each(|warning| output::warn(about(paths, warning)));
}
