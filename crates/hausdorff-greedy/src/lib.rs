#![doc = include_str!("../README.md")]

mod clarkson;
mod metric;
mod neighbor_graph;
mod permutation;
mod picture;
mod query;
mod reorder;
#[cfg(feature = "serde")]
mod saved;
mod tally;
mod tree;

pub use hausdorff_core::{DirectedDistance, Distance, Error, ErrorKind, Progress, Side, Witness};
pub use metric::PointMetric;
pub use permutation::Permutation;
pub use query::Query;
pub use tree::GreedyTree;
