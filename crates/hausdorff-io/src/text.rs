//! Turns the bytes of any text file into UTF-8 whose lines end in `\n` or `\r\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Fault, Parsed};

/// Old DOS programs end a file with this.
const END_OF_FILE: char = '\x1a';

pub(crate) fn decode(bytes: &[u8]) -> Parsed<Cow<'_, str>> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked_encoding(bytes), 0));
    let bytes = &bytes[mark..];
    let mut text = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => text,
        None if encoding == UTF_8 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
        None => return Err(Fault::new("the UTF-16 text is damaged or cut short")),
    };
    let raw = text.as_bytes();
    let mut oddities = memchr::memchr3_iter(0, b'\r', 0xef, raw);
    // Files that were joined together have byte-order marks inside.
    if oddities.any(|at| !raw[at..].starts_with(b"\r\n")) || text.ends_with(END_OF_FILE) {
        let tidy = text.trim_end_matches(END_OF_FILE).replace('\u{feff}', "");
        text = tidy.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
        if let Some(at) = text.find('\0') {
            return Err(Fault::at(
                line_at(&text, at),
                "there is binary data where text was expected",
            ));
        }
    }
    Ok(text)
}

/// Whether [`decode`] has to assume a code page.
pub(crate) fn is_guessed(bytes: &[u8]) -> bool {
    Encoding::for_bom(bytes).map_or(unmarked_encoding(bytes), |(encoding, _)| encoding) == UTF_8
        && str::from_utf8(bytes).is_err()
}

/// UTF-16 without a mark shows itself by the zero half of each ASCII character.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

/// The line, counting from 1, that holds the byte at `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count()
}

/// What follows the mark of a comment, if `line` is one.
pub(crate) fn comment(line: &str) -> Option<&str> {
    // A spreadsheet's failed formula is a bad value, and must not pass for a comment.
    const FORMULA_ERRORS: [&str; 8] =
        ["#N/A", "#NV", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"];
    let line = line.trim_start();
    let rest = line.strip_prefix(['#', '%']).or_else(|| line.strip_prefix("//"))?;
    (!FORMULA_ERRORS.iter().any(|error| line.starts_with(error))).then_some(rest)
}

/// Whether `field` is one of the usual ways to write that a value is missing.
pub(crate) fn is_missing(field: &str) -> bool {
    const WORDS: [&str; 16] = [
        "",
        "na",
        "n/a",
        "#n/a",
        "<na>",
        "null",
        "<null>",
        "\\n",
        "none",
        "-",
        "?",
        "nan",
        "-nan(ind)",
        "1.#qnan",
        "-1.#ind",
        "-1.#ind00",
    ];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(field))
}
