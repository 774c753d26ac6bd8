//! Works out a table's header and first row from its opening lines.
//!
//! A line is set aside only if it cannot be a row of data. Whatever might be one is kept, and then
//! gets an error of its own if it is faulty.

use super::columns::names_coordinates;
use super::number::is_missing;
use super::opening::{best_delimiter, has_number, is_all_values, is_value, opening};
use super::records::{Delimiter, Record};
use crate::Reader;
use crate::error::{Fault, Parsed, quoted};
use crate::text::comment;

pub(super) struct Layout<'a> {
    pub delimiter: Delimiter,
    /// The columns' names, if there is a header.
    pub names: Option<Vec<String>>,
    /// The first rows of data. There is at least one.
    pub sample: Vec<Record<'a>>,
    /// How many columns each row must have.
    pub width: usize,
}

impl<'a> Layout<'a> {
    pub(super) fn of(text: &'a str, reader: &Reader, warnings: &mut Vec<String>) -> Parsed<Self> {
        let delimiter = match reader.delimiter {
            Some(b' ') => Delimiter::Blanks,
            Some(b'"' | b'\r' | b'\n' | 0x80..) => {
                return Err(Fault::new("a delimiter must be ASCII, and not a quote or a line end"));
            }
            Some(byte) => Delimiter::Byte(byte),
            None => best_delimiter(text),
        };
        let (mut opening, fault) = opening(text, delimiter);
        let start = first_row(&opening, reader);
        let mut sample = opening.split_off(start);
        sample.retain(|record| !record.is_comment);
        if let Some(role) = preamble(text, &sample) {
            warnings.push(format!("line {} is ignored as {role}", sample.remove(0).line));
        }
        let Some(first) = sample.first() else {
            return Err(fault.unwrap_or_else(|| no_rows(text, &opening)));
        };
        let header = header(&opening, first, reader);
        for above in opening.iter().filter(|record| !record.is_comment && has_number(record)) {
            let line = above.line;
            if header.is_none_or(|header| header.line != line) {
                warnings.push(format!("line {line} is ignored as a title"));
            } else if reader.header.is_none()
                && !is_frame_header(above)
                && !names_coordinates(&above.fields, reader)
            {
                warnings.push(format!(
                    "line {line} is taken as the header; if it is a row, pass --header no"
                ));
            }
        }
        let mut names = header.map(|header| {
            header.fields[..header.filled()].iter().map(ToString::to_string).collect::<Vec<_>>()
        });
        let like_first = sample.iter().filter(|row| row.fields.len() == first.fields.len());
        let mut width = like_first.map(Record::filled).max().unwrap_or(0);
        if let Some(names) = &mut names {
            if names.len() + 1 == width && has_row_names(text, &sample) {
                names.insert(0, String::new());
            }
            width = names.len();
        } else if reader.header.is_none()
            && counts_columns(&first.fields)
            && only_first_is_whole(&sample)
        {
            warnings.push(format!(
                "line {} is read as a point; if it numbers the columns, pass --header yes",
                first.line
            ));
        }
        Ok(Self { delimiter, names, sample, width })
    }
}

fn no_rows(text: &str, opening: &[Record]) -> Fault {
    let last = opening.last().map_or(String::new(), |row| {
        let line = text[row.offset..].lines().next().unwrap_or_default();
        format!(", and line {} is {}", row.line, quoted(line))
    });
    Fault::new(format!("the table is empty: it has no rows of plain numbers{last}"))
}

