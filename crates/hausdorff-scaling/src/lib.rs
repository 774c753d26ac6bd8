#![doc = include_str!("../README.md")]

mod cell_by_cell;
mod cells;
mod draw;
mod quadtree;
mod rule;
mod search;
mod stage;
#[doc(hidden)]
pub mod table;

pub use cells::Cells;
pub use draw::{draw_curve, draw_polyline};
pub use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Metric, Points, Side, Witness,
};
pub use search::{Search, distance};
pub use stage::StageCounts;
