//! `hausdorff distance A B`.

mod findings;
mod report;
mod subject;

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::{Args, ValueEnum};
use findings::Findings;
use hausdorff::{Algorithm, DirectedDistance, ErrorKind, Metric, Query, Shape, Side};
use hausdorff_io::Unit;
use hausdorff_io::internal::KeyUse;
use report::Report;
pub(crate) use report::direction_json;
use serde_json::json;
use subject::{MaskOptions, Subject};

use super::Answer;
use crate::drawing::{self, Gap, Scene};
use crate::options::{IfGiven, MeasureOptions, ReadOptions};
use crate::output::{self, OutputFile};
use crate::{input, per_point, progress, sides, surface, words};

/// How far apart two shapes are, and where
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hausdorff distance scan.ply model.ply --percentile 95\n  hausdorff distance coast.geojson simplified.geojson --metric lonlat --plot gap.svg"
)]
pub(crate) struct Arguments {
    /// The first file, or - for stdin
    a: PathBuf,
    /// The second file
    b: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    measure: MeasureOptions,
    /// The algorithm; auto picks the fastest
    #[arg(long, default_value = "auto", ignore_case = true)]
    algorithm: AlgorithmName,
    /// Allow this relative error, which lets the greedy algorithm stop early
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// Ask only whether the distance is at most D; exit with 1 if it is not
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    within: Option<f64>,
    /// Take this percentile of the points' or vertices' distances, in place of the largest
    #[arg(long, value_name = "P", allow_negative_numbers = true, conflicts_with = "outliers")]
    percentile: Option<f64>,
    /// Ignore the K farthest points or vertices of each direction
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    outliers: Option<usize>,
    /// Add the mean, median and RMS of the points' or vertices' distances
    #[arg(long)]
    stats: bool,
    /// Write every point or vertex with its distance, as .csv or as coloured .ply
    #[arg(long, value_name = "FILE")]
    per_point: Option<OutputFile>,
    /// Draw both shapes and the witnesses
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<OutputFile>,
    /// Write a page that steps through the convex, scaling or greedy algorithm
    #[arg(long, value_name = "FILE.html")]
    steps: Option<OutputFile>,
    #[command(flatten)]
    mask: MaskOptions,
    #[command(flatten)]
    read: ReadOptions,
    /// With --lines, the column or property whose values part the points into several lines
    #[arg(long, value_name = "K", help_heading = "Reading files")]
    key: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum AlgorithmName {
    Auto,
    Direct,
    KdTree,
    Greedy,
    Scaling,
    Field,
    Convex,
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let paths: [&Path; 2] = [&self.a, &self.b];
        OutputFile::check_all(
            &[
                (&self.per_point, &["csv", "ply"]),
                (&self.plot, &["svg"]),
                (&self.steps, &["html", "htm"]),
            ],
            &paths,
        )?;
        let readers = self.read.readers(self.key.as_deref(), self.measure.metric)?;
        let readers = readers.map(|reader| self.mask.reader(reader).key_use(KeyUse::Grouping));
        let files = input::read_pair(paths, &readers)?;
        let skipped = files.each_ref().map(|file| file.skipped().clone());
        let metric = surface::metric(self.measure.metric, &files);
        let unit = if files.iter().all(|file| file.unit() == Some(Unit::Millimetre)) {
            " mm"
        } else {
            surface::unit(metric)
        };
        let subjects = Subject::pair(files, &self.mask)?;
        let findings = progress::watch("measuring", |progress| {
            let inputs = subjects.each_ref().map(Subject::input);
            Findings::gather(self, &self.query(metric).progress(progress), inputs)
        });
        let Findings { within, directions, mut each_point, steps } =
            findings.map_err(|error| blame(&error, paths, &subjects))?;

        if let Some(file) = &self.per_point {
            per_point::write(file, &each_point, &skipped)?;
        }
        each_point.retain(|_| self.stats);
        let report = Report {
            title: self.title(&subjects),
            unit,
            inputs: [0, 1].map(|side| {
                words::printable(&format!(
                    "{}: {}",
                    paths[side].display(),
                    subjects[side].describe()
                ))
            }),
            dimension: subjects[0].dimension(),
            skipped,
            directions,
            statistics: each_point,
            counted: subjects.each_ref().map(Subject::counted),
        };
        self.draw(&subjects, metric, &report, &steps)?;
        if self.json {
            let mut json = if self.wants_report() { report.json() } else { json!({}) };
            within.inspect(|within| json["within"] = json!(within));
            output::print_json(&json)?;
        } else {
            output::print(|out| {
                within.map_or(Ok(()), |within| writeln!(out, "{within}"))?;
                if self.wants_report() { report.write(out) } else { Ok(()) }
            })?;
        }
        Ok(within.unwrap_or(true).into())
    }

