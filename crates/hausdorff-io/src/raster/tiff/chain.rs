//! The chain of a TIFF file's directories, made fit for the `tiff` crate.
//!
//! The crate refuses palettes, inverts WhiteIsZero and drops extra samples. A label is the sample as it is
//! stored, so each page is marked as BlackIsZero, which the crate leaves alone. It has no setting for that.

use crate::error::{Fault, Parsed};
use crate::samples::{Kind, NumberType};

const PHOTOMETRIC_INTERPRETATION: usize = 262;
const BIG_TIFF: usize = 43;

/// The codes of the types that the tag is found with.
const SHORT: usize = 3;
const LONG: usize = 4;

pub(super) const BLACK_IS_ZERO: usize = 1;

/// Marks each page as BlackIsZero, and returns the photometric interpretations that they had.
pub(super) fn mark_as_grey(bytes: &mut [u8]) -> Parsed<Vec<usize>> {
    let big_endian = match bytes.first_chunk() {
        Some(b"II") => false,
        Some(b"MM") => true,
        _ => return Err(Fault::invalid("TIFF", "it does not start as one")),
    };
    let number = |bytes: &[u8], at: usize, size: usize| {
        let number_type = NumberType { kind: Kind::Unsigned, size, big_endian };
        let number = bytes.get(at..).and_then(|rest| number_type.first(rest));
        number.map(|number| number as usize).ok_or_else(cut_short)
    };
    // The bytes of an offset, and of a directory's count of entries.
    let (word, counter) = if number(bytes, 2, 2)? == BIG_TIFF { (8, 8) } else { (4, 2) };
    let entry_bytes = 4 + 2 * word;
    let (mut interpretations, mut room) = (Vec::new(), bytes.len());
    let mut directory = number(bytes, word, word)?;
    while directory != 0 {
        let entries = number(bytes, directory, counter)?.min(bytes.len());
        let (start, end) = (directory + counter, directory + counter + entries * entry_bytes);
        let next = number(bytes, end, word)?;
        // Sound directories share no bytes, so together they fit in the file.
        room = room
            .checked_sub(end + word - directory)
            .ok_or_else(|| Fault::invalid("TIFF", "its pages run in a loop"))?;
        let mut interpretation = BLACK_IS_ZERO;
        for entry in (start..end).step_by(entry_bytes) {
            // The crate takes memory for as many values as an entry promises.
            if number(bytes, entry + 4, word)? > bytes.len() {
                return Err(cut_short());
            }
            if number(bytes, entry, 2)? == PHOTOMETRIC_INTERPRETATION {
                let size = match number(bytes, entry + 2, 2)? {
                    SHORT => 2,
                    LONG => 4,
                    _ => return Err(Fault::invalid("TIFF", "its photometric tag is no number")),
                };
                interpretation = number(bytes, entry + 4 + word, size)?;
                let value = &mut bytes[entry + 4 + word..][..size];
                value.fill(0);
                value[if big_endian { size - 1 } else { 0 }] = BLACK_IS_ZERO as u8;
            }
        }
        interpretations.push(interpretation);
        directory = next;
    }
    Ok(interpretations)
}

pub(super) fn cut_short() -> Fault {
    Fault::new("the file is cut short: its TIFF tags promise more than it holds")
}
