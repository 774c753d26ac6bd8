//! Shapefiles, with their `.dbf`, `.cpg` and `.prj` companions.

use std::io::Cursor;
use std::path::Path;

use dbase::FieldValue;
use dbase::encoding::{DynEncoding, EncodingRs};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use geo_types::{Geometry, LineString, MultiLineString, MultiPoint, Point};
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, ReadableShape, Shape};

use super::rings::assemble;
use super::{coordinate, find_key, unnamed};
use crate::Feature;
use crate::error::{Fault, Parsed};
use crate::file::Notes;

const HEADER_BYTES: usize = 100;

pub(crate) fn read(
    path: &Path,
    bytes: &[u8],
    key: Option<&str>,
    notes: &mut Notes,
) -> Parsed<Vec<Feature>> {
    let invalid = |cause| Fault::invalid("Shapefile", cause);
    let header = shapefile::header::Header::read_from(&mut &*bytes).map_err(invalid)?;
    let length = 2 * header.file_length as u32 as usize;
    let mut records = bytes
        .get(HEADER_BYTES..length)
        .ok_or_else(|| Fault::cut_short(format!("{length} bytes"), bytes.len()))?;
    let mut geometries = Vec::new();
    while !records.is_empty() {
        let geometry = next_record(&mut records).and_then(|record| {
            let size = record.len() as i32;
            convert(Shape::read_from(&mut Cursor::new(record), size).map_err(invalid)?, notes)
        });
        geometries
            .push(geometry.map_err(|fault| fault.within(format!("shape {}", geometries.len())))?);
    }
    if let Some(projection) = companion(path, "prj") {
        let projection = String::from_utf8_lossy(&projection).trim().to_owned();
        notes.set_in_degrees(projection.starts_with("GEOG"));
        notes.coordinate_system = Some(projection);
    }

    let table = companion(path, "dbf");
    let deleted = table.as_deref().map(deleted_rows).unwrap_or_default();
    let mut deleted = deleted.into_iter();
    geometries.retain(|_| !deleted.next().unwrap_or(false));
    let keys = match key {
        None => (0..geometries.len()).map(|position| position.to_string()).collect(),
        Some(key) => {
            let table = table
                .ok_or_else(|| Fault::new("its .dbf file, which holds the keys, is missing"))?;
            keys(&table, companion(path, "cpg"), key, notes)?
        }
    };
    if keys.len() != geometries.len() {
        return Err(Fault::new(format!(
            "it has {} shapes, but its .dbf file has {} rows",
            geometries.len(),
            keys.len()
        )));
    }
    Ok(keys.into_iter().zip(geometries).map(|(key, geometry)| Feature { key, geometry }).collect())
}

fn companion(path: &Path, suffix: &str) -> Option<Vec<u8>> {
    [suffix, &suffix.to_uppercase()]
        .iter()
        .find_map(|suffix| std::fs::read(path.with_extension(suffix)).ok())
}

/// Splits off one record, having checked that it can hold as much as it claims.
fn next_record<'a>(records: &mut &'a [u8]) -> Parsed<&'a [u8]> {
    let word = |bytes: &[u8], at: usize| bytes.get(at..)?.first_chunk().copied();
    let length = word(records, 4).map(|words| 2 * u32::from_be_bytes(words) as usize);
    let record = length.and_then(|length| records.split_off(..8 + length));
    let record = &record.ok_or_else(|| Fault::new("the file is cut short"))?[8..];
    let number = |at| word(record, at).map_or(0, u32::from_le_bytes) as usize;
    // After the type and box come the count of parts, then of points; a multipoint has one count.
    let counts = match number(0) % 10 {
        3 | 5 => [number(36), number(40)],
        8 => [number(36), 0],
        _ if number(0) == 31 => {
            return Err(Fault::new("a multipatch is a 3-D surface, which is not supported"));
        }
        _ => [0, 0],
    };
    if counts.iter().any(|&count| count > record.len()) {
        return Err(Fault::cut_short(format!("{} items", counts[0].max(counts[1])), record.len()));
    }
    Ok(record)
}

