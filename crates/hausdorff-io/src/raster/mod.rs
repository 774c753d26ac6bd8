//! The formats of masks, label volumes and photographs.

mod array;
mod decoded;
mod labels;
mod limits;
mod nifti;
mod photo;
mod png;
mod read;
mod voxels;

pub use labels::LabelImage;
pub use photo::Photo;
pub(crate) use read::mask;
