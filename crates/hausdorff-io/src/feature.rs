//! A geometry with its name.

use geo_types::{Coord, Geometry, LineString, Polygon};

use crate::skipped::Skipped;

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

    /// The number of its vertices. One that closes a ring or a line is not counted again.
    pub fn vertex_count(&self) -> usize {
        let mut count = 0;
        self.for_each_chain(|chain| count += chain.len());
        count
    }

    /// Where vertices were left out of its geometry.
    pub fn skipped(&self) -> &Skipped {
        &self.skipped
    }

    pub(crate) fn new(key: String, geometry: Geometry) -> Self {
        Self { key, geometry, skipped: Skipped::default() }
    }

    /// Visits the vertices of each point, line and ring, without one that closes it.
    pub(crate) fn for_each_chain(&self, mut visit: impl FnMut(&[Coord])) {
        for_each_chain(&self.geometry, &mut visit);
    }
}

pub(crate) fn is_empty(geometry: &Geometry) -> bool {
    let mut is_empty = true;
    for_each_chain(geometry, &mut |chain| is_empty &= chain.is_empty());
    is_empty
}

/// The readers limit how deep collections nest.
fn for_each_chain(geometry: &Geometry, visit: &mut dyn FnMut(&[Coord])) {
    fn open(line: &LineString) -> &[Coord] {
        &line.0[..line.0.len() - usize::from(line.0.len() > 1 && line.is_closed())]
    }
    fn rings(polygon: &Polygon) -> impl Iterator<Item = &[Coord]> {
        [polygon.exterior()].into_iter().chain(polygon.interiors()).map(open)
    }
    match geometry {
        Geometry::Point(point) => visit(&[point.0]),
        Geometry::MultiPoint(points) => points.iter().for_each(|point| visit(&[point.0])),
        Geometry::Line(line) => visit(open(&line.into())),
        Geometry::LineString(line) => visit(open(line)),
        Geometry::MultiLineString(lines) => lines.iter().map(open).for_each(visit),
        Geometry::Polygon(polygon) => rings(polygon).for_each(visit),
        Geometry::MultiPolygon(polygons) => polygons.iter().flat_map(rings).for_each(visit),
        Geometry::Rect(rect) => rings(&rect.to_polygon()).for_each(visit),
        Geometry::Triangle(triangle) => rings(&triangle.to_polygon()).for_each(visit),
        Geometry::GeometryCollection(members) => {
            members.iter().for_each(|member| for_each_chain(member, visit));
        }
    }
}
