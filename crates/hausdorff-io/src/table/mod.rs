//! CSV, TSV and other delimited text, as people and spreadsheets save it.
//!
//! The opening lines give the [`Layout`], the layout gives the [`Columns`], and then all rows are read.

mod angle;
mod brackets;
mod cell;
mod columns;
mod description;
mod header;
mod heading;
mod layout;
mod number;
mod opening;
mod pair;
mod plain;
mod points;
mod records;
mod rows;

use std::path::Path;

pub(crate) use brackets::start_of_brackets;
use columns::Columns;
use layout::Layout;
use rows::Rows;

use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::Parsed;
use crate::file_name::suffix;
use crate::notes::Notes;
use crate::options::Options;
use crate::shapes::{Build, wkt};

pub(crate) fn read<G: Build>(
    text: &str,
    path: &Path,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Decoded> {
    let Some(start) = start_of_brackets(text) else {
        return read_delimited::<G>(text, &suffix(path), options, notes);
    };
    let table = brackets::unbracket(text, start)?;
    if options.lines && table.lists > 1 {
        notes.warn(format!("--lines joins its {} lists of points into one line", table.lists));
    }
    let in_file = |line: usize| table.lines.get(line - 1).copied().unwrap_or(line);
    let mut decoded = read_delimited::<G>(&table.text, &suffix(path), options, notes)
        .map_err(|fault| fault.map_line(in_file))?;
    if let Decoded::Cloud(cloud, _) = &mut decoded {
        cloud.gaps.iter_mut().for_each(|gap| gap.line = gap.line.map(in_file));
    }
    Ok(decoded)
}

fn read_delimited<G: Build>(
    text: &str,
    suffix: &str,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Decoded> {
    let layout = Layout::of(text, suffix, options, notes)?;
    let mut attributes = Attributes::with_key(layout.names(), layout.key, options);
    let rows = Rows { text, layout: &layout, counts_blank_rows: options.skip_missing };
    match columns::choose(&layout, suffix, options, notes)? {
        Columns::Coordinates(coordinates) => {
            let cloud = points::read(&rows, &coordinates, &mut attributes, options, notes)?;
            Ok(Decoded::Cloud(cloud, attributes))
        }
        Columns::Geometry(column) => {
            let mut geometries = Vec::new();
            let doubts = Rows { counts_blank_rows: false, ..rows }.each(|row| {
                let geometry = wkt::parse(row.get(column).unwrap_or_default(), options, notes);
                geometries.push(geometry.map_err(|fault| layout.locate(fault, row, column))?);
                attributes.push(|column| row.get(column));
                Ok(())
            })?;
            doubts.into_iter().flatten().for_each(|doubt| notes.warn(doubt));
            Ok(G::decoded(geometries, attributes))
        }
    }
}
