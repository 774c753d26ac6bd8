//! Chooses the columns to measure. A choice that the header or the user has not made gets a warning.

use super::angle::is_angle;
use super::heading::{Convention, Heading, is_height};
use super::layout::Layout;
use super::number::is_number;
use super::pairs::Pair;
use super::{geometry, globe};
use crate::Metric;
use crate::cloud::Order;
use crate::error::{Fault, Parsed};
use crate::format::SCAN_SUFFIXES;
use crate::names::{self, is_in};
use crate::notes::Notes;
use crate::options::Options;
use crate::text::is_missing;

const IDENTIFIERS: &str = "id index fid gid oid objectid";

pub(super) enum Columns {
    Coordinates(Coordinates),
    Geometry(usize),
}

pub(super) struct Coordinates {
    pub columns: Vec<usize>,
    pub order: Order,
    /// Set if the first two are a longitude and a latitude, with the columns that give their hemispheres.
    pub degrees: Option<[Option<usize>; 2]>,
}

pub(super) struct Chooser<'a> {
    pub layout: &'a Layout<'a>,
    pub options: &'a Options,
    pub key: Option<usize>,
    pub suffix: &'a str,
    pub notes: &'a mut Notes,
}

impl Chooser<'_> {
    pub(super) fn choose(mut self) -> Parsed<Columns> {
        let layout = self.layout;
        if self.options.wants_all_columns() && names::find(layout.names(), "all").is_none() {
            return Ok(self.arrange(self.all_numeric()?, Order::Guessed));
        }
        if let Some(wanted) = &self.options.columns {
            let columns: Vec<usize> =
                wanted.iter().map(|name| layout.column("column", name)).collect::<Parsed<_>>()?;
            if columns.len() == 1
                && let Some(column) = geometry::find(layout, &columns, false, self.notes)?
            {
                return Ok(Columns::Geometry(column));
            }
            return Ok(self.arrange(
                columns,
                if layout.names.is_some() { Order::Stated } else { Order::Guessed },
            ));
        }
        let pairs = Pair::all_in(layout.names());
        let mut pairs: Vec<Pair> =
            pairs.into_iter().filter(|pair| self.may_be_read(pair)).collect();
        if let Some(column) =
            geometry::find(layout, &Vec::from_iter(0..layout.width), !pairs.is_empty(), self.notes)?
        {
            return Ok(Columns::Geometry(column));
        }
        let Some(pair) = self.take_best(&mut pairs)? else {
            let columns = self.guess()?;
            return Ok(self.arrange(columns, Order::Guessed));
        };
        let columns = self.complete(&pair, !pairs.is_empty())?;
        Ok(self.arrange(
            columns,
            if pair.columns.is_sorted() { Order::Stated } else { Order::Rearranged },
        ))
    }

    /// Columns that only might be coordinates must not hold words.
    fn may_be_read(&self, pair: &Pair) -> bool {
        let is_blank = |column| self.layout.cells(column).all(is_missing);
        let has_digits = |column| {
            self.layout.cells(column).any(|cell| cell.contains(|c: char| c.is_ascii_digit()))
        };
        pair.is_plain || pair.columns.iter().all(|&column| has_digits(column) || is_blank(column))
    }

    /// Removes the pair that is most plainly the point. Equals such as x1, y1, x2, y2 may be one point together.
    fn take_best(&self, pairs: &mut Vec<Pair>) -> Parsed<Option<Pair>> {
        let is_on_globe = self.options.metric == Some(Metric::LonLat);
        let merit = |pair: &Pair| match pair.is_plain {
            true => (true, true, true),
            false => (false, is_on_globe && pair.is_in_degrees(), pair.heading.is_only_position()),
        };
        let most = pairs.iter().map(merit).max();
        let best: Vec<Pair> = pairs.extract_if(.., |pair| Some(merit(pair)) == most).collect();
        match &best[..] {
            [only] => Ok(Some(only.clone())),
            _ if best.iter().any(|pair| pair.is_plain || pair.is_in_degrees()) => Err(self
                .layout
                .ambiguous(&Vec::from_iter(best.iter().flat_map(|pair| pair.columns)))),
            _ => Ok(None),
        }
    }

    /// The columns of `pair`, and its third if it has one.
    fn complete(&mut self, pair: &Pair, has_rival: bool) -> Parsed<Vec<usize>> {
        let layout = self.layout;
        let mut columns = [&pair.columns[..], &pair.third(layout.names())].concat();
        if columns.len() > 3 {
            return Err(layout.ambiguous(&columns));
        }
        let mut others = self.numeric();
        others.retain(|column| !columns.contains(column));
        let name = |column: usize| layout.name(column).unwrap_or_default();
        let is_degrees = |&column: &usize| {
            let heading = Heading::of(name(column))
                .filter(|heading| !heading.is_fused && heading.may_be_position());
            heading.is_some_and(|heading| heading.convention == Convention::Degrees)
        };
        let has_minutes = pair.is_in_degrees() && others.iter().any(is_degrees);
        let mut is_in_doubt = has_rival || has_minutes || (pair.is_doubtful && !others.is_empty());
        let heights: Vec<usize> =
            others.iter().copied().filter(|&column| is_height(name(column))).collect();
        if columns.len() == 2 && !heights.is_empty() {
            // North, East, Up and nothing else is a point in space.
            if others.len() == 1 && !pair.is_plain && !pair.is_in_degrees() {
                columns.extend(heights);
                is_in_doubt = true;
            } else {
                let (verb, pronoun) =
                    if heights.len() == 1 { ("is", "it") } else { ("are", "one") };
                let heights = layout.describe(&heights);
                self.notes.warn(format!(
                    "{heights} {verb} ignored; name {pronoun} in --columns to measure in 3-D"
                ));
            }
        }
        if is_in_doubt {
            self.warn_of_guess(&columns);
        }
        Ok(columns)
    }

    /// The coordinates of a table whose header names none.
    fn guess(&mut self) -> Parsed<Vec<usize>> {
        let layout = self.layout;
        let mut columns = self.all_numeric()?;
        for column in
            self.candidates().filter(|column| !columns.contains(column)).collect::<Vec<_>>()
        {
            if layout
                .cells(column)
                .any(|cell| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
            {
                let column = layout.describe(&[column]);
                self.notes.warn(format!("{column} is ignored, as it does not hold plain numbers"));
            }
        }
        let is_in_doubt = if layout.names().iter().any(|name| !name.is_empty() && !is_number(name))
        {
            let is_identifier =
                |name: &str| names::words(name).last().is_some_and(|word| is_in(IDENTIFIERS, word));
            self.candidates().count() + usize::from(self.key.is_some()) > 2
                || columns.iter().filter_map(|&column| layout.name(column)).any(is_identifier)
        } else if columns.len() > 3 && is_in(SCAN_SUFFIXES, self.suffix) {
            columns.truncate(3);
            // The other suffixes say what follows x, y and z.
            is_in("xyz asc", self.suffix) || self.counts_rows(&columns)
        } else {
            columns.len() > 3 || (columns.len() == 3 && self.counts_rows(&columns))
        };
        if is_in_doubt {
            self.warn_of_guess(&columns);
        }
        Ok(columns)
    }

    /// Whether the first of `columns` goes up by one in each row, while the others have fractions.
    fn counts_rows(&self, columns: &[usize]) -> bool {
        let counts: Vec<i64> =
            self.layout.cells(columns[0]).map_while(|cell| cell.parse().ok()).collect();
        let has_fraction =
            |&column: &usize| self.layout.cells(column).any(|cell| cell.contains(['.', ',']));
        counts.len() == self.layout.sample.len().max(2)
            && counts.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
            && columns[1..].iter().all(has_fraction)
    }

    fn warn_of_guess(&mut self, columns: &[usize]) {
        let taken = self.layout.describe(columns);
        self.notes.warn(format!("the coordinates are taken from {taken}; --columns changes that"));
    }

    /// All but the key and an unnamed index from pandas or R.
    fn candidates(&self) -> impl Iterator<Item = usize> {
        let is_index =
            |name: &str| name.is_empty() || name == "...1" || name.starts_with("Unnamed: ");
        let all = (0..self.layout.width).filter(|&column| Some(column) != self.key);
        all.filter(move |&column| !self.layout.name(column).is_some_and(is_index))
    }

    fn numeric(&self) -> Vec<usize> {
        let is_numeric = |&column: &usize| {
            let mut values = self.layout.cells(column).filter(|cell| !is_missing(cell)).peekable();
            self.layout.cells(column).any(is_number)
                || (values.peek().is_some() && values.all(is_angle))
        };
        self.candidates()
            .filter(|&column| Some(column) != self.layout.description)
            .filter(is_numeric)
            .collect()
    }

    fn all_numeric(&self) -> Parsed<Vec<usize>> {
        let cause = "no column holds numbers; if the delimiter is unusual, pass --delimiter";
        Some(self.numeric())
            .filter(|all| !all.is_empty())
            .ok_or_else(|| Fault::at(self.layout.sample[0].line, cause))
    }

    /// Puts a longitude first and its latitude second, however they were chosen.
    fn arrange(&mut self, mut columns: Vec<usize>, mut order: Order) -> Columns {
        let degrees = globe::find(self.layout, &columns).map(|degrees| {
            if !columns.starts_with(&degrees) {
                columns.sort_by_key(|column| {
                    degrees.iter().position(|own| own == column).unwrap_or(2)
                });
                order = if columns.len() == 2 { Order::Rearranged } else { order };
            } else if columns.len() == 2 && order == Order::Guessed {
                order = Order::Stated;
            }
            globe::hemispheres(self.layout, degrees, self.notes)
        });
        Columns::Coordinates(Coordinates { columns, order, degrees })
    }
}
