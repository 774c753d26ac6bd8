//! Signs that scores do not mean what their user thinks. Messages name an option as the program does.

use hausdorff_core::Side;

use super::label_score::LabelScore;
use super::labels::Labels;
use super::region::Region;
use super::scorer::Scorer;

/// So many labels are named in a message.
const MAX_NAMED: usize = 5;

impl Scorer {
    /// What is suspect in the `scores` of one case, in words for the user.
    #[doc(hidden)]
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
        for (side, name) in [Side::A, Side::B].map(role).into_iter().enumerate() {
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

    /// Which options found no use in the scores of any of `cases`, in words for the user. A case that could not be
    /// scored is `None`.
    #[doc(hidden)]
    pub fn option_warnings(&self, cases: &[Option<&[LabelScore]>]) -> Vec<String> {
        let scores_of = |region: &Region| {
            Vec::from_iter(
                cases.iter().flatten().copied().flatten().filter(|score| score.region == *region),
            )
        };
        let anywhere = if let [Some(_)] = cases { "" } else { " in a case that was scored" };
        let mut warnings = Vec::new();
        for region in &self.regions {
            let scores = scores_of(region);
            let Some(first) = scores.first() else {
                warnings.push(format!("neither has label {region}{anywhere}"));
                continue;
            };
            let absent = first
                .absent_labels
                .iter()
                .filter(|label| scores.iter().all(|score| score.absent_labels.contains(label)));
            warnings.extend(absent.map(|label| {
                format!("neither has label {label}{anywhere}, though {region} lists it")
            }));
        }
        for (region, _) in &self.own_tolerances {
            if !self.regions.contains(region) && scores_of(region).is_empty() {
                warnings.push(format!("label {region} has a tolerance, but is not scored"));
            }
        }
        warnings
    }
}

/// What a side of a segmentation is called.
pub fn role(side: Side) -> &'static str {
    if side == Side::A { "truth" } else { "prediction" }
}

fn named(scores: &[&LabelScore]) -> String {
    let names = scores.iter().take(MAX_NAMED).map(|score| score.region().to_string());
    Vec::from_iter(names.chain((scores.len() > MAX_NAMED).then(|| "…".into()))).join(", ")
}
