//! The coordinates of a table whose header names none: its numeric columns.

use super::globe;
use crate::error::{Fault, Parsed};
use crate::file_name::SCAN_SUFFIXES;
use crate::names::{is_in, words};
use crate::notes::Notes;
use crate::table::angle::is_angle;
use crate::table::layout::Layout;
use crate::table::number::is_number;
use crate::text::is_missing;

pub(super) fn guess(layout: &Layout, suffix: &str, notes: &mut Notes) -> Parsed<Vec<usize>> {
    let mut columns = all(layout)?;
    for column in candidates(layout).filter(|column| columns.binary_search(column).is_err()) {
        if layout
            .cells(column)
            .any(|cell| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
        {
            notes.warn(format!(
                "{} is ignored, as it does not hold plain numbers",
                layout.describe(&[column])
            ));
        }
    }
    let is_in_doubt = if layout.names().iter().any(|name| !name.is_empty() && !is_number(name)) {
        candidates(layout).chain(layout.key).count() > 2
            || columns.iter().filter_map(|&column| layout.name(column)).any(is_identifier)
    } else if columns.len() > 3 && is_in(SCAN_SUFFIXES, suffix) {
        columns.truncate(3);
        // The other suffixes say what follows x, y and z.
        is_in("xyz asc", suffix) || starts_with_counter(layout, &columns)
    } else if columns.len() == 3 {
        starts_with_counter(layout, &columns) || globe::find(layout, &columns, false).is_some()
    } else {
        columns.len() > 3
    };
    if is_in_doubt {
        warn_of_guess(layout, &columns, notes);
    }
    Ok(columns)
}

pub(super) fn warn_of_guess(layout: &Layout, columns: &[usize], notes: &mut Notes) {
    let taken = layout.describe(columns);
    notes.warn(format!("the coordinates are taken from {taken}; --columns changes that"));
}

pub(super) fn is_identifier(name: &str) -> bool {
    let identifiers = "id index fid gid oid objectid geoid point pt p no number";
    words(name).last().is_some_and(|word| is_in(identifiers, word))
}

/// Whether the first of `columns` is whole numbers that rise, as ids and times do, while the others have fractions.
fn starts_with_counter(layout: &Layout, columns: &[usize]) -> bool {
    let counts: Vec<i64> = layout.cells(columns[0]).map_while(|cell| cell.parse().ok()).collect();
    let has_fraction = |&column: &usize| layout.cells(column).any(|cell| cell.contains(['.', ',']));
    counts.len() == layout.sample.len().max(2)
        && counts.is_sorted_by(|a, b| a < b)
        && columns[1..].iter().all(has_fraction)
}

/// All but the key and an unnamed index from pandas or R.
fn candidates(layout: &Layout) -> impl Iterator<Item = usize> {
    let is_index = |name: &str| name.is_empty() || name == "...1" || name.starts_with("Unnamed: ");
    (0..layout.width).filter(move |&column| {
        Some(column) != layout.key && !layout.name(column).is_some_and(is_index)
    })
}

pub(super) fn numeric(layout: &Layout) -> Vec<usize> {
    let (mut columns, mut angles): (Vec<usize>, Vec<usize>) = candidates(layout)
        .filter(|&column| Some(column) != layout.description)
        .partition(|&column| layout.cells(column).any(is_number));
    angles.retain(|&column| {
        layout.cells(column).any(is_angle)
            && layout.cells(column).all(|cell| is_angle(cell) || is_missing(cell))
    });
    // Beside two columns of numbers, 33N is a zone and 45° a heading.
    if columns.len() < 2 || globe::find(layout, &angles, false).is_some() {
        columns.extend(angles);
        columns.sort_unstable();
    }
    columns
}

/// As [`numeric`], but there must be some.
pub(super) fn all(layout: &Layout) -> Parsed<Vec<usize>> {
    let cause = "no column holds numbers; if the delimiter is unusual, pass --delimiter";
    Some(numeric(layout))
        .filter(|all| !all.is_empty())
        .ok_or_else(|| Fault::at(layout.sample[0].line, cause))
}
