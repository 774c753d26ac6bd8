#![doc = include_str!("../README.md")]

mod direct;
mod engine;
mod few;
mod kd_tree;
mod parallel;
mod query;
mod set;
mod simd;
mod survey;
mod tree;

pub use hausdorff_core::{
    AsPoints, DirectedDistance, Distance, Error, ErrorKind, Metric, Points, Progress, Scalar, Side,
    Witness,
};
pub use query::{Algorithm, Query, distance};
pub use set::PointSet;

/// Shared by the `hausdorff` crates alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::few::distance as distance_between_few;
}
