//! The rows of a stack's pixels, with their channels side by side, however they are stored.
//!
//! One strip, or one row of tiles, is decoded at a time.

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
    band: Vec<Vec<Vec<u8>>>,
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
        let (down, y) = (self.y / chunk_height, self.y % chunk_height);
        if y == 0 {
            self.decode_band(down, width.div_ceil(chunk_width))?;
        }
        self.y += 1;
        let row_of = |chunks: &Vec<Vec<u8>>| {
            let mut row = Vec::new();
            for (chunk, x) in chunks.iter().zip((0..).step_by(chunk_width)) {
                let bytes = self.page.row_bytes(chunk_width.min(width - x));
                row.extend_from_slice(&chunk[y * bytes..][..bytes]);
            }
            row
        };
        let mut planes = Vec::from_iter(self.band.iter().map(row_of));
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

    fn decode(&mut self, index: usize) -> Parsed<Vec<u8>> {
        let (offset, length) = self.chunks[index];
        let held = length.min(self.file_len.saturating_sub(offset));
        let (width, height) = self.decoder.chunk_data_dimensions(index as u32);
        // A tile at the right edge is stored with its padding.
        let stored_row = self.page.row_bytes(self.decoder.chunk_dimensions().0 as usize) as u64;
        if stored_row.saturating_mul(height.into()) / expansion(&mut self.decoder)? > held {
            return Err(cut_short());
        }
        let is_byte_aligned = self.page.depth >= 8
            || width as usize == self.page.size[0]
            || self.decoder.chunk_dimensions().0.is_multiple_of(8);
        if !is_byte_aligned {
            return Err(Fault::invalid("TIFF", "its tiles end within a byte"));
        }
        let mut chunk = vec![0; self.page.row_bytes(width as usize) * height as usize];
        self.decoder.read_chunk_bytes(index as u32, &mut chunk).map_err(fault)?;
        Ok(chunk)
    }
}

impl Iterator for Rows<'_> {
    type Item = Parsed<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_row().transpose()
    }
}
