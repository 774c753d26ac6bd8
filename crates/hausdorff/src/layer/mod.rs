//! Collections of inputs: pairs by key, nearest matches, and matrices.

mod features;
mod matrix;
mod nearest;
mod pairs;
mod value;

pub use features::Layer;
pub use matrix::Matrix;
pub use nearest::Match;
pub use pairs::Pairing;
