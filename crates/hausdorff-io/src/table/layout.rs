//! A table's delimiter, names and width, as its opening lines show them.

use super::description;
use super::header::{self, counts_columns, is_frame_header, is_ragged, names_plainly};
use super::heading::{unit, unit_in};
use super::number::is_number;
use super::opening::{best_delimiter, has_number, opening};
use super::pair::{Pair, find_column};
use super::records::{Delimiter, Record};
use crate::error::{Fault, Parsed, listed, quoted, shortened};
use crate::notes::Notes;
use crate::options::Options;
use crate::text::comment;

pub(super) struct Layout<'a> {
    pub delimiter: Delimiter,
    /// The columns' names, if there is a header.
    pub names: Option<Vec<String>>,
    /// The row under the header, if it gives units.
    units: Option<Record<'a>>,
    /// The first rows of data. There is at least one.
    pub sample: Vec<Record<'a>>,
    /// The line after the last title or header.
    pub first_line: usize,
    /// How many columns each row must have.
    pub width: usize,
    /// The last column, if it is free text.
    pub description: Option<usize>,
    pub key: Option<usize>,
    /// Whether each run of rows comes after a line that counts them.
    pub has_counts: bool,
}

impl<'a> Layout<'a> {
    pub(super) fn of(
        text: &'a str,
        suffix: &str,
        options: &Options,
        notes: &mut Notes,
    ) -> Parsed<Self> {
        let delimiter = match options.delimiter {
            Some(b' ') => Delimiter::Blanks,
            Some(b'"' | b'\r' | b'\n' | 0x80..) => {
                return Err(Fault::new("a delimiter must be ASCII, and not a quote or a line end"));
            }
            Some(byte) => Delimiter::Byte(byte),
            None => best_delimiter(text),
        };
        let (mut above, fault) = opening(text, delimiter);
        let mut sample = above.split_off(header::first_row(&above, delimiter, options));
        sample.retain(|record| !record.is_comment);
        if delimiter == Delimiter::Blanks {
            above.iter_mut().for_each(header::attach_brackets);
        }
        let units = (sample.len() > 1 && gives_units(&sample[0])).then(|| sample.remove(0));
        let count = has_counts(text, &sample).then(|| sample.remove(0));
        sample.retain(|row| count.is_none() || row.fields.len() > 1);
        units
            .iter()
            .for_each(|row| notes.warn(format!("line {} is ignored as the units", row.line)));
        // Leica's format always starts with the count.
        for row in count.iter().filter(|_| suffix != "pts") {
            notes.warn(format!("line {} is ignored as the count of the rows", row.line));
        }
        if sample.is_empty() {
            return Err(fault.unwrap_or_else(|| no_rows(text, &above)));
        }
        let header = header::find(&above, &sample, options);
        warn_of_lines_above(&above, header, options, notes);
        let first_line =
            count.as_ref().or(units.as_ref()).or(above.last()).map_or(1, |row| row.line + 1);
        let names =
            header.map(|row| row.fields[..row.filled()].iter().map(ToString::to_string).collect());
        let mut layout = Self {
            delimiter,
            names,
            units,
            sample,
            first_line,
            width: 0,
            description: None,
            key: None,
            has_counts: count.is_some(),
        };
        layout.find_width(text);
        layout.key = match options.wanted_key().map(|key| layout.column("key", key)).transpose() {
            Err(_) if !options.requires_key() => None,
            found => found?,
        };
        let Self { names, sample, .. } = &layout;
        if names.is_none()
            && options.header.is_none()
            && counts_columns(&sample[0].fields)
            && only_first_is_whole(sample)
        {
            let line = sample[0].line;
            notes.warn(format!(
                "line {line} is read as a point; if it numbers the columns, pass --header yes"
            ));
        }
        Ok(layout)
    }

    fn find_width(&mut self, text: &str) {
        let like_first =
            self.sample.iter().filter(|row| row.fields.len() == self.sample[0].fields.len());
        let first_width = like_first.map(Record::filled).max().unwrap_or(0);
        let start = description::start(&self.sample);
        self.width = match (&mut self.names, start) {
            (Some(names), _) => {
                let is_described = start.is_some_and(|start| start + 1 == names.len());
                if names.len() + 1 == first_width
                    && !is_described
                    && has_row_names(text, &self.sample)
                {
                    names.insert(0, String::new());
                }
                names.len()
            }
            (None, Some(start)) if is_ragged(&self.sample) => start + 1,
            (None, _) => first_width,
        };
        // A table of even rows may have a last column of numbers with a slip among them.
        let is_all_words = |start| !self.cells(start).any(is_number);
        self.description = start.filter(|&start| {
            start + 1 == self.width && (is_ragged(&self.sample) || is_all_words(start))
        });
    }

