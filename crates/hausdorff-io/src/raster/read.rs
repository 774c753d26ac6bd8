//! Hands an image or a volume to the reader of its format.

use std::io::{BufRead, Read};

use flate2::read::MultiGzDecoder;
use hausdorff_raster::internal::Values;
use hausdorff_raster::{Mask, Region};

use super::axes::squeezed;
use super::decoded::Raster;
use super::limits::MAX_EXPANSION;
use super::meaning::Meaning;
use super::photo::Photo;
use super::{array, metaimage, nifti, nrrd, png, tiff};
use crate::error::{Fault, Parsed};
use crate::format::Format;
use crate::home::Home;
use crate::notes::{Notes, Unit};
use crate::options::Options;

/// The foreground of an image or a volume: the chosen labels, or else all but 0.
pub(crate) fn mask(
    format: Format,
    bytes: &[u8],
    home: &mut Home,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Mask> {
    let meaning = Meaning::Mask(options.label.as_ref().and_then(Region::labels));
    let mut raster = raster(format, &mut &*bytes, bytes.len() as u64, home, meaning, notes)?;
    let mut mask = raster.to_mask()?;
    if mask.count() == mask.size().iter().product::<usize>() {
        notes.warn("the whole mask is foreground; if its background is not 0, name the foreground with --label");
    }
    let adjusted = |mask: Mask| {
        let mask = if options.invert { mask.inverted() } else { mask };
        match &options.spacing {
            Some(spacing) => mask.with_spacing(spacing),
            None => Ok(mask),
        }
    };
    // A boolean array keeps its axes of size 1, unless the spacing or another input has none for them.
    raster.size = squeezed(&raster.size);
    if raster.size != mask.size() && raster.size.len() <= 3 {
        match options.spacing.as_ref().map(Vec::len) {
            None => notes.squeezed_mask = Some(adjusted(raster.to_mask()?)?),
            Some(axes) if axes != mask.size().len() => mask = raster.to_mask()?,
            Some(_) => {}
        }
    }
    Ok(adjusted(mask)?)
}

/// Reads a raster in `format` from `source`, which has `len` bytes. Volumes are read as they stream.
pub(super) fn raster(
    format: Format,
    source: &mut dyn BufRead,
    len: u64,
    home: &mut Home,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let mut whole = || {
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map(|_| bytes).map_err(Fault::unreadable)
    };
    let raster = match format {
        Format::Png => png::read(&whole()?, meaning, notes),
        Format::Tiff => tiff::read(whole()?, meaning, notes),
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
        Format::Nrrd => nrrd::read(&mut Read::take(source, len), home, meaning, notes),
        Format::MetaImage => metaimage::read(&mut Read::take(source, len), home, meaning, notes),
        Format::Npy => array::read(source, len, meaning, notes),
        _ => {
            Err(Fault::new("it holds no labels: expected NIfTI, NRRD, MetaImage, NPY, PNG or TIFF"))
        }
    }?;
    if raster.spacing.is_some() {
        notes.unit = Some(Unit::Millimetre);
    }
    Ok(raster)
}
