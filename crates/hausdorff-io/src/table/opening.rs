//! A table's opening lines, and the delimiter that splits them best.

use std::collections::BTreeMap;

use super::cell::{is_value, unread_geometry};
use super::number::is_number;
use super::records::{Delimiter, Record, Records};
use crate::error::Fault;
use crate::text::is_missing;

/// The rows, comments aside, from which the layout is judged.
const SAMPLE_ROWS: usize = 200;

/// So many rows at the top may be titles.
pub(super) const TITLE_ROWS: usize = 10;

/// In order of preference, where two split a file equally well.
const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b','),
    Delimiter::Byte(b'|'),
    Delimiter::Blanks,
];

/// The first rows with their comments, and the fault that ended them early, if any.
pub(super) fn opening(text: &str, delimiter: Delimiter) -> (Vec<Record<'_>>, Option<Fault>) {
    let (mut records, mut record) = (Records::new(text, delimiter), Record::default());
    let (mut opening, mut rows) = (Vec::new(), 0);
    while rows < SAMPLE_ROWS {
        match records.read(&mut record) {
            Ok(true) if record.filled() == 0 => continue,
            Ok(true) => rows += usize::from(!record.is_comment),
            other => return (opening, other.err()),
        }
        opening.push(record.clone());
    }
    (opening, None)
}

pub(super) fn has_number(record: &Record) -> bool {
    record.fields.iter().any(|field| is_value(field))
}

pub(super) fn is_all_values(record: &Record) -> bool {
    record.fields.iter().all(|field| is_value(field) || is_missing(field))
}

/// How well a delimiter splits a table.
struct Merit {
    /// The length of all values in the rows of the best length.
    value_bytes: usize,
    /// Whether those rows have several fields.
    splits: bool,
    /// Whether all rows are alike, with several values and no field that is itself a row of numbers.
    is_clean: bool,
}

impl Merit {
    fn of(text: &str, delimiter: Delimiter) -> Self {
        let opening = opening(text, delimiter).0;
        let rows: Vec<&Record> = opening.iter().filter(|row| !row.is_comment).collect();
        // An early row with words may be a title, whose year could outweigh a short table.
        let is_data = |&(at, row): &(usize, &&Record)| {
            at >= TITLE_ROWS.min(rows.len() / 2) || is_all_values(row)
        };
        let (mut bytes_by_length, mut is_clean) = (BTreeMap::new(), true);
        for (_, row) in rows.iter().enumerate().filter(is_data) {
            let (values, others): (Vec<&str>, Vec<&str>) =
                row.fields.iter().map(AsRef::as_ref).partition(|field| is_value(field));
            *bytes_by_length.entry(row.fields.len()).or_insert(0) +=
                values.iter().map(|value| value.len()).sum::<usize>();
            is_clean = is_clean && row.fields.len() > 2 && is_split_cleanly(values.len(), &others);
        }
        let best = bytes_by_length.iter().map(|(&length, &bytes)| (bytes, length)).max();
        let (value_bytes, length) = best.unwrap_or_default();
        Self {
            value_bytes,
            splits: length > 1 && value_bytes > 0,
            is_clean: is_clean && bytes_by_length.len() == 1,
        }
    }
}

/// `others` are the fields of a row that are no values.
fn is_split_cleanly(values: usize, others: &[&str]) -> bool {
    let is_list = |field: &&&str| field.contains(',') && unread_geometry(field).is_some();
    let has_number_at_both_ends = |field: &&str| {
        let mut words = field.split_whitespace();
        words.next().is_some_and(is_number) && words.next_back().is_some_and(is_number)
    };
    let lists = others.iter().filter(is_list).count();
    values + lists > 1
        && others
            .iter()
            .filter(|field| !is_list(field))
            .all(|field| !has_number_at_both_ends(field))
}

/// The delimiter that makes values of the most text, in rows of one length.
pub(super) fn best_delimiter(text: &str) -> Delimiter {
    let mut merits = Vec::from(DELIMITERS.map(|delimiter| (delimiter, Merit::of(text, delimiter))));
    // Blanks would find more numbers in a note such as "Lot 5 Block 7" than the coordinates beside it have.
    if merits.iter().any(|(delimiter, merit)| *delimiter != Delimiter::Blanks && merit.is_clean) {
        merits.retain(|(delimiter, _)| *delimiter != Delimiter::Blanks);
    }
    let most = merits.iter().map(|(_, merit)| merit.value_bytes).max().unwrap_or(0);
    // "1,5" is two columns, not one with a decimal comma: splitting wins unless it finds far less.
    let preference = |(_, merit): &(_, Merit)| {
        (merit.splits && 4 * merit.value_bytes >= most, merit.value_bytes)
    };
    merits
        .into_iter()
        .rev()
        .max_by_key(preference)
        .map_or(DELIMITERS[0], |(delimiter, _)| delimiter)
}
