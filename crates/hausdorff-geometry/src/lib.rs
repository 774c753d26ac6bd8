#![doc = include_str!("../README.md")]

mod bounds;
mod box_tree;
mod euclidean;
mod frame;
pub mod globe;
mod quadratic;
mod space;
pub mod trace;
mod vector;

pub use bounds::Bounds;
pub use box_tree::BoxTree;
pub use frame::Frame;
pub use quadratic::quadratic_roots;
pub use space::{Edge, ROUNDING, Space};
pub use vector::{Linear, Vector};
