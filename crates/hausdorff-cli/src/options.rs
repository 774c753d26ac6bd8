//! Flags that several subcommands share.

use std::fmt::Display;
use std::str::FromStr;

use anyhow::{Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use hausdorff::{Metric, Query, Shape};
use hausdorff_io::{Decimal, Reader, Region};

#[derive(Args)]
pub(crate) struct MeasureOptions {
    /// Measure from the first to the second only
    #[arg(long)]
    pub directed: bool,
    /// l1, l2, linf, lp:P, or lonlat for metres on the globe [default: l2, and lonlat for GPX and KML]
    #[arg(long)]
    pub metric: Option<Metric>,
    /// Which points of a polygon, a line, a mesh or a mask count
    #[arg(long, default_value = "filled", ignore_case = true, value_parser = one_of(Shape::ALL, shape_help))]
    pub shape: Shape,
    /// Take this percentile of the distances, in place of the largest
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    pub percentile: Option<f64>,
    /// Spread percentiles and statistics evenly along lines and over a mesh's area, and not over the vertices
    #[arg(long)]
    pub weighted: bool,
}

fn shape_help(shape: Shape) -> Option<&'static str> {
    Some(match shape {
        Shape::Filled => "Every point, the inside included",
        Shape::Outline => "Lines and rings only, or a mask's border",
        Shape::Discrete => "Vertices against segments, as GEOS, Shapely and PostGIS measure",
        Shape::Vertices => "Vertices against vertices, as geo measures",
        _ => return None,
    })
}

/// Parses one of `choices` by the library's name for it, and lists them in the help.
pub(crate) fn one_of<T>(
    choices: &[T],
    help: fn(T) -> Option<&'static str>,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Display + FromStr<Err = hausdorff::Error> + Send + Sync + 'static,
{
    let value = |&choice: &T| PossibleValue::new(choice.to_string()).help(help(choice));
    PossibleValuesParser::new(choices.iter().map(value)).try_map(|name| name.parse())
}

impl MeasureOptions {
    /// Whether the distance is a weighted percentile, whose bounds come from sampling.
    pub(crate) fn is_sampled(&self) -> bool {
        self.weighted && self.percentile.is_some()
    }

    pub(crate) fn query(&self, metric: Metric) -> Query {
        Query::new()
            .metric(metric)
            .shape(self.shape)
            .weighted(self.weighted)
            .if_given(self.percentile, Query::percentile)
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
#[command(next_help_heading = "Reading masks")]
pub(crate) struct MaskOptions {
    /// The size of a pixel or voxel, x first [default: 1, or as the file says]
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', allow_negative_numbers = true)]
    spacing: Vec<f64>,
    /// The foreground: a label, a colour as 0xRRGGBB, several merged as 1+2+4, or "any" for all but 0
    #[arg(long, allow_negative_numbers = true)]
    label: Option<Region>,
    /// Swap foreground and background, as for black on white
    #[arg(long)]
    invert: bool,
}

impl MaskOptions {
    pub(crate) fn reader(&self, reader: Reader) -> Reader {
        let spacing = Some(&self.spacing[..]).filter(|spacing| !spacing.is_empty());
        reader
            .invert(self.invert)
            .if_given(self.label.clone(), Reader::region)
            .if_given(spacing, Reader::spacing)
    }

    pub(crate) fn are_given(&self) -> bool {
        !self.spacing.is_empty() || self.label.is_some() || self.invert
    }

    /// What the error of a mask without foreground says.
    pub(crate) fn empty(&self) -> String {
        let label = self.label.as_ref().filter(|&region| *region != Region::Any);
        let label = label.map_or(String::new(), |label| format!(" with label {label}"));
        format!("the mask is empty: it has no foreground{label}")
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading files")]
pub(crate) struct ReadOptions {
    /// The coordinate columns, by name or by index from 0, or "all" for every numeric one
    #[arg(long, value_name = "U,V", value_delimiter = ',')]
    columns: Vec<String>,
    /// Join rows or point features into a line, or one line for each key
    #[arg(long)]
    lines: bool,
    /// Measure a PLY file's faces, and not only its vertices
    #[arg(long)]
    faces: bool,
    /// Measure points and lines in space, with their Z
    #[arg(long)]
    z: bool,
    /// Leave out points that have a blank or NaN coordinate
    #[arg(long)]
    skip_missing: bool,
    /// The layer of a GeoPackage or zip file; give it twice to name one for each input
    #[arg(long = "layer", id = "layer_names", value_name = "NAME")]
    layer_names: Vec<String>,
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

impl ReadOptions {
    /// A reader for each of `N` inputs.
    pub(crate) fn readers<const N: usize>(
        &self,
        key: Option<&str>,
        measure: &MeasureOptions,
    ) -> Result<[Reader; N]> {
        let layers = &self.layer_names;
        ensure!(layers.len() <= N, "--layer is given more often than there are inputs");
        let decimal = self.decimal.map(|mark| match mark {
            Mark::Point => Decimal::Point,
            Mark::Comma => Decimal::Comma,
        });
        Ok(std::array::from_fn(|input| {
            Reader::new()
                .columns(&self.columns)
                .lines(self.lines)
                .faces(self.faces)
                .z(self.z)
                .shape(measure.shape)
                .skip_missing(self.skip_missing)
                .if_given(layers.get(input).or(layers.first()), Reader::layer)
                .if_given(key, Reader::key)
                .if_given(measure.metric, Reader::metric)
                .if_given(self.delimiter, Reader::delimiter)
                .if_given(decimal, Reader::decimal)
                .if_given(self.header, Reader::header)
        }))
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
