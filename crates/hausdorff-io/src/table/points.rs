//! Reads a point from each row.

use hausdorff_core::Points;
use hausdorff_core::internal::MAX_COORDINATE;

use super::angle::{self, Hemisphere};
use super::columns::Coordinates;
use super::layout::Layout;
use super::number;
use super::plain::Plan;
use super::records::Record;
use super::rows::Rows;
use crate::attributes::Attributes;
use crate::cloud::{Axis, Cloud, Gap};
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::options::{Decimal, Options};
use crate::system::System;
use crate::text::{is_missing, line_at};

pub(super) fn read(
    rows: &Rows,
    coordinates: &Coordinates,
    attributes: &mut Attributes,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Cloud> {
    let (layout, columns) = (rows.layout, &coordinates.columns);
    let mut gaps = Vec::new();
    let (values, doubts) = match read_plain(rows, coordinates, attributes, options) {
        // Only the comments above the rows are still to be looked at.
        Some(values) => {
            let text = &rows.text[..layout.sample[0].offset];
            (values, Rows { text, ..*rows }.each(|_| Ok(()))?)
        }
        None => {
            let decimal = options.decimal.map_or_else(|| rows.decimal_mark(columns), Ok)?;
            let mut values = Vec::new();
            let doubts = rows.each(|row| {
                let start = values.len();
                for (axis, &column) in columns.iter().enumerate() {
                    let value = coordinate(row, coordinates, axis, decimal);
                    values.push(value.map_err(|fault| layout.locate(fault, row, column))?);
                }
                if values[start..].iter().any(|value| value.is_nan()) {
                    gaps.push(Gap { row: start / columns.len(), line: Some(row.line) });
                } else if layout.key.is_some_and(|key| row.get(key).is_none()) {
                    return Err(Fault::at(row.line, "the key is missing"));
                }
                attributes.push(|column| row.get(column));
                Ok(())
            })?;
            (values, doubts)
        }
    };
    doubts.into_iter().flatten().for_each(|doubt| notes.warn(doubt));
    warn_of_total(rows.text, notes);
    let axis = |&column: &usize| Axis {
        label: layout.describe(&[column]),
        name: layout.name(column).map(Into::into),
        unit: layout.unit(column),
    };
    let axes: Vec<Axis> = columns.iter().map(axis).collect();
    note_units(&axes, coordinates.degrees.is_some(), notes);
    Ok(Cloud::new(Points::new(values, columns.len())?, axes, coordinates.order, gaps))
}

/// The coordinates, if the fast path can read them. Only then does it add to `attributes`.
fn read_plain(
    rows: &Rows,
    coordinates: &Coordinates,
    attributes: &mut Attributes,
    options: &Options,
) -> Option<Vec<f64>> {
    let has_hemispheres = coordinates.degrees.is_some_and(|columns| columns != [None; 2]);
    let body =
        rows.body().filter(|_| options.decimal != Some(Decimal::Comma) && !has_hemispheres)?;
    let Layout { delimiter, width, .. } = *rows.layout;
    let texts = &attributes.indices();
    let plan = Plan { delimiter, width, numbers: &coordinates.columns, texts };
    let (values, batches) = plan.parse(body)?;
    batches.iter().for_each(|batch| attributes.extend(batch));
    Some(values)
}

/// It is NaN if it is missing.
fn coordinate(
    row: &Record,
    coordinates: &Coordinates,
    axis: usize,
    decimal: Decimal,
) -> Parsed<f64> {
    let field = row.get(coordinates.columns[axis]).unwrap_or_default();
    let (value, letter) = match number::parse(field, decimal) {
        Some(value) if value.abs() <= MAX_COORDINATE => (value, None),
        Some(value) if value.is_finite() => {
            return Err(Fault::new(format!("{} is past the limit of 1e300", quoted(field))));
        }
        Some(value) if value.is_infinite() => {
            return Err(Fault::new(format!("{} is not a finite number", quoted(field))));
        }
        None if !is_missing(field) => {
            angle::parse(field).ok_or_else(|| unexpected("a number", field))?
        }
        _ => return Ok(f64::NAN),
    };
    let hemispheres = coordinates.degrees.as_ref().and_then(|degrees| degrees.get(axis));
    let letters =
        ["E or W", "N or S"].get(axis).filter(|_| hemispheres.is_some()).unwrap_or(&"a number");
    if letter.is_some_and(|letter| hemispheres.is_none() || letter.axis != axis) {
        return Err(unexpected(letters, field));
    }
    let Some(&Some(column)) = hemispheres else { return Ok(value) };
    match row.get(column).filter(|cell| !is_missing(cell)) {
        None if letter.is_some() || value <= 0.0 => Ok(value),
        None => Err(Fault::new("its hemisphere is missing")),
        Some(cell) => Hemisphere::of(cell)
            .filter(|hemisphere| hemisphere.axis == axis)
            .map(|hemisphere| hemisphere.apply(value))
            .ok_or_else(|| unexpected(&format!("its hemisphere to be {letters}"), cell)),
    }
}

fn unexpected(expected: &str, field: &str) -> Fault {
    Fault::new(format!("expected {expected}, found {}", quoted(field)))
}

fn note_units(axes: &[Axis], is_in_degrees: bool, notes: &mut Notes) {
    let mut units = axes.iter().filter_map(|axis| Some((&axis.label, axis.unit?)));
    if is_in_degrees {
        notes.set_system(System::any_degrees());
        if let Some((label, _)) = units.find(|(_, unit)| *unit == "radians") {
            notes.warn(format!(
                "{label} is in radians, but is read as degrees; nothing is converted"
            ));
        }
    } else if let Some((first, unit)) = units.next()
        && let Some((second, other)) = units.find(|(_, other)| *other != unit)
    {
        notes.warn(format!(
            "the units differ: {first} has {unit} and {second} has {other}; nothing is converted"
        ));
    }
}

/// A spreadsheet's last row may sum up the rest, and be as well formed as they are.
fn warn_of_total(text: &str, notes: &mut Notes) {
    const WORDS: [&str; 6] = ["total", "totals", "sum", "grand total", "mean", "average"];
    let last = text.trim_end().rsplit('\n').next().unwrap_or_default();
    let is_total = |field: &str| {
        WORDS.iter().any(|word| word.eq_ignore_ascii_case(field.trim_matches([' ', '"', ':'])))
    };
    if last.split([',', ';', '\t', '|']).any(is_total) {
        let line = line_at(text, text.trim_end().len());
        notes.warn(format!(
            "line {line} looks like a total, but is read as a point; delete it if it is none"
        ));
    }
}
