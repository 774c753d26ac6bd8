//! The formats of lines and polygons.

pub(crate) mod geojson;
pub(crate) mod gpx;
mod rings;
pub(crate) mod shapefile;
pub(crate) mod wkt;

use geo_types::Coord;
use hausdorff_core::Points;
use hausdorff_core::internal::MAX_COORDINATE;

use crate::error::{Fault, Parsed, listed, quoted};
use crate::file::Notes;

fn too_deep(limit: usize) -> Fault {
    Fault::new(format!("brackets are nested past the limit of {limit} levels"))
}

fn coordinate(x: f64, y: f64) -> Parsed<Coord> {
    if x.abs() <= MAX_COORDINATE && y.abs() <= MAX_COORDINATE {
        return Ok(Coord { x, y });
    }
    Err(Fault::new(format!("the coordinates {x:e}, {y:e} are not finite, or are past 1e300")))
}

fn unknown_key(key: &str, known: impl IntoIterator<Item = impl AsRef<str>>) -> Fault {
    Fault::new(format!("unknown key {}; the known keys are {}", quoted(key), listed(known)))
}

/// The name among `known` that is `key`, or else differs from it only in case.
fn find_key<'a>(key: &str, known: &[&'a str]) -> Parsed<&'a str> {
    let in_any_case = || known.iter().find(|name| name.to_lowercase() == key.to_lowercase());
    known
        .iter()
        .find(|&&name| name == key)
        .or_else(in_any_case)
        .copied()
        .ok_or_else(|| unknown_key(key, known))
}

/// The key of a feature that has no value for it. It stays in the layer, under a name of its own.
pub(crate) fn unnamed(position: usize, key: &str, notes: &mut Notes) -> String {
    notes.warn(format!(
        "some features have no {}, and go by their position, as in '(feature 0)'",
        quoted(key)
    ));
    format!("(feature {position})")
}

/// The points of a table or an array, as the vertices of shapes.
pub(crate) fn plane_coordinates(points: &Points, notes: &mut Notes) -> Parsed<Vec<Coord>> {
    match points.dimension() {
        2 => {}
        3 => notes.ignore_z(),
        other => {
            return Err(Fault::new(format!(
                "lines and features have 2 dimensions, not {other}; choose them with --columns"
            )));
        }
    }
    points.to_f64().chunks(points.dimension()).map(|row| coordinate(row[0], row[1])).collect()
}
