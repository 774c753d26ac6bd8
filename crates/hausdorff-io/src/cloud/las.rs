//! LAS and LAZ, with their scale and offset applied.

use std::io::Cursor;
use std::ops::Range;

use hausdorff_core::Points;

use crate::error::{Fault, Parsed};

/// Points read at a time, so that memory follows what the file holds and not what it promises.
const BATCH_BYTES: u64 = 1 << 20;

/// In a LAS 1.4 header, the place and count of the extended records.
const EXTENDED_RECORDS: Range<usize> = 235..247;
const MINOR_VERSION: usize = 25;

/// LAZ spends a small part of a bit on a point that repeats, and never less than this.
const MOST_POINTS_PER_BYTE: u64 = 1000;

pub(crate) fn read(mut bytes: Vec<u8>) -> Parsed<Points<'static>> {
    let invalid = |cause| Fault::invalid("LAS", cause);
    // Extended records hold no coordinates, and `las` allocates whatever size they claim.
    if bytes.len() >= EXTENDED_RECORDS.end && bytes[MINOR_VERSION] >= 4 {
        bytes[EXTENDED_RECORDS].fill(0);
    }
    let header = las::Header::new(Cursor::new(&bytes)).map_err(invalid)?;
    let start =
        las::raw::Header::read_from(bytes.as_slice()).map_err(invalid)?.offset_to_point_data;
    let (count, size) = (header.number_of_points(), u64::from(header.point_format().len()));
    let held = bytes.len().saturating_sub(start as usize);
    let fits = match header.point_format().is_compressed {
        true => {
            count / MOST_POINTS_PER_BYTE <= held as u64
                && chunk_table_fits(&bytes, start as usize)
                && layers_fit(&header, &bytes, start as usize).is_some()
        }
        false => count.saturating_mul(size) <= held as u64,
    };
    if !fits {
        return Err(Fault::cut_short(format!("{count} points"), held));
    }
    let mut reader = las::Reader::new(Cursor::new(bytes)).map_err(invalid)?;
    let mut values = Vec::new();
    loop {
        let batch = reader.read_points(BATCH_BYTES / size).map_err(invalid)?;
        if batch.is_empty() {
            return Ok(Points::new(values, 3)?);
        }
        values.extend(batch.x().zip(batch.y()).zip(batch.z()).flat_map(|((x, y), z)| [x, y, z]));
    }
}

/// Whether a LAZ file's table of chunks, for which `laz` allocates, claims no more than could be.
fn chunk_table_fits(bytes: &[u8], start: usize) -> bool {
    let offset_at =
        |at: usize| bytes.get(at..)?.first_chunk().map(|&bytes| i64::from_le_bytes(bytes));
    // A writer that could not seek back leaves the table's offset at the end of the file.
    let offsets = [offset_at(start), offset_at(bytes.len().saturating_sub(8))];
    let table = offsets.into_iter().flatten().find(|&offset| offset > start as i64);
    let chunks = table.and_then(|table| offset_at(table as usize)).map(|both| both as u64 >> 32);
    chunks.is_none_or(|chunks| chunks <= bytes.len() as u64)
}

/// Steps through the chunks of a LAZ 1.4 file, since `laz` allocates whatever size each layer claims.
fn layers_fit(header: &las::Header, bytes: &[u8], start: usize) -> Option<()> {
    let word = |bytes: &[u8], at: usize| {
        bytes.get(at..)?.first_chunk().map(|&word| u32::from_le_bytes(word))
    };
    let description =
        &header.vlrs().iter().find(|record| record.user_id.starts_with("laszip"))?.data;
    let (mut first_point, mut layers) = (0, 0);
    for &[kind, _, low, high, ..] in description.get(34..)?.as_chunks::<6>().0 {
        let size = usize::from(u16::from_le_bytes([low, high]));
        first_point += size;
        layers += match kind {
            10 => 9,
            11 | 13 => 1,
            12 => 2,
            14 => size,
            _ => 0,
        };
    }
    if first_point != usize::from(header.point_format().len()) {
        return None;
    }
    let fixed_count = Some(word(description, 12)?).filter(|count| (1..u32::MAX).contains(count));
    let (mut at, mut left) = (start + 8, header.number_of_points());
    while layers > 0 && left > 0 {
        at += first_point;
        left = left.saturating_sub(fixed_count.or(word(bytes, at))?.into());
        let sizes = (1..=layers).map(|layer| word(bytes, at + 4 * layer).map(|size| size as usize));
        at += 4 * (1 + layers) + sizes.sum::<Option<usize>>()?;
    }
    (at <= bytes.len()).then_some(())
}
