//! The few attributes of a row or a feature that matter here: its key, and its place in a track.

use std::ops::Range;

use crate::error::{Fault, Parsed, listed, quoted};
use crate::names::{self, is_in};
use crate::options::Options;

/// The last word of a name that says when a point was passed, or as which.
const ORDER_WORDS: &str = "time timestamp date datetime utc epoch t ts millis elapsed seq sequence seqno order frame step vertex";

/// With one of these words, such a name is that of a duration, or of something else than the point.
const NOT_ORDER_WORDS: &str = "travel dwell duration delta diff wait lap gap response zone offset rate per \
    end stop created update updated modified by id type status";

/// One attribute's value in each row. The values share one string, as a table may have millions.
#[derive(Debug)]
pub(crate) struct Column {
    pub name: String,
    /// Among the file's attributes.
    pub index: usize,
    text: String,
    spans: Vec<Option<Range<usize>>>,
}

impl Column {
    fn new(names: &[impl AsRef<str>], index: usize) -> Self {
        let name = names.get(index).map_or(index.to_string(), |name| name.as_ref().into());
        Self { name, index, text: String::new(), spans: Vec::new() }
    }

    fn push(&mut self, value: Option<&str>) {
        let start = self.text.len();
        self.text.push_str(value.unwrap_or_default());
        self.spans.push(value.map(|_| start..self.text.len()));
    }

    pub(crate) fn get(&self, row: usize) -> Option<&str> {
        self.spans[row].clone().map(|span| &self.text[span])
    }
}

#[derive(Debug, Default)]
pub(crate) struct Attributes {
    pub key: Option<Column>,
    /// Times and sequence numbers. They are kept only when points are to be joined.
    pub order: Vec<Column>,
}

impl Attributes {
    /// Finds the ones to keep among a file's `names`.
    pub(crate) fn among(names: &[impl AsRef<str>], options: &Options) -> Parsed<Self> {
        let key = options.wanted_key().and_then(|key| names::find(names, key));
        if key.is_none() {
            require_no_key(options, format_args!("the known keys are {}", listed(names)))?;
        }
        Ok(Self::with_key(names, key, options))
    }

    /// As [`among`](Self::among), when the key's index is known.
    pub(crate) fn with_key(
        names: &[impl AsRef<str>],
        key: Option<usize>,
        options: &Options,
    ) -> Self {
        let gives_order =
            |&index: &usize| options.lines && Some(index) != key && is_order(names[index].as_ref());
        let column = |index| Column::new(names, index);
        Self {
            key: key.map(column),
            order: (0..names.len()).filter(gives_order).map(column).collect(),
        }
    }

    /// Those of a `format` that has none.
    pub(crate) fn none(format: &str, options: &Options) -> Parsed<Self> {
        let remedy = "so leave out --key to go by index";
        require_no_key(options, format_args!("{format} has none, {remedy}"))
            .map(|()| Self::default())
    }

    /// Those of the kept attributes among the file's.
    pub(crate) fn indices(&self) -> Vec<usize> {
        self.key.iter().chain(&self.order).map(|column| column.index).collect()
    }

    /// Adds a row. `value` gives its attribute at an index, and is asked only for those that are kept.
    pub(crate) fn push<T: AsRef<str>>(&mut self, mut value: impl FnMut(usize) -> Option<T>) {
        for column in self.key.iter_mut().chain(&mut self.order) {
            column.push(value(column.index).as_ref().map(T::as_ref));
        }
    }

    /// Adds rows that have a value for each of [`indices`](Self::indices), one row after another.
    pub(crate) fn extend(&mut self, values: &[&str]) {
        let width = self.key.iter().len() + self.order.len();
        for (at, column) in self.key.iter_mut().chain(&mut self.order).enumerate() {
            values.chunks(width).for_each(|row| column.push(Some(row[at])));
        }
    }
}

fn require_no_key(options: &Options, reason: std::fmt::Arguments) -> Parsed<()> {
    match options.key.as_ref().filter(|_| options.requires_key()) {
        Some(key) => Err(Fault::new(format!("unknown key {}; {reason}", quoted(key)))),
        None => Ok(()),
    }
}

fn is_order(name: &str) -> bool {
    let words = names::words(name);
    let is_sequence = words.iter().any(|word| is_in("seq sequence frame vertex", word));
    let is_last =
        words.last().is_some_and(|word| is_in(ORDER_WORDS, word) || word.ends_with("time"));
    // `time_s` and `frame_no` give the order, and `step_length` does not.
    let is_first =
        words.first().is_some_and(|word| is_in(ORDER_WORDS, word) && !is_in("step order", word));
    (is_last || is_first) && (is_sequence || !words.iter().any(|word| is_in(NOT_ORDER_WORDS, word)))
}
