//! The kinds of input.

use geo_types::Geometry;
use hausdorff_core::{Lines, Points};
use hausdorff_mesh::Mesh;
use hausdorff_raster::Mask;

/// A mask with more foreground than this is drawn by its outline, to bound the memory.
pub(crate) const MAX_CELLS: usize = 1 << 23;

/// An input, or one feature of a layer.
#[derive(Clone, Copy)]
pub enum Drawable<'a> {
    /// Of any dimension.
    Points(&'a Points<'a>),
    /// In the plane or on the globe.
    Geometry(&'a Geometry),
    /// Of any dimension.
    Mask(&'a Mask),
    /// In space, or above the globe as longitude, latitude and height.
    Lines(&'a Lines),
    /// In space.
    Mesh(&'a Mesh),
}

impl<'a> Drawable<'a> {
    /// Those of a mesh or of lines in space. The other kinds have none.
    pub(crate) fn vertices_in_space(self) -> &'a [[f64; 3]] {
        match self {
            Self::Lines(lines) => lines.vertices(),
            Self::Mesh(mesh) => mesh.vertices(),
            Self::Points(_) | Self::Geometry(_) | Self::Mask(_) => &[],
        }
    }
}
