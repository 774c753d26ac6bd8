//! Finds where a table's data starts, and which line above it is the header.
//!
//! A line is set aside only if it cannot be a row of data. Whatever might be one is kept, and then
//! gets an error of its own if it is faulty.

use super::cell::{is_value, is_word};
use super::description;
use super::number::is_number;
use super::opening::{has_number, is_all_values};
use super::pair::{Pair, find_column};
use super::records::{Delimiter, Record};
use crate::names::{is_in, words};
use crate::options::Options;
use crate::text::is_missing;

pub(super) fn is_geometry_name(name: &str) -> bool {
    let names =
        "wkt ewkt wkb ewkb geom geometry geojson polyline polygon linestring coordinates coords";
    words(name).last().is_some_and(|word| is_in(names, word))
}

/// Whether `record` says where the coordinates are, in words that no title would use.
pub(super) fn names_plainly(record: &Record, options: &Options) -> bool {
    let is_geometry =
        |name: &str| is_in("wkt geometry geom the_geom wkt_geom", &name.to_lowercase());
    let is_named =
        |wanted: &String| !is_number(wanted) && find_column(&record.fields, wanted).is_some();
    match options.columns.as_ref().filter(|_| !options.wants_all_columns()) {
        Some(wanted) => wanted.iter().all(is_named),
        None => {
            record.fields.iter().any(|name| is_geometry(name))
                || Pair::all_in(&record.fields).iter().any(|pair| pair.is_plain)
        }
    }
}

/// Whether `record` may say where they are. So may the title `North East Survey`.
fn names_somehow(record: &Record) -> bool {
    !has_number(record) && !Pair::all_in(&record.fields).is_empty()
}

/// The position in `opening` at which the data starts.
pub(super) fn first_row(opening: &[Record], delimiter: Delimiter, options: &Options) -> usize {
    let rows = || opening.iter().enumerate().filter(|(_, record)| !record.is_comment);
    let Some((_, last)) = rows().next_back() else { return opening.len() };
    if options.header != Some(false) {
        let words =
            || rows().take_while(|(_, record)| !is_all_values(record) || is_frame_header(record));
        let plain = words().find(|(_, row)| is_frame_header(row) || names_plainly(row, options));
        let is_as_wide = |row: &Record| row.fields.len() == last.fields.len();
        let other = || {
            words()
                .take_while(|(_, row)| !has_number(row))
                .filter(|(_, row)| is_as_wide(row) && names_somehow(row))
                .last()
        };
        if let Some((at, _)) = plain.or_else(other) {
            return at + 1;
        }
    }
    let is_short_title = |record: &Record| match &record.fields[..] {
        [name, _]
            if options.columns.is_none()
                && options.key.is_none()
                && options.header != Some(false) =>
        {
            is_word(name)
                && (delimiter == Delimiter::Blanks || name.contains(' '))
                && rows().all(|(_, row)| row.line <= record.line || is_all_values(row))
                && record.line < last.line
        }
        _ => false,
    };
    let might_be_data = |record: &Record| {
        let columns = || record.fields.iter().zip(&last.fields).filter(|(_, last)| is_value(last));
        let shared = columns().filter(|(own, _)| is_value(own) || is_missing(own)).count();
        let is_alike = has_number(record)
            && shared > 0
            && (2 * shared >= columns().count() || options.header == Some(false));
        let numbers = description::numbers(last);
        is_all_values(record)
            || is_value(&record.fields[0])
            || (record.fields.len() == last.fields.len() && is_alike && !is_short_title(record))
            || (numbers.len() > 1 && numbers == description::numbers(record))
    };
    let first =
        rows().find(|(_, record)| might_be_data(record)).map_or(opening.len(), |(at, _)| at);
    match options.header {
        Some(true) if rows().all(|(at, row)| at >= first || row.filled() != last.filled()) => {
            opening.len().min(first + 1)
        }
        _ => first,
    }
}

/// The line `above` the `sample` of data that names its columns. It may be a comment.
pub(super) fn find<'r, 'a>(
    above: &'r [Record<'a>],
    sample: &[Record],
    options: &Options,
) -> Option<&'r Record<'a>> {
    if options.header == Some(false) {
        return None;
    }
    let (first, described) = (&sample[0], description::start(sample).map(|start| start + 1));
    let fits = |record: &Record| {
        (first.filled()..=first.fields.len()).contains(&record.filled())
            || (is_ragged(sample) && Some(record.filled()) == described)
    };
    let plain = above
        .iter()
        .rfind(|record| names_plainly(record, options) && (!record.is_comment || fits(record)));
    let nearest = above.iter().rfind(|record| !record.is_comment);
    // R leaves out the name of its first column. A title that splits so has spaces or a number too.
    let is_one_short = |record: &Record| {
        record.filled() > 1
            && record.filled() + 1 == first.filled()
            && record.fields.iter().all(|name| !name.contains(' ') && !is_value(name))
    };
    let is_header = |record: &&Record| {
        fits(record)
            || is_one_short(record)
            || (names_somehow(record) && Some(record.filled()) == described)
    };
    // `NACA 2412` is as wide as its rows, but half of it is a number.
    let is_title = |record: &Record| {
        options.header.is_none()
            && record.filled() == 2
            && is_word(&record.fields[0])
            && is_value(&record.fields[1])
    };
    plain
        .or_else(|| above.iter().rfind(|record| fits(record) && names_somehow(record)))
        .or(nearest.filter(is_header).filter(|record| !is_title(record)))
}

pub(super) fn is_ragged(sample: &[Record]) -> bool {
    sample.iter().any(|row| row.fields.len() != sample[0].fields.len())
}

/// The header of a pandas frame that has no column names: an empty field, then 0, 1, 2 and so on.
pub(super) fn is_frame_header(record: &Record) -> bool {
    record.fields[0].is_empty() && counts_columns(&record.fields[1..record.filled()])
}

pub(super) fn counts_columns(fields: &[impl AsRef<str>]) -> bool {
    fields.iter().enumerate().all(|(at, field)| field.as_ref() == at.to_string())
}

/// Where blanks part the names, joins a unit or a remark in brackets to the name before it: `x (m) y (m)`.
pub(super) fn attach_brackets(record: &mut Record) {
    let mut is_open = false;
    record.fields.dedup_by(|field, name| {
        let belongs = is_open || (field.starts_with(['(', '[']) && !name.starts_with(['(', '[']));
        if belongs {
            is_open = !field.ends_with([')', ']']);
            *name = format!("{name} {field}").into();
        }
        belongs
    });
}
