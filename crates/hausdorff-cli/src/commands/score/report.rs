//! A row for each label of each case, for people and for programs.

use std::io::{self, Write};

use anyhow::Result;
use hausdorff::raster::{LabelScore, Measure};
use hausdorff_draw::words;
use serde_json::{Value, json};

use super::case::{Failure, ScoredCase};
use super::legend::{Legend, cell, label_json};
use crate::options::Format;
use crate::table;

/// Every row has these keys. In CSV, `missing` to `error` follow them, and then all that is newer.
const FIRST_COLUMNS: [&str; 6] = ["label", "hd", "hd95", "assd", "nsd", "dice"];

const LAST_COLUMNS: &str = "iou precision recall truth_voxels prediction_voxels truth_volume prediction_volume \
    tolerance worst/side worst/voxel/0 worst/voxel/1 worst/voxel/2 worst/from/0 worst/from/1 worst/from/2 \
    worst/to/0 worst/to/1 worst/to/2";

pub(super) fn print(format: Format, cases: &[ScoredCase], legend: &Legend) -> Result<()> {
    let is_many = cases[0].name.is_some();
    let mut columns = [&FIRST_COLUMNS[..], &["missing", "convention", "unit"]].concat();
    if is_many {
        columns = [&["case"], &columns[..], &["error"]].concat();
    }
    columns.extend(LAST_COLUMNS.split_whitespace());
    let keys = Vec::from_iter(legend.measures.iter().map(Measure::to_string));
    let percentiles =
        Vec::from_iter(keys.iter().map(String::as_str).filter(|key| !columns.contains(key)));
    columns.extend(percentiles);
    let rows = cases.iter().flat_map(|case| json(case, legend));
    table::print(format, rows, &columns, |out| write(out, cases, legend))
}

/// A row for each label, or else for a case of many one row that has none.
fn json(case: &ScoredCase, legend: &Legend) -> impl Iterator<Item = Value> {
    let mut blank = Value::from_iter(FIRST_COLUMNS.map(|key| (key, Value::Null)));
    blank["convention"] = json!(legend.arguments.convention.to_string());
    if let Some(name) = &case.name {
        blank["case"] = json!(name);
    }
    match &case.outcome {
        Ok(scores) if scores.labels.is_empty() => {}
        Ok(scores) => blank["unit"] = json!(scores.unit),
        Err(Failure::Missing(side)) => blank["missing"] = json!(side),
        Err(Failure::Unreadable(error) | Failure::Spacing(error)) => {
            blank["error"] = json!(format!("{error:#}"))
        }
    }
    let labels =
        case.outcome.iter().flat_map(|scores| scores.labels.iter().zip(&scores.worst_ends));
    let alone = (case.name.is_some() && labels.clone().next().is_none()).then(|| blank.clone());
    labels
        .map(move |(score, ends)| filled(blank.clone(), score, ends.as_ref(), legend))
        .chain(alone)
}

fn filled(
    mut row: Value,
    score: &LabelScore,
    worst_ends: Option<&[Vec<f64>; 2]>,
    legend: &Legend,
) -> Value {
    row["label"] = label_json(score.region());
    if let Some(side) = score.missing() {
        row["missing"] = json!(words::role(side));
    }
    for &measure in &legend.measures {
        row[measure.to_string()] = json!(score.get(measure));
    }
    row["truth_voxels"] = json!(score.truth_voxels());
    row["prediction_voxels"] = json!(score.prediction_voxels());
    row["truth_volume"] = json!(score.truth_volume());
    row["prediction_volume"] = json!(score.prediction_volume());
    row["tolerance"] = json!(score.tolerance());
    row["worst"] = json!(score.surface().zip(worst_ends).map(|(surface, [from, to])| {
        let gap = surface.worst_gap();
        json!({ "side": words::role(gap.side()), "voxel": gap.voxel(), "from": from, "to": to })
    }));
    row
}

fn write(out: &mut dyn Write, cases: &[ScoredCase], legend: &Legend) -> io::Result<()> {
    let cells = |score: &LabelScore| {
        let values = legend.measures.iter().map(|&measure| cell(score.get(measure)));
        let volumes = [score.truth_volume(), score.prediction_volume()].map(words::number);
        let place = score.surface().map(|surface| words::worst_voxel(surface.worst_gap()));
        let missing = score.missing().map(|side| format!("missing from the {}", words::role(side)));
        [score.region().to_string()]
            .into_iter()
            .chain(values)
            .chain(volumes)
            .chain(place)
            .chain(missing)
            .collect()
    };
    let rows = cases.iter().flat_map(|ScoredCase { name, outcome, .. }| {
        let rows: Vec<Vec<String>> = match outcome {
            Ok(scores) if scores.labels.is_empty() => vec![vec!["no labels on either side".into()]],
            Ok(scores) => scores.labels.iter().map(cells).collect(),
            Err(Failure::Missing(side)) => vec![vec![format!("missing from the {side} folder")]],
            Err(Failure::Unreadable(error) | Failure::Spacing(error)) => {
                vec![vec![format!("error: {error:#}")]]
            }
        };
        rows.into_iter().map(|row| name.iter().cloned().chain(row).collect())
    });
    let names = Vec::from_iter(legend.measures.iter().copied().map(words::measure));
    let heading = (cases[0].name.as_ref().map(|_| "case").into_iter().chain(["label"]))
        .chain(names.iter().map(String::as_str))
        .chain(["volume", "predicted", "worst voxel"]);
    table::write_aligned(out, &Vec::from_iter(heading), rows)?;
    writeln!(out, "\n{}", legend.sentences())?;
    if let [ScoredCase { name: None, outcome: Ok(scores), .. }] = cases
        && let Some(worst) = scores.worst()
        && let Some([from, to]) = &scores.worst_ends[worst]
        && from != to
    {
        let [from, to] = [from, to].map(|end| words::point(end));
        writeln!(
            out,
            "The worst gap is in label {}, from {from} to {to}.",
            scores.labels[worst].region()
        )?;
    }
    Ok(())
}
