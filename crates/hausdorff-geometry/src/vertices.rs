//! The check that every list of vertices passes where it enters.

use hausdorff_core::Result;
use hausdorff_core::internal::{MAX_COORDINATE, check_coordinates};

/// Fails at the first vertex with a coordinate that is not finite, or is past the limit.
pub fn check_vertices<const N: usize>(vertices: impl Iterator<Item = [f64; N]>) -> Result<()> {
    let is_valid = |vertex: &[f64; N]| vertex.iter().all(|x| x.abs() <= MAX_COORDINATE);
    let faulty = vertices.enumerate().find(|(_, vertex)| !is_valid(vertex));
    faulty.map_or(Ok(()), |(index, vertex)| check_coordinates("vertex", index, &vertex))
}
