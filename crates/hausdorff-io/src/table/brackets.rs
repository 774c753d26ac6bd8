//! Rows in brackets, as Python, NumPy, MATLAB and JSON print them: `(1, 2)` or `[[1, 2], [3, 4]]`.

use super::number::is_number;
use crate::error::{Fault, Parsed, quoted};
use crate::text::{comment, is_missing};

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];

/// Whether the first thing in `text` is a row of numbers in brackets.
pub(crate) fn opens_bracketed_row(text: &str) -> bool {
    let is_blank = |line: &&str| line.trim().is_empty() || comment(line).is_some();
    let start: usize = text.split_inclusive('\n').take_while(is_blank).map(str::len).sum();
    let inside = text[start..].trim_start().trim_start_matches('"').trim_start_matches("array");
    let Some(inside) = inside.strip_prefix(OPENING) else { return false };
    let inside = inside.trim_start_matches(|c: char| c.is_whitespace() || OPENING.contains(&c));
    inside.split_once(CLOSING).is_some_and(|(row, after)| {
        let mut fields = row
            .split(|c: char| c.is_whitespace() || ",;".contains(c))
            .filter(|field| !field.is_empty());
        fields.clone().nth(1).is_some()
            && fields.all(|field| is_number(field) || is_missing(field))
            && !after.trim_start_matches(' ').starts_with(char::is_alphanumeric)
    })
}

/// The same rows as a plain table.
#[derive(Default)]
pub(super) struct Unbracketed {
    pub text: String,
    /// For each of its lines, the line of the file.
    pub lines: Vec<usize>,
    /// How many pairs of brackets hold several rows.
    pub lists: usize,
}

/// The innermost brackets are the rows.
pub(super) fn unbracket(text: &str) -> Parsed<Unbracketed> {
    let mut table = Unbracketed::default();
    // For each bracket that is open, how many closed directly within it.
    let mut open: Vec<usize> = Vec::new();
    let (mut content, mut first_line, mut number) = (String::new(), 0, 0);
    for line in text.lines() {
        number += 1;
        for piece in line.split_inclusive(|c| OPENING.contains(&c) || CLOSING.contains(&c)) {
            if comment(piece).is_some() {
                break;
            }
            content.extend([piece.trim_end_matches(OPENING).trim_end_matches(CLOSING), " "]);
            if piece.ends_with(OPENING) {
                check_between(&mut content, number)?;
                open.push(0);
                first_line = number;
            } else if piece.ends_with(CLOSING) {
                match open
                    .pop()
                    .ok_or_else(|| Fault::at(number, "a bracket closes that was never opened"))?
                {
                    0 => table.push_rows(&mut content, first_line),
                    inner => table.lists += usize::from(inner > 1),
                }
                check_between(&mut content, number)?;
                open.last_mut().into_iter().for_each(|inner| *inner += 1);
            } else if open.is_empty() {
                check_between(&mut content, number)?;
            }
        }
    }
    match open.is_empty() {
        true => Ok(table),
        false => Err(Fault::at(number, "the file is cut short: a bracket is never closed")),
    }
}

impl Unbracketed {
    /// MATLAB parts rows with semicolons, as in `[1 2; 3 4]`, where others part numbers, as in `(1,5; 2,5)`.
    fn push_rows(&mut self, content: &mut String, line: usize) {
        let has_rows = content.split(';').next().is_some_and(|first| first.trim().contains(' '));
        for row in content.split(|c| has_rows && c == ';') {
            self.text.extend([row, "\n"]);
            self.lines.push(line);
        }
        content.clear();
    }
}

/// Takes away what stands between rows, which must be punctuation or NumPy's own words.
fn check_between(content: &mut String, line: usize) -> Parsed<()> {
    let mut words = content.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
    match words.find(|word| !["", "array"].contains(word) && !word.starts_with("dtype=")) {
        Some(word) => {
            Err(Fault::at(line, format!("expected a row in brackets, found {}", quoted(word))))
        }
        None => Ok(content.clear()),
    }
}
