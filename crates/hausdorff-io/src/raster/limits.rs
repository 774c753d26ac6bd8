//! What a compressed file may promise, before memory is taken for it.

use hausdorff_raster::internal::cell_count;

use crate::error::{Fault, Parsed};

/// The most pixels in an image.
const MAX_PIXELS: usize = 1 << 28;

/// Neither deflate nor JPEG makes this many bytes or pixels from one byte.
pub(super) const MAX_EXPANSION: u64 = 1100;

/// Refuses an image or a volume that is past its limit.
pub(super) fn check_size(size: &[usize]) -> Parsed<()> {
    if let [width, height] = *size
        && width.saturating_mul(height) > MAX_PIXELS
    {
        return Err(Fault::past_limit(format!("{width}x{height} is past the limit of 2²⁸ pixels")));
    }
    if size.len() > 2 {
        cell_count(size)?;
    }
    Ok(())
}

/// Refuses an image that is past the limit, or needs more than `bytes` could hold.
pub(super) fn check_image([width, height]: [u32; 2], least_bytes: u64, bytes: &[u8]) -> Parsed<()> {
    check_size(&[width as usize, height as usize])?;
    if least_bytes / MAX_EXPANSION > bytes.len() as u64 {
        return Err(Fault::cut_short(format!("{width}x{height} pixels"), bytes.len()));
    }
    Ok(())
}

/// As [`check_image`], from a PNG's header.
pub(super) fn check_png(header: &png::Info, bytes: &[u8]) -> Parsed<()> {
    let row_bits = u64::from(header.width) * header.bits_per_pixel() as u64;
    // Each row starts with a byte that names its filter.
    let least_bytes = (1 + row_bits.div_ceil(8)).saturating_mul(header.height.into());
    check_image([header.width, header.height], least_bytes, bytes)
}
