//! The general path: reads every row of a table, or says what is wrong with the first bad one.

use hausdorff_core::internal::MAX_COORDINATE;

use super::layout::Layout;
use super::number::{self, Evidence};
use super::records::{Delimiter, Record, Records};
use crate::Decimal;
use crate::error::{Fault, Parsed, quoted};

pub(super) struct Rows<'a> {
    pub text: &'a str,
    pub layout: &'a Layout<'a>,
}

impl Rows<'_> {
    /// Visits each row, having checked its width. Returns the first comment that could be a row.
    pub(super) fn each(
        &self,
        mut visit: impl FnMut(&Record) -> Parsed<()>,
    ) -> Parsed<Option<usize>> {
        let Layout { delimiter, width, ref sample, ref names } = *self.layout;
        let mut records = Records::new(self.text, delimiter);
        let (mut record, mut doubtful) = (Record::default(), None);
        while records.read(&mut record)? {
            let fits = record.fields.len() >= width && record.filled() <= width;
            if record.is_comment {
                let has_number =
                    || record.fields.iter().skip(1).any(|field| number::is_number(field));
                let is_tight =
                    self.text[record.offset..].trim_start()[1..].starts_with(char::is_alphanumeric);
                doubtful = doubtful.or((fits && is_tight && has_number()).then_some(record.line));
            } else if record.line >= sample[0].line && fits {
                visit(&record)?;
            } else if record.line >= sample[0].line {
                let found = record.fields.len().min(record.filled().max(width));
                let source = if names.is_some() {
                    "the header".into()
                } else {
                    format!("line {}", sample[0].line)
                };
                let hint = if delimiter == Delimiter::Byte(b',') && found == 2 * width {
                    "; if the commas are decimal, pass --delimiter"
                } else {
                    ""
                };
                return Err(Fault::at(
                    record.line,
                    format!("expected {width} columns as in {source}, found {found}{hint}"),
                ));
            }
        }
        Ok(doubtful)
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
            for field in columns.iter().map(|&column| &row.fields[column]) {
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

    pub(super) fn coordinate(&self, row: &Record, column: usize, decimal: Decimal) -> Parsed<f64> {
        let field = &row.fields[column];
        let fault = match number::parse(field, decimal) {
            Some(value) if value.abs() <= MAX_COORDINATE => return Ok(value),
            Some(value) if value.is_finite() => {
                format!("{} is past the limit of 1e300", quoted(field))
            }
            Some(_) => format!("{} is not a finite number", quoted(field)),
            None if field.is_empty() => "a number is missing".into(),
            None => format!("expected a number, found {}", quoted(field)),
        };
        Err(Fault::at(row.line, fault).within(self.layout.describe(column)))
    }
}
