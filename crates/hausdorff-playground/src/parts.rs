//! One of the two shapes, in a form that is easy to edit.

use hausdorff::geo_types::{
    self, Coord, Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint,
    MultiPolygon, Polygon,
};
use hausdorff_geometry::Vector;

use crate::Point;

/// A point, a line or a polygon.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Part {
    /// None is empty. A polygon's first is its outer ring, and its rings do not repeat their first vertex.
    pub chains: Vec<Vec<Point>>,
    pub is_polygon: bool,
}

impl Part {
    /// A polygon if one is asked for and there are vertices enough, and otherwise a line or a point.
    pub(crate) fn new(vertices: Vec<Point>, is_polygon: bool) -> Self {
        Self { is_polygon: is_polygon && vertices.len() > 2, chains: vec![vertices] }
    }

    pub(crate) fn geometry(&self) -> Geometry {
        let line = |chain: &Vec<Point>| {
            let closing = chain.first().filter(|_| self.is_polygon);
            LineString::from_iter(chain.iter().chain(closing).map(|at| at.0))
        };
        let (first, holes) = (&self.chains[0], &self.chains[1..]);
        match first[..] {
            _ if self.is_polygon => {
                Polygon::new(line(first), holes.iter().map(line).collect()).into()
            }
            [only] => geo_types::Point::from(only.0).into(),
            _ => line(first).into(),
        }
    }

    /// Its edges. A vertex that has none stands as an edge of no length.
    pub(crate) fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        self.chains.iter().flat_map(|chain| {
            let closing = [chain[chain.len() - 1], chain[0]];
            let is_closed = self.is_polygon || chain.len() == 1;
            chain.array_windows().copied().chain(is_closed.then_some(closing))
        })
    }

    /// What is left of it without `vertex`. A ring of two vertices is no longer one.
    fn without(mut self, vertex: Point) -> Option<Self> {
        if !self.chains.iter().any(|chain| chain.contains(&vertex)) {
            return Some(self);
        }
        self.chains.iter_mut().for_each(|chain| chain.retain(|&own| own != vertex));
        let mut chains = self.chains.into_iter();
        let mut part = Self::new(chains.next().filter(|first| !first.is_empty())?, self.is_polygon);
        part.chains.extend(chains.filter(|hole| part.is_polygon && hole.len() > 2));
        Some(part)
    }
}

/// A shape: the union of its parts.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Parts(pub Vec<Part>);

impl Parts {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn vertices(&self) -> impl Iterator<Item = Point> {
        self.0.iter().flat_map(|part| &part.chains).flatten().copied()
    }

    pub(crate) fn vertices_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        self.0.iter_mut().flat_map(|part| &mut part.chains).flatten()
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        self.0.iter().flat_map(Part::edges)
    }

    pub(crate) fn erase(&mut self, vertex: Point) {
        self.0 = self.0.drain(..).filter_map(|part| part.without(vertex)).collect();
    }

    /// Adds the members of `geometry` that are not empty.
    pub(crate) fn add(&mut self, geometry: Geometry) {
        let vertices = |line: &[Coord]| Vec::from_iter(line.iter().map(|&at| Vector(at.into())));
        match geometry {
            Geometry::Point(point) => self.0.push(Part::new(vertices(&[point.0]), false)),
            Geometry::LineString(line) if line.0.is_empty() => {}
            Geometry::LineString(line) => self.0.push(Part::new(vertices(&line.0), false)),
            Geometry::Polygon(polygon) => {
                let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
                // `Polygon` has closed each ring.
                let rings = rings.filter(|ring| !ring.0.is_empty());
                let chains = Vec::from_iter(
                    rings.map(|ring| vertices(&ring.0[..(ring.0.len() - 1).max(1)])),
                );
                self.0.extend((!chains.is_empty()).then_some(Part { chains, is_polygon: true }));
            }
            Geometry::MultiPoint(members) => self.add_all(members),
            Geometry::MultiLineString(members) => self.add_all(members),
            Geometry::MultiPolygon(members) => self.add_all(members),
            Geometry::GeometryCollection(members) => self.add_all(members),
            Geometry::Line(line) => self.add(LineString::from(line).into()),
            Geometry::Rect(rect) => self.add(rect.to_polygon().into()),
            Geometry::Triangle(triangle) => self.add(triangle.to_polygon().into()),
        }
    }

    fn add_all(&mut self, members: impl IntoIterator<Item = impl Into<Geometry>>) {
        members.into_iter().for_each(|member| self.add(member.into()));
    }

    /// The simplest geometry that holds all the parts.
    pub(crate) fn geometry(&self) -> Geometry {
        fn all<T: TryFrom<Geometry>>(parts: &Parts) -> Option<Vec<T>> {
            parts.0.iter().map(|part| part.geometry().try_into().ok()).collect()
        }
        if let [only] = &self.0[..] {
            return only.geometry();
        }
        let mixed = || GeometryCollection::from_iter(self.0.iter().map(Part::geometry));
        all(self)
            .map(|points| MultiPoint(points).into())
            .or_else(|| all(self).map(|lines| MultiLineString(lines).into()))
            .or_else(|| all(self).map(|polygons| MultiPolygon(polygons).into()))
            .unwrap_or_else(|| Geometry::GeometryCollection(mixed()))
    }
}
