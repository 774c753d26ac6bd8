//! The general path: reads every row of a table, or says what is wrong with the first bad one.

use super::description;
use super::layout::Layout;
use super::number::{self, Evidence, is_number};
use super::records::{Delimiter, Record, Records};
use crate::error::{Fault, Parsed, quoted};
use crate::options::Decimal;

#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub text: &'a str,
    pub layout: &'a Layout<'a>,
    /// Whether a line of nothing but delimiters is a row, with all its values missing.
    pub counts_blank_rows: bool,
}

impl Rows<'_> {
    /// The text from the first row on, unless there is something that only [`each`](Self::each) would notice:
    /// blank rows before it that count, or a number where a description starts.
    pub(super) fn body(&self) -> Option<&[u8]> {
        let Layout { ref sample, first_line, description, delimiter, .. } = *self.layout;
        let has_all = !self.counts_blank_rows || sample[0].line == first_line;
        let may_be_in_doubt = description.is_some() && delimiter == Delimiter::Blanks;
        (has_all && !may_be_in_doubt).then(|| &self.text.as_bytes()[sample[0].offset..])
    }

    /// Visits each row, having checked its width. Returns warnings of the first comment that could be a
    /// row, and of the first description that could hold a coordinate.
    pub(super) fn each(
        &self,
        mut visit: impl FnMut(&Record) -> Parsed<()>,
    ) -> Parsed<[Option<String>; 2]> {
        let Layout { delimiter, width, first_line, description, has_counts, .. } = *self.layout;
        let mut records = Records::new(self.text, delimiter);
        let (mut row, mut comment_doubt, mut description_doubt) = (Record::default(), None, None);
        while records.read(&mut row)? {
            let (line, filled) = (row.line, row.filled());
            let fits = row.fields.len() >= width && filled <= width;
            if row.is_comment {
                if comment_doubt.is_none() && fits && self.could_be_row(&row) {
                    comment_doubt = Some(format!(
                        "line {line} is ignored as a comment; if it is a row, quote its first field"
                    ));
                }
            } else if has_counts && row.fields.len() == 1 && row.fields[0].parse::<usize>().is_ok()
            {
                continue;
            } else if line >= first_line && (filled > 0 || self.counts_blank_rows) {
                let start = description.filter(|&start| {
                    delimiter == Delimiter::Blanks && row.get(start).is_some_and(is_number)
                });
                if !(fits
                    || filled == 0
                    || description
                        .is_some_and(|start| description::merge(&mut row, start, delimiter)))
                {
                    return Err(self.wrong_width(&row));
                }
                if let (Some(start), None) = (start, &description_doubt) {
                    let text = quoted(&row.fields[start]);
                    description_doubt = Some(format!(
                        "line {line} ends in {text}, which is taken as a description"
                    ));
                }
                visit(&row)?;
            }
        }
        Ok([comment_doubt, description_doubt])
    }

    fn could_be_row(&self, comment: &Record) -> bool {
        let line = self.text[comment.offset..].trim_start();
        (line.starts_with('%') || line[1..].starts_with(char::is_alphanumeric))
            && comment.fields.iter().skip(1).any(|field| is_number(field))
    }

    fn wrong_width(&self, row: &Record) -> Fault {
        let Layout { delimiter, width, ref sample, ref names, .. } = *self.layout;
        let found = row.fields.len().min(row.filled().max(width));
        let source =
            if names.is_some() { "the header".into() } else { format!("line {}", sample[0].line) };
        let hint = if delimiter == Delimiter::Byte(b',') && found == 2 * width {
            "; if the commas are decimal, pass --delimiter"
        } else {
            ""
        };
        Fault::at(row.line, format!("expected {width} columns as in {source}, found {found}{hint}"))
    }

    /// The decimal mark that the values in `columns` use.
    pub(super) fn decimal_mark(&self, columns: &[usize]) -> Parsed<Decimal> {
        let Layout { delimiter, .. } = *self.layout;
        let bare_commas = delimiter == Delimiter::Byte(b',') && !self.text.contains('"');
        if bare_commas || !self.text.contains(',') {
            return Ok(Decimal::Point);
        }
        let mut first_seen: Vec<(Evidence, usize, String)> = Vec::new();
        self.each(|row| {
            for field in columns.iter().filter_map(|&column| row.get(column)) {
                let evidence = number::evidence(field);
                if first_seen.iter().all(|seen| seen.0 != evidence) {
                    first_seen.push((evidence, row.line, quoted(field)));
                }
            }
            Ok(())
        })?;
        let seen = |evidence| first_seen.iter().find(|seen| seen.0 == evidence);
        let [point, comma] =
            [Decimal::Point, Decimal::Comma].map(|mark| seen(Evidence::Only(mark)));
        let [dotted, commaed] =
            [Decimal::Point, Decimal::Comma].map(|mark| seen(Evidence::Either(mark)));
        match (point, comma, dotted, commaed) {
            (Some((_, line, point)), Some((_, other, comma)), ..) => Err(Fault::at(
                *line.max(other),
                format!(
                    "the decimal marks are mixed: {point} is on line {line}, and {comma} on line {other}"
                ),
            )),
            (_, None, _, None) => Ok(Decimal::Point),
            (None, Some(_), None, _) => Ok(Decimal::Comma),
            // Semicolons are what spreadsheets use where the comma is decimal.
            (None, None, None, _) if delimiter == Delimiter::Byte(b';') => Ok(Decimal::Comma),
            (Some((.., sure)), None, ..) if sure.contains(',') => Ok(Decimal::Point),
            (None, Some((.., sure)), ..) if sure.contains('.') => Ok(Decimal::Comma),
            (_, Some(_), Some((_, line, field)), _) | (.., Some((_, line, field))) => {
                Err(Fault::at(
                    *line,
                    format!(
                        "{field} may have a decimal mark or grouped thousands; pass --decimal point or --decimal comma"
                    ),
                ))
            }
        }
    }
}
