//! A row for each label over all cases, for people and for programs.

use std::io::{self, Write};

use anyhow::Result;
use hausdorff::raster::{Distribution, LabelSummary};
use hausdorff_draw::words;
use hausdorff_io::internal::{Evaluation, STATISTIC_KEYS};

use super::arguments::Arguments;
use super::legend::{self, cell};
use crate::table;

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

pub(super) fn print(
    arguments: &Arguments,
    evaluation: &Evaluation,
    labels: &[LabelSummary],
) -> Result<()> {
    let paths = evaluation
        .measures
        .iter()
        .flat_map(|measure| STATISTIC_KEYS.map(|statistic| format!("{measure}/{statistic}")));
    let paths = Vec::from_iter(paths);
    let columns = Vec::from_iter(COLUMNS.into_iter().chain(paths.iter().map(String::as_str)));
    let rows = labels.iter().map(|label| evaluation.summary_row(label));
    table::print(arguments.format, rows, &columns, |out| write(out, arguments, evaluation, labels))
}

fn write(
    out: &mut dyn Write,
    arguments: &Arguments,
    evaluation: &Evaluation,
    labels: &[LabelSummary],
) -> io::Result<()> {
    let names = Vec::from_iter(evaluation.measures.iter().copied().map(words::measure));
    let heading = Vec::from_iter(
        ["label", "cases", "misses"].into_iter().chain(names.iter().map(String::as_str)),
    );
    let mut write_table = |title: &str, statistic: fn(Distribution) -> Option<f64>| {
        let row = |label: &LabelSummary| {
            let counts = [label.scores().len(), label.misses()].map(|count| count.to_string());
            let values = evaluation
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
    write_table("Median", |values| Some(values.five_number_summary()[2]))?;
    write_table("Standard deviation", |values| values.standard_deviation())?;
    let distances = match arguments.miss_distance {
        Some(distance) => format!("its distances are {distance}"),
        None => "is left out of the distances".into(),
    };
    writeln!(
        out,
        "{}\nA miss is a label that one side of a case lacks. It scores 0, and {distances}.",
        legend::sentences(arguments, &evaluation.unit)
    )
}
