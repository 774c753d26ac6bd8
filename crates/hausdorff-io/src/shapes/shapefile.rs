//! Shapefiles, with their `.dbf`, `.cpg` and `.prj` companions.

use std::io::Cursor;

use shapefile::record::traits::HasXY;
use shapefile::{Point, PointM, PointZ, PolygonRing, ReadableShape, Shape};

use super::{Build, Vertex, dbf, vertex};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed};
use crate::home::Companions;
use crate::notes::Notes;
use crate::options::Options;
use crate::system::System;

const HEADER_BYTES: usize = 100;

pub(crate) fn read<G: Build>(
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
    let (mut geometries, mut has_points) = (Vec::<G>::new(), false);
    while !records.is_empty() {
        let geometry = next_record(&mut records).and_then(|record| {
            let size = record.len() as i32;
            let shape = Shape::read_from(&mut Cursor::new(record), size).map_err(invalid)?;
            has_points |= matches!(shape, Shape::Point(_) | Shape::PointM(_) | Shape::PointZ(_));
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
    let attributes = match &table {
        Some(table) if options.wanted_key().is_some() || (options.lines && has_points) => {
            dbf::attributes(table, companions("cpg")?.as_deref(), geometries.len(), options, notes)?
        }
        None if options.requires_key() => {
            return Err(Fault::new("its .dbf file, which holds the keys, is missing"));
        }
        _ => Attributes::default(),
    };
    Ok(G::decoded(geometries, attributes))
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
    fn convert<G: Build>(&mut self, shape: Shape) -> Parsed<G> {
        if shape.shapetype().has_z() {
            self.notes.ignore_z();
        }
        Ok(match shape {
            Shape::NullShape | Shape::Multipatch(_) => G::nothing(),
            Shape::Point(shape) => G::point(self.vertex(&shape)?),
            Shape::PointM(shape) => G::point(self.vertex(&shape)?),
            Shape::PointZ(shape) => G::point(self.vertex(&shape)?),
            Shape::Multipoint(shape) => G::points(self.vertices(shape.points())?),
            Shape::MultipointM(shape) => G::points(self.vertices(shape.points())?),
            Shape::MultipointZ(shape) => G::points(self.vertices(shape.points())?),
            Shape::Polyline(shape) => self.lines(shape.parts())?,
            Shape::PolylineM(shape) => self.lines(shape.parts())?,
            Shape::PolylineZ(shape) => self.lines(shape.parts())?,
            Shape::Polygon(shape) => self.area(shape.rings())?,
            Shape::PolygonM(shape) => self.area(shape.rings())?,
            Shape::PolygonZ(shape) => self.area(shape.rings())?,
        })
    }

    fn vertex<V: Vertex>(&self, point: &impl HasZ) -> Parsed<V> {
        V::above(vertex(point.x(), point.y(), self.options)?, || Ok(point.z()), self.options)
    }

    fn vertices<V: Vertex>(&self, points: &[impl HasZ]) -> Parsed<Vec<V>> {
        points.iter().map(|point| self.vertex(point)).collect()
    }

    fn lines<G: Build>(&self, parts: &[Vec<impl HasZ>]) -> Parsed<G> {
        parts.iter().map(|part| self.vertices(part)).collect::<Parsed<_>>().map(G::lines)
    }

    fn area<G: Build>(&mut self, rings: &[PolygonRing<impl HasZ>]) -> Parsed<G> {
        let rings = rings.iter().map(|ring| self.vertices(ring.points())).collect::<Parsed<_>>()?;
        Ok(G::nested(rings, self.notes))
    }
}

trait HasZ: HasXY {
    /// It is NaN for the types that have none.
    fn z(&self) -> f64 {
        f64::NAN
    }
}

impl HasZ for Point {}

impl HasZ for PointM {}

impl HasZ for PointZ {
    fn z(&self) -> f64 {
        self.z
    }
}
