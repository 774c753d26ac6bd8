//! The formats of masks, label volumes and photographs.

mod affine;
mod array;
mod axes;
mod block;
mod decoded;
mod labels;
mod length;
mod limits;
mod meaning;
mod metaimage;
mod nifti;
mod nrrd;
mod photo;
mod pixels;
mod png;
mod read;
mod text_header;
mod text_voxels;
mod tiff;
mod voxels;

pub(crate) use affine::{Affine, SAME};
pub use labels::LabelImage;
pub use photo::Photo;
pub(crate) use read::mask;
