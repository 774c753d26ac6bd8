//! The formats of lines and polygons, and what their readers share.

mod code_page;
mod convert;
mod dbf;
pub(crate) mod geojson;
#[cfg(feature = "geopackage")]
pub(crate) mod geopackage;
pub(crate) mod gpx;
pub(crate) mod kml;
mod rings;
pub(crate) mod shapefile;
pub(crate) mod wkb;
pub(crate) mod wkt;
pub(crate) mod xml;

use geo_types::{Coord, Geometry, GeometryCollection};
use hausdorff_core::internal::MAX_COORDINATE;

use crate::error::{Fault, Parsed, SKIP_ADVICE};
use crate::options::Options;

/// The crates that parse WKT and GeoJSON take only numbers, so this is written in place of a missing one
/// before they see it. It is past the limit for a coordinate, and [`vertex`] turns it into NaN.
const MISSING: &str = "1.25e308";

/// Types of geometry that are known and not read, in the order of their codes in WKB.
const UNSUPPORTED_TYPES: [&str; 10] = [
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
    "CURVE",
    "SURFACE",
    "POLYHEDRALSURFACE",
    "TIN",
    "TRIANGLE",
];

fn too_deep(limit: usize) -> Fault {
    Fault::past_limit(format!("brackets are nested past the limit of {limit} levels"))
}

/// A vertex that may be missing only if the `options` say to skip those.
fn vertex(x: f64, y: f64, options: &Options) -> Parsed<Coord> {
    if x.abs() <= MAX_COORDINATE && y.abs() <= MAX_COORDINATE {
        return Ok(Coord { x, y });
    }
    let is_missing = |value: f64| value.is_nan() || Ok(value) == MISSING.parse();
    match (is_missing(x) || is_missing(y), options.skip_missing) {
        (true, true) => Ok(Coord { x: f64::NAN, y: f64::NAN }),
        (true, false) => {
            Err(Fault::new(format!("a coordinate is missing or not finite; {SKIP_ADVICE}")))
        }
        (false, _) => check_range(x, y),
    }
}

/// Lets NaN pass, which stands for a missing coordinate.
pub(crate) fn check_range(x: f64, y: f64) -> Parsed<Coord> {
    if x.abs() > MAX_COORDINATE || y.abs() > MAX_COORDINATE {
        return Err(Fault::new(format!(
            "the coordinates {x:e}, {y:e} are not finite, or are past 1e300"
        )));
    }
    Ok(Coord { x, y })
}

/// The error for a geometry of this `kind`, such as a curve.
fn unsupported(kind: &str) -> Fault {
    Fault::unsupported(format!(
        "{kind} is not read, as only points, straight lines and polygons are; \
         convert it, as in `ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE`"
    ))
}

/// A null geometry.
pub(crate) fn nothing() -> Geometry {
    union(Vec::new())
}

pub(crate) fn union(parts: Vec<Geometry>) -> Geometry {
    match <[Geometry; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => Geometry::GeometryCollection(GeometryCollection(parts)),
    }
}
