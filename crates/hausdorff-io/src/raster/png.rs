//! PNG masks and labels, from the samples as they are stored.

use std::io::Cursor;

use png::{ColorType, Decoder, Info, Limits};

use super::decoded::Raster;
use super::limits::check_png;
use super::meaning::Meaning;
use super::pixels::PixelFormat;
use crate::error::{Fault, Parsed};
use crate::notes::Notes;

pub(super) fn read(bytes: &[u8], meaning: Meaning, notes: &mut Notes) -> Parsed<Raster> {
    let invalid = |cause| Fault::from_decoder("PNG", cause);
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), Limits::default());
    check_png(decoder.read_header_info().map_err(invalid)?, bytes)?;
    let mut reader = decoder.read_info().map_err(invalid)?;
    let mut buffer = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut buffer).map_err(invalid)?;
    let size = vec![frame.width as usize, frame.height as usize];
    let rows = || Ok(buffer[..frame.buffer_size()].chunks_exact(frame.line_size).map(Ok));
    let values = pixel_format(reader.info()).labels(rows, size[0], meaning, notes)?;
    Ok(Raster::new(size, values))
}

fn pixel_format<'a>(info: &'a Info) -> PixelFormat<'a> {
    let (depth, is_indexed) = (info.bit_depth as u8, info.color_type == ColorType::Indexed);
    let transparency = info.trns.as_deref();
    let key = |key: &[u8]| match depth {
        16 => key.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect(),
        _ => key.iter().map(|&byte| u16::from(byte)).collect(),
    };
    PixelFormat {
        channels: info.color_type.samples(),
        depth,
        big_endian: true,
        palette: info.palette.as_deref().filter(|_| is_indexed).map(|bytes| bytes.as_chunks().0),
        palette_alpha: transparency.filter(|_| is_indexed).unwrap_or_default(),
        key: transparency.filter(|_| !is_indexed).map(key),
    }
}
