//! CSV, TSV and other delimited text, as people and spreadsheets save it.

mod columns;
mod layout;
mod number;
mod opening;
mod plain;
mod records;
mod rows;

use std::collections::HashMap;

use columns::Columns;
use geo_types::{Coord, Geometry, LineString, MultiPoint};
use hausdorff_core::Points;
use layout::Layout;
use rows::Rows;

use crate::error::{Fault, Parsed, quoted};
use crate::file::Notes;
use crate::reader::KeyUse;
use crate::shapes::{plane_coordinates, unnamed, wkt};
use crate::{Content, Feature, Reader};

pub(crate) fn read(text: &str, reader: &Reader, notes: &mut Notes) -> Parsed<Content> {
    let layout = Layout::of(text, reader, &mut notes.warnings)?;
    let key = key_column(&layout, reader, notes)?;
    let rows = Rows { text, layout: &layout };
    match layout.choose(reader, key, &mut notes.warnings)? {
        Columns::Wkt(column) => geometries(&rows, column, key, notes).map(Content::Features),
        Columns::Coordinates { columns, in_degrees } => {
            notes.set_in_degrees(in_degrees);
            let values = coordinates(&rows, &columns, reader, notes)?;
            warn_of_total(text, notes);
            let points = Points::new(values, columns.len())?;
            if key.is_none() && !reader.lines {
                return Ok(Content::Points(points));
            }
            groups(&rows, &points, key, reader.lines, notes).map(Content::Features)
        }
    }
}

fn key_column(layout: &Layout, reader: &Reader, notes: &mut Notes) -> Parsed<Option<usize>> {
    let is_wanted = reader.lines || reader.key_use != KeyUse::Grouping;
    let Some(key) = reader.key.as_ref().filter(|_| is_wanted) else { return Ok(None) };
    match layout.column("key", key) {
        Err(_) if reader.key_use != KeyUse::Always => {
            notes.warn(format!("it has no column {}, and is read without a key", quoted(key)));
            Ok(None)
        }
        found => found.map(Some),
    }
}

fn coordinates(
    rows: &Rows,
    columns: &[usize],
    reader: &Reader,
    notes: &mut Notes,
) -> Parsed<Vec<f64>> {
    let Layout { delimiter, width, ref sample, .. } = *rows.layout;
    let body = &rows.text.as_bytes()[sample[0].offset..];
    if reader.decimal != Some(crate::Decimal::Comma)
        && let Some(values) = plain::parse(body, delimiter, width, columns)
    {
        return Ok(values);
    }
    let decimal = reader.decimal.map_or_else(|| rows.decimal_mark(columns), Ok)?;
    let mut values = Vec::new();
    let doubtful = rows.each(|row| {
        columns
            .iter()
            .try_for_each(|&column| rows.coordinate(row, column, decimal).map(|x| values.push(x)))
    })?;
    warn_of_comment(doubtful, notes);
    Ok(values)
}

/// A spreadsheet's last row may sum up the rest, and be as well formed as they are.
fn warn_of_total(text: &str, notes: &mut Notes) {
    const WORDS: [&str; 6] = ["total", "totals", "sum", "grand total", "mean", "average"];
    let last = text.trim_end().rsplit('\n').next().unwrap_or_default();
    let is_total = |field: &str| {
        WORDS.iter().any(|word| word.eq_ignore_ascii_case(field.trim_matches([' ', '"', ':'])))
    };
    if last.split([',', ';', '\t', '|']).any(is_total) {
        let line = crate::text::line_at(text, text.trim_end().len());
        notes.warn(format!(
            "line {line} looks like a total, but is read as a point; delete it if it is none"
        ));
    }
}

fn warn_of_comment(line: Option<usize>, notes: &mut Notes) {
    if let Some(line) = line {
        notes.warn(format!(
            "line {line} is ignored as a comment; if it is a row, quote its first field"
        ));
    }
}

fn geometries(
    rows: &Rows,
    column: usize,
    key: Option<usize>,
    notes: &mut Notes,
) -> Parsed<Vec<Feature>> {
    let mut features = Vec::new();
    let doubtful = rows.each(|row| {
        let geometry = match &*row.fields[column] {
            "" => Feature::nothing(),
            text => wkt::parse(text, notes).map_err(|fault| fault.on_line(Some(row.line)))?,
        };
        let key = match key.map(|key| (key, &*row.fields[key])) {
            Some((column, "")) => unnamed(
                features.len(),
                rows.layout.names.as_ref().map_or("key", |names| &names[column]),
                notes,
            ),
            Some((_, name)) => name.to_owned(),
            None => features.len().to_string(),
        };
        features.push(Feature { key, geometry });
        Ok(())
    })?;
    warn_of_comment(doubtful, notes);
    Ok(features)
}

/// One feature for each key, in the order of their first rows.
fn groups(
    rows: &Rows,
    points: &Points,
    key: Option<usize>,
    lines: bool,
    notes: &mut Notes,
) -> Parsed<Vec<Feature>> {
    let mut coordinates = plane_coordinates(points, notes)?.into_iter();
    let mut groups: Vec<(String, Vec<Coord>)> = Vec::new();
    let mut places = HashMap::new();
    let mut place = 0;
    rows.each(|row| {
        let name = key.map_or("0", |key| &row.fields[key]);
        if name.is_empty() {
            return Err(Fault::at(row.line, "the key is missing"));
        }
        if groups.get(place).is_none_or(|group| group.0 != name) {
            place = *places.entry(name.to_owned()).or_insert(groups.len());
            if place == groups.len() {
                groups.push((name.to_owned(), Vec::new()));
            }
        }
        groups[place].1.extend(coordinates.next());
        Ok(())
    })?;
    let feature = |(key, group): (String, Vec<Coord>)| {
        let geometry: Geometry =
            if lines { LineString(group).into() } else { MultiPoint::from(group).into() };
        Feature { key, geometry }
    };
    Ok(groups.into_iter().map(feature).collect())
}
