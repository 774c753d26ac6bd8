//! The rows of a stack's pixels, with their channels side by side, however they are stored.
//!
//! One strip, or one row of tiles, is decoded at a time.

use tiff::decoder::DecodingResult;

use super::chain::cut_short;
use super::page::{Decoder, Page, chunks, expansion, fault, open};
use crate::error::{Fault, Parsed};

pub(super) struct Rows<'a> {
    decoder: Decoder<'a>,
    file_len: u64,
    page: &'a Page,
    /// The indices of the pages that are still to come.
    slices: std::slice::Iter<'a, usize>,
    /// The offset and length of each strip or tile of this page.
    chunks: Vec<(u64, u64)>,
    /// The next row of this page.
    y: usize,
    /// For each plane, the decoded strip or tiles that hold the last row, from left to right.
    band: Vec<Vec<DecodingResult>>,
}

impl<'a> Rows<'a> {
    /// Those of the pages with these indices, which are all like `page`. Samples are in the machine's byte order.
    pub(super) fn new(bytes: &'a [u8], page: &'a Page, slices: &'a [usize]) -> Parsed<Self> {
        Ok(Self {
            decoder: open(bytes)?,
            file_len: bytes.len() as u64,
            page,
            slices: slices.iter(),
            chunks: Vec::new(),
            y: page.size[1],
            band: Vec::new(),
        })
    }

    fn next_row(&mut self) -> Parsed<Option<Vec<u8>>> {
        let [width, height] = self.page.size;
        if self.y == height {
            let Some(&index) = self.slices.next() else { return Ok(None) };
            self.decoder.seek_to_image(index).map_err(fault)?;
            (self.chunks, self.y) = (chunks(&mut self.decoder)?, 0);
        }
        let [chunk_width, chunk_height] =
            <[u32; 2]>::from(self.decoder.chunk_dimensions()).map(|side| side as usize);
        if chunk_width < width && !(chunk_width * usize::from(self.page.depth)).is_multiple_of(8) {
            return Err(Fault::invalid("TIFF", "the rows of its tiles end within a byte"));
        }
        let (down, y) = (self.y / chunk_height, self.y % chunk_height);
        if y == 0 {
            self.decode_band(down, width.div_ceil(chunk_width))?;
        }
        self.y += 1;
        let stored_row = self.page.row_bytes(chunk_width);
        let row_of = |chunks: &mut Vec<DecodingResult>| {
            let mut row = Vec::new();
            for chunk in chunks {
                row.extend_from_slice(
                    &chunk.as_buffer(0).as_bytes()[y * stored_row..][..stored_row],
                );
            }
            row.truncate(self.page.row_bytes(width));
            row
        };
        let mut planes = Vec::from_iter(self.band.iter_mut().map(row_of));
        if planes.len() == 1 {
            return Ok(planes.pop());
        }
        let (size, mut row) = (usize::from(self.page.depth / 8), Vec::new());
        for x in 0..width {
            planes.iter().for_each(|plane| row.extend_from_slice(&plane[x * size..][..size]));
        }
        Ok(Some(row))
    }

    /// Decodes the row of chunks that is so far `down`, and has so many `across`.
    fn decode_band(&mut self, down: usize, across: usize) -> Parsed<()> {
        let planes = if self.page.is_planar { self.page.channels } else { 1 };
        self.band.clear();
        for plane in 0..planes {
            let first = plane * (self.chunks.len() / planes) + down * across;
            let chunks = (first..first + across).map(|index| self.decode(index));
            let chunks = chunks.collect::<Parsed<_>>()?;
            self.band.push(chunks);
        }
        Ok(())
    }

    /// A tile at the right edge keeps its padding. Asked to drop that, the crate reads row by row, and its LZW
    /// then fails on sound files.
    fn decode(&mut self, index: usize) -> Parsed<DecodingResult> {
        let (offset, length) = self.chunks[index];
        let held = length.min(self.file_len.saturating_sub(offset));
        let stored_row = self.page.row_bytes(self.decoder.chunk_dimensions().0 as usize);
        let rows = self.decoder.chunk_data_dimensions(index as u32).1;
        if (stored_row as u64).saturating_mul(rows.into()) / expansion(&mut self.decoder)? > held {
            return Err(cut_short());
        }
        let mut chunk = DecodingResult::U8(Vec::new());
        self.decoder.read_chunk_to_buffer(&mut chunk, index as u32, stored_row).map_err(fault)?;
        Ok(chunk)
    }
}

impl Iterator for Rows<'_> {
    type Item = Parsed<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_row().transpose()
    }
}
