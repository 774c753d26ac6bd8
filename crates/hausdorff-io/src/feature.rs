//! A geometry with its name.

use geo_types::Geometry;

use crate::Skipped;
use crate::shapes::is_empty;

/// One member of a layer.
#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    pub(crate) key: String,
    pub(crate) geometry: Geometry,
    pub(crate) skipped: Skipped,
}

impl Feature {
    /// The value of the [key](crate::Reader::key), or else its index in the file.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The geometry. A null one is an empty collection.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// The geometry, without the key.
    pub fn into_geometry(self) -> Geometry {
        self.geometry
    }

    /// Whether its geometry has no point at all.
    pub fn is_empty(&self) -> bool {
        is_empty(&self.geometry)
    }

    /// Where vertices were left out of its geometry.
    pub fn skipped(&self) -> &Skipped {
        &self.skipped
    }

    pub(crate) fn new(key: String, geometry: Geometry) -> Self {
        Self { key, geometry, skipped: Skipped::default() }
    }
}
