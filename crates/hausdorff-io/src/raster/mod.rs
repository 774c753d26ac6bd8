//! The formats of masks, label volumes and photographs.

mod labels;
mod nifti;
mod npy;
mod photo;
mod png;
mod voxels;

use std::io::Read;

use flate2::read::MultiGzDecoder;
use hausdorff_raster::Mask;
use hausdorff_raster::internal::Values;
use labels::Grid;
pub use labels::LabelImage;
pub use photo::Photo;
use voxels::{Meaning, Voxels};

use crate::error::{Fault, Parsed};
use crate::format::Format;
use crate::notes::Notes;

/// The most pixels in an image.
const MAX_PIXELS: u64 = 1 << 28;

/// Neither deflate nor JPEG makes this many bytes or pixels from one byte.
const MAX_EXPANSION: u64 = 1100;

/// The foreground of an image or a volume: one `label`, or else all but 0.
pub(crate) fn mask(
    format: Format,
    bytes: &[u8],
    label: Option<i64>,
    notes: &mut Notes,
) -> Parsed<Mask> {
    let mask = read(format, bytes, bytes.len() as u64, Meaning::Mask(label), notes)?.into_mask()?;
    if mask.count() == mask.size().iter().product::<usize>() {
        notes.warn("the whole mask is foreground; if its background is not 0, name the foreground with --label");
    }
    Ok(mask)
}

/// Reads a grid in `format` from `source`, which has `len` bytes. Volumes are read as they stream.
fn read(
    format: Format,
    mut source: impl Read,
    len: u64,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Grid> {
    let mut whole = || {
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map(|_| bytes).map_err(Fault::unreadable)
    };
    match format {
        Format::Png => png::read(&whole()?, meaning, notes),
        Format::Jpeg if meaning == Meaning::Mask(None) => {
            Photo::decode(&whole()?).map(Photo::brighter_than_grey)
        }
        Format::Jpeg => {
            Err(Fault::new("JPEG blurs values, so it holds no labels; save them as PNG"))
        }
        Format::Nifti => nifti::read(source, len, meaning, notes),
        Format::GzippedNifti => nifti::read(
            MultiGzDecoder::new(source),
            len.saturating_mul(MAX_EXPANSION),
            meaning,
            notes,
        ),
        Format::Npy => npy::read(source, len, meaning, notes),
        _ => Err(Fault::new("it holds no labels: expected NIfTI, NPY or PNG")),
    }
}

/// Refuses an image that is past the limit, or needs more than `bytes` could hold.
fn check_image([width, height]: [u32; 2], least_bytes: u64, bytes: &[u8]) -> Parsed<()> {
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(Fault::new(format!("{width}x{height} is past the limit of 2²⁸ pixels")));
    }
    if least_bytes / MAX_EXPANSION > bytes.len() as u64 {
        return Err(Fault::cut_short(format!("{width}x{height} pixels"), bytes.len()));
    }
    Ok(())
}
