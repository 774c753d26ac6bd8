#![doc = include_str!("../README.md")]

mod bits;
mod canny;
mod envelope;
mod field;
mod find;
mod grid;
mod mask;
mod score;
mod transform;

pub use field::{directed_distance, distance};
pub use find::{Finder, Placement};
pub use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Metric, Points, Progress, Side, Witness,
};
pub use mask::Mask;
pub use score::{
    Convention, Distribution, Label, LabelScore, LabelSummary, Labels, Measure, Region, Scorer,
    SurfaceScore, WorstGap,
};

/// Shared by the `hausdorff` crates alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::canny::Gradients;
    pub use crate::field::Comparison;
    pub use crate::grid::{MAX_CELLS, cell_count, size_in_words};
    pub use crate::score::{Values, role, surfel_areas};
}
