#![doc = include_str!("../README.md")]

mod as_figure;
mod chains;
mod containment;
mod convex;
mod crossings;
mod figure;
mod general;
mod interior;
mod layer;
mod partial;
mod path;
mod per_point;
mod polyline;
mod query;
mod resolution;
mod search;
mod short_lines;
mod surface;
mod view;
mod witness;

pub use as_figure::AsFigure;
pub use figure::Figure;
pub use geo_types;
pub use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Lines, Progress, Scalar, Shape, Side, Statistics,
    Weighting, Witness,
};
pub use query::{Algorithm, Query, distance};

/// Shared by the `hausdorff` crates alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::layer::{BoxBound, FigureIndex, value_up_to};
    pub use crate::partial::{Ignored, is_surely_past};
    pub use crate::short_lines::value_of_short_lines;
}
