//! From what the `wkt` and `wkb` crates parse to `geo-types`, with each vertex checked.

use geo_traits::{
    CoordTrait, Dimensions, GeometryCollectionTrait, GeometryTrait, GeometryType, LineStringTrait,
    MultiLineStringTrait, MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait,
};
use geo_types::{
    Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon, Point,
    Polygon,
};

use super::{nothing, rings, vertex};
use crate::error::Parsed;
use crate::notes::Notes;
use crate::options::Options;

pub(super) fn convert(
    geometry: &impl GeometryTrait<T = f64>,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Geometry> {
    if matches!(geometry.dim(), Dimensions::Xyz | Dimensions::Xyzm) {
        notes.ignore_z();
    }
    Ok(match geometry.as_type() {
        GeometryType::Point(one) => {
            point(one, options).transpose()?.map_or_else(nothing, Geometry::Point)
        }
        GeometryType::LineString(one) => line(one, options)?.into(),
        GeometryType::Polygon(one) => polygon(one, options)?.into(),
        GeometryType::MultiPoint(all) => {
            MultiPoint(all.points().filter_map(|one| point(&one, options)).collect::<Parsed<_>>()?)
                .into()
        }
        GeometryType::MultiLineString(all) => MultiLineString(
            all.line_strings().map(|one| line(&one, options)).collect::<Parsed<_>>()?,
        )
        .into(),
        GeometryType::MultiPolygon(all) => {
            MultiPolygon(all.polygons().map(|one| polygon(&one, options)).collect::<Parsed<_>>()?)
                .into()
        }
        GeometryType::GeometryCollection(all) => {
            let members = all.geometries().map(|member| convert(&member, options, notes));
            Geometry::GeometryCollection(GeometryCollection(members.collect::<Parsed<_>>()?))
        }
        GeometryType::Rect(_) | GeometryType::Triangle(_) | GeometryType::Line(_) => {
            unreachable!("neither WKT nor WKB has these")
        }
    })
}

fn point(point: &impl PointTrait<T = f64>, options: &Options) -> Option<Parsed<Point>> {
    point.coord().map(|at| vertex(at.x(), at.y(), options).map(Point))
}

fn line(line: &impl LineStringTrait<T = f64>, options: &Options) -> Parsed<LineString> {
    line.coords().map(|at| vertex(at.x(), at.y(), options)).collect()
}

fn polygon(polygon: &impl PolygonTrait<T = f64>, options: &Options) -> Parsed<Polygon> {
    let all = polygon.exterior().into_iter().chain(polygon.interiors());
    all.map(|ring| line(&ring, options)).collect::<Parsed<_>>().map(rings::polygon)
}
