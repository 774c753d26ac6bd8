//! One thing to measure, whatever kind of file it came from: a whole input, or one feature of a layer.

use anyhow::{Result, bail, ensure};
use hausdorff::geo_types::{Geometry, GeometryCollection};
use hausdorff::{Input, Lines, Mask, Mesh, Points};
use hausdorff_draw::{Drawable, words};
use hausdorff_io::{Content, Feature};

use crate::options::MaskOptions;

pub(crate) enum Subject {
    Points(Points<'static>),
    Geometry { geometry: Geometry, vertices: usize },
    Lines(Lines),
    Mesh(Box<Mesh>),
    Mask(Mask),
}

impl Subject {
    /// All that a file holds. That is the union of its features, if it has several.
    pub(crate) fn of_content(content: Content) -> Result<Self> {
        Ok(match content {
            Content::Points(points) => Self::Points(points),
            Content::Lines(features) => {
                Self::Lines(features.into_iter().map(Feature::into_geometry).collect())
            }
            Content::Mesh(mesh) => Self::Mesh(mesh.into()),
            Content::Mask(mask) => Self::Mask(mask),
            Content::Features(features) => Self::Geometry {
                vertices: features.iter().map(Feature::vertex_count).sum(),
                geometry: Geometry::GeometryCollection(GeometryCollection::from_iter(
                    features.into_iter().map(Feature::into_geometry),
                )),
            },
            Content::Files(_) => {
                bail!(
                    "it is a layer of point clouds, meshes or masks, which pairs, nearest and matrix take"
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
            Self::Lines(lines) => lines,
            Self::Mesh(mesh) => &**mesh,
            Self::Mask(mask) => mask,
        }
    }

    pub(crate) fn drawable(&self) -> Drawable<'_> {
        match self {
            Self::Points(points) => Drawable::Points(points),
            Self::Geometry { geometry, .. } => Drawable::Geometry(geometry),
            Self::Lines(lines) => Drawable::Lines(lines),
            Self::Mesh(mesh) => Drawable::Mesh(mesh),
            Self::Mask(mask) => Drawable::Mask(mask),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        match self {
            Self::Points(points) => points.dimension(),
            Self::Geometry { .. } => 2,
            Self::Lines(_) | Self::Mesh(_) => 3,
            Self::Mask(mask) => mask.size().len(),
        }
    }

    pub(crate) fn describe(&self) -> String {
        let size = match self {
            Self::Points(points) => words::count(points.len(), "point", "points"),
            Self::Geometry { vertices, .. } => words::count(*vertices, "vertex", "vertices"),
            Self::Lines(lines) => words::count(lines.vertices().len(), "vertex", "vertices"),
            Self::Mesh(mesh) => words::count(mesh.triangles().len(), "triangle", "triangles"),
            Self::Mask(mask) => {
                let sides = Vec::from_iter(mask.size().iter().map(usize::to_string));
                format!("{} of {}", words::count(mask.count(), "cell", "cells"), sides.join("x"))
            }
        };
        format!("{size} in {}-D", self.dimension())
    }

    pub(crate) fn mesh(&self) -> Option<&Mesh> {
        if let Self::Mesh(mesh) = self { Some(mesh) } else { None }
    }

    /// What statistics are over, unless they are weighted.
    pub(crate) fn counted(&self) -> &'static str {
        match self {
            Self::Points(_) => "points",
            Self::Geometry { .. } | Self::Lines(_) | Self::Mesh(_) => "vertices",
            Self::Mask(_) => "cells",
        }
    }
}