    /// A bare yes or no needs no distance, and is quicker without.
    fn wants_report(&self) -> bool {
        self.within.is_none() || self.stats
    }

    fn wants_pictures(&self) -> bool {
        self.plot.is_some() || self.steps.is_some()
    }

    fn query(&self, metric: Metric) -> Query {
        let query = self.measure.query(metric).algorithm(match self.algorithm {
            AlgorithmName::Auto => Algorithm::Auto,
            AlgorithmName::Direct => Algorithm::Direct,
            AlgorithmName::KdTree => Algorithm::KdTree,
            AlgorithmName::Greedy => Algorithm::Greedy,
            AlgorithmName::Scaling => Algorithm::Scaling,
            AlgorithmName::Field => Algorithm::Field,
            AlgorithmName::Convex => Algorithm::Convex,
        });
        query
            .if_given(self.epsilon, Query::epsilon)
            .if_given(self.percentile, Query::percentile)
            .if_given(self.outliers, Query::outliers)
    }

    fn title(&self, subjects: &[Subject; 2]) -> String {
        let has_vertices = subjects.iter().any(|subject| matches!(subject, Subject::Geometry(_)));
        let counted = if has_vertices { "vertices" } else { "points" };
        let part = match (self.percentile, self.outliers, self.measure.shape()) {
            (Some(percent), ..) => format!(", percentile {percent} of the {counted}"),
            (_, Some(count @ 1..), _) => {
                format!(", ignoring the farthest {count} of the {counted}")
            }
            (.., Shape::Outline) => " between outlines".into(),
            (.., Shape::Discrete) if has_vertices => " from vertices to segments".into(),
            (.., Shape::Vertices) if has_vertices => " between vertices".into(),
            _ => String::new(),
        };
        format!("{}Hausdorff distance{part}", if self.measure.directed { "Directed " } else { "" })
    }

    fn draw(
        &self,
        subjects: &[Subject; 2],
        metric: Metric,
        report: &Report,
        steps: &[hausdorff::internal::Recording],
    ) -> Result<()> {
        if !self.wants_pictures() {
            return Ok(());
        }
        let gap = |(direction, side): (&DirectedDistance, Side)| {
            Gap::new(direction, side, None, report.unit)
        };
        let gaps: Vec<Gap> = report.directions.iter().zip(sides::BOTH).map(gap).collect();
        let is_image = subjects.iter().any(Subject::is_image);
        let chart = drawing::Chart::new(metric, &gaps, is_image);
        let scene = Scene {
            title: report.headline(),
            names: [&self.a, &self.b]
                .map(|path| path.file_name().unwrap_or_default().display().to_string()),
            sketches: subjects
                .each_ref()
                .map(|subject| subject.sketch(&chart, self.measure.shape())),
            chart,
            gaps,
        };
        if let Some(file) = &self.plot {
            file.write(|out| out.write_all(drawing::plot(&scene).as_bytes()))?;
        }
        if let Some(file) = &self.steps {
            file.write(|out| out.write_all(drawing::steps_page(&scene, steps).as_bytes()))?;
        }
        Ok(())
    }
}

/// Points of different dimensions mostly come from a table with more numbers than its coordinates.
fn blame(error: &hausdorff::Error, paths: [&Path; 2], subjects: &[Subject; 2]) -> anyhow::Error {
    let blamed = input::blame(error, paths);
    match subjects {
        [Subject::Points(a), Subject::Points(b)]
            if a.dimension() != b.dimension() && error.kind() == ErrorKind::Dimension =>
        {
            anyhow!("{blamed}; --columns chooses the coordinates")
        }
        _ => blamed,
    }
}
