#![doc = include_str!("../README.md")]

mod cache;
mod distance;
mod error;
mod farthest;
mod lines;
mod metric;
mod names;
mod norm;
mod points;
mod progress;
mod room;
mod shape;
mod statistics;
mod witness;

pub use distance::{DirectedDistance, Distance};
pub use error::{Error, ErrorKind, Result, Side};
pub use lines::Lines;
pub use metric::Metric;
pub use points::{AsPoints, Points, Scalar};
pub use progress::Progress;
pub use shape::Shape;
pub use statistics::{Statistics, Weighting};
pub use witness::Witness;

/// Shared by the `hausdorff` crates alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::cache::{cached, try_cached};
    pub use crate::farthest::{Farthest, scattered};
    pub use crate::names::position_of_name;
    pub use crate::norm::{
        LP_SLACK, MAX_COORDINATE, Norm, check_coordinates, check_spacing, squares_safely,
    };
    pub use crate::points::{Coordinates, MAX_DIMENSION, check_dimensions};
    pub use crate::room::check_room;
    pub use crate::statistics::{
        Rank, check_outliers, check_percentile, mean, percentile, root_mean_square,
    };
}
