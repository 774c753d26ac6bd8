//! The labels of a picture, from its samples as they are stored.
//!
//! A label is a grey value or a palette index. In a picture that stores red, green and blue and has any colour,
//! every label is `0xRRGGBB`. A transparent pixel is background, and so in a plain mask is a black one,
//! whatever its index.

use hausdorff_raster::internal::Values;

use super::meaning::Meaning;
use crate::error::Parsed;
use crate::notes::{Notes, Pixels};

/// What the samples of a pixel are.
pub(super) struct PixelFormat<'a> {
    /// One, or red, green and blue; and then alpha, if that makes two or four.
    pub channels: usize,
    /// The bits of a sample: 1, 2, 4, 8 or 16, and at least 8 for several channels.
    pub depth: u8,
    pub big_endian: bool,
    pub palette: Option<&'a [[u8; 3]]>,
    /// The alpha of the palette's first entries.
    pub palette_alpha: &'a [u8],
    /// The samples of a colour that stands for transparent.
    pub key: Option<Vec<u16>>,
}

impl PixelFormat<'_> {
    /// `rows` gives the rows of `width` pixels, from the first each time that it is called.
    pub(super) fn labels<Rows: Iterator<Item = Parsed<impl AsRef<[u8]>>>>(
        &self,
        rows: impl Fn() -> Parsed<Rows>,
        width: usize,
        meaning: Meaning,
        notes: &mut Notes,
    ) -> Parsed<Values<'static>> {
        let Self { channels, depth, palette, .. } = *self;
        let rows = || rows().map(|rows| rows.map(|row| Ok(self.samples(row?.as_ref(), width))));
        if channels >= 3 && meaning != Meaning::Mask(None) {
            let has_colour = self.has_colour(rows()?)?;
            notes.pixels = Some(if has_colour { Pixels::Coloured } else { Pixels::AllGrey(depth) });
        } else if channels < 3 && depth <= 8 && palette.is_none() {
            notes.pixels = Some(Pixels::AllGrey(depth));
        }
        // A label that no grey value or index of this picture could be is meant as a colour.
        let stored_values = palette.map_or(1 << depth, |palette| palette.len() as i64);
        let asks_for_colour = matches!(meaning, Meaning::Mask(Some(labels)) if labels.iter().any(|&label| label >= stored_values));
        let by_colour = asks_for_colour || notes.pixels == Some(Pixels::Coloured);
        let is_plain_grey = channels == 1 && palette.is_none() && self.key.is_none() && !by_colour;
        let label = |pixel: &[u16]| match self.visible(pixel) {
            None => meaning.of_label(0),
            Some(stored) if meaning == Meaning::Mask(None) => match palette {
                Some(_) => (self.colour(stored) != 0).into(),
                None => stored.iter().any(|&sample| sample != 0).into(),
            },
            Some(stored) if by_colour => meaning.of_label(self.colour(stored)),
            Some(stored) => meaning.of_label(stored[0].into()),
        };
        let (mut values, mut labels) = (Values::U8(Vec::new().into()), Vec::new());
        for row in rows()? {
            labels.clear();
            // Large stacks are plain grey, and a loop without branches is vectorised.
            match is_plain_grey {
                true => labels.extend(row?.iter().map(|&grey| meaning.of_label(grey.into()))),
                false => labels.extend(row?.chunks_exact(channels).map(label)),
            }
            values.extend(&labels);
        }
        Ok(values)
    }

    fn has_colour(&self, rows: impl Iterator<Item = Parsed<Vec<u16>>>) -> Parsed<bool> {
        let is_coloured = |pixel: &[u16]| self.visible(pixel).is_some_and(|rgb| rgb != [rgb[0]; 3]);
        for row in rows {
            if row?.chunks_exact(self.channels).any(is_coloured) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn samples(&self, row: &[u8], width: usize) -> Vec<u16> {
        let pairs = row.as_chunks().0.iter();
        match usize::from(self.depth) {
            8 => row.iter().map(|&byte| u16::from(byte)).collect(),
            16 if self.big_endian => pairs.map(|&pair| u16::from_be_bytes(pair)).collect(),
            16 => pairs.map(|&pair| u16::from_le_bytes(pair)).collect(),
            depth => (0..width)
                .map(|x| u16::from(row[x * depth / 8] << (x * depth % 8) >> (8 - depth)))
                .collect(),
        }
    }

    /// A pixel's samples without its alpha, unless it is transparent.
    #[inline(always)]
    fn visible<'a>(&self, pixel: &'a [u16]) -> Option<&'a [u16]> {
        let stored = match (self.channels, pixel) {
            (2 | 4, [.., 0]) => return None,
            (2 | 4, [stored @ .., _]) => stored,
            _ => pixel,
        };
        let is_keyed_out = self.palette_alpha.get(usize::from(stored[0])) == Some(&0)
            || self.key.as_deref() == Some(stored);
        (!is_keyed_out).then_some(stored)
    }

    /// The colour of a visible pixel as `0xRRGGBB`. An index past the palette stands for itself.
    #[inline(always)]
    fn colour(&self, stored: &[u16]) -> i32 {
        let pack = |[red, green, blue]: [u8; 3]| i32::from_be_bytes([0, red, green, blue]);
        match (stored, self.palette) {
            (&[red, green, blue], _) => {
                pack([red, green, blue].map(|sample| (sample >> (self.depth - 8)) as u8))
            }
            (_, Some(palette)) => {
                palette.get(usize::from(stored[0])).map_or(stored[0].into(), |&rgb| pack(rgb))
            }
            (_, None) => grey_as_colour(stored[0], self.depth),
        }
    }
}

/// A grey value of `depth` bits as `0xRRGGBB`.
pub(super) fn grey_as_colour(grey: u16, depth: u8) -> i32 {
    let byte = if depth < 8 { grey * 255 / ((1 << depth) - 1) } else { grey >> (depth - 8) };
    i32::from(byte) * 0x01_0101
}
