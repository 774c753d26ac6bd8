//! `hausdorff distance A B`.

mod arguments;
mod findings;
mod report;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
pub(crate) use arguments::Arguments;
use findings::Findings;
use hausdorff::{DirectedDistance, ErrorKind, Metric, Shape, Side};
use hausdorff_draw::{Gap, Recording, Scene, words};
use hausdorff_io::internal::KeyUse;
use hausdorff_io::{File, read_pair};
use report::Report;
use serde_json::json;

use crate::answer::Answer;
use crate::input::Units;
use crate::output::{self, OutputFile};
use crate::statistics::{Summary, warn_of_bounds};
use crate::subject::Subject;
use crate::{input, per_point, progress, sides};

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
        let (files, Units { metric, suffix: unit }) = self.read_files(paths)?;
        let skipped = files.each_ref().map(|file| file.skipped().clone());
        let [a, b] = files.map(|file| self.subject(file));
        let subjects = [a?, b?];
        Subject::check_use_of(&self.mask, &subjects)?;
        let query = self.query(metric);
        let findings = progress::watch("measuring", |progress| {
            let inputs = subjects.each_ref().map(Subject::input);
            Findings::gather(self, &query.clone().progress(progress), inputs)
        });
        let Findings { within, near_miss, directions, each_point, statistics, steps } =
            findings.map_err(|error| blame(&error, paths, &subjects))?;
        query.warning().into_iter().for_each(output::warn);
        let sources =
            subjects.iter().take(if self.measure.directed { 1 } else { 2 }).map(Subject::input);
        query.vertex_warning(self.stats, sources).into_iter().for_each(output::warn);
        let statistics = Vec::from_iter(
            statistics.into_iter().zip(&subjects).map(|(own, from)| Summary::new(own, from)),
        );
        statistics
            .iter()
            .zip(sides::BOTH)
            .for_each(|(own, side)| own.warn_of_doubt(words::direction(side), unit));
        if let Some(distance) = near_miss {
            output::warn(format!(
                "the distance is {distance}{unit}, just past the limit; text rounds it to seven digits, and --json gives all"
            ));
        }

        if let Some(file) = &self.per_point {
            per_point::write(file, &each_point, &subjects, &skipped)?;
            per_point::warn_of_peak_inside_face(file, &each_point, &directions, unit);
        }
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
            statistics,
        };
        if self.measure.is_sampled() {
            warn_of_bounds(
                "the distance",
                report.bounds(),
                self.within.filter(|_| within == Some(false)),
                unit,
            );
        }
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

    fn read_files(&self, paths @ [a, b]: [&Path; 2]) -> Result<([File; 2], Units)> {
        let readers = self.read.readers(self.key.as_deref(), &self.measure)?;
        let [reader_a, reader_b] =
            readers.map(|reader| self.mask.reader(reader).key_use(KeyUse::Grouping));
        input::read(paths, || {
            let mut files = read_pair([(&reader_a, a), (&reader_b, b)])?;
            let units = Units::choose(self.measure.metric, &mut files);
            Ok((files, units))
        })
    }

    fn subject(&self, file: File) -> Result<Subject> {
        let name = file.path().display().to_string();
        let subject = Subject::of_content(file.into_content()).context(name.clone())?;
        let is_blank = matches!(&subject, Subject::Mask(mask) if mask.count() == 0);
        ensure!(!is_blank, "{name}: {}", self.mask.empty());
        Ok(subject)
    }

    fn title(&self, subjects: &[Subject; 2]) -> String {
        let has_vertices = subjects.iter().any(|subject| subject.counted() == "vertices");
        let counted = if has_vertices { "vertices" } else { "points" };
        let part = match (self.measure.percentile, self.outliers, self.measure.shape) {
            (Some(percent), _, Shape::Filled | Shape::Outline)
                if has_vertices && self.measure.weighted =>
            {
                format!(", weighted percentile {percent}")
            }
            (Some(percent), ..) => format!(", percentile {percent} of the {counted}"),
            (_, Some(count @ 1..), _) => {
                format!(", ignoring the farthest {count} of the {counted}")
            }
            (.., Shape::Discrete) if has_mesh(subjects) => " from vertices to the surface".into(),
            (.., Shape::Outline) if !has_mesh(subjects) => " between outlines".into(),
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
        steps: &[Recording],
    ) -> Result<()> {
        if !self.wants_pictures() {
            return Ok(());
        }
        let gap = |(direction, side): (&DirectedDistance, Side)| {
            Gap::new(direction, side, None, report.unit)
        };
        let gaps: Vec<Gap> = report.directions.iter().zip(sides::BOTH).map(gap).collect();
        let inputs = || {
            [(&self.a, &subjects[0]), (&self.b, &subjects[1])]
                .map(|(path, subject)| (input::file_name(path), subject.drawable()))
        };
        let (title, shape) = (report.headline(), self.measure.shape);
        if let Some(file) = self.plot.as_ref().filter(|_| has_mesh(subjects)) {
            let query = self.query(metric);
            let distances = |side: Side, points: &[[f64; 3]]| {
                let each = query.per_point(points, subjects[1 - sides::index(side)].input());
                each.map(|each| each.distances().to_vec())
            };
            let plot = hausdorff_draw::shaded_plot(&title, inputs(), &gaps, shape, distances)?;
            // Steps are drawn in the plane, so there are none.
            return file.write(|out| out.write_all(plot.as_bytes()));
        }
        let scene =
            Scene::new(title, inputs().map(|(name, own)| (name, vec![own])), gaps, metric, shape);
        if let Some(file) = &self.plot {
            file.write(|out| out.write_all(hausdorff_draw::plot(&scene).as_bytes()))?;
        }
        if let Some(file) = &self.steps {
            file.write(|out| out.write_all(hausdorff_draw::steps_page(&scene, steps).as_bytes()))?;
        }
        Ok(())
    }
}

fn has_mesh(subjects: &[Subject; 2]) -> bool {
    subjects.iter().any(|subject| subject.mesh().is_some())
}

/// Dimensions mostly differ because a table has more numbers than its coordinates, or because Z was left out.
fn blame(error: &hausdorff::Error, paths: [&Path; 2], subjects: &[Subject; 2]) -> anyhow::Error {
    let blamed = input::blame(error, paths);
    match subjects {
        [a, b] if a.dimension() == b.dimension() || error.kind() != ErrorKind::Dimension => blamed,
        [Subject::Points(_), Subject::Points(_) | Subject::Mesh(_)]
        | [Subject::Mesh(_), Subject::Points(_)] => {
            anyhow!("{blamed}; --columns chooses the coordinates")
        }
        [Subject::Geometry { .. }, other] | [other, Subject::Geometry { .. }]
            if other.dimension() == 3 =>
        {
            anyhow!("{blamed}; --z measures points and lines in space")
        }
        _ => blamed,
    }
}
