#![doc = include_str!("../README.md")]

mod archive;
mod assemble;
mod attributes;
mod cases;
mod cloud;
mod decode;
mod draft;
mod error;
mod evaluation;
mod feature;
mod file;
mod file_name;
mod folder;
mod format;
mod home;
mod label_pair;
mod layer;
mod mesh;
mod metric;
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
mod space;
mod surfaces;
mod system;
mod table;
mod text;
mod unread;

pub use cases::{Case, Cases};
pub use error::{Error, ErrorKind};
pub use feature::Feature;
pub use file::{Content, File};
pub use geo_types;
pub use hausdorff_core::{Lines, Metric, Points, Shape};
pub use hausdorff_mesh::Mesh;
pub use hausdorff_raster::{Finder, Labels, Mask, Placement, Region};
pub use label_pair::LabelPair;
pub use metric::choose_metric;
pub use notes::Unit;
pub use options::Decimal;
pub use raster::{LabelImage, Photo};
pub use reader::{Reader, read_pair};
pub use skipped::Skipped;

/// Shared by the `hausdorff` crates alone. It is no part of the API, and may change at any time.
#[doc(hidden)]
pub mod internal {
    pub use crate::evaluation::{
        Evaluation, FIRST_KEYS, Failure, STATISTIC_KEYS, ScoredCase, Scores,
    };
    pub use crate::layer::into_layers;
    pub use crate::options::KeyUse;
    pub use crate::source::is_decoding;
}
