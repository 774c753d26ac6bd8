//! Scores one pair of label images, once they are known to share a grid.

use std::path::Path;

use anyhow::{Result, bail};
use hausdorff::raster::internal::size_in_words;
use hausdorff::raster::{LabelScore, Scorer};
use hausdorff_io::LabelImage;

use crate::{input, output, words};

/// Headers hold singles, and tools rewrite them, so equal grids may differ by this share of a voxel.
const SAME: f64 = 1e-3;

/// Stands for the unit that `--spacing` was given in.
pub(super) const SPACING_UNIT: &str = "spacing";

pub(super) struct Scores {
    pub labels: Vec<LabelScore>,
    pub unit: &'static str,
}

pub(super) fn score(
    paths: [&Path; 2],
    images: [LabelImage; 2],
    spacing: &[f64],
    scorer: Scorer,
) -> Result<Scores> {
    let [truth, prediction] = images.each_ref().map(LabelImage::labels);
    if truth.size() == prediction.size() && spacing.is_empty() {
        check_placement(paths, &images)?;
    }
    let (scorer, unit) = match images.iter().find_map(LabelImage::spacing) {
        _ if !spacing.is_empty() => (scorer.spacing(spacing), SPACING_UNIT),
        Some(spacing) => (scorer.spacing(spacing), "mm"),
        None => (scorer, if truth.size().len() == 2 { "pixels" } else { "voxels" }),
    };
    let labels = scorer.score(truth, prediction).map_err(|error| input::blame(&error, paths))?;
    Ok(Scores { labels, unit })
}

/// Voxel sizes and directions must agree. Tools often drop the origin, so that is only a warning.
fn check_placement(paths: [&Path; 2], [a, b]: &[LabelImage; 2]) -> Result<()> {
    let Some(((spacing_a, spacing_b), (affine_a, affine_b))) =
        a.spacing().zip(b.spacing()).zip(a.affine().zip(b.affine()))
    else {
        return Ok(());
    };
    let both = format!("{} and {}", paths[0].display(), paths[1].display());
    let remedy = "resample one, or give --spacing to compare them voxel by voxel";
    if spacing_a.iter().zip(spacing_b).any(|(a, b)| (a - b).abs() > SAME * a) {
        let [a, b] = [spacing_a, spacing_b].map(|spacing| {
            size_in_words(&Vec::from_iter(spacing.iter().map(|&step| words::rounded(step, 5))))
        });
        bail!("{both}: the grids differ in spacing: {a} against {b} mm; {remedy}");
    }
    let voxel = spacing_a.iter().fold(0.0, |a, b| b.max(a));
    let columns = spacing_a.len() + 1;
    let differs_in = |column: usize, share: f64| {
        affine_a
            .iter()
            .zip(affine_b)
            .skip(column)
            .step_by(columns)
            .any(|(a, b)| (a - b).abs() > share * voxel)
    };
    if (0..columns - 1).any(|column| differs_in(column, SAME)) {
        bail!("{both}: the grids differ in orientation; {remedy}");
    }
    if differs_in(columns - 1, 0.5) {
        output::warn(format!("{both} have different origins, which are ignored"));
    }
    Ok(())
}
