//! A JPEG file as a picture.

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::exif::upright;
use super::picture::Picture;
use crate::error::{Fault, Parsed};
use crate::raster::limits::check_image;

pub(super) fn decode(bytes: &[u8]) -> Parsed<Picture> {
    let invalid = |cause| Fault::from_decoder("JPEG", cause);
    // Cameras bend the standard in small ways. The limit on size is ours, below.
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    let mut header = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    header.decode_headers().map_err(invalid)?;
    let size: [usize; 2] = header.dimensions().expect("the header was read").into();
    check_image(size.map(|side| side as u32), size[0] as u64 * size[1] as u64, bytes)?;
    if !has_its_end(bytes) {
        return Err(Fault::new("the file is cut short: the picture has no end"));
    }
    let colours = match header.input_colorspace() {
        Some(stored @ (ColorSpace::Luma | ColorSpace::LumaA | ColorSpace::RGBA)) => stored,
        _ => ColorSpace::RGB,
    };
    let mut samples = vec![0; size[0] * size[1] * colours.num_components()];
    // A decoder settles on its colour conversion as it reads the header, so this takes a new one.
    JpegDecoder::new_with_options(ZCursor::new(bytes), options.jpeg_set_out_colorspace(colours))
        .decode_into(&mut samples)
        .map_err(invalid)?;
    let picture = Picture::new(size, colours.num_components(), samples);
    Ok(upright(picture, header.exif().map(Vec::as_slice)))
}

/// Whether a JPEG's first scan is followed by an end marker. The decoder would fill a cut one with grey.
fn has_its_end(jpeg: &[u8]) -> bool {
    let mut rest = jpeg.get(2..).unwrap_or_default();
    // Segments are stepped over whole, since one may hold a thumbnail with markers of its own.
    while let [0xff, marker, high, low, ..] = *rest
        && marker != 0xda
    {
        let len = if marker == 0xff { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        rest = rest.get(len..).unwrap_or_default();
    }
    memchr::memmem::find(rest, &[0xff, 0xd9]).is_some()
}
