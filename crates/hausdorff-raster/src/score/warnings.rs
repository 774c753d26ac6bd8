//! Signs that scores do not mean what their user thinks. Messages name an option as the program does.

use hausdorff_core::Side;

use super::label_score::LabelScore;
use super::labels::Labels;
use super::scorer::Scorer;

/// So many labels are named in a message.
const MAX_NAMED: usize = 5;

impl Scorer {
    /// What is suspect in the `scores` of one case, in words for the user.
    pub fn case_warnings(&self, truth: &Labels, scores: &[LabelScore]) -> Vec<String> {
        let mut warnings = Vec::new();
        let only_in = |lacking| {
            Vec::from_iter(scores.iter().filter(|score| score.missing() == Some(lacking)))
        };
        let (true_only, predicted_only) = (only_in(Side::B), only_in(Side::A));
        let shares_none = true_only.len() + predicted_only.len() == scores.len();
        if shares_none && !true_only.is_empty() && !predicted_only.is_empty() {
            warnings.push(format!(
                "they share no label: the truth has {}, and the prediction {}; --label any scores all but 0 as one",
                named(&true_only),
                named(&predicted_only)
            ));
        }
        for (side, name) in ["truth", "prediction"].into_iter().enumerate() {
            let voxels = scores.iter().map(|score| score.voxels[side]);
            // Chosen regions may overlap.
            let covered =
                if self.regions.is_empty() { voxels.sum() } else { voxels.max().unwrap_or(0) };
            if covered == truth.values().len() {
                warnings.push(format!(
                    "the {name} has no background; if one of its labels is meant as that, choose the others with --label"
                ));
            }
        }
        warnings
    }

    /// Which options found no use in the `scores` of all cases, in words for the user.
    pub fn option_warnings<'a>(
        &self,
        scores: impl Iterator<Item = &'a LabelScore> + Clone,
    ) -> Vec<String> {
        let is_absent = |region: &&_| scores.clone().all(|score| score.region() != *region);
        let absent = self.regions.iter().filter(is_absent);
        let tolerated = self.own_tolerances.iter().map(|own| &own.0);
        let unused = tolerated.filter(|region| !self.regions.contains(region)).filter(is_absent);
        let absent = absent.map(|region| format!("neither has label {region}"));
        absent
            .chain(
                unused.map(|region| format!("label {region} has a tolerance, but is not scored")),
            )
            .collect()
    }
}

fn named(scores: &[&LabelScore]) -> String {
    let names = scores.iter().take(MAX_NAMED).map(|score| score.region().to_string());
    Vec::from_iter(names.chain((scores.len() > MAX_NAMED).then(|| "…".into()))).join(", ")
}
