//! A last column of free text, which may be absent or have delimiters in it: `7 510.5 200.5 EDGE OF ROAD`.

use std::collections::BTreeMap;

use super::cell::{is_value, is_word};
use super::records::{Delimiter, Record};
use crate::text::is_missing;

/// The columns of the first run of numbers in `row`.
pub(super) fn numbers(row: &Record) -> std::ops::Range<usize> {
    let fields = &row.fields[..row.filled()];
    let start = fields.iter().position(|field| is_value(field)).unwrap_or(0);
    start
        ..start
            + fields[start..]
                .iter()
                .take_while(|field| is_value(field) || is_missing(field))
                .count()
}

/// Where text starts in most rows, if it follows two numbers or more and some row has it.
pub(super) fn start(sample: &[Record]) -> Option<usize> {
    let mut counts = BTreeMap::new();
    for run in sample.iter().map(numbers).filter(|run| run.len() > 1) {
        *counts.entry(run.end).or_insert(0) += 1;
    }
    let (start, _) = counts.into_iter().rev().max_by_key(|&(_, count)| count)?;
    sample
        .iter()
        .any(|row| row.fields.iter().skip(start).any(|field| is_word(field)))
        .then_some(start)
}

/// Makes one field of all from `start` on, if they are a description. Returns whether they are.
///
/// Extra numbers could be coordinates that a stray delimiter has moved, so there must be a word. It must
/// come first unless blanks are the delimiter, as commas may be decimal.
pub(super) fn merge(row: &mut Record, start: usize, delimiter: Delimiter) -> bool {
    let Some(tail) = row.fields.get(start..row.filled().max(start)) else { return false };
    let (words, separator) = match delimiter {
        Delimiter::Blanks => (tail, ' '),
        Delimiter::Byte(byte) => (&tail[..tail.len().min(1)], char::from(byte)),
    };
    if tail.len() > 1 {
        if !words.iter().any(|field| is_word(field)) {
            return false;
        }
        row.fields[start] = tail.join(&separator.to_string()).into();
    }
    row.fields.resize(start + 1, "".into());
    true
}
