//! The fast path, for rows whose coordinates are plain numbers and whose other fields have no quotes, on all cores.
//!
//! It gives up at anything else. The general path then reads the table, and words any error.

use hausdorff_core::internal::MAX_COORDINATE;
use rayon::prelude::*;

use super::records::Delimiter;

/// Bytes that one thread takes at a time.
const BATCH: usize = 1 << 20;

/// The values in `columns` of each row of `width` fields.
pub(super) fn parse(
    body: &[u8],
    delimiter: Delimiter,
    width: usize,
    columns: &[usize],
) -> Option<Vec<f64>> {
    let mut batches = Vec::new();
    let mut rest = body;
    while !rest.is_empty() {
        let least = BATCH.min(rest.len());
        let end = memchr::memchr(b'\n', &rest[least..]).map_or(rest.len(), |at| least + at + 1);
        batches.push(rest.split_off(..end)?);
    }
    let lines = |batch: &[u8]| {
        memchr::memchr_iter(b'\n', batch).count() + usize::from(!batch.ends_with(b"\n"))
    };
    let sizes: Vec<usize> = batches.par_iter().map(|batch| lines(batch) * columns.len()).collect();
    // Every value takes two bytes, so more room than this means lines that are not rows.
    let room = Some(sizes.iter().sum()).filter(|&room: &usize| room <= body.len())?;

    let mut values = vec![0.0; room];
    let mut free = values.as_mut_slice();
    let shares: Vec<_> =
        sizes.iter().map(|&size| free.split_off_mut(..size)).collect::<Option<_>>()?;
    let parse = |(batch, share)| parse_batch(batch, delimiter, width, columns, share);
    let filled: Vec<usize> =
        batches.into_par_iter().zip(shares).map(parse).collect::<Option<_>>()?;

    // Blank lines leave gaps.
    let (mut start, mut end) = (0, 0);
    for (size, filled) in sizes.into_iter().zip(filled) {
        if start != end {
            values.copy_within(start..start + filled, end);
        }
        (start, end) = (start + size, end + filled);
    }
    values.truncate(end);
    Some(values)
}

/// Returns how much of `values` it filled.
fn parse_batch(
    mut text: &[u8],
    delimiter: Delimiter,
    width: usize,
    columns: &[usize],
    values: &mut [f64],
) -> Option<usize> {
    let skip_padding = |text: &mut &[u8]| {
        while let [byte @ (b' ' | b'\t' | b'\r'), rest @ ..] = *text
            && delimiter != Delimiter::Byte(*byte)
        {
            *text = rest;
        }
    };
    let ends_field = |&byte: &u8| match delimiter {
        Delimiter::Byte(own) => byte == own || byte == b'\n',
        Delimiter::Blanks => byte.is_ascii_whitespace(),
    };
    let (mut row, mut is_used, mut filled) = (vec![0.0; width], vec![false; width], 0);
    columns.iter().for_each(|&column| is_used[column] = true);
    loop {
        skip_padding(&mut text);
        match text {
            [] => return Some(filled),
            [b'\n', rest @ ..] => {
                text = rest;
                continue;
            }
            _ => {}
        }
        for (column, value) in row.iter_mut().enumerate() {
            let length = if is_used[column] {
                let (number, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
                *value = (number.abs() <= MAX_COORDINATE).then_some(number)?;
                length
            } else {
                match text.first() {
                    // A quote or a comment may start here.
                    Some(b'"' | b'#' | b'%' | b'/') => return None,
                    None | Some(b'\n') if delimiter == Delimiter::Blanks => return None,
                    _ => text.iter().position(ends_field).unwrap_or(text.len()),
                }
            };
            text = &text[length..];
            let unpadded = text.len();
            skip_padding(&mut text);
            match delimiter {
                _ if column + 1 == width => {}
                Delimiter::Blanks if text.len() < unpadded => {}
                Delimiter::Byte(byte) if text.first() == Some(&byte) => {
                    text = &text[1..];
                    skip_padding(&mut text);
                }
                _ => return None,
            }
        }
        if !matches!(text, [] | [b'\n', ..]) {
            return None;
        }
        for (value, &column) in values[filled..].iter_mut().zip(columns) {
            *value = row[column];
        }
        filled += columns.len();
    }
}
