#![doc = include_str!("../README.md")]

mod cloud;
mod error;
mod feature;
mod file;
mod format;
mod npy;
mod raster;
mod reader;
mod samples;
mod shapes;
mod source;
mod table;
mod text;

pub use error::Error;
pub use feature::Feature;
pub use file::{Content, File, Unit};
pub use geo_types;
pub use hausdorff_core::{Metric, Points};
pub use hausdorff_raster::{Labels, Mask};
pub use raster::{LabelImage, Photo};
pub use reader::{Decimal, Reader};

/// Shared with the `hausdorff` program alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::reader::KeyUse;
}
