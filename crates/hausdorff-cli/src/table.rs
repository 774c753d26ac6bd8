//! Rows of results, as JSON, as CSV, or aligned for people.

use std::io::{self, Write};

use anyhow::Result;
use hausdorff_draw::words;
use serde::Serializer;
use serde_json::Value;

use crate::options::Format;
use crate::output;

/// Prints `rows`, which are JSON objects, one at a time. CSV has the `columns`, each a path such as `a_to_b/from/0`.
pub(crate) fn print(
    format: Format,
    rows: impl IntoIterator<Item = Value>,
    columns: &[&str],
    for_people: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    match format {
        Format { json: true, .. } => output::print(|out| {
            serde_json::Serializer::new(&mut *out).collect_seq(rows)?;
            writeln!(out)
        }),
        Format { csv: true, .. } => output::print(|out| {
            let heading = columns.iter().map(|path| {
                path.replace("/0", "_x")
                    .replace("/1", "_y")
                    .replace("/2", "_z")
                    .replace("/distance", "")
                    .replace('/', "_")
            });
            let paths = Vec::from_iter(columns.iter().map(|path| Vec::from_iter(path.split('/'))));
            let cells = |row: Value| {
                paths
                    .iter()
                    .map(|path| within(&row, path).map_or(String::new(), csv_cell))
                    .collect()
            };
            write_csv(out, std::iter::once(heading.collect()).chain(rows.into_iter().map(cells)))
        }),
        _ => output::print(|out| for_people(out)),
    }
}

/// What a `path` of keys and indices leads to.
fn within<'a>(row: &'a Value, path: &[&str]) -> Option<&'a Value> {
    path.iter().try_fold(row, |value, step| match value {
        Value::Array(items) => items.get(step.parse::<usize>().ok()?),
        _ => value.get(step),
    })
}

pub(crate) fn write_csv(
    out: &mut dyn Write,
    lines: impl IntoIterator<Item = Vec<String>>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    // Unwrapping the cause keeps a closed pipe recognisable.
    let plain = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(cause) => cause,
        other => io::Error::other(format!("{other:?}")),
    };
    lines.into_iter().try_for_each(|line| writer.write_record(line)).map_err(plain)?;
    writer.flush()
}

fn csv_cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => csv_text(text),
        other => other.to_string(),
    }
}

/// The user's text, with an apostrophe before anything that a spreadsheet would run as a formula.
pub(crate) fn csv_text(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && !text.parse::<f64>().is_ok_and(f64::is_finite) {
        format!("'{text}")
    } else {
        text.into()
    }
}

/// Writes `rows` under `heading`, with each column as wide as its widest cell.
pub(crate) fn write_aligned(
    out: &mut dyn Write,
    heading: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> io::Result<()> {
    let heading = heading.iter().map(|&name| name.to_owned()).collect();
    let lines: Vec<Vec<String>> = std::iter::once(heading).chain(rows).collect();
    // The last cell of a short row is a remark, which may run on.
    let padded = |line: &Vec<String>, column: usize| {
        (column + 1 < line.len()).then(|| line[column].chars().count())
    };
    let widths: Vec<usize> = (0..lines[0].len())
        .map(|column| lines.iter().filter_map(|line| padded(line, column)).max().unwrap_or(0))
        .collect();
    lines.iter().try_for_each(|line| {
        let cells = line
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{:width$}", words::printable(cell)));
        writeln!(out, "{}", cells.collect::<Vec<_>>().join("  ").trim_end())
    })
}

#[cfg(test)]
mod tests {
    use super::csv_text;

    #[test]
    fn formulas_stay_text_and_numbers_stay_numbers() {
        assert_eq!(
            ["=1+1", " @x", "-2+3", "-2.5", "Chad"].map(csv_text),
            ["'=1+1", "' @x", "'-2+3", "-2.5", "Chad"]
        );
    }
}
