//! Choosing coordinates from the points of a binary file.

use hausdorff_core::Points;

use crate::error::Parsed;
use crate::file::Notes;

/// The coordinates that `wanted` gives by position, or by one of the format's own `names`.
///
/// One choice serves both inputs of a comparison, so one that names another file's columns is no fault.
pub(crate) fn choose(
    points: Points<'static>,
    wanted: &[String],
    names: &[&str],
    notes: &mut Notes,
) -> Parsed<Points<'static>> {
    let dimension = points.dimension();
    let find = |wanted: &String| {
        let named = names.iter().position(|name| name.eq_ignore_ascii_case(wanted));
        named.or(wanted.parse().ok()).filter(|&axis| axis < dimension)
    };
    let Some(axes) = wanted.iter().map(find).collect::<Option<Vec<usize>>>() else {
        if wanted.len() != dimension {
            notes.warn(format!(
                "--columns is ignored, since its coordinates go by position, from 0 to {}",
                dimension - 1
            ));
        }
        return Ok(points);
    };
    let values = points.to_f64();
    let chosen = values.chunks(dimension).flat_map(|row| axes.iter().map(|&axis| row[axis]));
    Ok(Points::new(chosen.collect::<Vec<_>>(), axes.len())?)
}
