//! What a file holds, and what was noticed while reading it.

use geo_types::{Geometry, GeometryCollection};
use hausdorff_core::Points;

/// A file that has been read.
#[derive(Debug)]
pub struct File<T = Content> {
    pub(crate) content: T,
    pub(crate) notes: Notes,
}

impl<T> File<T> {
    /// What it holds.
    pub fn content(&self) -> &T {
        &self.content
    }

    /// What it holds, without the rest.
    pub fn into_content(self) -> T {
        self.content
    }

    /// What was ignored or in doubt, in words for the user.
    pub fn warnings(&self) -> &[String] {
        &self.notes.warnings
    }

    /// Its coordinate system: `EPSG:n` from an SRID or GeoJSON's `crs`, or the text of a `.prj` file.
    pub fn coordinate_system(&self) -> Option<&str> {
        self.notes.coordinate_system.as_deref()
    }

    /// Whether its format, header or coordinate system says that it holds longitudes and latitudes.
    pub fn is_in_degrees(&self) -> bool {
        self.notes.in_degrees
    }

    /// Whether it is a GPX file, for which only distances on the globe make sense.
    pub fn is_gpx(&self) -> bool {
        self.notes.is_gpx
    }
}

/// The kinds of things that files hold.
#[derive(Debug)]
#[non_exhaustive]
pub enum Content {
    /// A point set.
    Points(Points<'static>),
    /// Geometries in the file's order. Some may be empty.
    Features(Vec<Feature>),
}

/// A geometry with its name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Feature {
    /// The value of the [key](crate::Reader::key), or else the position, counting from 0.
    pub key: String,
    /// The geometry. A null one is an empty collection.
    pub geometry: Geometry,
}

impl Feature {
    pub(crate) fn nothing() -> Geometry {
        Geometry::GeometryCollection(GeometryCollection(Vec::new()))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub warnings: Vec<String>,
    pub coordinate_system: Option<String>,
    pub in_degrees: bool,
    pub is_gpx: bool,
}

impl Notes {
    pub(crate) fn warn(&mut self, warning: impl AsRef<str>) {
        if self.warnings.iter().all(|known| known != warning.as_ref()) {
            self.warnings.push(warning.as_ref().into());
        }
    }

    pub(crate) fn ignore_z(&mut self) {
        self.warn("Z is ignored: lines and polygons are measured in two dimensions");
    }

    pub(crate) fn set_epsg(&mut self, code: u32) {
        const WGS_84: u32 = 4326;
        let name = format!("EPSG:{code}");
        match &self.coordinate_system {
            Some(first) if *first != name => self.warn(format!("it mixes {first} with {name}")),
            _ => (self.coordinate_system, self.in_degrees) = (Some(name), code == WGS_84),
        }
    }
}
