//! A header of named fields, one to a line, as NRRD and MetaImage start with.

use std::fmt::Display;
use std::io::BufRead;
use std::str::FromStr;

use encoding_rs::WINDOWS_1252;

use crate::error::{Fault, Parsed, quoted};

/// NRRD's own limit, which is above MetaImage's.
const MAX_AXES: usize = 16;

pub(super) struct Field {
    pub name: String,
    pub value: String,
    pub line: usize,
}

impl Field {
    /// `cause` says what is wrong with the value.
    pub(super) fn fault(&self, cause: impl Display) -> Fault {
        Fault::at(self.line, format!("{} is {}; {cause}", quoted(&self.name), quoted(&self.value)))
    }

    pub(super) fn is_called(&self, name: &str) -> bool {
        let letters = |name: &str| name.replace(' ', "").to_ascii_lowercase();
        letters(&self.name) == letters(name)
    }

    /// Its `count` numbers. `what` names them in a message.
    pub(super) fn numbers<T: FromStr>(&self, count: usize, what: &str) -> Parsed<Vec<T>> {
        let numbers = self.value.split_whitespace().map(|word| word.parse().ok());
        let numbers = numbers.collect::<Option<Vec<T>>>().filter(|numbers| numbers.len() == count);
        numbers.ok_or_else(|| self.fault(format!("expected {count} {what}")))
    }

    /// Its one number, which `what` describes.
    pub(super) fn number<T: FromStr>(&self, what: &str) -> Parsed<T> {
        self.value.parse().map_err(|_| self.fault(format!("expected {what}")))
    }

    /// Whether it has the same words as `other`, however their numbers are spelled.
    fn agrees_with(&self, other: &Self) -> bool {
        let word = |word: &str| word.parse::<f64>().map_err(|_| word.to_lowercase());
        self.value == other.value
            || self.value.split_whitespace().map(word).eq(other.value.split_whitespace().map(word))
    }
}

pub(super) struct TextHeader {
    format: &'static str,
    pub fields: Vec<Field>,
    /// How many have been read.
    pub lines: usize,
}

impl TextHeader {
    pub(super) fn new(format: &'static str) -> Self {
        Self { format, fields: Vec::new(), lines: 0 }
    }

    /// The next line of `source` without its padding, unless the file ends.
    pub(super) fn next_line(&mut self, source: &mut dyn BufRead) -> Parsed<Option<String>> {
        let mut bytes = Vec::new();
        if source.read_until(b'\n', &mut bytes).map_err(Fault::unreadable)? == 0 {
            return Ok(None);
        }
        self.lines += 1;
        let line = String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into());
        let line = line.trim_start_matches('\u{feff}').trim();
        if line.contains('\0') {
            return Err(self.invalid("expected a header in ASCII or UTF-8, found other bytes"));
        }
        if self.lines == 1 && line.contains('\r') {
            return Err(self.invalid("its lines end in CR alone; expected LF or CRLF"));
        }
        Ok(Some(line.into()))
    }

    /// Adds the field on the last `line` that was read.
    pub(super) fn add(&mut self, line: &str, separator: char) -> Parsed<&Field> {
        let Some((name, value)) = line.split_once(separator) else {
            let found = quoted(line);
            return Err(
                self.invalid(format!("expected a name, '{separator}' and a value, found {found}"))
            );
        };
        self.fields.push(Field {
            name: name.trim().into(),
            value: value.trim().into(),
            line: self.lines,
        });
        Ok(&self.fields[self.fields.len() - 1])
    }

    /// The field that has one of these `names`. Where several have, they must agree.
    pub(super) fn find(&self, names: &[&str]) -> Parsed<Option<&Field>> {
        // ITK adds a user's own fields to a header, so the exact spelling goes first.
        let is_exact = |field: &Field| names.contains(&field.name.as_str());
        let has_exact = self.fields.iter().any(is_exact);
        let mut found = self.fields.iter().filter(|field| match has_exact {
            true => is_exact(field),
            false => names.iter().any(|name| field.is_called(name)),
        });
        let Some(first) = found.next() else { return Ok(None) };
        match found.find(|other| !other.agrees_with(first)) {
            Some(other) => Err(other.fault(format!("that contradicts line {}", first.line))),
            None => Ok(Some(first)),
        }
    }

    pub(super) fn require(&self, name: &str) -> Parsed<&Field> {
        let lacks = || Fault::invalid(self.format, format!("its header lacks '{name}'"));
        self.find(&[name])?.ok_or_else(lacks)
    }

    /// The voxels along each axis, from the fields with the number of axes and with their sides.
    pub(super) fn size(&self, axes: &str, sides: &str) -> Parsed<Vec<usize>> {
        let (field, sides) = (self.require(axes)?, self.require(sides)?);
        let axes = field.number("a whole number")?;
        if axes > MAX_AXES {
            return Err(field.fault(format!("expected at most {MAX_AXES}")));
        }
        let size = sides.numbers(axes, "whole numbers")?;
        if size.contains(&0) { Err(sides.fault("an axis has no voxels")) } else { Ok(size) }
    }

    /// A fault on the last line that was read.
    pub(super) fn invalid(&self, cause: impl Display) -> Fault {
        Fault::invalid(self.format, cause).on_line(Some(self.lines))
    }
}
