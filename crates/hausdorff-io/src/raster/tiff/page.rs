//! One page of a TIFF file, as its tags describe it.

use std::io::{Cursor, ErrorKind};

use tiff::TiffError;
use tiff::decoder::{ChunkType, Limits};
use tiff::tags::Tag;

use super::chain::{BLACK_IS_ZERO, cut_short};
use crate::error::{Fault, Parsed};
use crate::raster::axes::not_one_volume;
use crate::raster::limits::{MAX_EXPANSION, check_size};
use crate::samples::Kind;

pub(super) type Decoder<'a> = tiff::decoder::Decoder<Cursor<&'a [u8]>>;

const WHITE_IS_ZERO: usize = 0;
const RGB: usize = 2;
const PALETTE: usize = 3;

/// SGI's tag for a page that is itself a volume.
const IMAGE_DEPTH: Tag = Tag::Unknown(32997);

/// What the slices of a stack must share.
#[derive(Clone, PartialEq)]
pub(super) struct Page {
    pub size: [usize; 2],
    pub channels: usize,
    pub depth: u8,
    pub kind: Kind,
    /// Whether each channel is stored apart.
    pub is_planar: bool,
    pub is_white_zero: bool,
    pub palette: Option<Vec<[u8; 3]>>,
}

impl Page {
    /// The decoder's current page, which had this photometric `interpretation`.
    pub(super) fn read(decoder: &mut Decoder, interpretation: usize) -> Parsed<Self> {
        let size = <[u32; 2]>::from(decoder.dimensions().map_err(fault)?).map(|side| side as usize);
        check_size(&size)?;
        expansion(decoder)?;
        if number(decoder, Tag::FillOrder)? == Some(2) {
            return Err(unsupported("bits in reverse order"));
        }
        if number(decoder, IMAGE_DEPTH)? > Some(1) {
            return Err(unsupported("several slices in one page"));
        }
        let channels = number(decoder, Tag::SamplesPerPixel)?.unwrap_or(1) as usize;
        let colours = match interpretation {
            WHITE_IS_ZERO | BLACK_IS_ZERO | PALETTE => 1,
            RGB => 3,
            _ => return Err(unsupported("colours other than grey, a palette or RGB")),
        };
        // An extra sample is alpha if it is of type 1 or 2. Some writers of RGBA leave out the tag.
        let has_alpha = number(decoder, Tag::ExtraSamples)?.map_or(colours == 3, |kind| kind > 0);
        if channels != colours && !(has_alpha && channels == colours + 1) {
            return Err(not_one_volume(format!("it has {channels} channels")));
        }
        let depth = number(decoder, Tag::BitsPerSample)?.unwrap_or(1) as u8;
        let kind = match (number(decoder, Tag::SampleFormat)?.unwrap_or(1), depth, channels) {
            (1, 8 | 16, _) | (1, 1 | 2 | 4 | 32 | 64, 1) => Kind::Unsigned,
            (2, 8 | 16 | 32 | 64, 1) => Kind::Signed,
            (3, 16 | 32 | 64, 1) => Kind::Float,
            (.., 1) => return Err(unsupported(&format!("this type of {depth}-bit samples"))),
            _ => return Err(unsupported("several channels that are not unsigned 8 or 16 bits")),
        };
        Ok(Self {
            size,
            channels,
            depth,
            kind,
            is_planar: channels > 1 && number(decoder, Tag::PlanarConfiguration)? == Some(2),
            is_white_zero: interpretation == WHITE_IS_ZERO,
            palette: (interpretation == PALETTE).then(|| palette(decoder)).transpose()?,
        })
    }

    /// The bytes that a row of so many pixels takes in each plane.
    pub(super) fn row_bytes(&self, width: usize) -> usize {
        let samples = if self.is_planar { 1 } else { self.channels };
        (width * samples * usize::from(self.depth)).div_ceil(8)
    }
}

pub(super) fn open(bytes: &[u8]) -> Parsed<Decoder<'_>> {
    // What tags and strips promise is held to the file's length here, which is tighter than any fixed limit.
    Ok(Decoder::new(Cursor::new(bytes)).map_err(fault)?.with_limits(Limits::unlimited()))
}

/// The most bytes that the current page's compression makes of one.
pub(super) fn expansion(decoder: &mut Decoder) -> Parsed<u64> {
    match number(decoder, Tag::Compression)?.unwrap_or(1) {
        1 => Ok(1),
        // Group 4 fax repeats a row of up to 2¹⁶ bits with one bit.
        4 => Ok(1 << 16),
        // A code of LZW has over a byte, and stands for under 2¹² bytes.
        5 => Ok(1 << 12),
        // Deflate under both its codes, and PackBits.
        8 | 32946 | 32773 => Ok(MAX_EXPANSION),
        6 | 7 | 34892 => Err(Fault::new(
            "its JPEG compression blurs values, so it holds no labels; save them with LZW or Deflate",
        )),
        code => {
            let name = match code {
                2 | 3 => "Group 3 fax".into(),
                34925 => "LZMA".into(),
                50000 => "Zstandard".into(),
                _ => format!("number {code}"),
            };
            Err(Fault::unsupported(format!(
                "its compression is {name}, which is not read; save it with LZW or Deflate"
            )))
        }
    }
}

/// The offset and the length of each strip or tile of the current page.
pub(super) fn chunks(decoder: &mut Decoder) -> Parsed<Vec<(u64, u64)>> {
    let [offsets, lengths] = match decoder.get_chunk_type() {
        ChunkType::Strip => [Tag::StripOffsets, Tag::StripByteCounts],
        ChunkType::Tile => [Tag::TileOffsets, Tag::TileByteCounts],
    };
    let chunks = numbers(decoder, offsets)?.into_iter().zip(numbers(decoder, lengths)?);
    let chunks = Vec::from_iter(chunks);
    // The crate would decode the file's header in their place.
    if chunks.iter().any(|&(offset, length)| offset == 0 || length == 0) {
        return Err(unsupported("strips or tiles left out"));
    }
    Ok(chunks)
}

/// The first number of a tag, if the current page has it.
pub(super) fn number(decoder: &mut Decoder, tag: Tag) -> Parsed<Option<u64>> {
    Ok(numbers(decoder, tag)?.first().copied())
}

fn numbers(decoder: &mut Decoder, tag: Tag) -> Parsed<Vec<u64>> {
    Ok(decoder.find_tag_unsigned_vec(tag).map_err(fault)?.unwrap_or_default())
}

/// The colour map has all its reds, then its greens, and then its blues.
fn palette(decoder: &mut Decoder) -> Parsed<Vec<[u8; 3]>> {
    let map = numbers(decoder, Tag::ColorMap)?;
    // They should have 16 bits, but some writers leave them at 8.
    let shift = if map.iter().all(|&level| level < 256) { 0 } else { 8 };
    let count = map.len() / 3;
    let entry = |index| [0, 1, 2].map(|colour| (map[colour * count + index] >> shift) as u8);
    Ok((0..count).map(entry).collect())
}

fn unsupported(what: &str) -> Fault {
    Fault::unsupported(format!("TIFF with {what} is not read; save it as plain grey or RGB pages"))
}

pub(super) fn fault(cause: TiffError) -> Fault {
    match &cause {
        TiffError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => cut_short(),
        TiffError::UnsupportedError(_) => {
            Fault::from_decoder("TIFF", cause).of_kind(crate::ErrorKind::Unsupported)
        }
        _ => Fault::from_decoder("TIFF", cause),
    }
}
