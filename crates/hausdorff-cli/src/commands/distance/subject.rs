//! One input of `hausdorff distance`, whatever kind of file it came from.

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use hausdorff::geo_types::GeometryCollection;
use hausdorff::raster::internal::size_in_words;
use hausdorff::{Mask, Points, Shape};
use hausdorff_io::{Content, Feature, File, Reader};

use crate::drawing::{Chart, Sketch};
use crate::options::{self, IfGiven};
use crate::words;

#[derive(Args)]
#[command(next_help_heading = "Reading masks")]
pub(super) struct MaskOptions {
    /// The size of a pixel or voxel, x first [default: 1, or as a NIfTI file says]
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', allow_negative_numbers = true)]
    spacing: Vec<f64>,
    /// Take only this label as the foreground; a colour is 0xRRGGBB
    #[arg(long, value_name = "N", value_parser = options::label, allow_negative_numbers = true)]
    label: Option<i64>,
    /// Swap foreground and background, as for black on white
    #[arg(long)]
    invert: bool,
}

impl MaskOptions {
    pub(super) fn reader(&self, reader: Reader) -> Reader {
        reader.if_given(self.label, Reader::label)
    }

    fn apply(&self, mask: Mask) -> Result<Mask> {
        let mask = if self.invert { mask.inverted() } else { mask };
        let label = self.label.map_or(String::new(), |label| format!(" with label {label}"));
        ensure!(mask.count() > 0, "the mask is empty: it has no foreground{label}");
        Ok(if self.spacing.is_empty() { mask } else { mask.with_spacing(&self.spacing)? })
    }
}

pub(super) enum Subject {
    Points(Points<'static>),
    /// The union of a file's features.
    Geometry(GeometryCollection),
    Mask(Mask),
}

impl Subject {
    pub(super) fn pair([a, b]: [File; 2], options: &MaskOptions) -> Result<[Self; 2]> {
        let new = |file: File| {
            let path = file.path().to_owned();
            Self::new(file.into_content(), options).with_context(|| path.display().to_string())
        };
        let pair = [new(a)?, new(b)?];
        let has_mask = pair.iter().any(|subject| matches!(subject, Self::Mask(_)));
        ensure!(
            has_mask || (options.spacing.is_empty() && options.label.is_none() && !options.invert),
            "--spacing, --label and --invert are for masks, and neither input is one"
        );
        Ok(pair)
    }

    fn new(content: Content, options: &MaskOptions) -> Result<Self> {
        Ok(match content {
            Content::Points(points) => Self::Points(points),
            Content::Mask(mask) => Self::Mask(options.apply(mask)?),
            Content::Features(features) => {
                Self::Geometry(features.into_iter().map(Feature::into_geometry).collect())
            }
            _ => bail!("what it holds cannot be measured"),
        })
    }

    pub(super) fn input(&self) -> &dyn hausdorff::Input {
        match self {
            Self::Points(points) => points,
            Self::Geometry(geometry) => geometry,
            Self::Mask(mask) => mask,
        }
    }

    pub(super) fn dimension(&self) -> usize {
        match self {
            Self::Points(points) => points.dimension(),
            Self::Geometry(_) => 2,
            Self::Mask(mask) => mask.size().len(),
        }
    }

    pub(super) fn describe(&self) -> String {
        let size = match self {
            Self::Points(points) => words::count(points.len(), "point", "points"),
            Self::Geometry(geometry) => words::count(
                Sketch::of_geometries(geometry).vertices().count(),
                "vertex",
                "vertices",
            ),
            Self::Mask(mask) => format!(
                "{} of {}",
                words::count(mask.count(), "cell", "cells"),
                size_in_words(mask.size())
            ),
        };
        format!("{size} in {}-D", self.dimension())
    }

    /// What statistics are over.
    pub(super) fn counted(&self) -> &'static str {
        match self {
            Self::Points(_) => "points",
            Self::Geometry(_) => "vertices",
            Self::Mask(_) => "cells",
        }
    }

    /// Whether it is drawn with y down.
    pub(super) fn is_image(&self) -> bool {
        matches!(self, Self::Mask(mask) if mask.size().len() == 2)
    }

    pub(super) fn sketch(&self, chart: &Chart, shape: Shape) -> Sketch {
        match self {
            Self::Points(points) => Sketch::of_points(points, chart),
            Self::Geometry(geometry) => Sketch::of_geometries(geometry).charted(chart, shape),
            Self::Mask(mask) => Sketch::of_mask(mask, chart, shape),
        }
    }
}
