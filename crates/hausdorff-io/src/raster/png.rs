//! PNG masks and labels, from the samples as they are stored.
//!
//! A label is a grey value, a palette index, or a colour as `0xRRGGBB`. A transparent pixel is background,
//! and so in a plain mask is a black one, whatever its index.

use std::io::Cursor;

use png::{ColorType, Decoder, Info, Limits};

use super::{Grid, Meaning, Values, check_image};
use crate::error::{Fault, Parsed};

pub(super) fn read(bytes: &[u8], meaning: Meaning) -> Parsed<Grid> {
    let invalid = |cause| Fault::invalid("PNG", cause);
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), Limits::default());
    let info = decoder.read_header_info().map_err(invalid)?;
    check_image(
        [info.width, info.height],
        info.raw_row_length() as u64 * u64::from(info.height),
        bytes,
    )?;
    let mut reader = decoder.read_info().map_err(invalid)?;
    let mut buffer = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut buffer).map_err(invalid)?;
    let (info, width) = (reader.info(), frame.width as usize);
    let (channels, depth) = (info.color_type.samples(), info.bit_depth as usize);
    let (mut values, mut samples, mut labels) =
        (Values::U8(Vec::new().into()), Vec::new(), Vec::new());
    for row in buffer[..frame.buffer_size()].chunks_exact(frame.line_size) {
        samples.clear();
        match depth {
            8 => samples.extend(row.iter().map(|&byte| u16::from(byte))),
            16 => samples.extend(row.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair))),
            _ => samples.extend(
                (0..width).map(|x| u16::from(row[x * depth / 8] << (x * depth % 8) >> (8 - depth))),
            ),
        }
        labels.clear();
        labels.extend(samples.chunks_exact(channels).map(|pixel| meaning_of(pixel, info, meaning)));
        values.extend(&labels);
    }
    Ok(Grid::new(vec![width, frame.height as usize], values))
}

#[inline(always)]
fn meaning_of(pixel: &[u16], info: &Info, meaning: Meaning) -> i32 {
    let (colour, alpha) = match info.color_type {
        ColorType::GrayscaleAlpha | ColorType::Rgba => {
            (&pixel[..pixel.len() - 1], pixel.last().copied())
        }
        _ => (pixel, None),
    };
    let (is_indexed, is_deep) = (info.color_type == ColorType::Indexed, info.bit_depth as u8 == 16);
    let is_keyed_out = info.trns.as_deref().is_some_and(|key| match (is_indexed, is_deep) {
        (true, _) => key.get(usize::from(colour[0])) == Some(&0),
        (_, true) => key
            .as_chunks()
            .0
            .iter()
            .map(|&pair| u16::from_be_bytes(pair))
            .eq(colour.iter().copied()),
        _ => key.iter().map(|&byte| u16::from(byte)).eq(colour.iter().copied()),
    });
    let palette_colour = || {
        info.palette
            .as_deref()
            .filter(|_| is_indexed)?
            .as_chunks::<3>()
            .0
            .get(usize::from(colour[0]))
    };
    match *colour {
        _ if alpha == Some(0) || is_keyed_out => meaning.of_label(0),
        _ if meaning == Meaning::Mask(None) => palette_colour()
            .map_or(colour.iter().any(|&sample| sample != 0), |rgb| *rgb != [0; 3])
            .into(),
        [red, green, blue] if red != green || green != blue => {
            meaning.of_label(colour.iter().fold(0, |label, &sample| {
                label << 8 | i32::from(if is_deep { sample >> 8 } else { sample })
            }))
        }
        _ => meaning.of_label(colour[0].into()),
    }
}