    pub(super) fn names(&self) -> &[String] {
        self.names.as_deref().unwrap_or_default()
    }

    pub(super) fn name(&self, column: usize) -> Option<&str> {
        self.names().get(column).map(String::as_str)
    }

    pub(super) fn unit(&self, column: usize) -> Option<&'static str> {
        let in_row = self.units.as_ref().and_then(|row| unit(row.get(column)?));
        in_row.or_else(|| unit_in(self.name(column)?))
    }

    /// What the first rows hold in `column`.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().filter_map(move |row| Some(&**row.fields.get(column)?))
    }

    /// The column with this name, or else at this index. `role` says what it is wanted as.
    pub(super) fn column(&self, role: &str, wanted: &str) -> Parsed<usize> {
        let by_index = || wanted.parse().ok().filter(|&at| at < self.width);
        find_column(self.names(), wanted).or_else(by_index).ok_or_else(|| {
            let known = match &self.names {
                Some(names) => format!("the columns are {}", listed(names)),
                None => format!("there is no header, so the columns are 0 to {}", self.width - 1),
            };
            Fault::new(format!("unknown {role} {}; {known}", quoted(wanted)))
        })
    }

    /// Columns as a message should call them.
    pub(super) fn describe(&self, columns: &[usize]) -> String {
        let label = |&column: &usize| {
            self.name(column).filter(|name| !name.is_empty()).map_or(column.to_string(), quoted)
        };
        let labels = shortened(&columns.iter().map(label).collect::<Vec<_>>().join(", "), 200);
        format!("{} {labels}", if columns.len() == 1 { "column" } else { "columns" })
    }

    pub(super) fn locate(&self, fault: Fault, row: &Record, column: usize) -> Fault {
        fault.on_line(Some(row.line)).within(self.describe(&[column]))
    }

    pub(super) fn ambiguous(&self, columns: &[usize]) -> Fault {
        let mut columns = columns.to_vec();
        columns.sort_unstable();
        columns.dedup();
        Fault::new(format!(
            "the coordinates could be in {}; choose with --columns",
            self.describe(&columns)
        ))
    }
}

fn no_rows(text: &str, opening: &[Record]) -> Fault {
    let last = opening.last().map_or(String::new(), |row| {
        let line = text[row.offset..].lines().next().unwrap_or_default();
        format!(", and line {} is {}", row.line, quoted(line))
    });
    Fault::new(format!("the table is empty: it has no rows of plain numbers{last}"))
}

fn gives_units(row: &Record) -> bool {
    row.fields.iter().filter_map(|field| unit(field)).count() > 1 && !has_number(row)
}

/// Whether the first of `rows` counts those after it: up to the end, or up to the count of the next scan.
fn has_counts(text: &str, rows: &[Record]) -> bool {
    let [first, second, ..] = rows else { return false };
    let mut lines = text[first.offset..]
        .lines()
        .filter(|line| !line.trim().is_empty() && comment(line).is_none());
    while let Some(line) = lines.next().filter(|_| second.filled() > 1) {
        let count = line.trim().trim_matches('"').parse::<usize>();
        if !count.is_ok_and(|count| {
            lines.by_ref().take(count).filter(|row| row.trim().parse::<usize>().is_err()).count()
                == count
        }) {
            return false;
        }
    }
    second.filled() > 1
}

/// A line with a number in it could have been data, and one with names could have been the header.
fn warn_of_lines_above(
    above: &[Record],
    header: Option<&Record>,
    options: &Options,
    notes: &mut Notes,
) {
    let lists_y_first = |row: &&Record| {
        Pair::all_in(&row.fields).iter().any(|pair| pair.is_plain && !pair.columns.is_sorted())
    };
    if let (None, Some(row)) = (header, above.last().filter(lists_y_first))
        && options.columns.is_none()
    {
        notes.warn(format!("line {} does not fit the rows as a header, so they are read x first; --columns changes that", row.line));
    }
    for row in above.iter().filter(|record| !record.is_comment && has_number(record)) {
        let line = row.line;
        if header.is_none_or(|header| header.line != line) {
            notes.warn(format!("line {line} is ignored as a title"));
        } else if options.header.is_none() && !is_frame_header(row) && !names_plainly(row, options)
        {
            notes.warn(format!(
                "line {line} is taken as the header; if it is a row, pass --header no"
            ));
        }
    }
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
