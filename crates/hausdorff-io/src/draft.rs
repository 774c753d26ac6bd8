//! A file as its format's reader leaves it. What all formats share is done to this.

use std::path::PathBuf;

use geo_types::Geometry;
use hausdorff_mesh::Mesh;
use hausdorff_raster::Mask;

use crate::attributes::Attributes;
use crate::cloud::Cloud;
use crate::notes::Notes;
use crate::options::Options;
use crate::shapes::Spatial;

/// Coordinates are still NaN where they are missing, and points are not yet grouped or joined.
pub(crate) enum Decoded {
    Cloud(Cloud, Attributes),
    Geometries(Vec<Geometry>, Attributes),
    Spatial(Vec<Spatial>, Attributes),
    Mesh(Mesh),
    Mask(Mask),
}

pub(crate) struct Draft {
    pub path: PathBuf,
    pub options: Options,
    pub decoded: Decoded,
    pub notes: Notes,
}
