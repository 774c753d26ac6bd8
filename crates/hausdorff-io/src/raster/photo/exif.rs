//! Turns a picture upright, as its EXIF data says.

use super::picture::Picture;

/// The tag of the orientation, the code of its type (16 bits), and its number of values.
const ORIENTATION: [u32; 3] = [0x112, 3, 1];

/// Damaged EXIF data is ignored, as viewers do.
pub(super) fn upright(picture: Picture, exif: Option<&[u8]>) -> Picture {
    let Some(orientation @ 2..=8) = exif.and_then(orientation) else { return picture };
    if picture.is_grey() {
        turned::<1>(picture, orientation)
    } else {
        turned::<3>(picture, orientation)
    }
}

fn turned<const CHANNELS: usize>(mut picture: Picture, orientation: u32) -> Picture {
    // Orientations 5 to 8 are 1 to 4 after swapping the axes.
    if orientation >= 5 {
        picture = transposed::<CHANNELS>(&picture);
    }
    let pixels = picture.samples.as_chunks_mut::<CHANNELS>().0;
    // 2 mirrors x, 3 mirrors both axes, and 4 mirrors y. Reversing all pixels mirrors both.
    if matches!(orientation, 3 | 4 | 7 | 8) {
        pixels.reverse();
    }
    if matches!(orientation, 2 | 4 | 6 | 8) {
        pixels.chunks_exact_mut(picture.size[0]).for_each(<[_]>::reverse);
    }
    picture
}

fn transposed<const CHANNELS: usize>(picture: &Picture) -> Picture {
    let ([width, height], pixels) = (picture.size, picture.samples.as_chunks::<CHANNELS>().0);
    let mut columns = Vec::with_capacity(pixels.len());
    (0..width).for_each(|x| columns.extend(pixels.chunks_exact(width).map(|row| row[x])));
    Picture::new([height, width], CHANNELS, columns.into_flattened())
}

/// EXIF data is laid out as TIFF: a byte order, then the offset of a counted list of 12-byte entries.
fn orientation(exif: &[u8]) -> Option<u32> {
    let big_endian = match exif.first_chunk()? {
        b"II*\0" => false,
        b"MM\0*" => true,
        _ => return None,
    };
    let number = |bytes: &[u8]| {
        let append = |number: u32, &byte: &u8| number << 8 | u32::from(byte);
        if big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
    };
    let (count, entries) = exif.get(number(exif.get(4..8)?) as usize..)?.split_at_checked(2)?;
    let mut entries = entries.chunks_exact(12).take(number(count) as usize);
    let entry = entries
        .find(|entry| [&entry[..2], &entry[2..4], &entry[4..8]].map(number) == ORIENTATION)?;
    Some(number(&entry[8..10]))
}
