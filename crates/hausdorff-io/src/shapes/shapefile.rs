//! Shapefiles, with their `.dbf`, `.cpg` and `.prj` companions.

use std::io::Cursor;

use geo_types::{Geometry, LineString, MultiLineString, MultiPoint, MultiPolygon, Point};
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, ReadableShape, Shape};

use super::{dbf, nothing, rings, vertex};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::options::Options;
use crate::source::Companions;
use crate::system::System;

const HEADER_BYTES: usize = 100;

pub(crate) fn read(
    bytes: &[u8],
    companions: &mut Companions,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Decoded> {
    let invalid = |cause| Fault::from_decoder("Shapefile", cause);
    let header = shapefile::header::Header::read_from(&mut &*bytes).map_err(invalid)?;
    let length = 2 * header.file_length as u32 as usize;
    let mut records = bytes
        .get(HEADER_BYTES..length)
        .ok_or_else(|| Fault::cut_short(format!("{length} bytes"), bytes.len()))?;
    let mut geometries = Vec::new();
    while !records.is_empty() {
        let geometry = next_record(&mut records).and_then(|record| {
            let size = record.len() as i32;
            let shape = Shape::read_from(&mut Cursor::new(record), size).map_err(invalid)?;
            Converter { options, notes }.convert(shape)
        });
        geometries
            .push(geometry.map_err(|fault| fault.within(format!("shape {}", geometries.len())))?);
    }
    if let Some(text) = companions("prj")?.filter(|text| !text.trim_ascii().is_empty()) {
        notes.set_system(System::from_text(&String::from_utf8_lossy(&text)));
    }
    let table = companions("dbf")?;
    let mut deleted = table.iter().flat_map(|table| dbf::deleted_rows(table));
    geometries.retain(|_| !deleted.next().unwrap_or(false));
    let has_points = || geometries.iter().any(|geometry| matches!(geometry, Geometry::Point(_)));
    let attributes = match &table {
        Some(table) if options.wanted_key().is_some() || (options.lines && has_points()) => {
            dbf::attributes(table, companions("cpg")?.as_deref(), geometries.len(), options, notes)?
        }
        None if options.requires_key() => {
            return Err(Fault::new("its .dbf file, which holds the keys, is missing"));
        }
        _ => Attributes::default(),
    };
    Ok(Decoded::Geometries(geometries, attributes))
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

struct Converter<'a> {
    options: &'a Options,
    notes: &'a mut Notes,
}

impl Converter<'_> {
    fn convert(&mut self, shape: Shape) -> Parsed<Geometry> {
        if shape.shapetype().has_z() {
            self.notes.ignore_z();
        }
        Ok(match shape {
            Shape::NullShape | Shape::Multipatch(_) => nothing(),
            Shape::Point(shape) => self.point(&shape)?.into(),
            Shape::PointM(shape) => self.point(&shape)?.into(),
            Shape::PointZ(shape) => self.point(&shape)?.into(),
            Shape::Multipoint(shape) => self.points(shape.points())?.into(),
            Shape::MultipointM(shape) => self.points(shape.points())?.into(),
            Shape::MultipointZ(shape) => self.points(shape.points())?.into(),
            Shape::Polyline(shape) => self.lines(shape.parts())?.into(),
            Shape::PolylineM(shape) => self.lines(shape.parts())?.into(),
            Shape::PolylineZ(shape) => self.lines(shape.parts())?.into(),
            Shape::Polygon(shape) => self.area(shape.rings())?.into(),
            Shape::PolygonM(shape) => self.area(shape.rings())?.into(),
            Shape::PolygonZ(shape) => self.area(shape.rings())?.into(),
        })
    }

    fn point(&self, point: &impl HasXY) -> Parsed<Point> {
        vertex(point.x(), point.y(), self.options).map(Point)
    }

    fn points(&self, points: &[impl HasXY]) -> Parsed<MultiPoint> {
        points.iter().map(|point| self.point(point)).collect()
    }

    fn line(&self, points: &[impl HasXY]) -> Parsed<LineString> {
        points.iter().map(|point| self.point(point)).collect()
    }

    fn lines(&self, parts: &[Vec<impl HasXY>]) -> Parsed<MultiLineString> {
        parts.iter().map(|part| self.line(part)).collect()
    }

    fn area(&mut self, rings: &[PolygonRing<impl HasXY>]) -> Parsed<MultiPolygon> {
        let rings = rings.iter().map(|ring| self.line(ring.points())).collect::<Parsed<_>>()?;
        Ok(rings::nest(rings, self.notes))
    }
}
