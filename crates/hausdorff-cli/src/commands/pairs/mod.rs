//! `hausdorff pairs A B`.

mod row;

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use hausdorff::Query;
use hausdorff_draw::words::{barely_past, count, direction, in_full, number, point};
use hausdorff_draw::{Gap, Scene};
use hausdorff_io::Skipped;
use hausdorff_io::internal::KeyUse;
use rayon::prelude::*;
use row::Row;
use serde_json::{Value, json};

use crate::answer::Answer;
use crate::input::{self, Units};
use crate::layers::{LayerFile, LayerOptions};
use crate::output::{self, OutputFile};
use crate::statistics::{Summary, warn_of_bounds};
use crate::{progress, sides, table};

/// Without a limit, people see this many of the worst pairs.
const SHOWN: usize = 20;

/// Measure the features of two layers against each other, joined by key
#[derive(Args)]
#[command(
    after_help = "Example:\n  hausdorff pairs detailed.geojson simplified.geojson --key name --metric lonlat --within 500"
)]
pub(crate) struct Arguments {
    /// The first layer, or - for stdin
    a: PathBuf,
    /// The second layer
    b: PathBuf,
    /// List the features that are farther apart than D, or unpaired; exit with 1 if there are any
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    within: Option<f64>,
    /// Add the mean, median and RMS of each direction's distances
    #[arg(long)]
    stats: bool,
    /// Write each pair's witness as a line, for a GIS
    #[arg(long, value_name = "FILE.geojson")]
    output: Option<OutputFile>,
    /// Map both layers and the witnesses
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<OutputFile>,
    #[command(flatten)]
    layers: LayerOptions,
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let paths: [&Path; 2] = [&self.a, &self.b];
        OutputFile::check_all(
            &[(&self.output, &["geojson", "json"]), (&self.plot, &["svg"])],
            &paths,
        )?;
        let limit = self.within.unwrap_or(0.0);
        ensure!(limit >= 0.0, "the distance limit must be 0 or more, but it is {limit}");
        let (sources, units) = self.layers.read_both(paths, KeyUse::Always)?;
        let dimension = sources[0].features[0].subject.dimension();
        ensure!(
            self.output.is_none() || matches!(dimension, 2 | 3),
            "GeoJSON holds 2 or 3 dimensions, not {dimension}; --json gives the witnesses"
        );
        let measure = &self.layers.measure;
        let query = measure.query(units.metric);
        let rows = progress::watch("measuring", |progress| -> hausdorff::Result<_> {
            let query = query.clone().progress(progress);
            let mut rows = self.measure(&query, &sources)?;
            rows.iter_mut().for_each(|row| row.is_sampled = measure.is_sampled());
            if self.stats {
                add_statistics(&query, &sources, &mut rows)?;
            }
            Ok(rows)
        });
        let rows =
            rows.map_err(|error| sources[error.side().map_or(0, sides::index)].blame(&error))?;
        let inputs =
            sources.iter().take(if measure.directed { 1 } else { 2 }).flat_map(LayerFile::inputs);
        query.vertex_warning(self.stats, inputs).into_iter().for_each(output::warn);
        for row in &rows {
            if let (Some(lower), Some(upper)) = (row.distance(), row.tested()) {
                warn_of_bounds(
                    &format!("'{}'", row.key),
                    [lower, upper],
                    self.within,
                    units.suffix,
                );
            }
            for (summary, side) in row.statistics.iter().zip(sides::BOTH) {
                summary.warn_of_doubt(&format!("'{}', {}", row.key, direction(side)), units.suffix);
            }
        }

