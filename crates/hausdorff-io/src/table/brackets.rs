//! Rows in brackets, as Python, NumPy, MATLAB and JSON print them: `(1, 2)` or `[[1, 2], [3, 4]]`.

use super::number::is_number;
use super::opening::TITLE_ROWS;
use crate::error::{Fault, Parsed, quoted};
use crate::text::{comment, is_missing};

pub(super) const OPENING: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSING: [char; 3] = [')', ']', '}'];

/// Where the rows start, if `text` has numbers in brackets after its comments, titles and header.
pub(crate) fn start_of_brackets(text: &str) -> Option<usize> {
    let offsets = text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some((*end - line.len(), line))
    });
    let lines = offsets.filter(|(_, line)| !line.trim().is_empty() && comment(line).is_none());
    // A line with two numbers could be a row.
    let has_numbers = |line: &str| {
        line.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).nth(1).is_some()
    };
    let mut lines = lines.enumerate().take(TITLE_ROWS);
    let (titles, (start, _)) =
        lines.find(|(_, (_, line))| has_numbers(line) || line.trim_start().starts_with(OPENING))?;
    let rest = after_row(&text[start..])?.split(['\n', '#']).next()?.split("dtype=").next()?;
    // Brackets with more on their line are a cell of a table, and under a header so is a list of rows.
    let between =
        if titles == 0 { rest.split(OPENING).next()?.trim_end_matches("array") } else { rest };
    (!between.contains(char::is_alphanumeric)).then_some(start)
}

/// What follows the row of numbers in brackets that `text` starts with.
fn after_row(text: &str) -> Option<&str> {
    let inside = text
        .trim_start()
        .trim_start_matches('"')
        .trim_start_matches("array")
        .strip_prefix(OPENING)?;
    let (row, after) = inside
        .trim_start_matches(|c: char| c.is_whitespace() || OPENING.contains(&c))
        .split_once(CLOSING)?;
    let mut fields = row
        .split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|field| !field.is_empty());
    (fields.clone().nth(1).is_some() && fields.all(|field| is_number(field) || is_missing(field)))
        .then_some(after)
}

/// The same rows as a plain table.
pub(super) struct Unbracketed {
    pub text: String,
    /// For each of its lines, the line of the file.
    pub lines: Vec<usize>,
    /// How many pairs of brackets hold several rows.
    pub lists: usize,
}

/// The innermost brackets are the rows. What comes before `start` stays as it is.
pub(super) fn unbracket(text: &str, start: usize) -> Parsed<Unbracketed> {
    let (above, text) = text.split_at(start);
    let mut number = above.lines().count();
    let mut table = Unbracketed { text: above.into(), lines: (1..=number).collect(), lists: 0 };
    let is_matrix = text.trim_start().starts_with('[') && text.matches(OPENING).nth(1).is_none();
    // For each bracket that is open, how many closed directly within it.
    let mut open: Vec<usize> = Vec::new();
    let (mut content, mut first_line) = (String::new(), 0);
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
                    0 => table.push_rows(&mut content, first_line, is_matrix),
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
    /// Semicolons part the rows of MATLAB's one matrix, as in `[1,2; 3,4]`, and elsewhere numbers, as in `(1,5; 2,5)`.
    fn push_rows(&mut self, content: &mut String, line: usize, is_matrix: bool) {
        for row in content.split(|c| is_matrix && c == ';') {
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
        None => {
            content.clear();
            Ok(())
        }
    }
}
