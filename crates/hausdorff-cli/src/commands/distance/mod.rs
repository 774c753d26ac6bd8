//! `hausdorff distance A B`.

mod report;
mod subject;

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use hausdorff::{Algorithm, DirectedDistance, Metric, PerPoint, Query, Shape, Side};
use report::Report;
pub(crate) use report::direction_json;
use serde_json::json;
use subject::{MaskOptions, Subject};

use super::Answer;
use crate::drawing::{self, Gap, Scene};
use crate::options::{MeasureOptions, TableOptions, set};
use crate::output::{self, OutputFile};
use crate::{input, per_point, progress, surface, words};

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
    table: TableOptions,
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

/// What the library found.
struct Findings {
    within: Option<bool>,
    directions: Vec<DirectedDistance>,
    each_point: Vec<PerPoint>,
    steps: Vec<hausdorff::internal::Recording>,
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
        let reader = self.mask.reader(self.table.reader(None));
        let [a, b] = input::read_both(paths, |path| reader.read(path))?;
        let metric = surface::metric(self.measure.metric, &[(paths[0], &a), (paths[1], &b)]);
        let unit = if a.is_in_millimetres() && b.is_in_millimetres() {
            " mm"
        } else {
            surface::unit(metric)
        };
        let subjects = Subject::pair(paths, [a, b], &self.mask, metric)?;
        let findings = progress::watch("measuring", |progress| {
            self.measure(&self.query(metric).progress(progress), &subjects)
        });
        let Findings { within, directions, mut each_point, steps } =
            findings.map_err(|error| input::blame(&error, paths))?;

        if let Some(file) = &self.per_point {
            per_point::write(file, &each_point)?;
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
            directions,
            statistics: each_point,
            counted: subjects.each_ref().map(Subject::counted),
        };
        self.draw(&subjects, metric, &report, &steps)?;
        match within {
            Some(within) if self.json => output::print_json(&json!({ "within": within }))?,
            Some(within) => output::print(|out| writeln!(out, "{within}"))?,
            None if self.json => output::print_json(&report.json())?,
            None => output::print(|out| report.write(out))?,
        }
        Ok(within.unwrap_or(true).into())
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
        let query = set(query, self.epsilon, Query::epsilon);
        set(set(query, self.percentile, Query::percentile), self.outliers, Query::outliers)
    }

    fn measure(
        &self,
        query: &Query,
        subjects: &[Subject; 2],
    ) -> Result<Findings, hausdorff::Error> {
        let [a, b] = subjects.each_ref().map(Subject::input);
        let is_directed = self.measure.directed;
        let sides = if is_directed { &[Side::A][..] } else { &[Side::A, Side::B] };
        let within = |limit| {
            if is_directed { query.directed_within(a, b, limit) } else { query.within(a, b, limit) }
        };
        let within = self.within.map(within).transpose()?;
        let directions =
            match (within.is_some() && self.plot.is_none() && self.steps.is_none(), is_directed) {
                (true, _) => Vec::new(),
                (false, true) => vec![query.directed_distance(a, b)?],
                (false, false) => query
                    .distance(a, b)
                    .map(|both| vec![both.a_to_b().clone(), both.b_to_a().clone()])?,
            };
        let each_point =
            sides.iter().filter(|_| self.stats || self.per_point.is_some()).map(|&side| {
                if side == Side::A { query.per_point(a, b) } else { query.per_point(b, a) }
            });
        let steps = sides.iter().filter(|_| self.steps.is_some()).map(|&side| {
            let record =
                |algorithm| set(query.clone(), algorithm, Query::algorithm).steps(a, b, side);
            // The engine that `auto` picks for points has no steps to show, so one that has stands in.
            let stand_ins = [Algorithm::Scaling, Algorithm::Greedy]
                .into_iter()
                .filter(|_| matches!(self.algorithm, AlgorithmName::Auto));
            stand_ins.fold(record(None), |found, other| {
                found.or_else(|error| record(Some(other)).map_err(|_| error))
            })
        });
        Ok(Findings {
            within,
            directions,
            each_point: each_point.collect::<Result<_, _>>()?,
            steps: steps.collect::<Result<_, _>>()?,
        })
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
        if self.plot.is_none() && self.steps.is_none() {
            return Ok(());
        }
        let gap = |(direction, side): (&DirectedDistance, Side)| {
            Gap::new(direction, side, None, report.unit)
        };
        let gaps: Vec<Gap> = report.directions.iter().zip([Side::A, Side::B]).map(gap).collect();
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