        if let Some(file) = &self.output {
            let lines: Vec<Value> = rows.iter().filter_map(Row::witness_line).collect();
            file.write(|out| {
                output::write_json(out, &json!({ "type": "FeatureCollection", "features": lines }))
            })?;
        }
        if let Some(file) = &self.plot {
            file.write(|out| {
                out.write_all(hausdorff_draw::plot(&self.scene(&sources, units, &rows)).as_bytes())
            })?;
        }
        let none = Skipped::default();
        let skipped = sources.each_ref().map(|source| {
            let all = source.features.iter().map(|feature| (&*feature.key, &feature.skipped));
            all.filter(|(_, skipped)| **skipped != none).collect::<HashMap<_, _>>()
        });
        let skipped_in = |row: &Row| {
            skipped.each_ref().map(|by_key| by_key.get(row.key).copied().unwrap_or(&none))
        };
        let json = rows.iter().map(|row| row.json(self.within, skipped_in(row)));
        table::print(self.layers.format, json, &self.columns(dimension), |out| {
            self.write(out, &rows, units.suffix)
        })?;
        Ok(self.within.is_none_or(|limit| rows.iter().all(|row| row.is_within(limit))).into())
    }

    fn columns(&self, dimension: usize) -> Vec<&'static str> {
        let mut columns = vec!["key", "distance", "a_to_b/distance", "b_to_a/distance"];
        columns.extend(["from/0", "from/1", "to/0", "to/1", "missing"]);
        columns.extend(self.within.map(|_| "within"));
        if dimension > 2 {
            columns.extend(["from/2", "to/2"]);
        }
        if self.stats {
            columns.extend(["a_to_b/mean", "a_to_b/median", "a_to_b/rms"]);
            columns.extend(["b_to_a/mean", "b_to_a/median", "b_to_a/rms"]);
        }
        columns
    }

    fn measure<'a>(
        &self,
        query: &Query,
        sources: &'a [LayerFile; 2],
    ) -> hausdorff::Result<Vec<Row<'a>>> {
        let [a, b] = sources.each_ref().map(|source| {
            source.features.iter().map(|feature| (&*feature.key, feature.subject.input()))
        });
        Ok(if self.layers.measure.directed {
            let pairings = query.directed_pairs_of(a, b)?.into_iter();
            pairings.map(|pairing| Row::new(pairing, |there| vec![there.clone()])).collect()
        } else {
            let pairings = query.pairs_of(a, b)?.into_iter();
            pairings
                .map(|pairing| {
                    Row::new(pairing, |both| vec![both.a_to_b().clone(), both.b_to_a().clone()])
                })
                .collect()
        })
    }

    fn write(&self, out: &mut dyn Write, rows: &[Row], unit: &str) -> io::Result<()> {
        let length = |value: f64| {
            let in_full = self.within.and_then(|limit| barely_past(value, limit));
            in_full.unwrap_or_else(|| number(value)) + unit
        };
        let (mut paired, unpaired): (Vec<&Row>, Vec<&Row>) =
            rows.iter().partition(|row| row.missing.is_none());
        paired.sort_by(|a, b| b.tested().partial_cmp(&a.tested()).expect("distances are numbers"));
        let shown = self.within.map_or(SHOWN.min(paired.len()), |limit| {
            paired.partition_point(|row| !row.is_within(limit))
        });
        let cells = |row: &&Row| {
            let mut cells = vec![row.key.to_owned()];
            cells.extend(row.missing.map(|side| format!("missing from {side:?}")));
            if let Some((_, worst)) = row.worst() {
                cells.push(length(worst.value()));
                cells.extend(
                    row.directions
                        .iter()
                        .filter(|_| row.directions.len() > 1)
                        .map(|direction| length(direction.value())),
                );
                cells.extend(
                    row.statistics.iter().flat_map(Summary::figures).map(|own| number(own) + unit),
                );
                cells.push(point(worst.witness().from()));
            }
            cells
        };
        let heading: &[&str] = match (self.layers.measure.directed, self.stats) {
            (true, false) => &["key", "A to B", "at"],
            (true, true) => &["key", "A to B", "mean", "median", "RMS", "at"],
            (false, false) => &["key", "distance", "A to B", "B to A", "at"],
            (false, true) => &[
                "key", "distance", "A to B", "B to A", "A mean", "A median", "A RMS", "B mean",
                "B median", "B RMS", "at",
            ],
        };
        if shown + unpaired.len() > 0 {
            table::write_aligned(out, heading, paired[..shown].iter().chain(&unpaired).map(cells))?;
            writeln!(out)?;
        }
        write!(out, "{}, {} unpaired", count(paired.len(), "pair", "pairs"), unpaired.len())?;
        let mut distances: Vec<f64> = paired.iter().filter_map(|row| row.distance()).collect();
        distances.sort_by(|a, b| b.total_cmp(a));
        if let [largest, ..] = distances[..] {
            let median =
                distances[distances.len() / 2].midpoint(distances[(distances.len() - 1) / 2]);
            write!(out, "; largest {}, median {}", length(largest), length(median))?;
        }
        match self.within {
            Some(limit) => writeln!(out, "; {shown} beyond {}{unit}", in_full(limit)),
            None if shown < paired.len() => writeln!(out, "; --csv lists all"),
            None => writeln!(out),
        }
    }

    fn scene(&self, sources: &[LayerFile; 2], units: Units, rows: &[Row]) -> Scene {
        let gap = |row: &Row| {
            row.worst().map(|(side, worst)| Gap::new(worst, side, Some(row.key), units.suffix))
        };
        let gaps: Vec<Gap> = rows.iter().filter_map(gap).collect();
        let inputs = sources.each_ref().map(|source| {
            let parts = source.features.iter().map(|feature| feature.subject.drawable());
            (input::file_name(&source.path), parts.collect())
        });
        let title = format!("Hausdorff distances of {}", count(gaps.len(), "pair", "pairs"));
        Scene::new(title, inputs, gaps, units.metric, self.layers.measure.shape)
    }
}

/// Gives each row the statistics of the directions that it has.
fn add_statistics(
    query: &Query,
    sources: &[LayerFile; 2],
    rows: &mut [Row],
) -> hausdorff::Result<()> {
    let subjects = sources.each_ref().map(|source| {
        source
            .features
            .iter()
            .map(|feature| (&*feature.key, &feature.subject))
            .collect::<HashMap<_, _>>()
    });
    rows.par_iter_mut().try_for_each(|row| {
        for side in 0..row.directions.len() {
            let (from, to) = (subjects[side][row.key], subjects[1 - side][row.key]);
            row.statistics.push(Summary::new(query.statistics(from.input(), to.input())?, from));
        }
        Ok(())
    })
}
