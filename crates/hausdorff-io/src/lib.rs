#![doc = include_str!("../README.md")]

mod archive;
mod assemble;
mod attributes;
mod cloud;
mod decode;
mod draft;
mod error;
mod feature;
mod file;
mod file_name;
mod folder;
mod format;
mod missing;
mod names;
mod notes;
mod npy;
mod options;
mod order;
mod raster;
mod reader;
mod reconcile;
mod samples;
mod shapes;
mod skipped;
mod source;
mod system;
mod table;
mod text;
mod unread;

pub use error::Error;
pub use feature::Feature;
pub use file::{Content, File};
pub use geo_types;
pub use hausdorff_core::{Metric, Points};
pub use hausdorff_raster::{Labels, Mask};
pub use notes::Unit;
pub use options::Decimal;
pub use raster::{LabelImage, Photo};
pub use reader::{Reader, read_pair};
pub use skipped::Skipped;

/// Shared with the `hausdorff` program alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::options::KeyUse;
}
