#![doc = include_str!("../README.md")]

mod block;
mod cut;
mod index;
mod mesh;
mod order;
mod per_point;
mod piece;
mod query;
mod search;
mod subdivision;
mod tree;
mod triangle;
mod weighted;
mod witness;

pub use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Lines, Progress, Scalar, Side, Statistics,
    Weighting, Witness,
};
pub use mesh::Mesh;
pub use query::{Query, distance};
