//! Segmentation scores.

mod cases;
mod properties;
mod reference;
mod summary;
