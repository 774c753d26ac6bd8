//! An input in space, as triangles, segments or dots.

use hausdorff_core::{Lines, Points, Shape};
use hausdorff_geometry::{Linear, Vector};
use hausdorff_mesh::Mesh;
use hausdorff_raster::Mask;

use crate::drawable::{Drawable, MAX_CELLS};

/// A point or a direction in space.
pub(super) type Xyz = Vector<3>;

pub(super) enum Model<'a> {
    Surface(&'a Mesh),
    Lines(&'a Lines),
    Vertices(&'a [[f64; 3]]),
    Cloud(&'a Points<'a>),
    /// A mask by its outline, since that hides the rest.
    Cells {
        outline: Points<'a>,
        /// The mask, if its inside counts too.
        solid: Option<&'a Mask>,
        /// The longest side of a cell.
        spacing: f64,
    },
}

impl<'a> Model<'a> {
    /// The points of `input` that `shape` measures from.
    pub(super) fn new(input: Drawable<'a>, shape: Shape) -> Self {
        let is_whole = !matches!(shape, Shape::Vertices | Shape::Discrete);
        match input {
            Drawable::Mesh(mesh) if is_whole => Self::Surface(mesh),
            Drawable::Lines(lines) if is_whole => Self::Lines(lines),
            Drawable::Points(points) => Self::Cloud(points),
            Drawable::Mask(mask) => Self::Cells {
                outline: mask.outline().points(),
                solid: Some(mask).filter(|_| shape != Shape::Outline && mask.count() <= MAX_CELLS),
                spacing: mask.spacing().into_iter().fold(0.0, f64::max),
            },
            Drawable::Mesh(_) | Drawable::Lines(_) | Drawable::Geometry(_) => {
                Self::Vertices(input.vertices_in_space())
            }
        }
    }

    pub(super) fn vertices(&self) -> impl ExactSizeIterator<Item = Xyz> + Clone {
        let (list, points) = match self {
            Self::Surface(mesh) => (mesh.vertices(), None),
            Self::Lines(lines) => (lines.vertices(), None),
            Self::Vertices(vertices) => (*vertices, None),
            Self::Cloud(points) => (&[][..], Some(*points)),
            Self::Cells { outline, .. } => (&[][..], Some(outline)),
        };
        (0..points.map_or(list.len(), Points::len)).map(move |index| {
            points.map_or_else(|| Vector(list[index]), |points| in_space(points.row(index)))
        })
    }
}

/// The first three coordinates, with 0 for any that are missing.
pub(super) fn in_space(coordinates: impl IntoIterator<Item = f64>) -> Xyz {
    let mut coordinates = coordinates.into_iter();
    Xyz::from_fn(|_| coordinates.next().unwrap_or(0.0))
}
