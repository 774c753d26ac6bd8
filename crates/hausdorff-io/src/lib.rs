#![doc = include_str!("../README.md")]

mod cloud;
mod error;
mod file;
mod format;
mod npy;
mod raster;
mod reader;
mod samples;
mod shapes;
mod table;
mod text;

pub use error::Error;
pub use file::{Content, Feature, File};
pub use geo_types;
pub use raster::{LabelImage, LabelValues, Photo};
pub use reader::{Decimal, Reader};
