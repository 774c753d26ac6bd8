//! What a file holds, and what was noticed while reading it.

use geo_types::{Geometry, GeometryCollection, Point, Polygon};
use hausdorff_core::Points;
use hausdorff_raster::Mask;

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

    /// Whether its format says that it is in millimetres, as NIfTI does.
    pub fn is_in_millimetres(&self) -> bool {
        self.notes.in_millimetres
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
    /// The foreground of an image or a volume. It may be blank.
    Mask(Mask),
}

impl Content {
    /// The content as a layer. Each point in the plane is a feature, keyed by its position.
    ///
    /// # Errors
    /// Says why it is none, if it is a mask or has another dimension.
    pub fn into_features(self) -> Result<Vec<Feature>, String> {
        let feature = |(position, &[x, y]): (usize, &[f64; 2])| Feature {
            key: position.to_string(),
            geometry: Point::new(x, y).into(),
        };
        match self {
            Self::Features(features) => Ok(features),
            Self::Points(points) if points.dimension() == 2 => {
                Ok(points.to_f64().as_chunks().0.iter().enumerate().map(feature).collect())
            }
            Self::Points(points) => Err(format!(
                "features have 2 dimensions, not {}; choose them with --columns",
                points.dimension()
            )),
            Self::Mask(_) => Err("it is a mask, and not a layer of features".into()),
        }
    }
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
    /// Whether its geometry has no point at all.
    pub fn is_empty(&self) -> bool {
        is_empty(&self.geometry)
    }

    pub(crate) fn nothing() -> Geometry {
        Geometry::GeometryCollection(GeometryCollection(Vec::new()))
    }
}

/// The readers limit how deep collections nest.
fn is_empty(geometry: &Geometry) -> bool {
    let has_no_ring = |polygon: &Polygon| {
        polygon.interiors().iter().chain([polygon.exterior()]).all(|ring| ring.0.is_empty())
    };
    match geometry {
        Geometry::LineString(line) => line.0.is_empty(),
        Geometry::Polygon(polygon) => has_no_ring(polygon),
        Geometry::MultiPoint(points) => points.is_empty(),
        Geometry::MultiLineString(lines) => lines.iter().all(|line| line.0.is_empty()),
        Geometry::MultiPolygon(polygons) => polygons.iter().all(has_no_ring),
        Geometry::GeometryCollection(members) => members.iter().all(is_empty),
        Geometry::Point(_) | Geometry::Line(_) | Geometry::Rect(_) | Geometry::Triangle(_) => false,
    }
}

#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub warnings: Vec<String>,
    pub coordinate_system: Option<String>,
    pub in_degrees: bool,
    pub is_gpx: bool,
    pub in_millimetres: bool,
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
