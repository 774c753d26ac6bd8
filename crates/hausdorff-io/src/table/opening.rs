//! A table's opening lines, and the delimiter that splits them best.

use std::collections::BTreeMap;

use super::cell::is_value;
use super::records::{Delimiter, Record, Records};
use crate::error::Fault;
use crate::text::is_missing;

/// The rows, comments aside, from which the layout is judged.
const SAMPLE_ROWS: usize = 200;

/// So many rows at the top may be titles.
const TITLE_ROWS: usize = 10;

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

/// The delimiter that makes values of the most text, in rows of one length.
pub(super) fn best_delimiter(text: &str) -> Delimiter {
    let merit = |delimiter: &Delimiter| {
        let opening = opening(text, *delimiter).0;
        let rows: Vec<&Record> = opening.iter().filter(|row| !row.is_comment).collect();
        // An early row with words may be a title, whose year could outweigh a short table.
        let is_data = |&(at, row): &(usize, &&Record)| {
            at >= TITLE_ROWS.min(rows.len() / 2) || is_all_values(row)
        };
        let mut text_by_length = BTreeMap::new();
        for (_, row) in rows.iter().enumerate().filter(is_data) {
            let values = row.fields.iter().filter(|field| is_value(field));
            *text_by_length.entry(row.fields.len()).or_insert(0) +=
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
