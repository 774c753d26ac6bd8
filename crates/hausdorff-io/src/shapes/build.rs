//! What the readers of geometries build, so that each serves both the plane and space.

use geo_types::{
    Coord, Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon,
    Point,
};

use super::rings;
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::Parsed;
use crate::notes::Notes;
use crate::options::Options;

/// A vertex in the plane or in space. One that is missing has a NaN.
pub(crate) trait Vertex: Copy + PartialEq {
    const MISSING: Self;

    /// The vertex above `ground`. `z` gives NaN if there is none, and is asked only where Z counts.
    fn above(ground: Coord, z: impl FnOnce() -> Parsed<f64>, options: &Options) -> Parsed<Self>;

    fn is_missing(&self) -> bool;
}

/// A geometry in the plane or in space. A polygon's outer ring comes first, and rings need not be closed.
pub(crate) trait Build: Sized {
    type Vertex: Vertex;

    fn point(vertex: Self::Vertex) -> Self;
    fn points(vertices: Vec<Self::Vertex>) -> Self;
    fn line(vertices: Vec<Self::Vertex>) -> Self;
    fn lines(lines: Vec<Vec<Self::Vertex>>) -> Self;
    fn polygon(rings: Vec<Vec<Self::Vertex>>) -> Self;
    fn polygons(polygons: Vec<Vec<Vec<Self::Vertex>>>) -> Self;
    /// The polygons that `rings` bound, in whatever order they come.
    fn nested(rings: Vec<Vec<Self::Vertex>>, notes: &mut Notes) -> Self;
    fn collection(members: Vec<Self>) -> Self;

    /// Its points, if it has nothing else.
    fn only_points(&self) -> Option<Vec<Self::Vertex>>;

    fn decoded(geometries: Vec<Self>, attributes: Attributes) -> Decoded;

    /// A null geometry.
    fn nothing() -> Self {
        Self::collection(Vec::new())
    }

    fn union(parts: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(Self::collection, |[only]| only)
    }
}

impl Vertex for Coord {
    const MISSING: Self = Coord { x: f64::NAN, y: f64::NAN };

    fn above(ground: Coord, _: impl FnOnce() -> Parsed<f64>, _: &Options) -> Parsed<Self> {
        Ok(ground)
    }

    fn is_missing(&self) -> bool {
        self.x.is_nan() || self.y.is_nan()
    }
}

fn line_strings(lines: Vec<Vec<Coord>>) -> Vec<LineString> {
    lines.into_iter().map(LineString).collect()
}

impl Build for Geometry {
    type Vertex = Coord;

    fn point(vertex: Coord) -> Self {
        Point(vertex).into()
    }

    fn points(vertices: Vec<Coord>) -> Self {
        MultiPoint::from(vertices).into()
    }

    fn line(vertices: Vec<Coord>) -> Self {
        LineString(vertices).into()
    }

    fn lines(lines: Vec<Vec<Coord>>) -> Self {
        MultiLineString(line_strings(lines)).into()
    }

    fn polygon(rings: Vec<Vec<Coord>>) -> Self {
        rings::polygon(line_strings(rings)).into()
    }

    fn polygons(polygons: Vec<Vec<Vec<Coord>>>) -> Self {
        MultiPolygon::from_iter(polygons.into_iter().map(line_strings).map(rings::polygon)).into()
    }

    fn nested(rings: Vec<Vec<Coord>>, notes: &mut Notes) -> Self {
        rings::nest(line_strings(rings), notes).into()
    }

    fn collection(members: Vec<Self>) -> Self {
        Self::GeometryCollection(GeometryCollection(members))
    }

    fn only_points(&self) -> Option<Vec<Coord>> {
        match self {
            Self::Point(point) => Some(vec![point.0]),
            Self::MultiPoint(points) => Some(points.iter().map(|point| point.0).collect()),
            Self::GeometryCollection(members) => {
                Some(members.iter().map(Self::only_points).collect::<Option<Vec<_>>>()?.concat())
            }
            other => (crate::feature::Counted::vertex_count(other) == 0).then(Vec::new),
        }
    }

    fn decoded(geometries: Vec<Self>, attributes: Attributes) -> Decoded {
        Decoded::Geometries(geometries, attributes)
    }
}
