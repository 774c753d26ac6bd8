//! The flags of `score`, and the scorer that they ask for.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use hausdorff::raster::{Convention, Region, Scorer};

use crate::options::{Format, IfGiven, one_of};
use crate::output::OutputFile;

/// Score a segmentation label by label: HD, HD95, ASSD, NSD, Dice and more
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hausdorff score truth.nii.gz prediction.nii.gz --tolerance 2\n  hausdorff score labels/ predictions/ --label 1+2+4,1+4,4 --convention deepmind --summary"
)]
pub(crate) struct Arguments {
    /// The true labels as NIfTI, NRRD, MetaImage, TIFF, NPY or PNG, or a folder of them
    truth: PathBuf,
    /// The predicted labels, or a folder whose files have the same names
    prediction: PathBuf,
    #[command(flatten)]
    pub(super) format: Format,
    /// Whose surface scores to give
    #[arg(long, default_value = "monai", ignore_case = true, value_parser = one_of(Convention::ALL, convention_help))]
    pub(super) convention: Convention,
    /// Add NSD: the share of both surfaces that is within D of the other. With a label, D is for that alone
    #[arg(long, value_name = "[LABEL=]D", value_delimiter = ',', value_parser = tolerance, allow_hyphen_values = true)]
    pub(super) tolerance: Vec<(Option<Region>, f64)>,
    /// Add these percentiles of the distances, beside the 95th
    #[arg(long, value_name = "P", value_delimiter = ',', allow_negative_numbers = true)]
    percentile: Vec<f64>,
    /// The size of a voxel, x first [default: as the files say, or 1]
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', allow_negative_numbers = true)]
    spacing: Vec<f64>,
    /// Score only these: a label, a colour as 0xRRGGBB, several merged as 1+2+4, or "any" for all but 0
    #[arg(long, value_delimiter = ',', allow_negative_numbers = true)]
    label: Vec<Region>,
    /// Count a label that one side lacks as this far away [default: it has no distances]
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub(super) miss_distance: Option<f64>,
    /// For folders, give each label's mean, median and spread over all cases
    #[arg(long)]
    pub(super) summary: bool,
    /// Draw the slice of the worst gap, or for folders each label's scores over the cases
    #[arg(long, value_name = "FILE.svg")]
    pub(super) plot: Option<OutputFile>,
}

fn convention_help(convention: Convention) -> Option<&'static str> {
    Some(match convention {
        Convention::Monai => "By voxel count; a percentile is the larger of both directions",
        Convention::Medpy => "By voxel count; a percentile is of both directions pooled",
        Convention::Deepmind => "By surface area, as the surface-distance package gives them",
        _ => return None,
    })
}

fn tolerance(text: &str) -> Result<(Option<Region>, f64)> {
    let (region, distance) =
        text.split_once('=').map_or((None, text), |(region, distance)| (Some(region), distance));
    let Ok(distance) = distance.trim().parse() else {
        bail!("expected a distance such as 2, or a label with its own such as 4=0.5")
    };
    Ok((region.map(str::parse).transpose()?, distance))
}

impl Arguments {
    pub(super) fn paths(&self) -> [&Path; 2] {
        [&self.truth, &self.prediction]
    }

    pub(super) fn spacing(&self) -> Option<&[f64]> {
        Some(&self.spacing[..]).filter(|spacing| !spacing.is_empty())
    }

    pub(super) fn scorer(&self) -> Result<Scorer> {
        let mut labels = self.label.clone();
        let number =
            |region: &Region| if let Region::Label(label) = *region { Some(label) } else { None };
        // Plain labels come in rising order, as they do when none is chosen.
        if labels.iter().all(|region| number(region).is_some()) {
            labels.sort_by_key(number);
        }
        let mut scorer = Scorer::new()
            .convention(self.convention)
            .labels(labels)
            .percentiles(&self.percentile)
            .if_given(self.miss_distance, Scorer::miss_distance);
        for (at, (region, distance)) in self.tolerance.iter().enumerate() {
            scorer = match (region, self.tolerance[..at].iter().any(|earlier| earlier.0 == *region))
            {
                (None, false) => scorer.tolerance(*distance),
                (Some(region), false) => scorer.tolerance_for(region.clone(), *distance),
                (None, true) => bail!(
                    "--tolerance takes one distance for all labels, with a decimal point; name the labels of any others, as in 1=2,4=0.5"
                ),
                (Some(region), true) => bail!("--tolerance gives label {region} two distances"),
            };
        }
        scorer.measures()?;
        Ok(scorer)
    }
}
