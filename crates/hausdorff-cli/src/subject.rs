//! One thing to measure, whatever kind of file it came from: a whole input, or one feature of a layer.

use anyhow::{Result, bail, ensure};
use hausdorff::geo_types::{Geometry, GeometryCollection};
use hausdorff::{Input, Mask, Points};
use hausdorff_draw::{Drawable, words};
use hausdorff_io::{Content, Feature};

use crate::options::MaskOptions;

pub(crate) enum Subject {
    Points(Points<'static>),
    Geometry { geometry: Geometry, vertices: usize },
    Mask(Mask),
}

impl Subject {
    /// All that a file holds. That is the union of its features, if it has several.
    pub(crate) fn of_content(content: Content) -> Result<Self> {
        Ok(match content {
            Content::Points(points) => Self::Points(points),
            Content::Mask(mask) => Self::Mask(mask),
            Content::Features(features) => Self::Geometry {
                vertices: features.iter().map(Feature::vertex_count).sum(),
                geometry: Geometry::GeometryCollection(GeometryCollection::from_iter(
                    features.into_iter().map(Feature::into_geometry),
                )),
            },
            Content::Files(_) => {
                bail!(
                    "it is a layer of point clouds or masks, which pairs, nearest and matrix take"
                )
            }
            _ => bail!("what it holds cannot be measured"),
        })
    }

    pub(crate) fn of_feature(feature: Feature) -> Self {
        Self::Geometry { vertices: feature.vertex_count(), geometry: feature.into_geometry() }
    }

    /// Refuses flags for masks where there is none to apply them to.
    pub(crate) fn check_use_of<'a>(
        options: &MaskOptions,
        subjects: impl IntoIterator<Item = &'a Self>,
    ) -> Result<()> {
        ensure!(
            !options.are_given() || subjects.into_iter().any(|own| matches!(own, Self::Mask(_))),
            "--spacing, --label and --invert are for masks, and neither input is one"
        );
        Ok(())
    }

    pub(crate) fn input(&self) -> &dyn Input {
        match self {
            Self::Points(points) => points,
            Self::Geometry { geometry, .. } => geometry,
            Self::Mask(mask) => mask,
        }
    }

    pub(crate) fn drawable(&self) -> Drawable<'_> {
        match self {
            Self::Points(points) => Drawable::Points(points),
            Self::Geometry { geometry, .. } => Drawable::Geometry(geometry),
            Self::Mask(mask) => Drawable::Mask(mask),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        match self {
            Self::Points(points) => points.dimension(),
            Self::Geometry { .. } => 2,
            Self::Mask(mask) => mask.size().len(),
        }
    }

    pub(crate) fn describe(&self) -> String {
        let size = match self {
            Self::Points(points) => words::count(points.len(), "point", "points"),
            Self::Geometry { vertices, .. } => words::count(*vertices, "vertex", "vertices"),
            Self::Mask(mask) => {
                let sides = Vec::from_iter(mask.size().iter().map(usize::to_string));
                format!("{} of {}", words::count(mask.count(), "cell", "cells"), sides.join("x"))
            }
        };
        format!("{size} in {}-D", self.dimension())
    }

    /// What statistics are over.
    pub(crate) fn counted(&self) -> &'static str {
        match self {
            Self::Points(_) => "points",
            Self::Geometry { .. } => "vertices",
            Self::Mask(_) => "cells",
        }
    }
}
