//! PNG masks and labels, from the samples as they are stored.
//!
//! A label is a grey value or a palette index. In a picture that stores red, green and blue and has any colour,
//! every label is `0xRRGGBB`. A transparent pixel is background, and so in a plain mask is a black one,
//! whatever its index.

use std::io::Cursor;

use hausdorff_raster::internal::Values;
use png::{ColorType, Decoder, Info, Limits};

use super::decoded::Raster;
use super::limits::check_png;
use super::voxels::Meaning;
use crate::error::{Fault, Parsed};
use crate::notes::{Notes, Pixels};

pub(super) fn read(bytes: &[u8], meaning: Meaning, notes: &mut Notes) -> Parsed<Raster> {
    let invalid = |cause| Fault::from_decoder("PNG", cause);
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), Limits::default());
    check_png(decoder.read_header_info().map_err(invalid)?, bytes)?;
    let mut reader = decoder.read_info().map_err(invalid)?;
    let mut buffer = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut buffer).map_err(invalid)?;
    let (info, width) = (reader.info(), frame.width as usize);
    let (channels, depth) = (info.color_type.samples(), info.bit_depth as u8);
    let rows = || {
        buffer[..frame.buffer_size()]
            .chunks_exact(frame.line_size)
            .map(|row| samples(row, width, depth))
    };
    if channels >= 3 && meaning != Meaning::Mask(None) {
        let is_coloured =
            |pixel: &[u16]| visible(pixel, info).is_some_and(|rgb| rgb != [rgb[0]; 3]);
        let has_colour = rows().any(|row| row.chunks_exact(channels).any(is_coloured));
        notes.pixels = Some(if has_colour { Pixels::Coloured } else { Pixels::AllGrey(depth) });
    } else if channels < 3 && depth <= 8 && palette(info).is_none() {
        notes.pixels = Some(Pixels::AllGrey(depth));
    }
    // A label that no grey value or index of this picture could be is meant as a colour.
    let stored_values = palette(info).map_or(1 << depth, |palette| palette.len() as i64);
    let asks_for_colour = matches!(meaning, Meaning::Mask(Some(label)) if label >= stored_values);
    let by_colour = asks_for_colour || notes.pixels == Some(Pixels::Coloured);
    let (mut values, mut labels) = (Values::U8(Vec::new().into()), Vec::new());
    for row in rows() {
        labels.clear();
        labels.extend(row.chunks_exact(channels).map(|pixel| match visible(pixel, info) {
            None => meaning.of_label(0),
            Some(stored) if meaning == Meaning::Mask(None) => match palette(info) {
                Some(_) => (colour(stored, info) != 0).into(),
                None => stored.iter().any(|&sample| sample != 0).into(),
            },
            Some(stored) if by_colour => meaning.of_label(colour(stored, info)),
            Some(stored) => meaning.of_label(stored[0].into()),
        }));
        values.extend(&labels);
    }
    Ok(Raster::new(vec![width, frame.height as usize], values))
}

fn samples(row: &[u8], width: usize, depth: u8) -> Vec<u16> {
    match usize::from(depth) {
        8 => row.iter().map(|&byte| u16::from(byte)).collect(),
        16 => row.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect(),
        depth => (0..width)
            .map(|x| u16::from(row[x * depth / 8] << (x * depth % 8) >> (8 - depth)))
            .collect(),
    }
}

#[inline(always)]
fn palette<'a>(info: &'a Info) -> Option<&'a [[u8; 3]]> {
    Some(info.palette.as_deref().filter(|_| info.color_type == ColorType::Indexed)?.as_chunks().0)
}

/// A pixel's samples without its alpha, unless it is transparent.
#[inline(always)]
fn visible<'a>(pixel: &'a [u16], info: &Info) -> Option<&'a [u16]> {
    let stored = match (info.color_type, pixel) {
        (ColorType::GrayscaleAlpha | ColorType::Rgba, [.., 0]) => return None,
        (ColorType::GrayscaleAlpha | ColorType::Rgba, [stored @ .., _]) => stored,
        _ => pixel,
    };
    let is_keyed_out =
        info.trns.as_deref().is_some_and(|key| match (info.color_type, info.bit_depth as u8) {
            (ColorType::Indexed, _) => key.get(usize::from(stored[0])) == Some(&0),
            (_, 16) => key
                .as_chunks()
                .0
                .iter()
                .map(|&pair| u16::from_be_bytes(pair))
                .eq(stored.iter().copied()),
            _ => key.iter().map(|&byte| u16::from(byte)).eq(stored.iter().copied()),
        });
    (!is_keyed_out).then_some(stored)
}

/// The colour of a visible pixel as `0xRRGGBB`. An index past the palette stands for itself.
#[inline(always)]
fn colour(stored: &[u16], info: &Info) -> i32 {
    let depth = info.bit_depth as u8;
    let pack = |[red, green, blue]: [u8; 3]| i32::from_be_bytes([0, red, green, blue]);
    match (stored, palette(info)) {
        (&[red, green, blue], _) => {
            pack([red, green, blue].map(|sample| (sample >> (depth - 8)) as u8))
        }
        (_, Some(palette)) => {
            palette.get(usize::from(stored[0])).map_or(stored[0].into(), |&rgb| pack(rgb))
        }
        (_, None) => grey_as_colour(stored[0], depth),
    }
}

/// A grey value of `depth` bits as `0xRRGGBB`.
pub(super) fn grey_as_colour(grey: u16, depth: u8) -> i32 {
    let byte = if depth < 8 { grey * 255 / ((1 << depth) - 1) } else { grey >> (depth - 8) };
    i32::from(byte) * 0x01_0101
}
