//! A row for each label of each case, for people and for programs.

use std::io::{self, Write};

use anyhow::Result;
use hausdorff::raster::{LabelScore, Measure};
use hausdorff_draw::words;
use hausdorff_io::internal::{Evaluation, FIRST_KEYS, Failure, ScoredCase};

use super::arguments::Arguments;
use super::legend::{self, cell};
use crate::table;

/// In CSV, `missing` to `error` follow the keys that every row has, and then come these.
const LAST_COLUMNS: &str = "iou precision recall truth_voxels prediction_voxels truth_volume prediction_volume \
    tolerance worst/side worst/voxel/0 worst/voxel/1 worst/voxel/2 worst/from/0 worst/from/1 worst/from/2 \
    worst/to/0 worst/to/1 worst/to/2";

pub(super) fn print(arguments: &Arguments, evaluation: &Evaluation) -> Result<()> {
    let is_many = evaluation.cases[0].name.is_some();
    let mut columns = [&FIRST_KEYS[..], &["missing", "convention", "unit"]].concat();
    if is_many {
        columns = [&["case"], &columns[..], &["error"]].concat();
    }
    columns.extend(LAST_COLUMNS.split_whitespace());
    let keys = Vec::from_iter(evaluation.measures.iter().map(Measure::to_string));
    let percentiles =
        Vec::from_iter(keys.iter().map(String::as_str).filter(|key| !columns.contains(key)));
    columns.extend(percentiles);
    let rows = evaluation.cases.iter().flat_map(|case| evaluation.rows(case));
    table::print(arguments.format, rows, &columns, |out| write(out, arguments, evaluation))
}

fn write(out: &mut dyn Write, arguments: &Arguments, evaluation: &Evaluation) -> io::Result<()> {
    let cases = &evaluation.cases[..];
    let cells = |score: &LabelScore| {
        let values = evaluation.measures.iter().map(|&measure| cell(score.get(measure)));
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
            Err(Failure::Missing(side)) => {
                vec![vec![format!("missing from the {} folder", words::role(*side))]]
            }
            Err(Failure::Unreadable(error) | Failure::Spacing(error)) => {
                vec![vec![format!("error: {error}")]]
            }
        };
        rows.into_iter().map(|row| name.iter().cloned().chain(row).collect())
    });
    let names = Vec::from_iter(evaluation.measures.iter().copied().map(words::measure));
    let heading = (cases[0].name.as_ref().map(|_| "case").into_iter().chain(["label"]))
        .chain(names.iter().map(String::as_str))
        .chain(["volume", "predicted", "worst voxel"]);
    table::write_aligned(out, &Vec::from_iter(heading), rows)?;
    writeln!(out, "\n{}", legend::sentences(arguments, &evaluation.unit))?;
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
