//! The lists that one field of a PLY element holds, such as the corners of faces.

use super::fields::{Body, Count, Element, not_a, warn_of_long_row};
use crate::error::{Fault, Parsed};
use crate::notes::Notes;

impl Body<'_> {
    /// Reads the rows of `element`, and visits the numbers in the `wanted` field of each.
    pub(crate) fn each_list(
        &mut self,
        element: &Element,
        wanted: usize,
        notes: &mut Notes,
        mut visit: impl FnMut(&[f64]) -> Parsed<()>,
    ) -> Parsed<()> {
        let (mut list, mut first_long) = (Vec::new(), None);
        for row in 0..element.rows {
            list.clear();
            let (outcome, line) = match self {
                Self::Text(lines, line) => {
                    let text =
                        lines.inspect(|_| *line += 1).find(|text| !text.trim_ascii().is_empty());
                    let mut words = text.unwrap_or_default().split_ascii_whitespace();
                    let outcome = text_row(&mut words, *line, element, wanted, &mut list);
                    first_long = first_long.or(words.next().map(|_| *line));
                    (outcome, Some(*line))
                }
                Self::Binary(rest) | Self::Columns(rest) => {
                    let outcome = binary_row(rest, element, wanted, &mut list);
                    (outcome.ok_or_else(|| element.cut_short()), None)
                }
            };
            outcome
                .and_then(|()| visit(&list))
                .map_err(|fault| fault.within(format!("{} {row}", element.name)).on_line(line))?;
        }
        warn_of_long_row(first_long, notes);
        Ok(())
    }
}

fn text_row<'a>(
    words: &mut impl Iterator<Item = &'a str>,
    line: usize,
    element: &Element,
    wanted: usize,
    list: &mut Vec<f64>,
) -> Parsed<()> {
    let mut next = || words.next().ok_or_else(|| Fault::new("the row is absent or cut short"));
    for (index, field) in element.fields.iter().enumerate() {
        let count = match field.count {
            Count::Fixed(count) => count,
            Count::Stored(_) => {
                next().and_then(|word| word.parse().map_err(|_| not_a("count", word, line)))?
            }
        };
        for _ in 0..count {
            let word = next()?;
            if index == wanted {
                list.push(fast_float2::parse(word).map_err(|_| not_a("number", word, line))?);
            }
        }
    }
    Ok(())
}

fn binary_row(
    rest: &mut &[u8],
    element: &Element,
    wanted: usize,
    list: &mut Vec<f64>,
) -> Option<()> {
    for (index, field) in element.fields.iter().enumerate() {
        let stored = field.split_off(rest)?;
        if index == wanted {
            list.extend(
                stored.chunks(field.layout.size).filter_map(|bytes| field.layout.first(bytes)),
            );
        }
    }
    Some(())
}
