//! Works out a table's delimiter, header and first row from its opening lines.
//!
//! A line is set aside only if it cannot be a row of data. Whatever might be one is kept, and then
//! gets an error of its own if it is faulty.

use super::columns::names_coordinates;
use super::number::{is_missing, is_number};
use super::records::{Delimiter, Record, Records};
use crate::Reader;
use crate::error::{Fault, Parsed};
use crate::shapes::wkt::looks_like_wkt;

/// The rows, comments aside, from which the layout is judged.
const SAMPLE_ROWS: usize = 200;

/// In order of preference, where two split a file equally well.
const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b','),
    Delimiter::Byte(b'|'),
    Delimiter::Blanks,
];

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
        let Some(first) = sample.first() else {
            return Err(fault
                .unwrap_or_else(|| Fault::new("the table is empty: it has no rows of numbers")));
        };
        let header = header(&opening, first, reader);
        for title in opening.iter().filter(|record| !record.is_comment) {
            if header.is_none_or(|header| header.line != title.line) && has_number(title) {
                warnings.push(format!("line {} is ignored as a title", title.line));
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

/// The first rows with their comments, and the fault that ended them early, if any.
fn opening(text: &str, delimiter: Delimiter) -> (Vec<Record<'_>>, Option<Fault>) {
    let (mut records, mut record) = (Records::new(text, delimiter), Record::default());
    let (mut opening, mut rows) = (Vec::new(), 0);
    while rows < SAMPLE_ROWS {
        match records.read(&mut record) {
            Ok(true) => rows += usize::from(!record.is_comment),
            other => return (opening, other.err()),
        }
        opening.push(record.clone());
    }
    (opening, None)
}

fn is_value(field: &str) -> bool {
    is_number(field) || looks_like_wkt(field)
}

fn has_number(record: &Record) -> bool {
    record.fields.iter().any(|field| is_value(field))
}

/// The delimiter that makes values of the most text, in rows of one length.
fn best_delimiter(text: &str) -> Delimiter {
    let merit = |delimiter: &Delimiter| {
        let mut text_by_length = std::collections::BTreeMap::new();
        for record in opening(text, *delimiter).0.iter().filter(|record| !record.is_comment) {
            let values = record.fields.iter().filter(|field| is_value(field));
            *text_by_length.entry(record.fields.len()).or_insert(0) +=
                values.map(|v| v.len()).sum::<usize>();
        }
        let best = text_by_length.into_iter().map(|(length, text)| (text, length)).max();
        best.map_or((false, 0), |(text, length)| (length > 1 && text > 0, text))
    };
    let merits = DELIMITERS.map(|delimiter| merit(&delimiter));
    let most = merits.iter().map(|merit| merit.1).max().unwrap_or(0);
    // "1,5" is two columns, not one with a decimal comma: splitting wins unless it finds far less.
    let rank = |&at: &usize| (merits[at].0 && 4 * merits[at].1 >= most, merits[at].1);
    DELIMITERS[(0..DELIMITERS.len()).rev().max_by_key(rank).unwrap_or(0)]
}

/// The position in `opening` at which the data starts.
fn first_row(opening: &[Record], reader: &Reader) -> usize {
    let rows = || opening.iter().enumerate().filter(|(_, record)| !record.is_comment);
    let all_values = |record: &Record| record.fields.iter().all(|f| is_value(f) || is_missing(f));
    if reader.header != Some(false) {
        let mut words =
            rows().take_while(|(_, record)| !all_values(record) || is_frame_header(record));
        let named =
            words.find(|(_, row)| is_frame_header(row) || names_coordinates(&row.fields, reader));
        if let Some((at, _)) = named {
            return at + 1;
        }
    }
    let Some((_, last)) = rows().next_back() else { return opening.len() };
    let might_be_data = |record: &Record| {
        let shares_a_value = || {
            record
                .fields
                .iter()
                .zip(&last.fields)
                .any(|(own, last)| is_value(own) && is_value(last))
        };
        all_values(record)
            || is_value(&record.fields[0])
            || (record.fields.len() == last.fields.len() && shares_a_value())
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
    named.or(nearest.filter(|record| {
        fits(record) || (record.filled() > 1 && record.filled() + 1 == first.filled())
    }))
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
