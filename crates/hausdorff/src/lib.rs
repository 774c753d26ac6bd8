#![doc = include_str!("../README.md")]

mod algorithm;
mod input;
mod layer;
mod measure;
mod operand;
mod per_point;
mod prepared;
mod query;
mod route;
mod trim;

pub use algorithm::Algorithm;
pub use geo_types;
pub use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Lines, Metric, Points, Progress, Result, Scalar,
    Shape, Side, Statistics, Weighting, Witness,
};
pub use hausdorff_greedy as greedy;
pub use hausdorff_mesh as mesh;
pub use hausdorff_mesh::Mesh;
pub use hausdorff_points as points;
pub use hausdorff_polygon as polygon;
pub use hausdorff_raster as raster;
pub use hausdorff_raster::Mask;
pub use hausdorff_scaling as scaling;
pub use input::Input;
pub use layer::{Layer, Match, Matrix, Pairing};
pub use per_point::PerPoint;
pub use prepared::Prepared;
pub use query::Query;

/// The exact symmetric Euclidean distance: the larger of both directions.
///
/// # Errors
/// Fails if either input is empty, a coordinate is not finite, or the dimensions differ.
///
/// # Example
/// ```
/// let found = hausdorff::distance(&[[0.0, 0.0]], &[[3.0, 4.0], [5.0, 12.0]])?;
/// assert_eq!((found.value(), found.sum()), (13.0, 18.0));
/// assert_eq!(found.b_to_a().witness().from_index(), Some(1));
/// # Ok::<(), hausdorff::Error>(())
/// ```
#[inline(always)]
pub fn distance(a: &(impl Input + ?Sized), b: &(impl Input + ?Sized)) -> Result<Distance> {
    Query::new().distance(a, b)
}

/// Returns exactly how far `a` strays from `b`, and a pair of points that attains it.
///
/// # Errors
/// Fails if either input is empty, a coordinate is not finite, or the dimensions differ.
///
/// # Example: direction matters
/// ```
/// let detour = [[0.0, 0.0], [6.0, 8.0]];
/// let home = [[0.0, 0.0]];
/// assert_eq!(hausdorff::directed_distance(&detour, &home)?.value(), 10.0);
/// assert_eq!(hausdorff::directed_distance(&home, &detour)?.value(), 0.0);
/// # Ok::<(), hausdorff::Error>(())
/// ```
pub fn directed_distance(
    a: &(impl Input + ?Sized),
    b: &(impl Input + ?Sized),
) -> Result<DirectedDistance> {
    Query::new().directed_distance(a, b)
}
