//! What a table of scores has, and the words under it that say how they were taken.

use anyhow::Result;
use hausdorff::raster::{Convention, Measure, Region, Scorer};
use serde_json::{Value, json};

use super::arguments::Arguments;
use super::case::{self, ScoredCase};

/// Stands for the unit that `--spacing` was given in.
const SPACING_UNIT: &str = "spacing";

pub(super) struct Legend<'a> {
    pub arguments: &'a Arguments,
    pub measures: Vec<Measure>,
    pub unit: String,
}

impl<'a> Legend<'a> {
    pub(super) fn new(
        arguments: &'a Arguments,
        scorer: &Scorer,
        cases: &[ScoredCase],
    ) -> Result<Self> {
        let units = case::units(cases);
        let unit = if units.is_empty() { "unknown".into() } else { units.join(" or ") };
        Ok(Self { arguments, measures: scorer.measures()?, unit })
    }

    pub(super) fn sentences(&self) -> String {
        let unit = if self.unit == SPACING_UNIT { "that of --spacing" } else { &self.unit };
        let convention = match self.arguments.convention {
            Convention::Monai => "HD95 is as MONAI gives it".into(),
            Convention::Medpy => "HD95 is as MedPy gives it".into(),
            Convention::Deepmind => {
                "Surfaces count by area, as in DeepMind's surface-distance".into()
            }
            other => format!("The convention is {other}"),
        };
        let mut tolerances = Vec::from_iter(&self.arguments.tolerance);
        tolerances.sort_by_key(|(region, _)| region.is_none());
        let within = tolerances.iter().map(|(region, distance)| match (region, tolerances.len()) {
            (Some(region), _) => format!("{distance} for label {region}"),
            (None, 1) => distance.to_string(),
            (None, _) => format!("else {distance}"),
        });
        let within = Vec::from_iter(within).join(", ");
        let nsd = if within.is_empty() { within } else { format!(" NSD is within {within}.") };
        format!("The unit is {unit}. {convention}.{nsd}")
    }
}

pub(super) fn unit_in_plot(unit: &str) -> &str {
    if unit == SPACING_UNIT { "units" } else { unit }
}

/// A label is a number, and any other region is its text.
pub(super) fn label_json(region: &Region) -> Value {
    match region {
        Region::Label(label) => json!(label),
        other => json!(other.to_string()),
    }
}

/// A score in a table for people.
pub(super) fn cell(value: Option<f64>) -> String {
    value.map_or("-".into(), |value| hausdorff_draw::words::rounded(value, 5))
}
