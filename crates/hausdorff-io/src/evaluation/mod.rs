//! The scores of one case or many, with the rows and the warnings that every front end gives for them.

mod case;
mod rows;

use std::collections::BTreeSet;
use std::path::Path;

pub use case::{Failure, ScoredCase, Scores};
use hausdorff_raster::internal::role;
use hausdorff_raster::{LabelSummary, Measure, Scorer};
pub use rows::{FIRST_KEYS, STATISTIC_KEYS};

use crate::error::counted;

/// Cases that one scorer has scored.
pub struct Evaluation<'a> {
    scorer: &'a Scorer,
    /// There is at least one.
    pub cases: Vec<ScoredCase>,
    /// The scores that were asked for.
    pub measures: Vec<Measure>,
    /// That of all cases, or else those that they have, in words.
    pub unit: String,
}

impl<'a> Evaluation<'a> {
    /// Fails if an option of `scorer` is out of range.
    pub fn new(scorer: &'a Scorer, cases: Vec<ScoredCase>) -> hausdorff_core::Result<Self> {
        let units = units(&cases);
        let unit = if units.is_empty() { "unknown".into() } else { units.join(" or ") };
        Ok(Self { scorer, cases, measures: scorer.measures()?, unit })
    }

    /// The unit of all cases that were scored, if they have one.
    fn shared_unit(&self) -> Option<&'static str> {
        <[_; 1]>::try_from(units(&self.cases)).ok().map(|[only]| only)
    }

    /// Why the given spacing does not fit a case. A summary must not count that slip against the prediction.
    pub fn spacing_fault(&self) -> Option<&str> {
        self.cases.iter().find_map(|case| match &case.outcome {
            Err(Failure::Spacing(message)) => Some(&**message),
            _ => None,
        })
    }

    /// Each label over all cases.
    pub fn summarize(&self) -> Vec<LabelSummary> {
        self.scorer.summarize(&Vec::from_iter(self.cases.iter().map(ScoredCase::counted)))
    }

    /// The warnings of the cases in their order, and then those of the whole: of its `summary`, if that is what
    /// the user sees. `paths` are those of both files or folders.
    pub fn warnings(
        &self,
        paths: Option<[&Path; 2]>,
        summary: Option<&[LabelSummary]>,
    ) -> Vec<String> {
        let labels = self.cases.iter().map(|case| Some(&case.outcome.as_ref().ok()?.labels[..]));
        let mut of_both = self.scorer.option_warnings(&Vec::from_iter(labels));
        if let units @ [_, _, ..] = &units(&self.cases)[..] {
            of_both.push(format!("the cases are in different units: {}", units.join(" and ")));
        }
        let named =
            |warning: String| paths.map(|both| case::about(both, &warning)).unwrap_or(warning);
        let of_cases = scored(&self.cases).flat_map(|scores| scores.warnings.iter().cloned());
        let mut warnings = Vec::from_iter(of_cases.chain(of_both.into_iter().map(named)));
        match summary {
            Some(labels) => {
                warnings.extend(self.cases.iter().filter_map(failure_in_summary));
                warnings.extend(self.misses_left_out(labels));
            }
            None => warnings.extend(self.count_of_failures()),
        }
        warnings
    }

    fn count_of_failures(&self) -> Option<String> {
        let (all, failures) = (self.cases.len(), self.cases.len() - scored(&self.cases).count());
        (failures > 0)
            .then(|| format!("{failures} of {all} cases could not be scored; their rows say why"))
    }

    fn misses_left_out(&self, labels: &[LabelSummary]) -> Option<String> {
        let misses: usize = labels.iter().map(LabelSummary::misses).sum();
        (misses > 0 && self.scorer.chosen_miss_distance().is_none()).then(|| {
            format!(
                "the distances leave out {}, and so flatter the prediction; --miss-distance D counts each as D",
                counted(misses, "miss", "misses")
            )
        })
    }
}

fn scored(cases: &[ScoredCase]) -> impl Iterator<Item = &Scores> {
    cases.iter().filter_map(|case| case.outcome.as_ref().ok())
}

fn units(cases: &[ScoredCase]) -> Vec<&'static str> {
    BTreeSet::from_iter(scored(cases).map(|scores| scores.unit)).into_iter().collect()
}

/// A summary has no row for a case, so each one that failed gets a warning.
fn failure_in_summary(ScoredCase { name, outcome, misses }: &ScoredCase) -> Option<String> {
    let cause = match outcome.as_ref().err()? {
        Failure::Missing(side) => format!("it is missing from the {} folder", role(*side)),
        Failure::Unreadable(message) | Failure::Spacing(message) => message.clone(),
    };
    let counted = match misses.as_deref() {
        None => "is a miss of every label",
        Some([]) => "has no label to miss, and does not count",
        Some(_) => "is a miss of each of its labels",
    };
    Some(format!("case {} {counted}: {cause}", name.as_deref().unwrap_or_default()))
}
