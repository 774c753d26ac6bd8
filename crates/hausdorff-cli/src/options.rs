//! Flags that several subcommands share.

use clap::{Args, ValueEnum};
use hausdorff::{Metric, Query, Shape};
use hausdorff_io::{Decimal, Reader};

#[derive(Args)]
pub(crate) struct MeasureOptions {
    /// Measure from the first to the second only
    #[arg(long)]
    pub directed: bool,
    /// l1, l2, linf, lp:P, or lonlat for metres on the globe [default: l2, and lonlat for GPX]
    #[arg(long)]
    pub metric: Option<Metric>,
    /// Which points of a polygon, a line or a mask count
    #[arg(long, default_value = "filled", ignore_case = true)]
    shape: ShapeName,
}

#[derive(Clone, Copy, ValueEnum)]
enum ShapeName {
    /// Every point, the inside included
    Filled,
    /// Lines and rings only, or a mask's border
    Outline,
    /// Vertices against segments, as GEOS, Shapely and PostGIS measure
    Discrete,
    /// Vertices against vertices, as geo measures
    Vertices,
}

impl MeasureOptions {
    pub(crate) fn shape(&self) -> Shape {
        match self.shape {
            ShapeName::Filled => Shape::Filled,
            ShapeName::Outline => Shape::Outline,
            ShapeName::Discrete => Shape::Discrete,
            ShapeName::Vertices => Shape::Vertices,
        }
    }

    pub(crate) fn query(&self, metric: Metric) -> Query {
        Query::new().metric(metric).shape(self.shape())
    }
}

/// How a table of results is printed. The default is for people.
#[derive(Args, Clone, Copy)]
pub(crate) struct Format {
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    pub json: bool,
    /// Print CSV
    #[arg(long)]
    pub csv: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Reading tables")]
pub(crate) struct TableOptions {
    /// The coordinate columns, by name or by position from 0
    #[arg(long, value_name = "U,V", value_delimiter = ',')]
    columns: Vec<String>,
    /// Join the rows into a line, or one line for each key
    #[arg(long)]
    lines: bool,
    /// The delimiter: one character, "tab" or "space" [default: found from the file]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<u8>,
    /// The decimal mark [default: found from the file]
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
    /// Whether there is a header [default: found from the file]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mark {
    Point,
    Comma,
}

fn delimiter(name: &str) -> Result<u8, &'static str> {
    match name.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("expected one ASCII character other than a quote, \"tab\" or \"space\""),
    }
}

impl TableOptions {
    pub(crate) fn reader(&self, key: Option<&str>) -> Reader {
        let decimal = self.decimal.map(|mark| match mark {
            Mark::Point => Decimal::Point,
            Mark::Comma => Decimal::Comma,
        });
        Reader::new()
            .columns(&self.columns)
            .lines(self.lines)
            .if_given(key, Reader::key)
            .if_given(self.delimiter, Reader::delimiter)
            .if_given(decimal, Reader::decimal)
            .if_given(self.header, Reader::header)
    }
}

pub(crate) trait IfGiven: Sized {
    /// Applies a builder's `setter` if its flag was given.
    fn if_given<T>(self, flag: Option<T>, setter: impl FnOnce(Self, T) -> Self) -> Self {
        match flag {
            Some(value) => setter(self, value),
            None => self,
        }
    }
}

impl<Builder> IfGiven for Builder {}
