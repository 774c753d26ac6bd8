//! The fast path, on all cores, for rows of one line each whose coordinates are plain numbers.
//!
//! It gives up at anything else. The general path then reads the table, and words any error.

use hausdorff_core::internal::MAX_COORDINATE;
use rayon::prelude::*;

use super::number;
use super::records::Delimiter;

/// Bytes that one thread takes at a time.
const BATCH: usize = 1 << 20;

/// What to take from each row of `width` fields.
pub(super) struct Plan<'a> {
    pub delimiter: Delimiter,
    pub width: usize,
    /// The columns to read as numbers.
    pub numbers: &'a [usize],
    /// The columns to keep as text. None of their fields may be empty or hold a quotation mark.
    pub texts: &'a [usize],
}

impl Plan<'_> {
    /// The numbers of all rows, and the texts of each batch of rows.
    pub(super) fn parse<'t>(&self, body: &'t [u8]) -> Option<(Vec<f64>, Vec<Vec<&'t str>>)> {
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
        let sizes: Vec<usize> =
            batches.par_iter().map(|batch| lines(batch) * self.numbers.len()).collect();
        // Every value takes two bytes, so more room than this means lines that are not rows.
        let room = Some(sizes.iter().sum()).filter(|&room: &usize| room <= body.len())?;

        let mut values = vec![0.0; room];
        let mut free = values.as_mut_slice();
        let shares: Vec<_> =
            sizes.iter().map(|&size| free.split_off_mut(..size)).collect::<Option<_>>()?;
        let parse = |(batch, share)| self.parse_batch(batch, share);
        let (filled, texts): (Vec<usize>, _) =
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
        Some((values, texts))
    }

    /// Returns how much of `values` it filled, and the texts.
    fn parse_batch<'t>(
        &self,
        mut text: &'t [u8],
        values: &mut [f64],
    ) -> Option<(usize, Vec<&'t str>)> {
        #[derive(Clone, Default)]
        struct Field<'t> {
            is_number: bool,
            number: f64,
            text: &'t [u8],
        }
        let mut row = vec![Field::default(); self.width];
        self.numbers.iter().for_each(|&column| row[column].is_number = true);
        let (mut filled, mut texts) = (0, Vec::new());
        loop {
            self.skip_padding(&mut text);
            match text {
                [] => return Some((filled, texts)),
                [b'\n', rest @ ..] => {
                    text = rest;
                    continue;
                }
                _ => {}
            }
            for (column, field) in row.iter_mut().enumerate() {
                if !field.is_number {
                    field.text = self.take_field(&mut text)?;
                } else if let Some((number, length)) = number::at_start(text) {
                    (field.number, (field.text, text)) = (number, text.split_at(length));
                } else {
                    field.text = self.take_field(&mut text)?;
                    field.number = fast_float2::parse(field.text).ok()?;
                }
                let unpadded = text.len();
                self.skip_padding(&mut text);
                match self.delimiter {
                    _ if column + 1 == self.width => {}
                    Delimiter::Blanks if text.len() < unpadded => {}
                    Delimiter::Byte(byte) if text.first() == Some(&byte) => {
                        text = &text[1..];
                        self.skip_padding(&mut text);
                    }
                    _ => return None,
                }
            }
            if !matches!(text, [] | [b'\n', ..]) {
                return None;
            }
            for (value, &column) in values[filled..].iter_mut().zip(self.numbers) {
                *value =
                    Some(row[column].number).filter(|number| number.abs() <= MAX_COORDINATE)?;
            }
            filled += self.numbers.len();
            for &column in self.texts {
                let kept = str::from_utf8(row[column].text).ok()?.trim();
                texts.push(Some(kept).filter(|kept| !kept.is_empty() && !kept.contains('"'))?);
            }
        }
    }

    #[inline]
    fn skip_padding(&self, text: &mut &[u8]) {
        while let [byte @ (b' ' | b'\t' | b'\r'), rest @ ..] = *text
            && self.delimiter != Delimiter::Byte(*byte)
        {
            *text = rest;
        }
    }

    /// Takes a field from the start of `text`, and returns it without the quotes around it.
    fn take_field<'t>(&self, text: &mut &'t [u8]) -> Option<&'t [u8]> {
        let ends_field = |&byte: &u8| match self.delimiter {
            Delimiter::Byte(own) => byte == own || byte == b'\n',
            Delimiter::Blanks => byte.is_ascii_whitespace(),
        };
        match *text {
            [b'"', rest @ ..] => {
                let mut end = memchr::memchr2(b'"', b'\n', rest)?;
                while rest[end..].starts_with(b"\"\"") {
                    end += 2 + memchr::memchr2(b'"', b'\n', &rest[end + 2..])?;
                }
                *text = rest[end..].strip_prefix(b"\"")?;
                Some(&rest[..end])
            }
            // A comment may start here.
            [b'#' | b'%' | b'/', ..] => None,
            [] | [b'\n', ..] if self.delimiter == Delimiter::Blanks => None,
            _ => text.split_off(..text.iter().position(ends_field).unwrap_or(text.len())),
        }
    }
}
