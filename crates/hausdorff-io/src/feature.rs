//! A geometry with its name.

use geo_types::{Coord, Geometry, LineString, Polygon};
use hausdorff_core::Lines;

use crate::skipped::Skipped;

/// One member of a layer: a [`Geometry`] in the plane, or [`Lines`] in space.
#[derive(Clone, Debug, PartialEq)]
pub struct Feature<G = Geometry> {
    pub(crate) key: String,
    pub(crate) geometry: G,
    pub(crate) skipped: Skipped,
}

impl<G> Feature<G> {
    /// The value of the [key](crate::Reader::key), or else its index in the file.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The geometry. A null one is an empty collection, or has no lines.
    pub fn geometry(&self) -> &G {
        &self.geometry
    }

    /// The geometry, without the key.
    pub fn into_geometry(self) -> G {
        self.geometry
    }

    /// Where vertices were left out of its geometry.
    pub fn skipped(&self) -> &Skipped {
        &self.skipped
    }

    pub(crate) fn new(key: String, geometry: G) -> Self {
        Self { key, geometry, skipped: Skipped::default() }
    }
}

impl<G: Counted> Feature<G> {
    /// Whether its geometry has no point at all.
    pub fn is_empty(&self) -> bool {
        self.vertex_count() == 0
    }

    /// The number of its vertices. One that closes a ring or a line is not counted again.
    #[doc(hidden)]
    pub fn vertex_count(&self) -> usize {
        self.geometry.vertex_count()
    }
}

impl Feature {
    /// Visits the vertices of each point, line and ring, without one that closes it.
    pub(crate) fn for_each_chain(&self, mut visit: impl FnMut(&[Coord])) {
        for_each_chain(&self.geometry, &mut visit);
    }
}

/// The geometries that a feature may have. It is not exported, so there are no others.
pub trait Counted {
    fn vertex_count(&self) -> usize;
}

impl Counted for Geometry {
    fn vertex_count(&self) -> usize {
        let mut count = 0;
        for_each_chain(self, &mut |chain| count += chain.len());
        count
    }
}

impl Counted for Lines {
    fn vertex_count(&self) -> usize {
        self.vertices().len()
    }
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