/// What the first of `rows` is, if it tells of the others and is no data itself.
fn preamble(text: &str, rows: &[Record]) -> Option<&'static str> {
    const UNITS: [&str; 12] =
        ["m", "mm", "cm", "km", "µm", "um", "nm", "ft", "px", "deg", "degrees", "°"];
    let [first, second, ..] = rows else { return None };
    let is_unit = |field: &str| UNITS.contains(&field.trim_matches(['[', ']', '(', ')']));
    if first.fields.iter().filter(|field| is_unit(field)).count() > 1 && !has_number(first) {
        return Some("the units");
    }
    let count: usize =
        first.fields[0].parse().ok().filter(|_| first.fields.len() == 1 && second.filled() > 1)?;
    let rest = text[second.offset..]
        .lines()
        .filter(|line| !line.trim().is_empty() && comment(line).is_none());
    (rest.count() == count).then_some("the count of the rows")
}

/// The position in `opening` at which the data starts.
fn first_row(opening: &[Record], reader: &Reader) -> usize {
    let rows = || opening.iter().enumerate().filter(|(_, record)| !record.is_comment);
    if reader.header != Some(false) {
        let mut words =
            rows().take_while(|(_, record)| !is_all_values(record) || is_frame_header(record));
        let named =
            words.find(|(_, row)| is_frame_header(row) || names_coordinates(&row.fields, reader));
        if let Some((at, _)) = named {
            return at + 1;
        }
    }
    let Some((_, last)) = rows().next_back() else { return opening.len() };
    let might_be_data = |record: &Record| {
        let columns = || record.fields.iter().zip(&last.fields).filter(|(_, last)| is_value(last));
        let shared = columns().filter(|(own, _)| is_value(own) || is_missing(own)).count();
        let is_alike = has_number(record)
            && shared > 0
            && (2 * shared >= columns().count() || reader.header == Some(false));
        is_all_values(record)
            || is_value(&record.fields[0])
            || (record.fields.len() == last.fields.len() && is_alike)
    };
    let first =
        rows().find(|(_, record)| might_be_data(record)).map_or(opening.len(), |(at, _)| at);
    match reader.header {
        Some(true) if rows().all(|(at, row)| at >= first || row.filled() != last.filled()) => {
            opening.len().min(first + 1)
        }
        _ => first,
    }
}

/// The line above the data that names its columns. It may be a comment.
fn header<'r, 'a>(
    above: &'r [Record<'a>],
    first: &Record,
    reader: &Reader,
) -> Option<&'r Record<'a>> {
    if reader.header == Some(false) {
        return None;
    }
    let fits = |record: &Record| (first.filled()..=first.fields.len()).contains(&record.filled());
    let named = above.iter().rev().find(|record| {
        names_coordinates(&record.fields, reader) && (!record.is_comment || fits(record))
    });
    let nearest = above.iter().rfind(|record| !record.is_comment);
    // R leaves out the name of its first column. A title that splits so has spaces or a number too.
    let is_one_short = |record: &Record| {
        record.filled() > 1
            && record.filled() + 1 == first.filled()
            && record.fields.iter().all(|name| !name.contains(' ') && !is_value(name))
    };
    named.or(nearest.filter(|record| fits(record) || is_one_short(record)))
}

/// The header of a pandas frame that has no column names: an empty field, then 0, 1, 2 and so on.
fn is_frame_header(record: &Record) -> bool {
    record.fields[0].is_empty() && counts_columns(&record.fields[1..record.filled()])
}

fn counts_columns(fields: &[impl AsRef<str>]) -> bool {
    fields.iter().enumerate().all(|(at, field)| field.as_ref() == at.to_string())
}

fn only_first_is_whole(sample: &[Record]) -> bool {
    let mut others = sample[1..].iter().flat_map(|row| &row.fields).peekable();
    others.peek().is_some() && others.all(|field| field.contains('.'))
}

/// R writes row names, quoted or counting up, with no header above them.
fn has_row_names(text: &str, sample: &[Record]) -> bool {
    let counts_from =
        |first: usize| sample.iter().zip(first..).all(|(row, n)| row.fields[0] == n.to_string());
    let is_quoted = |row: &Record| text[row.offset..].starts_with('"');
    sample.iter().all(is_quoted) || (sample.len() > 1 && (counts_from(0) || counts_from(1)))
}
