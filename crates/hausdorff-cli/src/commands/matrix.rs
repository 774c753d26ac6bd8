//! `hausdorff matrix LAYER`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hausdorff::Matrix;
use hausdorff_draw::words::{count, number, printable};
use serde::Serialize;

use crate::answer::Answer;
use crate::layers::LayerOptions;
use crate::options::Format;
use crate::output::{self, OutputFile};
use crate::table;

/// People see the whole matrix up to this many features, and a summary beyond.
const SHOWN: usize = 10;

/// Measure every feature of a layer against every other
#[derive(Args)]
#[command(
    after_help = "Example:\n  hausdorff matrix tracks.csv --key id --lines --metric lonlat --output distances.npy"
)]
pub(crate) struct Arguments {
    /// The layer, or - for stdin
    layer: PathBuf,
    /// Write the matrix as .npy, .csv or .json, with rows in the layer's order
    #[arg(long, value_name = "FILE")]
    output: Option<OutputFile>,
    #[command(flatten)]
    layers: LayerOptions,
}

#[derive(Serialize)]
struct KeyedMatrix<'a> {
    keys: Vec<&'a str>,
    distances: Vec<&'a [f64]>,
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        OutputFile::check_all(&[(&self.output, &["npy", "csv", "json"])], &[&self.layer])?;
        let (source, units) = self.layers.read_one(&self.layer)?;
        let query = self.layers.measure.query(units.metric);
        let (keys, matrix): (Vec<&str>, Matrix) = source.with_layer(query.clone(), |layer| {
            let matrix =
                if self.layers.measure.directed { layer.directed_matrix() } else { layer.matrix() };
            Ok((
                layer.indices().map(|index| &*source.features[index].key).collect(),
                matrix.map_err(|error| source.blame(&error))?,
            ))
        })?;
        query.vertex_warning(false, source.inputs()).into_iter().for_each(output::warn);
        let keyed = KeyedMatrix { keys, distances: matrix.rows().collect() };
        match &self.output {
            Some(file) if file.has_suffix("npy") => file.write(|out| write_npy(out, &matrix))?,
            Some(file) if file.has_suffix("csv") => file.write(|out| keyed.write_csv(out))?,
            Some(file) => file.write(|out| output::write_json(out, &keyed))?,
            None => {}
        }
        match self.layers.format {
            Format { json: true, .. } => output::print_json(&keyed),
            Format { csv: true, .. } => output::print(|out| keyed.write_csv(out)),
            _ => output::print(|out| self.write(out, &keyed, units.suffix)),
        }?;
        Ok(Answer::Yes)
    }

    fn write(&self, out: &mut dyn Write, keyed: &KeyedMatrix, unit: &str) -> io::Result<()> {
        let (keys, side) = (&keyed.keys, keyed.keys.len());
        let length = |value: f64| format!("{}{unit}", number(value));
        if side <= SHOWN && self.output.is_none() {
            let cells = |(key, row): (&&str, &&[f64])| {
                [key.to_string()]
                    .into_iter()
                    .chain(row.iter().map(|&distance| length(distance)))
                    .collect()
            };
            return table::write_aligned(
                out,
                &[&[""], &keys[..]].concat(),
                keys.iter().zip(&keyed.distances).map(cells),
            );
        }
        writeln!(out, "{}", count(side, "feature", "features"))?;
        let pairs = || {
            (0..side).flat_map(|row| {
                (0..side).filter(move |&column| column != row).map(move |column| (row, column))
            })
        };
        let order = |a: &(usize, usize), b: &(usize, usize)| {
            keyed.distances[a.0][a.1].total_cmp(&keyed.distances[b.0][b.1])
        };
        for (name, pair) in [
            ("closest: ", pairs().min_by(order)),
            ("farthest:", pairs().min_by(|a, b| order(b, a))),
        ] {
            if let Some((row, column)) = pair {
                writeln!(
                    out,
                    "  {name} {} and {}, {}",
                    printable(keys[row]),
                    printable(keys[column]),
                    length(keyed.distances[row][column])
                )?;
            }
        }
        match &self.output {
            Some(file) => writeln!(out, "  the matrix is in {}", file.name()),
            None => writeln!(out, "  --csv, --json or --output gives the whole matrix"),
        }
    }
}

impl KeyedMatrix<'_> {
    fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let heading = ["key"].iter().chain(&self.keys).map(|key| table::csv_text(key)).collect();
        let cells = |(key, row): (&&str, &&[f64])| {
            [table::csv_text(key)]
                .into_iter()
                .chain(row.iter().map(|distance| format!("{distance:?}")))
                .collect()
        };
        table::write_csv(
            out,
            std::iter::once(heading).chain(self.keys.iter().zip(&self.distances).map(cells)),
        )
    }
}

/// Version 1 of NumPy's format. Its description is padded so that the array starts at a multiple of 64 bytes.
fn write_npy(out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    const DESCRIPTION: usize = 128 - MAGIC.len() - size_of::<u16>();
    let side = matrix.rows().len();
    let fields = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({side}, {side}), }}");
    out.write_all(&[MAGIC, &(DESCRIPTION as u16).to_le_bytes()].concat())?;
    writeln!(out, "{fields:0$}", DESCRIPTION - 1)?;
    matrix.as_slice().iter().try_for_each(|distance| out.write_all(&distance.to_le_bytes()))
}
