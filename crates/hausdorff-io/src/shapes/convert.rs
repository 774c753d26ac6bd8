//! From what the `wkt` and `wkb` crates parse to our geometries, with each vertex checked.

use geo_traits::{
    CoordTrait, Dimensions, GeometryCollectionTrait, GeometryTrait, GeometryType, LineStringTrait,
    MultiLineStringTrait, MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait,
};

use super::{Build, Vertex, vertex};
use crate::error::Parsed;
use crate::notes::Notes;
use crate::options::Options;

pub(super) fn convert<G: Build>(
    geometry: &impl GeometryTrait<T = f64>,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<G> {
    if has_z(geometry.dim()) {
        notes.ignore_z();
    }
    Ok(match geometry.as_type() {
        GeometryType::Point(one) => {
            point(one, options).transpose()?.map_or_else(G::nothing, G::point)
        }
        GeometryType::LineString(one) => G::line(line(one, options)?),
        GeometryType::Polygon(one) => G::polygon(rings(one, options)?),
        GeometryType::MultiPoint(all) => {
            G::points(all.points().filter_map(|one| point(&one, options)).collect::<Parsed<_>>()?)
        }
        GeometryType::MultiLineString(all) => {
            G::lines(all.line_strings().map(|one| line(&one, options)).collect::<Parsed<_>>()?)
        }
        GeometryType::MultiPolygon(all) => {
            G::polygons(all.polygons().map(|one| rings(&one, options)).collect::<Parsed<_>>()?)
        }
        GeometryType::GeometryCollection(all) => {
            let members = all.geometries().map(|member| convert(&member, options, notes));
            G::collection(members.collect::<Parsed<_>>()?)
        }
        GeometryType::Rect(_) | GeometryType::Triangle(_) | GeometryType::Line(_) => {
            unreachable!("neither WKT nor WKB has these")
        }
    })
}

fn has_z(dimensions: Dimensions) -> bool {
    matches!(dimensions, Dimensions::Xyz | Dimensions::Xyzm)
}

fn place<V: Vertex>(at: impl CoordTrait<T = f64>, options: &Options) -> Parsed<V> {
    let z = || Ok(at.nth(2).filter(|_| has_z(at.dim())).unwrap_or(f64::NAN));
    V::above(vertex(at.x(), at.y(), options)?, z, options)
}

fn point<V: Vertex>(point: &impl PointTrait<T = f64>, options: &Options) -> Option<Parsed<V>> {
    point.coord().map(|at| place(at, options))
}

fn line<V: Vertex>(line: &impl LineStringTrait<T = f64>, options: &Options) -> Parsed<Vec<V>> {
    line.coords().map(|at| place(at, options)).collect()
}

fn rings<V: Vertex>(
    polygon: &impl PolygonTrait<T = f64>,
    options: &Options,
) -> Parsed<Vec<Vec<V>>> {
    let all = polygon.exterior().into_iter().chain(polygon.interiors());
    all.map(|ring| line(&ring, options)).collect()
}