fn convert(shape: Shape, notes: &mut Notes) -> Parsed<Geometry> {
    fn point(point: &impl HasXY) -> Parsed<Geometry> {
        Ok(Point(coordinate(point.x(), point.y())?).into())
    }
    fn line(points: &[impl HasXY]) -> Parsed<LineString> {
        points.iter().map(|point| coordinate(point.x(), point.y())).collect()
    }
    fn points(points: &[impl HasXY]) -> Parsed<Geometry> {
        Ok(MultiPoint::from(line(points)?.0).into())
    }
    fn lines(parts: &[Vec<impl HasXY>]) -> Parsed<Geometry> {
        Ok(MultiLineString(parts.iter().map(|part| line(part)).collect::<Parsed<_>>()?).into())
    }
    fn area(rings: &[PolygonRing<impl HasXY>]) -> Parsed<Geometry> {
        let those = |outer: bool| {
            let rings = rings.iter().filter(|ring| matches!(ring, PolygonRing::Outer(_)) == outer);
            rings.map(|ring| line(ring.points())).collect::<Parsed<_>>()
        };
        Ok(assemble(those(true)?, those(false)?).into())
    }
    if shape.shapetype().has_z() {
        notes.ignore_z();
    }
    match shape {
        Shape::NullShape | Shape::Multipatch(_) => Ok(Feature::nothing()),
        Shape::Point(shape) => point(&shape),
        Shape::PointM(shape) => point(&shape),
        Shape::PointZ(shape) => point(&shape),
        Shape::Multipoint(shape) => points(shape.points()),
        Shape::MultipointM(shape) => points(shape.points()),
        Shape::MultipointZ(shape) => points(shape.points()),
        Shape::Polyline(shape) => lines(shape.parts()),
        Shape::PolylineM(shape) => lines(shape.parts()),
        Shape::PolylineZ(shape) => lines(shape.parts()),
        Shape::Polygon(shape) => area(shape.rings()),
        Shape::PolygonM(shape) => area(shape.rings()),
        Shape::PolygonZ(shape) => area(shape.rings()),
    }
}

/// The bytes of each row of a `.dbf` file.
fn rows(table: &[u8]) -> impl Iterator<Item = &[u8]> {
    let number = |at: usize| {
        table
            .get(at..)
            .and_then(<[u8]>::first_chunk)
            .map_or(0, |&n| usize::from(u16::from_le_bytes(n)))
    };
    table.get(number(8)..).unwrap_or_default().chunks_exact(number(10).max(2))
}

/// Editors delete a feature by starring its row. `dbase` skips those rows without saying which.
fn deleted_rows(table: &[u8]) -> Vec<bool> {
    rows(table).map(|row| row[0] == b'*').collect()
}

fn keys(
    table: &[u8],
    code_page: Option<Vec<u8>>,
    key: &str,
    notes: &mut Notes,
) -> Parsed<Vec<String>> {
    let invalid = |cause| Fault::invalid(".dbf", cause);
    let mut builder = dbase::ReaderBuilder::new();
    if let Some(encoding) = encoding(table, code_page) {
        builder = builder.with_encoding(DynEncoding::from(EncodingRs::from(encoding)));
    }
    let mut reader = builder.build(Cursor::new(table)).map_err(invalid)?;
    let names: Vec<String> = reader.fields().iter().map(|field| field.name().to_owned()).collect();
    let key = find_key(key, &names.iter().map(String::as_str).collect::<Vec<_>>())?;
    let mut keys = Vec::new();
    for record in reader.iter_records().take(rows(table).count()) {
        let value = record.map_err(invalid)?.get(key).and_then(as_text);
        keys.push(value.unwrap_or_else(|| unnamed(keys.len(), key, notes)));
    }
    Ok(keys)
}

/// The encoding that the `.cpg` file names, or a guess. `None` leaves it to the table's own header.
fn encoding(table: &[u8], code_page: Option<Vec<u8>>) -> Option<&'static Encoding> {
    const LANGUAGE_DRIVER: usize = 29;
    let named = code_page.and_then(|name| {
        let name = String::from_utf8_lossy(&name).trim().trim_start_matches("ANSI ").to_owned();
        let labels = [
            format!("windows-{name}"),
            format!("iso-8859-{}", name.trim_start_matches("8859")),
            name,
        ];
        labels.iter().find_map(|label| Encoding::for_label(label.as_bytes()))
    });
    // 0 says nothing, and 0x57 says only "the writer's Windows code page".
    let is_vague = matches!(table.get(LANGUAGE_DRIVER), Some(0 | 0x57));
    let guess =
        || if rows(table).all(|row| str::from_utf8(row).is_ok()) { UTF_8 } else { WINDOWS_1252 };
    named.or_else(|| is_vague.then(guess))
}

fn as_text(value: &FieldValue) -> Option<String> {
    match value {
        FieldValue::Character(text) => text.clone(),
        FieldValue::Memo(text) => Some(text.clone()),
        FieldValue::Numeric(number) => number.map(|number| number.to_string()),
        FieldValue::Float(number) => number.map(|number| number.to_string()),
        FieldValue::Double(number) | FieldValue::Currency(number) => Some(number.to_string()),
        FieldValue::Integer(number) => Some(number.to_string()),
        FieldValue::Logical(truth) => truth.map(|truth| truth.to_string()),
        FieldValue::Date(date) => {
            date.map(|d| format!("{}-{:02}-{:02}", d.year(), d.month(), d.day()))
        }
        FieldValue::DateTime(_) => None,
    }
}
