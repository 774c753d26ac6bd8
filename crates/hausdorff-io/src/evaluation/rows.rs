//! Scores as JSON objects. Their keys are promised.

use hausdorff_core::Side;
use hausdorff_raster::internal::role;
use hausdorff_raster::{LabelScore, LabelSummary, Region};
use serde_json::{Value, json};

use super::Evaluation;
use super::case::{Failure, ScoredCase};

/// Every row of a case has these keys.
pub const FIRST_KEYS: [&str; 6] = ["label", "hd", "hd95", "assd", "nsd", "dice"];

/// What a summary gives of each score.
pub const STATISTIC_KEYS: [&str; 8] = ["mean", "sd", "min", "q1", "median", "q3", "max", "count"];

impl Evaluation<'_> {
    /// A row for each label of `case`, or else for a case of many one row that has none.
    pub fn rows(&self, case: &ScoredCase) -> impl Iterator<Item = Value> {
        let mut blank = Value::from_iter(FIRST_KEYS.map(|key| (key, Value::Null)));
        blank["convention"] = json!(self.scorer.chosen_convention().to_string());
        if let Some(name) = &case.name {
            blank["case"] = json!(name);
        }
        match &case.outcome {
            Ok(scores) if scores.labels.is_empty() => {}
            Ok(scores) => blank["unit"] = json!(scores.unit),
            Err(Failure::Missing(side)) => blank["missing"] = json!(role(*side)),
            Err(Failure::Unreadable(error) | Failure::Spacing(error)) => {
                blank["error"] = json!(error)
            }
        }
        let labels =
            case.outcome.iter().flat_map(|scores| scores.labels.iter().zip(&scores.worst_ends));
        let alone = (case.name.is_some() && labels.clone().next().is_none()).then(|| blank.clone());
        labels
            .map(move |(score, ends)| self.filled(blank.clone(), score, ends.as_ref()))
            .chain(alone)
    }

    fn filled(
        &self,
        mut row: Value,
        score: &LabelScore,
        worst_ends: Option<&[Vec<f64>; 2]>,
    ) -> Value {
        row["label"] = label_json(score.region());
        if let Some(side) = score.missing() {
            row["missing"] = json!(role(side));
        }
        for &measure in &self.measures {
            row[measure.to_string()] = json!(score.get(measure));
        }
        row["truth_voxels"] = json!(score.truth_voxels());
        row["prediction_voxels"] = json!(score.prediction_voxels());
        row["truth_volume"] = json!(score.truth_volume());
        row["prediction_volume"] = json!(score.prediction_volume());
        row["tolerance"] = json!(score.tolerance());
        row["worst"] = json!(score.surface().zip(worst_ends).map(|(surface, [from, to])| {
            let gap = surface.worst_gap();
            json!({ "side": role(gap.side()), "voxel": gap.voxel(), "from": from, "to": to })
        }));
        row
    }

    /// The row of one `label` of the [summary](Self::summarize).
    pub fn summary_row(&self, label: &LabelSummary) -> Value {
        let missing_from =
            |side| label.scores().iter().filter(|(_, score)| score.missing() == Some(side)).count();
        let mut row = json!({
            "label": label_json(label.region()),
            "cases": label.scores().len(),
            "misses": label.misses(),
            "missing_from_prediction": missing_from(Side::B),
            "missing_from_truth": missing_from(Side::A),
            "miss_distance": self.scorer.chosen_miss_distance(),
            "tolerance": label.scores()[0].1.tolerance(),
            "convention": self.scorer.chosen_convention().to_string(),
            "unit": self.shared_unit(),
        });
        for &measure in &self.measures {
            row[measure.to_string()] = json!(label.distribution(measure).map(|values| {
                let [min, q1, median, q3, max] = values.five_number_summary();
                json!({
                    "mean": values.mean(), "sd": values.standard_deviation(),
                    "min": min, "q1": q1, "median": median, "q3": q3, "max": max,
                    "count": values.count(),
                })
            }));
        }
        row
    }
}

/// A label is a number, and any other region is its text.
fn label_json(region: &Region) -> Value {
    match region {
        Region::Label(label) => json!(label),
        other => json!(other.to_string()),
    }
}
