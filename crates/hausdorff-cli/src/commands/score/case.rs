//! One pair of label images, and its scores.

use std::path::Path;

use anyhow::Result;
use hausdorff::raster::{LabelScore, Scorer};
use hausdorff_io::{LabelImage, shared_spacing};

use crate::{input, progress};

/// Stands for the unit that `--spacing` was given in.
pub(super) const SPACING_UNIT: &str = "spacing";

pub(super) struct Scores {
    pub labels: Vec<LabelScore>,
    pub unit: &'static str,
}

/// Why a case of two folders has no scores.
pub(super) enum Failure {
    Missing(&'static str),
    Unreadable(anyhow::Error),
}

/// A pair of files, with its name if it is one of many.
pub(super) type Case = (Option<String>, Result<Scores, Failure>);

/// A `spacing` that is given replaces all that the files say of their grids.
pub(super) fn score(paths: [&Path; 2], spacing: &[f64], scorer: Scorer) -> Result<Scores> {
    let (files, own_spacing) = input::read(paths, || {
        let mut files = LabelImage::read_pair(paths)?;
        let own = if spacing.is_empty() { shared_spacing(&mut files)? } else { None };
        Ok((files, own))
    })?;
    let [truth, prediction] = files.each_ref().map(|file| file.content().labels());
    let (scorer, unit) = match own_spacing {
        Some(spacing) => (scorer.spacing(&spacing), "mm"),
        None if !spacing.is_empty() => (scorer.spacing(spacing), SPACING_UNIT),
        None => (scorer, if truth.size().len() == 2 { "pixels" } else { "voxels" }),
    };
    let labels =
        progress::watch("scoring", |progress| scorer.progress(progress).score(truth, prediction));
    Ok(Scores { labels: labels.map_err(|error| input::blame(&error, paths))?, unit })
}
