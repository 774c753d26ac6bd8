//! A geometry with its name.

use geo_types::{Geometry, GeometryCollection, Polygon};

/// One member of a layer.
#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    pub(crate) key: String,
    pub(crate) geometry: Geometry,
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
