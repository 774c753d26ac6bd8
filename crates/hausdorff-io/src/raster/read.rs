//! Hands an image or a volume to the reader of its format.

use std::io::Read;

use flate2::read::MultiGzDecoder;
use hausdorff_raster::Mask;
use hausdorff_raster::internal::Values;

use super::decoded::Raster;
use super::limits::MAX_EXPANSION;
use super::photo::Photo;
use super::voxels::Meaning;
use super::{array, nifti, png};
use crate::error::{Fault, Parsed};
use crate::format::Format;
use crate::notes::Notes;
use crate::options::Options;

/// The foreground of an image or a volume: one label, or else all but 0.
pub(crate) fn mask(
    format: Format,
    bytes: &[u8],
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Mask> {
    let mask =
        raster(format, &mut &*bytes, bytes.len() as u64, Meaning::Mask(options.label), notes)?
            .into_mask()?;
    if mask.count() == mask.size().iter().product::<usize>() {
        notes.warn("the whole mask is foreground; if its background is not 0, name the foreground with --label");
    }
    let mask = if options.invert { mask.inverted() } else { mask };
    Ok(match &options.spacing {
        Some(spacing) => mask.with_spacing(spacing)?,
        None => mask,
    })
}

/// Reads a raster in `format` from `source`, which has `len` bytes. Volumes are read as they stream.
pub(super) fn raster(
    format: Format,
    source: &mut dyn Read,
    len: u64,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let mut whole = || {
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map(|_| bytes).map_err(Fault::unreadable)
    };
    match format {
        Format::Png => png::read(&whole()?, meaning, notes),
        Format::Jpeg if meaning == Meaning::Mask(None) => {
            let photo = Photo::decode(&whole()?)?;
            let is_bright = photo.grey().iter().map(|&grey| u8::from(grey > 127)).collect();
            Ok(Raster::new(photo.size().into(), Values::U8(is_bright)))
        }
        Format::Jpeg => {
            Err(Fault::new("JPEG blurs values, so it holds no labels; save them as PNG"))
        }
        Format::Nifti => nifti::read(source, len, meaning, notes),
        Format::GzippedNifti => nifti::read(
            &mut MultiGzDecoder::new(source),
            len.saturating_mul(MAX_EXPANSION),
            meaning,
            notes,
        ),
        Format::Npy => array::read(source, len, meaning, notes),
        _ => Err(Fault::new("it holds no labels: expected NIfTI, NPY or PNG")),
    }
}
