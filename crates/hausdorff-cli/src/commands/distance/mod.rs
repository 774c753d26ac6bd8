//! `hausdorff distance A B`.

mod report;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use hausdorff::{Algorithm, Metric, Points, Query, Side};
use hausdorff_io::Content;
use report::Report;
use serde_json::json;

use super::Answer;
use crate::options::{TableOptions, set};
use crate::output::{self, OutputFile};
use crate::{input, per_point, progress, words};

/// How far apart two shapes are, and where
#[derive(Args)]
#[command(after_help = "Example:\n  hausdorff distance scan.ply model.ply --percentile 95")]
pub(crate) struct Arguments {
    /// The first file, or - for stdin
    a: PathBuf,
    /// The second file
    b: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Measure from A to B only
    #[arg(long)]
    directed: bool,
    /// l1, l2, linf or lp:P [default: l2]
    #[arg(long)]
    metric: Option<Metric>,
    /// The algorithm; auto picks the fastest
    #[arg(long, default_value = "auto", ignore_case = true)]
    algorithm: AlgorithmName,
    /// Ask only whether the distance is at most D; exit with 1 if it is not
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    within: Option<f64>,
    /// Take this percentile of the points' distances, in place of the largest
    #[arg(long, value_name = "P", allow_negative_numbers = true, conflicts_with = "outliers")]
    percentile: Option<f64>,
    /// Ignore the K farthest points of each direction
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    outliers: Option<usize>,
    /// Add the mean, median and RMS of the points' distances
    #[arg(long)]
    stats: bool,
    /// Write every point with its distance, as .csv or as coloured .ply
    #[arg(long, value_name = "FILE")]
    per_point: Option<OutputFile>,
    #[command(flatten)]
    table: TableOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum AlgorithmName {
    Auto,
    Direct,
    KdTree,
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let paths: [&Path; 2] = [&self.a, &self.b];
        OutputFile::check_all(&[(&self.per_point, &["csv", "ply"])], &paths)?;
        let reader = self.table.reader(None);
        let files = input::read_both(paths, |path| reader.read(path))?;
        let [Content::Points(a), Content::Points(b)] = [files[0].content(), files[1].content()]
        else {
            bail!("only point sets can be measured");
        };
        let algorithm = match self.algorithm {
            AlgorithmName::Auto => Algorithm::Auto,
            AlgorithmName::Direct => Algorithm::Direct,
            AlgorithmName::KdTree => Algorithm::KdTree,
        };
        let query = Query::new().metric(self.metric.unwrap_or_default()).algorithm(algorithm);
        let query =
            set(set(query, self.percentile, Query::percentile), self.outliers, Query::outliers);
        let (within, mut report) =
            progress::watch("measuring", |progress| self.measure(&query.progress(progress), a, b))
                .map_err(|error| input::blame(&error, paths))?;
        if let Some(file) = &self.per_point {
            per_point::write(file, &report.statistics)?;
        }
        report.statistics.retain(|_| self.stats);
        match within {
            Some(within) if self.json => output::print_json(&json!({ "within": within }))?,
            Some(within) => output::print(|out| writeln!(out, "{within}"))?,
            None if self.json => output::print_json(&report.json())?,
            None => output::print(|out| report.write(out))?,
        }
        Ok(within.unwrap_or(true).into())
    }

    fn measure(
        &self,
        query: &Query,
        a: &Points,
        b: &Points,
    ) -> Result<(Option<bool>, Report), hausdorff::Error> {
        let within = self.within.map(|limit| {
            if self.directed {
                query.directed_within(a, b, limit)
            } else {
                query.within(a, b, limit)
            }
        });
        let directions = match (&within, self.directed) {
            (Some(_), _) => Vec::new(),
            (None, true) => vec![query.directed_distance(a, b)?],
            (None, false) => query
                .distance(a, b)
                .map(|both| vec![both.a_to_b().clone(), both.b_to_a().clone()])?,
        };
        let sides = if self.directed { &[Side::A][..] } else { &[Side::A, Side::B] };
        let each =
            |&side| if side == Side::A { query.per_point(a, b) } else { query.per_point(b, a) };
        let statistics = sides
            .iter()
            .filter(|_| self.stats || self.per_point.is_some())
            .map(each)
            .collect::<Result<_, _>>()?;
        let inputs = [(&self.a, a), (&self.b, b)].map(|(path, set)| {
            format!("{}: {}", path.display(), words::count(set.len(), "point", "points"))
        });
        let report = Report {
            title: "Hausdorff distance".into(),
            unit: "",
            inputs,
            directions,
            statistics,
            counted: ["points"; 2],
        };
        Ok((within.transpose()?, report))
    }
}
