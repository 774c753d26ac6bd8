//! NRRD, as Teem defines it and as ITK and 3D Slicer write it.
//!
//! The header is a few lines of text, and the voxels must stream within our limits, so a crate would save little.

mod space;

use super::block::{Block, Encoding, Rest, Start};
use super::decoded::Raster;
use super::meaning::Meaning;
use super::text_header::TextHeader;
use crate::error::{Fault, Parsed, listed};
use crate::home::Home;
use crate::names::is_in;
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};

/// Every field of the format, without its spaces.
const FIELDS: &str = "dimension type sizes encoding endian datafile lineskip byteskip content number \
    blocksize min max oldmin oldmax sampleunits spacings thicknesses axismins axismaxs centers \
    centerings labels units kinds space spacedimension spaceunits spaceorigin spacedirections \
    measurementframe";

/// The spellings of each type, without their spaces.
const TYPES: [(Kind, usize, &str); 10] = [
    (Kind::Signed, 1, "signedchar int8 int8_t"),
    (Kind::Unsigned, 1, "uchar unsignedchar uint8 uint8_t"),
    (Kind::Signed, 2, "short shortint signedshort signedshortint int16 int16_t"),
    (Kind::Unsigned, 2, "ushort unsignedshort unsignedshortint uint16 uint16_t"),
    (Kind::Signed, 4, "int signedint int32 int32_t"),
    (Kind::Unsigned, 4, "uint unsignedint uint32 uint32_t"),
    (Kind::Signed, 8, "longlong longlongint signedlonglong signedlonglongint int64 int64_t"),
    (Kind::Unsigned, 8, "ulonglong unsignedlonglong unsignedlonglongint uint64 uint64_t"),
    (Kind::Float, 4, "float"),
    (Kind::Float, 8, "double"),
];

pub(super) fn read(
    source: &mut Rest,
    home: &mut Home,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let (header, is_segmentation) = read_header(source, notes)?;
    let space::Grid { size, spacing, affine } = space::read(&header, is_segmentation, notes)?;
    let encoding = encoding(&header)?;
    let skipped_lines = header.find(&["line skip"])?.map(|field| field.number("a count"));
    let block = Block {
        size: &size,
        number_type: number_type(&header, encoding)?,
        encoding,
        data_file: header.find(&["data file"])?,
        header_lines: header.lines,
        skipped_lines: skipped_lines.transpose()?.unwrap_or(0),
        skipped_bytes: 0,
        start: Start::of(header.find(&["byte skip"])?, encoding)?,
    };
    let values = block.read(source, home, meaning, notes)?;
    Ok(Raster::new(size, values).placed(spacing, affine))
}

/// Also says whether it is one of 3D Slicer's segmentations.
fn read_header(source: &mut Rest, notes: &mut Notes) -> Parsed<(TextHeader, bool)> {
    let (mut header, mut is_segmentation) = (TextHeader::new("NRRD"), false);
    let mut unknown = Vec::new();
    let is_magic = |line: String| line.starts_with("NRRD00") && line.len() <= "NRRD00.01".len();
    if !header.next_line(source)?.is_some_and(is_magic) {
        return Err(header.invalid("expected a first line such as 'NRRD0004'"));
    }
    while let Some(line) = header.next_line(source)?.filter(|line| !line.is_empty()) {
        let name = line.split(':').next().unwrap_or_default();
        let is_field = is_in(FIELDS, &name.replace(' ', "").to_ascii_lowercase())
            && !line[name.len()..].starts_with(":=");
        if line.starts_with('#') || (line.contains(":=") && !is_field) {
            is_segmentation |= line.starts_with("Segment0_");
            continue;
        }
        let field = header.add(&line, ':')?;
        if !is_field {
            unknown.push(field.name.clone());
        }
        // The lines after this one name files.
        if field.is_called("data file") && field.value.split(' ').next() == Some("LIST") {
            break;
        }
    }
    if !unknown.is_empty() {
        notes.warn(format!("these fields are unknown, and are ignored: {}", listed(unknown)));
    }
    Ok((header, is_segmentation))
}

fn encoding(header: &TextHeader) -> Parsed<Encoding> {
    let field = header.require("encoding")?;
    match field.value.to_ascii_lowercase().as_str() {
        "raw" => Ok(Encoding::Raw),
        "gzip" | "gz" => Ok(Encoding::Deflated),
        "ascii" | "text" | "txt" => Ok(Encoding::Decimal),
        "hex" => Ok(Encoding::Hex),
        "bzip2" | "bz2" => {
            let cause = "bzip2 is not read; save it with the encoding gzip or raw";
            Err(Fault::unsupported(cause).on_line(Some(field.line)))
        }
        _ => Err(field.fault("expected raw, gzip, ascii or hex")),
    }
}

fn number_type(header: &TextHeader, encoding: Encoding) -> Parsed<NumberType> {
    let field = header.require("type")?;
    let name = field.value.replace(' ', "").to_ascii_lowercase();
    let Some(&(kind, size, _)) = TYPES.iter().find(|(.., names)| is_in(names, &name)) else {
        return Err(field.fault("expected an integer or a float, such as uint8, short or float"));
    };
    if size == 1 || encoding == Encoding::Decimal {
        return Ok(NumberType { kind, size, big_endian: false });
    }
    let endian = header.require("endian")?;
    match endian.value.to_ascii_lowercase().as_str() {
        order @ ("little" | "big") => Ok(NumberType { kind, size, big_endian: order == "big" }),
        _ => Err(endian.fault("expected little or big")),
    }
}
