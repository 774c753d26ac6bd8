//! MetaImage, the `.mha` and `.mhd` files of ITK.
//!
//! The header is a few lines of text, and the voxels must stream within our limits, so a crate would save little.

use super::affine::Affine;
use super::axes::{leading, not_one_volume};
use super::block::{Block, Encoding, Rest, Start};
use super::decoded::Raster;
use super::length::millimetres_or_one;
use super::meaning::Meaning;
use super::text_header::{Field, TextHeader};
use crate::error::Parsed;
use crate::home::Home;
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};

/// The last field of a header.
const DATA_FILE: &str = "ElementDataFile";

pub(super) fn read(
    source: &mut Rest,
    home: &mut Home,
    meaning: Meaning,
    notes: &mut Notes,
) -> Parsed<Raster> {
    let len = source.limit();
    let header = read_header(source)?;
    let sides = header.size("NDims", "DimSize")?;
    let size = leading(&sides)?;
    if let Some(field) = header.find(&["ElementNumberOfChannels"])?
        && let channels @ 2.. = field.number::<usize>("a count")?
    {
        return Err(not_one_volume(format!("it has {channels} channels")).on_line(Some(field.line)));
    }
    let (spacing, affine) = placement(&header, sides.len(), size.len(), notes)?;
    let encoding = match (flag(&header, &["BinaryData"])?, flag(&header, &["CompressedData"])?) {
        (Some(false), _) => Encoding::Decimal,
        (_, Some(true)) => Encoding::Deflated,
        _ => Encoding::Raw,
    };
    let data_file =
        Some(header.require(DATA_FILE)?).filter(|field| !field.value.eq_ignore_ascii_case("local"));
    // This counts from the start of the file that has the voxels, and before they are inflated.
    let header_size = header.find(&["HeaderSize"])?;
    let read_already = if data_file.is_none() { len - source.limit() } else { 0 };
    let (skipped_bytes, start) = match (Start::of(header_size, encoding)?, header_size) {
        (Start::BeforeEnd, _) if encoding == Encoding::Raw => (0, Start::BeforeEnd),
        (Start::After(bytes), Some(field)) if (1..read_already).contains(&bytes) => {
            return Err(field.fault(format!("the header itself has {read_already} bytes")));
        }
        (Start::After(bytes), _) => (bytes.saturating_sub(read_already), Start::After(0)),
        (Start::BeforeEnd, _) => (0, Start::After(0)),
    };
    let block = Block {
        size: &size,
        number_type: number_type(&header)?,
        encoding,
        data_file,
        header_lines: header.lines,
        skipped_lines: 0,
        skipped_bytes,
        start,
    };
    let values = block.read(source, home, meaning, notes)?;
    Ok(Raster::new(size, values).placed(spacing, affine))
}

fn read_header(source: &mut Rest) -> Parsed<TextHeader> {
    let mut header = TextHeader::new("MetaImage");
    while let Some(line) = header.next_line(source)? {
        let is_field = !line.is_empty() && !line.starts_with('#') && !line.starts_with("//");
        if is_field && header.add(&line, '=')?.is_called(DATA_FILE) {
            break;
        }
    }
    match header.find(&["ObjectType"])? {
        Some(field) if !field.value.eq_ignore_ascii_case("image") => {
            Err(field.fault("expected Image"))
        }
        _ => Ok(header),
    }
}

fn flag(header: &TextHeader, names: &[&str]) -> Parsed<Option<bool>> {
    let value = |field: &Field| match field.value.to_ascii_lowercase().as_str() {
        "true" | "t" | "1" => Ok(true),
        "false" | "f" | "0" => Ok(false),
        _ => Err(field.fault("expected True or False")),
    };
    header.find(names)?.map(value).transpose()
}

fn number_type(header: &TextHeader) -> Parsed<NumberType> {
    let field = header.require("ElementType")?;
    // A long has 32 bits in this format, on any machine.
    let (kind, size) = match field.value.to_ascii_uppercase().trim_end_matches("_ARRAY") {
        "MET_CHAR" => (Kind::Signed, 1),
        "MET_UCHAR" => (Kind::Unsigned, 1),
        "MET_SHORT" => (Kind::Signed, 2),
        "MET_USHORT" => (Kind::Unsigned, 2),
        "MET_INT" | "MET_LONG" => (Kind::Signed, 4),
        "MET_UINT" | "MET_ULONG" => (Kind::Unsigned, 4),
        "MET_LONG_LONG" => (Kind::Signed, 8),
        "MET_ULONG_LONG" => (Kind::Unsigned, 8),
        "MET_FLOAT" => (Kind::Float, 4),
        "MET_DOUBLE" => (Kind::Float, 8),
        _ => return Err(field.fault("expected an integer or a float, such as MET_UCHAR")),
    };
    let big_endian = flag(header, &["BinaryDataByteOrderMSB", "ElementByteOrderMSB"])?;
    Ok(NumberType { kind, size, big_endian: big_endian.unwrap_or(false) })
}

/// The spacing and the affine, where the header gives them, of the first `kept` of its `axes`.
fn placement(
    header: &TextHeader,
    axes: usize,
    kept: usize,
    notes: &mut Notes,
) -> Parsed<(Option<Vec<f64>>, Option<Affine>)> {
    let steps = header.find(&["ElementSpacing"])?.or(header.find(&["ElementSize"])?);
    let origin = header.find(&["Offset", "Position", "Origin"])?;
    let matrix = header.find(&["TransformMatrix", "Rotation", "Orientation"])?;
    let finite = |field: &Field, count: usize| match field.numbers::<f64>(count, "numbers")? {
        numbers if numbers.iter().all(|number| number.is_finite()) => Ok(numbers),
        _ => Err(field.fault("expected finite numbers")),
    };
    let mut affine = Affine::IDENTITY;
    if let Some(field) = origin {
        affine.origin[..kept].copy_from_slice(&finite(field, axes)?[..kept]);
    }
    // The numbers of one axis's direction come together.
    if let Some(field) = matrix {
        for (axis, direction) in
            affine.axes.iter_mut().zip(finite(field, axes * axes)?.chunks(axes))
        {
            axis[..kept].copy_from_slice(&direction[..kept]);
        }
        if affine.spacing().contains(&0.0) {
            return Err(field.fault("an axis has no direction"));
        }
    }
    let mut spacing = vec![1.0; kept];
    if let Some(field) = steps {
        spacing.copy_from_slice(&finite(field, axes)?[..kept]);
        if spacing.contains(&0.0) {
            return Err(field.fault("an axis has no length"));
        }
    }
    let unit = header.find(&["DistanceUnits"])?;
    let unit = unit.map_or(1.0, |field| millimetres_or_one(&field.value, notes));
    let affine = affine.stretched(&spacing).scaled(Affine::LPS_TO_RAS.map(|sign| sign * unit));
    let spacing = spacing.iter().map(|step| step.abs() * unit).collect();
    let placed = origin.or(matrix);
    Ok((placed.or(steps).map(|_| spacing), placed.map(|_| affine)))
}
