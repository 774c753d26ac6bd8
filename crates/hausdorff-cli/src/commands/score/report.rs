//! The scores, for people and for programs.

use std::io::{self, Write};

use anyhow::Result;
use hausdorff::raster::{Convention, LabelScore, SurfaceScore};
use hausdorff_draw::words;
use serde_json::{Value, json};

use super::case::{Case, Failure, SPACING_UNIT, Scores};
use crate::options::Format;
use crate::{sides, table};

const COLUMNS: [&str; 9] =
    ["label", "hd", "hd95", "assd", "nsd", "dice", "missing", "convention", "unit"];

pub(super) struct Report {
    pub convention: Convention,
    pub tolerance: Option<f64>,
}

impl Report {
    pub(super) fn print(&self, format: Format, cases: &[Case], is_many: bool) -> Result<()> {
        let columns =
            if is_many { [&["case"], &COLUMNS[..], &["error"]].concat() } else { COLUMNS.into() };
        let rows: Vec<Value> = cases.iter().flat_map(|case| self.json(case)).collect();
        table::print(format, &rows, &columns, |out| self.write(out, cases, is_many))
    }

    /// As its authors write it.
    fn convention(&self) -> String {
        match self.convention {
            Convention::Monai => "MONAI".into(),
            Convention::Medpy => "MedPy".into(),
            other => other.to_string(),
        }
    }

    fn json(&self, (name, outcome): &Case) -> Vec<Value> {
        let row = |score: Option<&LabelScore>, extra: &[(&str, Option<String>)]| {
            let surface = score.and_then(LabelScore::surface);
            let mut row = json!({
                "label": score.map(LabelScore::label),
                "hd": surface.map(SurfaceScore::hd),
                "hd95": surface.map(SurfaceScore::hd95),
                "assd": surface.map(SurfaceScore::assd),
                "nsd": surface.and_then(SurfaceScore::nsd),
                "dice": score.map(LabelScore::dice),
                "convention": self.convention.to_string(),
            });
            extra
                .iter()
                .chain(&[("case", name.clone())])
                .filter(|(_, value)| value.is_some())
                .for_each(|(key, value)| row[key] = json!(value));
            row
        };
        match outcome {
            Ok(scores) if scores.labels.is_empty() && name.is_some() => vec![row(None, &[])],
            Ok(Scores { labels, unit }) => labels
                .iter()
                .map(|score| {
                    row(
                        Some(score),
                        &[
                            ("unit", Some(unit.to_string())),
                            ("missing", missing(score).map(Into::into)),
                        ],
                    )
                })
                .collect(),
            Err(Failure::Missing(side)) => vec![row(None, &[("missing", Some(side.to_string()))])],
            Err(Failure::Unreadable(error)) => {
                vec![row(None, &[("error", Some(format!("{error:#}")))])]
            }
        }
    }

    fn write(&self, out: &mut dyn Write, cases: &[Case], is_many: bool) -> io::Result<()> {
        let short = |value: f64| words::rounded(value, 5);
        let cells = |score: &LabelScore| {
            let distances = score.surface().into_iter().flat_map(|surface| {
                [surface.hd(), surface.hd95(), surface.assd()].into_iter().chain(surface.nsd())
            });
            let cells = [score.label().to_string(), short(score.dice())]
                .into_iter()
                .chain(distances.map(short));
            cells.chain(missing(score).map(|side| format!("missing from the {side}"))).collect()
        };
        let rows = cases.iter().flat_map(|(name, outcome)| {
            let rows: Vec<Vec<String>> = match outcome {
                Ok(scores) if scores.labels.is_empty() => {
                    vec![vec!["no labels on either side".into()]]
                }
                Ok(scores) => scores.labels.iter().map(cells).collect(),
                Err(Failure::Missing(side)) => {
                    vec![vec![format!("missing from the {side} folder")]]
                }
                Err(Failure::Unreadable(error)) => vec![vec![format!("error: {error:#}")]],
            };
            rows.into_iter().map(|row| name.iter().cloned().chain(row).collect())
        });
        let heading = ["case", "label", "Dice", "HD", "HD95", "ASSD", "NSD"];
        table::write_aligned(
            out,
            &heading[usize::from(!is_many)..heading.len() - usize::from(self.tolerance.is_none())],
            rows,
        )?;
        let mut units: Vec<&str> =
            cases.iter().filter_map(|(_, outcome)| Some(outcome.as_ref().ok()?.unit)).collect();
        units.sort_unstable();
        units.dedup();
        let unit = match units[..] {
            [] => "unknown".into(),
            [SPACING_UNIT] => "that of --spacing".into(),
            _ => units.join(" or "),
        };
        let tolerance = self
            .tolerance
            .map_or(String::new(), |tolerance| format!(" NSD is within {tolerance}."));
        writeln!(out, "\nThe unit is {unit}. HD95 is as {} gives it.{tolerance}", self.convention())
    }
}

fn missing(score: &LabelScore) -> Option<&'static str> {
    score.missing().map(|side| ["truth", "prediction"][sides::index(side)])
}
