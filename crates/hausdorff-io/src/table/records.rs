//! Splits text into rows of fields.

use std::borrow::Cow;

use crate::error::{Fault, Parsed};
use crate::text::comment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

/// A row that is more than an empty line. Its fields have lost their padding and quotes.
#[derive(Clone, Debug, Default)]
pub(super) struct Record<'a> {
    pub fields: Vec<Cow<'a, str>>,
    pub line: usize,
    /// Where it starts in the text.
    pub offset: usize,
    /// If so, `fields` are those after the comment's mark.
    pub is_comment: bool,
}

impl Record<'_> {
    /// The field in `column`, unless it is empty.
    pub(super) fn get(&self, column: usize) -> Option<&str> {
        self.fields.get(column).map(|field| &**field).filter(|field| !field.is_empty())
    }

    /// The number of fields up to the last that holds something.
    pub(super) fn filled(&self) -> usize {
        self.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
    }
}

/// The `csv` crate cannot split at runs of blanks, takes no padding before a quote, and reads an
/// unclosed quote to the end of the file in silence. People's files need all three handled.
#[derive(Clone)]
pub(super) struct Records<'a> {
    text: &'a str,
    delimiter: Delimiter,
    offset: usize,
    line: usize,
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, delimiter: Delimiter) -> Self {
        Self { text, delimiter, offset: 0, line: 1 }
    }

    /// Reads the next row into `record`. Returns false at the end.
    pub(super) fn read(&mut self, record: &mut Record<'a>) -> Parsed<bool> {
        while self.offset < self.text.len() {
            (record.line, record.offset) = (self.line, self.offset);
            record.fields.clear();
            let rest = &self.text[self.offset..];
            let line = &rest[..line_end(rest)];
            let remark = comment(line).filter(|_| !self.starts_with_percentage(line));
            record.is_comment = remark.is_some();
            let length = match remark {
                // A comment may hold anything, so a fault in splitting it is no fault.
                Some(remark) => self.split(remark, record).map_or(line.len(), |_| line.len()),
                None => self.split(rest, record)?,
            };
            self.line += 1 + rest[line.len().min(length)..length].matches('\n').count();
            self.offset += length + 1;
            if record.fields.len() > 1 || record.filled() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether `line` starts with a field such as `%` or `%clay`, which is no comment.
    fn starts_with_percentage(&self, line: &str) -> bool {
        let Delimiter::Byte(delimiter) = self.delimiter else { return false };
        let first = line.strip_prefix('%').and_then(|rest| rest.split_once(char::from(delimiter)));
        first.is_some_and(|(name, _)| {
            name.is_empty() || (name.starts_with(char::is_alphabetic) && !name.contains(' '))
        })
    }

    /// Splits the row at the start of `text`, and returns its length.
    fn split(&self, text: &'a str, record: &mut Record<'a>) -> Parsed<usize> {
        let ends_field = |byte: u8| match self.delimiter {
            Delimiter::Byte(delimiter) => byte == delimiter || byte == b'\n',
            Delimiter::Blanks => byte.is_ascii_whitespace(),
        };
        let is_padding = |c: char| {
            c.is_whitespace()
                && c != '\n'
                && (c != '\t' || self.delimiter != Delimiter::Byte(b'\t'))
        };
        let mut rest = text;
        loop {
            rest = rest.trim_start_matches(is_padding);
            if self.delimiter == Delimiter::Blanks
                && (rest.is_empty() || rest.starts_with(['\n', '#']) || rest.starts_with("% "))
            {
                // Only a first field can be a spreadsheet's error; later, the mark starts a remark.
                if !(record.fields.is_empty() && rest.starts_with('#')) {
                    return Ok(text.len() - rest.len() + line_end(rest));
                }
            }
            let (field, after) = match rest.strip_prefix('"') {
                Some(inside) => unquote(inside).ok_or_else(|| {
                    Fault::at(record.line, "a quotation mark opens here and is never closed")
                })?,
                None => (Cow::Borrowed(""), rest),
            };
            let (tail, after) =
                after.split_at(after.bytes().position(ends_field).unwrap_or(after.len()));
            record.fields.push(match (field, tail.trim()) {
                (field, "") => field,
                (field, tail) if field.is_empty() => tail.into(),
                (field, _) if field.contains('\n') => {
                    return Err(Fault::at(
                        record.line,
                        "a stray quotation mark joins this row to the next",
                    ));
                }
                (field, _) => (field.into_owned() + tail.trim_end()).into(),
            });
            if after.is_empty() || after.starts_with('\n') {
                return Ok(text.len() - after.len());
            }
            rest = &after[1..];
        }
    }
}

fn line_end(text: &str) -> usize {
    memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len())
}

/// Splits at the closing quote. Two quotes in a row stand for one.
fn unquote(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let mut end = text.find('"')?;
    while text[end + 1..].starts_with('"') {
        end += 2 + text[end + 2..].find('"')?;
    }
    let inside = text[..end].trim();
    let field =
        if inside.contains('"') { inside.replace("\"\"", "\"").into() } else { inside.into() };
    Some((field, &text[end + 1..]))
}
