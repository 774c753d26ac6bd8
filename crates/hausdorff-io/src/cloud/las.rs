//! LAS and LAZ, with their scale and offset applied, and their coordinate system.

use std::io::Cursor;
use std::ops::Range;

use super::Cloud;
use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::system::System;

/// Points read at a time, so that memory follows what the file holds and not what it promises.
const BATCH_BYTES: u64 = 1 << 20;

/// In a LAS 1.4 header, the place and count of the extended records.
const EXTENDED_RECORDS: Range<usize> = 235..247;
const MINOR_VERSION: usize = 25;

/// The byte of a point that holds its flags.
const FLAGS: usize = 15;

/// GeoTIFF's codes from here on stand for a system of the user's own.
const USER_DEFINED: u16 = 32_767;

/// LAZ spends a small part of a bit on a point that repeats, and never less than this.
const MOST_POINTS_PER_BYTE: u64 = 1000;

pub(crate) fn read(mut bytes: Vec<u8>, notes: &mut Notes) -> Parsed<Cloud> {
    let invalid = |cause| Fault::from_decoder("LAS", cause);
    let mut extended_system = None;
    // Extended records are kept from `las`, which allocates whatever size they claim.
    if bytes.len() >= EXTENDED_RECORDS.end && bytes[MINOR_VERSION] >= 4 {
        extended_system = system_in_extended_records(&bytes);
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
    extended_system
        .or_else(|| system(&header))
        .into_iter()
        .for_each(|system| notes.set_system(system));
    let withheld_flag = match header.version().minor {
        _ if header.point_format().is_extended => 1 << 2,
        // Version 1.0 has no flags, and uses the whole byte for the class.
        0 => 0,
        _ => 1 << 7,
    };
    let mut reader = las::Reader::new(Cursor::new(bytes)).map_err(invalid)?;
    let (mut values, mut withheld) = (Vec::new(), Vec::new());
    loop {
        let batch = reader.read_points(BATCH_BYTES / size).map_err(invalid)?;
        if batch.is_empty() {
            return Ok(Cloud { withheld, ..Cloud::from_scan(values, 3, Vec::new())? });
        }
        let records = batch.raw_bytes().chunks(batch.record_len()).zip(values.len() / 3..);
        withheld.extend(
            records.filter(|(record, _)| record[FLAGS] & withheld_flag != 0).map(|(_, row)| row),
        );
        values.extend(batch.x().zip(batch.y()).zip(batch.z()).flat_map(|((x, y), z)| [x, y, z]));
    }
}

fn system_from_text(text: &[u8]) -> Option<System> {
    text.contains(&b'[').then(|| System::from_text(&String::from_utf8_lossy(text)))
}

/// From well-known text, or else from GeoTIFF's keys.
fn system(header: &las::Header) -> Option<System> {
    const PROJECTED_MODEL: u16 = 1;
    header.get_wkt_crs_bytes().and_then(system_from_text).or_else(|| {
        let keys = header.get_geotiff_crs().ok()??;
        let known =
            |code: Option<u16>| code.filter(|code| (1..USER_DEFINED).contains(code)).map(u32::from);
        let is_projected = keys.get_gt_model_type_geo_key_value() == Some(PROJECTED_MODEL);
        let geodetic = keys.get_geodetic_crs_geo_key_value().filter(|_| !is_projected);
        let system = System::from_code(known(keys.get_projected_crs_geo_key_value().or(geodetic))?);
        Some(
            known(keys.get_vertical_crs_geo_key_value())
                .into_iter()
                .fold(system, System::with_heights),
        )
    })
}

fn system_in_extended_records(bytes: &[u8]) -> Option<System> {
    const WELL_KNOWN_TEXT: [u8; 2] = 2112u16.to_le_bytes();
    let size_at = |bytes: &[u8], at: usize| {
        usize::try_from(u64::from_le_bytes(*bytes[at..].first_chunk()?)).ok()
    };
    let mut rest =
        bytes.get(size_at(bytes, EXTENDED_RECORDS.start).filter(|&start| start > 0)?..)?;
    loop {
        let header = rest.split_off(..60)?;
        let data = rest.split_off(..size_at(header, 20)?)?;
        if header[2..].starts_with(b"LASF_Projection") && header[18..20] == WELL_KNOWN_TEXT {
            return system_from_text(data);
        }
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
