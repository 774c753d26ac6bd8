//! Rows of typed fields, as text or binary: the body of a PLY or a PCD file.
//!
//! Only the coordinates are parsed. `ply-rs-bw` refuses a whole file for a name with brackets or a `nan` in
//! a normal, and CloudCompare writes both. `pcd-rs` allocates whatever a header claims.

use super::{AXES, Cloud, Gap, gaps_in};
use crate::error::{Fault, Parsed, listed, quoted};
use crate::notes::Notes;
use crate::samples::NumberType;
use crate::text::is_missing;

pub(crate) struct Field {
    pub name: String,
    pub layout: NumberType,
    pub count: Count,
}

/// How many numbers a field has.
#[derive(Clone, Copy)]
pub(crate) enum Count {
    Fixed(usize),
    /// Each row says, in a number that comes first.
    Stored(NumberType),
}

/// Rows that have the same fields.
pub(crate) struct Element {
    pub name: String,
    pub rows: usize,
    pub fields: Vec<Field>,
}

/// What is left of a file after its header.
pub(crate) enum Body<'a> {
    /// With the number of the last line that was read.
    Text(std::str::Lines<'a>, usize),
    Binary(&'a [u8]),
    /// Binary, with all values of one field before those of the next.
    Columns(&'a [u8]),
}

/// Splits `bytes` after the first line that starts with `keyword`, in any case.
pub(super) fn split_header<'a>(bytes: &'a [u8], keyword: &str) -> Option<(&'a [u8], &'a [u8])> {
    let mut rest = bytes;
    loop {
        let end = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let start = rest[..end].trim_ascii_start().get(..keyword.len());
        let is_last = start.is_some_and(|start| start.eq_ignore_ascii_case(keyword.as_bytes()));
        rest =
            rest[end..].strip_prefix(b"\r\n").or(rest.get(end + 1..)).or(is_last.then_some(&[]))?;
        if is_last {
            return Some(bytes.split_at(bytes.len() - rest.len()));
        }
    }
}

impl Field {
    /// Takes its numbers from the start of a binary row.
    #[inline]
    pub(super) fn split_off<'a>(&self, rest: &mut &'a [u8]) -> Option<&'a [u8]> {
        let count = match self.count {
            Count::Fixed(count) => count,
            Count::Stored(layout) => layout.first(rest.split_off(..layout.size)?)? as usize,
        };
        rest.split_off(..count.checked_mul(self.layout.size)?)
    }
}

impl Element {
    /// The bytes of one row's first `fields`, unless one of them is a list.
    fn offset(&self, fields: usize) -> Option<usize> {
        self.fields[..fields].iter().try_fold(0usize, |offset, field| match field.count {
            Count::Fixed(count) => {
                Some(offset.saturating_add(count.saturating_mul(field.layout.size)))
            }
            Count::Stored(_) => None,
        })
    }

    /// The bytes of all rows, unless they have lists.
    pub(super) fn size(&self) -> Option<usize> {
        Some(self.offset(self.fields.len())?.saturating_mul(self.rows))
    }

    pub(super) fn cut_short(&self) -> Fault {
        let (rows, name) = (self.rows, quoted(&self.name));
        Fault::new(format!("the file is cut short: its header promises {rows} rows of {name}"))
    }
}

impl Body<'_> {
    /// Reads the rows of `element` as points.
    pub(super) fn cloud(&mut self, element: &Element, notes: &mut Notes) -> Parsed<Cloud> {
        let is_axis = |field: &Field, axis: &str| {
            field.name.eq_ignore_ascii_case(axis) && matches!(field.count, Count::Fixed(1))
        };
        let find = |axis: &&str| element.fields.iter().position(|field| is_axis(field, axis));
        let axes: Vec<usize> = AXES.iter().map_while(find).collect();
        if axes.len() < 2 {
            let names = listed(element.fields.iter().map(|field| &field.name));
            return Err(Fault::new(format!("points need x and y, but have {names}")));
        }
        let (values, mut gaps) = self.read(element, &axes, notes)?;
        if !matches!(self, Self::Text(..))
            && !values.iter().fold(true, |all, x| all & x.is_finite())
        {
            gaps = gaps_in(&values, axes.len());
            if let Some(at) = values.iter().position(|value| value.is_infinite()) {
                return Err(Fault::new(format!("point {} is not finite", at / axes.len())));
            }
        }
        Cloud::from_scan(values, axes.len(), gaps)
    }

    /// Steps over the rows of `element`, so that a file that is cut short is noticed.
    pub(crate) fn skip(&mut self, element: &Element, notes: &mut Notes) -> Parsed<()> {
        if element.fields.is_empty() { Ok(()) } else { self.read(element, &[], notes).map(drop) }
    }

    /// Checks that the header has accounted for all rows.
    pub(super) fn finish(self, notes: &mut Notes) -> Parsed<()> {
        match self {
            Self::Text(mut lines, line) => match lines.position(|row| !row.trim().is_empty()) {
                Some(at) => {
                    Err(Fault::at(line + at + 1, "there are more rows than the header declares"))
                }
                None => Ok(()),
            },
            Self::Binary(rest) | Self::Columns(rest) => {
                // PCL pads its files with zeros.
                if rest.iter().any(|&byte| byte != 0 && !byte.is_ascii_whitespace()) {
                    notes.warn(format!(
                        "{} bytes follow the rows that its header declares",
                        rest.len()
                    ));
                }
                Ok(())
            }
        }
    }

    /// The `wanted` fields of each row, and for text the rows that have gaps.
    fn read(
        &mut self,
        element: &Element,
        wanted: &[usize],
        notes: &mut Notes,
    ) -> Parsed<(Vec<f64>, Vec<Gap>)> {
        let is_columns = matches!(self, Self::Columns(_));
        let values = match self {
            Self::Text(lines, line) => return text_rows(lines, line, element, wanted, notes),
            Self::Binary(rest) | Self::Columns(rest) => match element.size() {
                Some(size) => rest
                    .split_off(..size)
                    .and_then(|all| even_rows(all, element, wanted, is_columns)),
                None => uneven_rows(rest, element, wanted),
            },
        };
        Ok((values.ok_or_else(|| element.cut_short())?, Vec::new()))
    }
}

