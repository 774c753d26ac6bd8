#![doc = include_str!("../README.md")]

mod cell_by_cell;
mod cells;
mod counts;
mod draw;
mod picture;
mod quadtree;
mod query;
mod rule;
mod stage;
mod table;

pub use cells::Cells;
pub use counts::StageCounts;
pub use draw::{draw_curve, draw_polyline};
pub use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Metric, Points, Progress, Side, Witness,
};
pub use query::{Query, distance};

/// Shared with this workspace's chores alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::table::{PaperRule, curves, stages};
}
