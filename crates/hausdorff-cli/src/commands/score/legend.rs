//! The words in and under a table of scores, which say how they were taken.

use hausdorff::raster::Convention;

use super::arguments::Arguments;

/// Stands for the unit that `--spacing` was given in.
const SPACING_UNIT: &str = "spacing";

/// The legend of scores in this `unit`.
pub(super) fn sentences(arguments: &Arguments, unit: &str) -> String {
    let unit = if unit == SPACING_UNIT { "that of --spacing" } else { unit };
    let convention = match arguments.convention {
        Convention::Monai => "HD95 is as MONAI gives it".into(),
        Convention::Medpy => "HD95 is as MedPy gives it".into(),
        Convention::Deepmind => "Surfaces count by area, as in DeepMind's surface-distance".into(),
        other => format!("The convention is {other}"),
    };
    let mut tolerances = Vec::from_iter(&arguments.tolerance);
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

pub(super) fn unit_in_plot(unit: &str) -> &str {
    if unit == SPACING_UNIT { "units" } else { unit }
}

/// A score in a table for people.
pub(super) fn cell(value: Option<f64>) -> String {
    value.map_or("-".into(), |value| hausdorff_draw::words::rounded(value, 5))
}
