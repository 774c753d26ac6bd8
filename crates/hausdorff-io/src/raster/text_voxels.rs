//! Voxels that are written out as text, turned into the pieces that [`Voxels`](super::voxels::Voxels) collects.

use std::io::{BufRead, Bytes};

use super::voxels::PIECE;
use crate::error::{Fault, Parsed, quoted};
use crate::samples::{Kind, NumberType};

/// What decimal numbers become.
pub(super) const DOUBLE: NumberType = NumberType { kind: Kind::Float, size: 8, big_endian: false };

/// The bytes of a piece. A number of any size fits it evenly.
const PIECE_BYTES: usize = 8 * PIECE;

pub(super) struct TextVoxels<'a> {
    bytes: Bytes<&'a mut dyn BufRead>,
    is_hex: bool,
    line: usize,
}

impl<'a> TextVoxels<'a> {
    /// `source` starts on this `line` of its file. It holds decimal numbers, or two hexadecimal digits for each byte.
    pub(super) fn new(source: &'a mut dyn BufRead, is_hex: bool, line: usize) -> Self {
        Self { bytes: std::io::Read::bytes(source), is_hex, line }
    }

    fn piece(&mut self) -> Parsed<Vec<u8>> {
        let (mut piece, mut word) = (Vec::new(), Vec::new());
        while piece.len() < PIECE_BYTES {
            let byte = self.bytes.next().transpose().map_err(Fault::unreadable)?;
            // Old DOS programs end a file with 0x1a.
            let part = byte.filter(|byte| !byte.is_ascii_whitespace() && !b",\x1a".contains(byte));
            word.extend(part);
            let is_whole = if self.is_hex { word.len() == 2 } else { part.is_none() };
            if is_whole && !word.is_empty() {
                self.append(&word, &mut piece)?;
                word.clear();
            }
            match byte {
                Some(byte) => self.line += usize::from(byte == b'\n'),
                None => break,
            }
        }
        Ok(piece)
    }

    fn append(&self, word: &[u8], piece: &mut Vec<u8>) -> Parsed<()> {
        let digit = |at: usize| char::from(word[at]).to_digit(16);
        let appended = match self.is_hex {
            true => digit(0).zip(digit(1)).map(|(high, low)| piece.push((16 * high + low) as u8)),
            false => fast_float2::parse(word).ok().map(|x: f64| piece.extend(x.to_le_bytes())),
        };
        appended.ok_or_else(|| {
            let found = quoted(&String::from_utf8_lossy(word));
            Fault::at(self.line, format!("expected a voxel's number, found {found}"))
        })
    }
}

impl Iterator for TextVoxels<'_> {
    type Item = Parsed<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.piece()).filter(|piece| !piece.as_ref().is_ok_and(Vec::is_empty))
    }
}
