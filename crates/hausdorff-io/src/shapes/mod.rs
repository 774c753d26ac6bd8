//! The formats of lines and polygons, and what their readers share.

mod build;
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
pub(crate) mod spatial;
pub(crate) mod wkb;
pub(crate) mod wkt;
pub(crate) mod xml;

pub(crate) use build::{Build, Vertex};
use geo_types::Coord;
use hausdorff_core::internal::MAX_COORDINATE;
pub(crate) use spatial::Spatial;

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
    match (stands_for_missing(x) || stands_for_missing(y), options.skip_missing) {
        (true, true) => Ok(Coord::MISSING),
        (true, false) => {
            Err(Fault::new(format!("a coordinate is missing or not finite; {SKIP_ADVICE}")))
        }
        (false, _) => check_range(x, y),
    }
}

fn stands_for_missing(value: f64) -> bool {
    value.is_nan() || Ok(value) == MISSING.parse()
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

/// Makes a ring end where it starts.
fn close(ring: &mut Vec<impl Vertex>) {
    if ring.first() != ring.last() {
        ring.push(ring[0]);
    }
}
