//! The formats of scanners.

pub(crate) mod las;
pub(crate) mod ply;
