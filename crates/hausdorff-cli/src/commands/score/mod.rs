//! `hausdorff score TRUTH PREDICTION`.

mod case;
mod folders;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use case::Scores;
use clap::{Args, ValueEnum};
use hausdorff::raster::{Convention, LabelScore, Scorer, SurfaceScore};
use hausdorff_io::LabelImage;
use serde_json::{Value, json};

use super::Answer;
use crate::options::{Format, set};
use crate::{input, progress, table, words};

/// Score a segmentation label by label: HD, HD95, ASSD, NSD and Dice
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hausdorff score truth.nii.gz prediction.nii.gz --tolerance 2\n  hausdorff score labels/ predictions/ --convention medpy --csv"
)]
pub(crate) struct Arguments {
    /// The true labels as NIfTI, NPY or PNG, or a folder of them
    truth: PathBuf,
    /// The predicted labels, or a folder whose files have the same names
    prediction: PathBuf,
    #[command(flatten)]
    format: Format,
    /// Whose HD95 to give
    #[arg(long, default_value = "monai", ignore_case = true)]
    convention: ConventionName,
    /// Add NSD: the share of both surfaces that is within D of the other
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// The size of a voxel, x first [default: 1, or as a NIfTI file says]
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', allow_negative_numbers = true)]
    spacing: Vec<f64>,
    /// Score only these labels
    #[arg(long, value_name = "N", value_delimiter = ',', allow_negative_numbers = true)]
    label: Vec<i64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum ConventionName {
    /// The larger of the two directed 95th percentiles
    Monai,
    /// The 95th percentile of both directions pooled
    Medpy,
}

/// Why a case of two folders has no scores.
enum Failure {
    Missing(&'static str),
    Unreadable(anyhow::Error),
}

/// A pair of files, with its name if it is one of many.
type Case = (Option<String>, Result<Scores, Failure>);

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let paths: [&Path; 2] = [&self.truth, &self.prediction];
        let tolerance = self.tolerance.unwrap_or(0.0);
        ensure!(tolerance >= 0.0, "the tolerance must be 0 or more, but it is {tolerance}");
        let convention = match self.convention {
            ConventionName::Monai => Convention::Monai,
            ConventionName::Medpy => Convention::Medpy,
        };
        let scorer = set(Scorer::new().convention(convention), self.tolerance, Scorer::tolerance);
        let is_many = paths.iter().any(|path| path.is_dir());
        let cases: Vec<Case> = if is_many {
            folders::score(paths, |paths, files| self.score(paths, files, scorer.clone()))?
        } else {
            let files = input::read_both(paths, |path| LabelImage::read(path))?
                .map(hausdorff_io::File::into_content);
            vec![(
                None,
                Ok(progress::watch("scoring", |progress| {
                    self.score(paths, files, scorer.progress(progress))
                })?),
            )]
        };
        let columns = [
            "case",
            "label",
            "hd",
            "hd95",
            "assd",
            "nsd",
            "dice",
            "missing",
            "convention",
            "unit",
            "error",
        ];
        let columns = if is_many { &columns[..] } else { &columns[1..columns.len() - 1] };
        let rows: Vec<Value> = cases.iter().flat_map(|case| self.json(case)).collect();
        table::print(self.format, &rows, columns, |out| self.write(out, &cases, is_many))?;
        Ok(Answer::Yes)
    }

    fn score(&self, paths: [&Path; 2], images: [LabelImage; 2], scorer: Scorer) -> Result<Scores> {
        let mut scores = case::score(paths, images, &self.spacing, scorer)?;
        scores.labels.retain(|score| self.label.is_empty() || self.label.contains(&score.label()));
        for label in self
            .label
            .iter()
            .filter(|&&label| scores.labels.iter().all(|score| score.label() != label))
        {
            crate::output::warn(format!(
                "neither {} nor {} has label {label}",
                paths[0].display(),
                paths[1].display()
            ));
        }
        Ok(scores)
    }

    fn convention(&self) -> &'static str {
        match self.convention {
            ConventionName::Monai => "MONAI",
            ConventionName::Medpy => "MedPy",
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
                "convention": self.convention().to_lowercase(),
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
        let tolerance = self
            .tolerance
            .map_or(String::new(), |tolerance| format!(" NSD is within {tolerance}."));
        writeln!(
            out,
            "\nThe unit is {}. HD95 is as {} gives it.{tolerance}",
            if units.is_empty() { "unknown".into() } else { units.join(" or ") },
            self.convention()
        )
    }
}

fn missing(score: &LabelScore) -> Option<&'static str> {
    score.surface().is_none().then_some(if score.truth_voxels() == 0 {
        "truth"
    } else {
        "prediction"
    })
}
