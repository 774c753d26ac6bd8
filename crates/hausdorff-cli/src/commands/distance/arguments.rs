//! The flags of `hausdorff distance`.

use std::path::PathBuf;

use clap::Args;
use hausdorff::{Algorithm, Metric, Query};

use crate::options::{IfGiven, MaskOptions, MeasureOptions, ReadOptions, one_of};
use crate::output::OutputFile;

/// How far apart two shapes are, and where
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hausdorff distance scan.ply model.ply --percentile 95\n  hausdorff distance part.stl decimated.obj --plot gap.svg\n  hausdorff distance coast.geojson simplified.geojson --metric lonlat --plot gap.svg"
)]
pub(crate) struct Arguments {
    /// The first file, or - for stdin
    pub a: PathBuf,
    /// The second file
    pub b: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub measure: MeasureOptions,
    /// The algorithm; auto picks the fastest
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = one_of(Algorithm::ALL, |_| None))]
    pub algorithm: Algorithm,
    /// Allow this relative error, which lets the greedy algorithm and the search of meshes stop early
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    pub epsilon: Option<f64>,
    /// Ask only whether the distance is at most D; exit with 1 if it is not
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub within: Option<f64>,
    /// Ignore the K farthest points or vertices of each direction
    #[arg(long, value_name = "K", allow_negative_numbers = true, conflicts_with = "percentile")]
    pub outliers: Option<usize>,
    /// Add the mean, median and RMS of the distances
    #[arg(long)]
    pub stats: bool,
    /// Write every point or vertex with its distance, as .csv or as coloured .ply with a mesh's faces
    #[arg(long, value_name = "FILE")]
    pub per_point: Option<OutputFile>,
    /// Draw both shapes and the witnesses; a mesh is shaded, and coloured by distance
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<OutputFile>,
    /// Write a page that steps through the algorithm, for shapes, masks and points in 2-D
    #[arg(long, value_name = "FILE.html")]
    pub steps: Option<OutputFile>,
    #[command(flatten)]
    pub mask: MaskOptions,
    #[command(flatten)]
    pub read: ReadOptions,
    /// With --lines, the column or property whose values part the points into several lines
    #[arg(long, value_name = "K", help_heading = "Reading files")]
    pub key: Option<String>,
}

impl Arguments {
    /// A bare yes or no needs no distance, and is quicker without.
    pub(super) fn wants_report(&self) -> bool {
        self.within.is_none() || self.stats
    }

    pub(super) fn wants_pictures(&self) -> bool {
        self.plot.is_some() || self.steps.is_some()
    }

    pub(super) fn query(&self, metric: Metric) -> Query {
        self.measure
            .query(metric)
            .algorithm(self.algorithm)
            .if_given(self.epsilon, Query::epsilon)
            .if_given(self.outliers, Query::outliers)
    }
}
