#![doc = include_str!("../README.md")]

mod bisector;
mod bounds;
mod box_tree;
mod euclidean;
mod frame;
pub mod globe;
mod line;
mod morton;
mod parallel;
mod space;
pub mod trace;
mod vector;
mod vertices;
mod volume;
pub mod weighted;

pub use bisector::{Component, equidistant_point};
pub use bounds::Bounds;
pub use box_tree::BoxTree;
pub use frame::{FRAME_SIZE, Frame, typical_magnitude};
pub use line::{Line, zero_on_chord};
pub use morton::spread;
pub use parallel::until_stopped;
pub use space::{Edge, ROUNDING, Space};
pub use vector::{Linear, Vector};
pub use vertices::check_vertices;
pub use volume::{Slab, Volume};
