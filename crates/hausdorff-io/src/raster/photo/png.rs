//! A PNG file as a picture to look at. For its stored values, see [`crate::raster::png`].

use std::io::Cursor;

use png::{BitDepth, Decoder, Limits, Transformations};

use super::exif::upright;
use super::picture::Picture;
use crate::error::{Fault, Parsed};
use crate::raster::limits::check_png;

/// The most memory that the decoder may take for itself, as for text and colour profiles.
const LIMITS: Limits = Limits { bytes: 512 << 20 };

pub(super) fn decode(bytes: &[u8]) -> Parsed<Picture> {
    let invalid = |cause| Fault::from_decoder("PNG", cause);
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), LIMITS);
    // Palettes, transparent colours and depths below 8 become plain samples.
    decoder.set_transformations(Transformations::EXPAND);
    check_png(decoder.read_header_info().map_err(invalid)?, bytes)?;
    let mut reader = decoder.read_info().map_err(invalid)?;
    let (width, height) = reader.info().size();
    let exif = reader.info().exif_metadata.clone();
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples).map_err(invalid)?;
    if frame.bit_depth == BitDepth::Sixteen {
        // 65,535 is 257 · 255, so this is the nearest byte.
        let to_byte = |&pair| ((u32::from(u16::from_be_bytes(pair)) + 128) / 257) as u8;
        samples = samples.as_chunks().0.iter().map(to_byte).collect();
    }
    let size = [width as usize, height as usize];
    Ok(upright(Picture::new(size, frame.color_type.samples(), samples), exif.as_deref()))
}

#[cfg(test)]
mod tests {
    use png::BitDepth::{Eight, Sixteen, Two};
    use png::ColorType::{self, Grayscale, GrayscaleAlpha, Indexed, Rgb, Rgba};
    use png::{Encoder, Info};

    use super::*;

    fn round_trip(info: Info, data: &[u8]) -> Picture {
        let mut bytes = Vec::new();
        let encoder = Encoder::with_info(&mut bytes, info).unwrap();
        encoder.write_header().unwrap().write_image_data(data).unwrap();
        decode(&bytes).unwrap()
    }

    #[test]
    fn every_colour_type_becomes_bytes_over_black() {
        let pixel = |colours: ColorType, depth: BitDepth, data: &[u8]| {
            let mut info = Info::with_size(1, 1);
            (info.color_type, info.bit_depth) = (colours, depth);
            if colours == Indexed {
                info.palette = Some([10, 20, 30, 40, 50, 60][..].into());
                info.trns = Some([255, 51][..].into());
            }
            round_trip(info, data).rgb().to_vec()
        };
        assert_eq!(pixel(Grayscale, Two, &[0b0100_0000]), [85; 3]);
        assert_eq!(pixel(GrayscaleAlpha, Eight, &[200, 128]), [100; 3]);
        assert_eq!(pixel(Rgb, Sixteen, &[0, 128, 0, 129, 255, 0]), [0, 1, 254]);
        assert_eq!(pixel(Rgba, Eight, &[255, 100, 9, 51]), [51, 20, 1]);
        assert_eq!(pixel(Indexed, Eight, &[1]), [8, 10, 12]);
    }

    #[test]
    fn each_orientation_is_turned_upright_in_either_byte_order() {
        let upright = [
            ([3, 2], "abcdef"),
            ([3, 2], "cbafed"),
            ([3, 2], "fedcba"),
            ([3, 2], "defabc"),
            ([2, 3], "adbecf"),
            ([2, 3], "daebfc"),
            ([2, 3], "fcebda"),
            ([2, 3], "cfbead"),
            // There is no ninth.
            ([3, 2], "abcdef"),
        ];
        for ((size, pixels), code) in upright.into_iter().zip(1..) {
            for exif in [
                [&b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0"[..], &[code, 0, 0, 0]],
                [&b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01"[..], &[0, code, 0, 0]],
            ] {
                let mut info = Info::with_size(3, 2);
                info.exif_metadata = Some(exif.concat().into());
                let picture = round_trip(info, b"abcdef");
                assert_eq!((picture.size, &*picture.grey()), (size, pixels.as_bytes()), "{code}");
            }
        }
    }
}
