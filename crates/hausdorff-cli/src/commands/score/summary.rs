//! A row for each label over all cases, for people and for programs.

use std::io::{self, Write};

use anyhow::Result;
use hausdorff::Side;
use hausdorff::raster::{Distribution, LabelSummary};
use hausdorff_draw::words;
use serde_json::{Value, json};

use super::case::{Failure, ScoredCase};
use super::legend::{Legend, cell, label_json};
use crate::options::Format;
use crate::{output, table};

const COLUMNS: [&str; 9] = [
    "label",
    "cases",
    "misses",
    "missing_from_prediction",
    "missing_from_truth",
    "miss_distance",
    "tolerance",
    "convention",
    "unit",
];

/// What is given of each score.
const STATISTICS: [&str; 8] = ["mean", "sd", "min", "q1", "median", "q3", "max", "count"];

/// A summary has no row for a case, so each one that failed gets a warning.
pub(super) fn warn_of_failures(cases: &[ScoredCase]) {
    for ScoredCase { name, outcome, misses } in cases {
        let cause = match outcome {
            Ok(_) => continue,
            Err(Failure::Missing(side)) => format!("it is missing from the {side} folder"),
            Err(Failure::Unreadable(error) | Failure::Spacing(error)) => format!("{error:#}"),
        };
        let counted = match misses.as_deref() {
            None => "is a miss of every label",
            Some([]) => "has no label to miss, and does not count",
            Some(_) => "is a miss of each of its labels",
        };
        output::warn(format!("case {} {counted}: {cause}", name.as_deref().unwrap_or_default()));
    }
}

pub(super) fn print(format: Format, labels: &[LabelSummary], legend: &Legend) -> Result<()> {
    let misses: usize = labels.iter().map(LabelSummary::misses).sum();
    if misses > 0 && legend.arguments.miss_distance.is_none() {
        output::warn(format!(
            "the distances leave out {}, and so flatter the prediction; --miss-distance D counts each as D",
            words::count(misses, "miss", "misses")
        ));
    }
    let paths = legend
        .measures
        .iter()
        .flat_map(|measure| STATISTICS.map(|statistic| format!("{measure}/{statistic}")));
    let paths = Vec::from_iter(paths);
    let columns = Vec::from_iter(COLUMNS.into_iter().chain(paths.iter().map(String::as_str)));
    let rows = labels.iter().map(|label| json(label, legend));
    table::print(format, rows, &columns, |out| write(out, labels, legend))
}

fn json(label: &LabelSummary, legend: &Legend) -> Value {
    let missing_from =
        |side| label.scores().iter().filter(|(_, score)| score.missing() == Some(side)).count();
    let mut row = json!({
        "label": label_json(label.region()),
        "cases": label.scores().len(),
        "misses": label.misses(),
        "missing_from_prediction": missing_from(Side::B),
        "missing_from_truth": missing_from(Side::A),
        "miss_distance": legend.arguments.miss_distance,
        "tolerance": label.scores()[0].1.tolerance(),
        "convention": legend.arguments.convention.to_string(),
        "unit": legend.unit,
    });
    for &measure in &legend.measures {
        row[measure.to_string()] = json!(label.distribution(measure).map(|values| {
            let [min, q1, median, q3, max] = values.quartiles();
            json!({
                "mean": values.mean(), "sd": values.standard_deviation(),
                "min": min, "q1": q1, "median": median, "q3": q3, "max": max,
                "count": values.count(),
            })
        }));
    }
    row
}

fn write(out: &mut dyn Write, labels: &[LabelSummary], legend: &Legend) -> io::Result<()> {
    let names = Vec::from_iter(legend.measures.iter().copied().map(words::measure));
    let heading = Vec::from_iter(
        ["label", "cases", "misses"].into_iter().chain(names.iter().map(String::as_str)),
    );
    let mut write_table = |title: &str, statistic: fn(Distribution) -> Option<f64>| {
        let row = |label: &LabelSummary| {
            let counts = [label.scores().len(), label.misses()].map(|count| count.to_string());
            let values = legend
                .measures
                .iter()
                .map(|&measure| cell(label.distribution(measure).and_then(statistic)));
            [label.region().to_string()].into_iter().chain(counts).chain(values).collect()
        };
        writeln!(out, "{title}")?;
        table::write_aligned(out, &heading, labels.iter().map(row))?;
        writeln!(out)
    };
    write_table("Mean", |values| Some(values.mean()))?;
    write_table("Median", |values| Some(values.quartiles()[2]))?;
    write_table("Standard deviation", |values| values.standard_deviation())?;
    let distances = match legend.arguments.miss_distance {
        Some(distance) => format!("its distances are {distance}"),
        None => "is left out of the distances".into(),
    };
    writeln!(
        out,
        "{}\nA miss is a label that one side of a case lacks. It scores 0, and {distances}.",
        legend.sentences()
    )
}
