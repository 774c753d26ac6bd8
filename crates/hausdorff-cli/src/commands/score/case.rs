//! Scores one pair of label images, once they are known to share a grid.

use std::path::Path;

use anyhow::{Result, bail};
use hausdorff::raster::{Label, LabelScore, Labels, Scorer};
use hausdorff_io::{LabelImage, LabelValues};

use crate::{input, output, words};

/// Headers hold singles, and tools rewrite them, so equal grids may differ by this share of a voxel.
const SAME: f64 = 1e-3;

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
    let sizes = images.each_ref().map(|image| image.size().to_vec());
    if sizes[0] == sizes[1] && spacing.is_empty() {
        check_placement(paths, &images)?;
    }
    let (scorer, unit) = match images.iter().find_map(LabelImage::spacing) {
        _ if !spacing.is_empty() => (scorer.spacing(spacing), "that of --spacing"),
        Some(spacing) => (scorer.spacing(spacing), "mm"),
        None => (scorer, if sizes[0].len() == 2 { "pixels" } else { "voxels" }),
    };
    let labels = match LabelValues::alike(images.map(LabelImage::into_values)) {
        [LabelValues::U8(a), LabelValues::U8(b)] => compare(&scorer, &sizes, [&a, &b]),
        [LabelValues::U16(a), LabelValues::U16(b)] => compare(&scorer, &sizes, [&a, &b]),
        [LabelValues::I32(a), LabelValues::I32(b)] => compare(&scorer, &sizes, [&a, &b]),
        _ => unreachable!("both have one type"),
    };
    Ok(Scores { labels: labels.map_err(|error| input::blame(&error, paths))?, unit })
}

fn compare<T: Label>(
    scorer: &Scorer,
    sizes: &[Vec<usize>; 2],
    [a, b]: [&[T]; 2],
) -> Result<Vec<LabelScore>, hausdorff::Error> {
    scorer.score(&Labels::new(&sizes[0], a)?, &Labels::new(&sizes[1], b)?)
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
        let [a, b] = [spacing_a, spacing_b]
            .map(|spacing| words::by(spacing.iter().map(|&step| words::rounded(step, 5))));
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
