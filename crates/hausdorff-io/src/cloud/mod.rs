//! The formats of scanners.

pub(crate) mod axes;
pub(crate) mod las;
pub(crate) mod ply;

pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];