/// Rows of one size, which fill `bytes`.
fn even_rows(
    bytes: &[u8],
    element: &Element,
    wanted: &[usize],
    is_columns: bool,
) -> Option<Vec<f64>> {
    let row_size = element.offset(element.fields.len())?;
    let mut values = vec![0.0; element.rows * wanted.len()];
    for (axis, &field) in wanted.iter().enumerate().filter(|_| element.rows > 0) {
        let (offset, layout) = (element.offset(field)?, element.fields[field].layout);
        let (start, stride) =
            if is_columns { (offset * element.rows, layout.size) } else { (offset, row_size) };
        for (point, stored) in
            values.chunks_exact_mut(wanted.len()).zip(bytes[start..].chunks(stride))
        {
            point[axis] = layout.first(stored)?;
        }
    }
    Some(values)
}

fn uneven_rows(rest: &mut &[u8], element: &Element, wanted: &[usize]) -> Option<Vec<f64>> {
    let (mut values, mut starts) = (Vec::new(), Vec::new());
    for _ in 0..element.rows {
        starts.clear();
        for field in &element.fields {
            starts.push(field.split_off(rest)?);
        }
        for &field in wanted {
            values.push(element.fields[field].layout.first(starts[field])?);
        }
    }
    Some(values)
}

/// Numbers are read as doubles, since text often has more digits than the type that it declares.
fn text_rows(
    lines: &mut std::str::Lines,
    line: &mut usize,
    element: &Element,
    wanted: &[usize],
    notes: &mut Notes,
) -> Parsed<(Vec<f64>, Vec<Gap>)> {
    let (mut values, mut gaps, mut firsts, mut first_long) =
        (Vec::new(), Vec::new(), Vec::new(), None);
    for row in 0..element.rows {
        let text =
            lines.by_ref().inspect(|_| *line += 1).find(|text| !text.trim_ascii().is_empty());
        let mut words = text.ok_or_else(|| element.cut_short())?.split_ascii_whitespace();
        firsts.clear();
        for field in &element.fields {
            let absent =
                || Fault::at(*line, format!("the row is cut short at {}", quoted(&field.name)));
            let first = words.next().ok_or_else(absent)?;
            let others = match field.count {
                Count::Fixed(count) => count - 1,
                Count::Stored(_) => first.parse().map_err(|_| not_a("count", first, *line))?,
            };
            (words.by_ref().take(others).count() == others).then_some(()).ok_or_else(absent)?;
            firsts.push(first);
        }
        first_long = first_long.or(words.next().map(|_| *line));
        for &field in wanted {
            values.push(match fast_float2::parse::<f64, _>(firsts[field]) {
                Ok(value) if !value.is_infinite() => value,
                _ if is_missing(firsts[field]) => f64::NAN,
                _ => return Err(not_a("finite number", firsts[field], *line)),
            });
        }
        if values[row * wanted.len()..].iter().any(|value| value.is_nan()) {
            gaps.push(Gap { row, line: Some(*line) });
        }
    }
    warn_of_long_row(first_long, notes);
    Ok((values, gaps))
}

pub(super) fn warn_of_long_row(line: Option<usize>, notes: &mut Notes) {
    if let Some(line) = line {
        notes.warn(format!(
            "line {line} has more values than the header declares, and the rest are ignored"
        ));
    }
}

pub(super) fn not_a(expected: &str, found: &str, line: usize) -> Fault {
    Fault::at(line, format!("expected a {expected}, found {}", quoted(found)))
}
