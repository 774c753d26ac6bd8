//! `hausdorff score TRUTH PREDICTION`.

mod case;
mod folders;
mod report;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use case::Scores;
use clap::Args;
use hausdorff::raster::{Convention, Scorer};
use report::Report;

use crate::answer::Answer;
use crate::options::{self, Format, IfGiven, one_of};
use crate::output;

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
    #[arg(long, default_value = "monai", ignore_case = true, value_parser = one_of(Convention::ALL, convention_help))]
    convention: Convention,
    /// Add NSD: the share of both surfaces that is within D of the other
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// The size of a voxel, x first [default: 1, or as a NIfTI file says]
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', allow_negative_numbers = true)]
    spacing: Vec<f64>,
    /// Score only these labels; a colour is 0xRRGGBB
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = options::label, allow_negative_numbers = true)]
    label: Vec<i64>,
}

fn convention_help(convention: Convention) -> Option<&'static str> {
    Some(match convention {
        Convention::Monai => "The larger of the two directed 95th percentiles",
        Convention::Medpy => "The 95th percentile of both directions pooled",
        _ => return None,
    })
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let paths: [&Path; 2] = [&self.truth, &self.prediction];
        let tolerance = self.tolerance.unwrap_or(0.0);
        ensure!(tolerance >= 0.0, "the tolerance must be 0 or more, but it is {tolerance}");
        let scorer = Scorer::new()
            .convention(self.convention)
            .labels(&self.label)
            .if_given(self.tolerance, Scorer::tolerance);
        let is_many = paths.iter().any(|path| path.is_dir());
        let cases = if is_many {
            folders::score(paths, |paths| self.score(paths, scorer.clone()))?
        } else {
            vec![(None, Ok(self.score(paths, scorer)?))]
        };
        Report { convention: self.convention, tolerance: self.tolerance }.print(
            self.format,
            &cases,
            is_many,
        )?;
        Ok(Answer::Yes)
    }

    fn score(&self, paths: [&Path; 2], scorer: Scorer) -> Result<Scores> {
        let scores = case::score(paths, &self.spacing, scorer)?;
        for label in self
            .label
            .iter()
            .filter(|&&label| scores.labels.iter().all(|score| score.label() != label))
        {
            output::warn(format!(
                "neither {} nor {} has label {label}",
                paths[0].display(),
                paths[1].display()
            ));
        }
        Ok(scores)
    }
}
