#![doc = include_str!("../README.md")]

mod bounds;
mod box_tree;
mod chains;
mod convex;
mod crossings;
mod figure;
mod geometry;
mod hunt;
mod interior;
mod layer;
mod polyline;
mod query;
mod surface;
mod vector;
mod view;
mod witness;

pub use figure::Figure;
pub use geo_types;
pub use geometry::AsFigure;
pub use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Progress, Scalar, Shape, Side, Witness,
};
pub use query::{Algorithm, Query, distance};

/// Shared by the `hausdorff` crates alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::layer::{FigureIndex, value_up_to};
    pub use crate::surface::{EARTH_RADIUS, central_angle, check_latitude, degrees, unit_vector};
}
