//! The header and the vertices of a PLY file, text or binary.

use super::Cloud;
use super::fields::{Body, Count, Element, Field, split_header};
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};
use crate::text;

const HEADER_END: &str = "end_header";

/// What an element other than the vertices adds to a mesh.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Faces,
    Strips,
    Edges,
    Other,
}

impl Role {
    pub(crate) fn of(element: &Element) -> Self {
        match element.name.to_ascii_lowercase().as_str() {
            _ if element.rows == 0 => Self::Other,
            "face" => Self::Faces,
            "tristrips" => Self::Strips,
            "edge" => Self::Edges,
            _ => Self::Other,
        }
    }
}

/// The faces that the header declares, if any, as a message calls them.
pub(crate) fn describe_faces(bytes: &[u8]) -> Option<String> {
    // Only UTF-16 has to be decoded for the end of its header to be found.
    let header = text::decode(split_header(bytes, HEADER_END).map_or(bytes, |(header, _)| header));
    let header = header.unwrap_or_else(|_| String::from_utf8_lossy(bytes));
    let length = split_header(header.as_bytes(), HEADER_END)?.0.len();
    elements(&header[..length]).ok()?.iter().find_map(|element| match Role::of(element) {
        Role::Faces if element.rows == 1 => Some("faces".into()),
        Role::Faces => Some(format!("{} faces", element.rows)),
        Role::Strips => Some("strips of faces".into()),
        Role::Edges | Role::Other => None,
    })
}

pub(crate) fn read(bytes: &[u8], notes: &mut Notes) -> Parsed<Cloud> {
    walk(bytes, notes, |body, element, _, notes| body.skip(element, notes))
}

/// Reads the vertices. `read_other` must read or skip each other element, and is told how many vertices there are.
pub(crate) fn walk(
    bytes: &[u8],
    notes: &mut Notes,
    mut read_other: impl FnMut(&mut Body, &Element, usize, &mut Notes) -> Parsed<()>,
) -> Parsed<Cloud> {
    let is_binary =
        |(header, _): &(&[u8], _)| memchr::memmem::find(header, b"format binary").is_some();
    let text;
    let (header, mut body) = match split_header(bytes, HEADER_END).filter(is_binary) {
        Some((header, body)) => (String::from_utf8_lossy(header), Body::Binary(body)),
        None => {
            text = text::decode(bytes)?;
            let (header, _) = split_header(text.as_bytes(), HEADER_END)
                .ok_or_else(|| Fault::invalid("PLY", "its header has no end"))?;
            let (header, body) = text.split_at(header.len());
            (header.into(), Body::Text(body.lines(), header.lines().count()))
        }
    };
    let (elements, mut cloud) = (elements(&header)?, None);
    let has_vertices = |element: &&Element| element.name.eq_ignore_ascii_case("vertex");
    let vertex_count = elements.iter().find(has_vertices).map_or(0, |element| element.rows);
    for element in &elements {
        match has_vertices(&element) && cloud.is_none() {
            true => cloud = Some(body.cloud(element, notes)?),
            false => read_other(&mut body, element, vertex_count, notes)?,
        }
    }
    body.finish(notes)?;
    cloud.ok_or_else(|| Fault::new("there is no vertex element, so the set is empty"))
}

fn elements(header: &str) -> Parsed<Vec<Element>> {
    let (mut elements, mut big_endian) = (Vec::<Element>::new(), false);
    for (text, line) in
        header.split_terminator(if header.contains('\n') { '\n' } else { '\r' }).zip(1..)
    {
        let unknown = || {
            Fault::invalid("PLY", format!("{} has no place in its header", quoted(text.trim())))
                .on_line(Some(line))
        };
        let layout = |name: &str| layout(name, big_endian).ok_or_else(unknown);
        let (count, kind, name) = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [] | ["ply" | HEADER_END] | ["comment" | "obj_info", ..] => continue,
            ["format", format @ ("ascii" | "binary_little_endian" | "binary_big_endian"), ..] => {
                big_endian = format.contains("big");
                continue;
            }
            ["element", name, rows] => {
                let rows = rows.parse().map_err(|_| unknown())?;
                elements.push(Element { name: name.into(), rows, fields: Vec::new() });
                continue;
            }
            ["property", "list", count, kind, ref name @ ..] => {
                (Count::Stored(layout(count)?), kind, name.join(" "))
            }
            ["property", kind, ref name @ ..] => (Count::Fixed(1), kind, name.join(" ")),
            _ => return Err(unknown()),
        };
        elements.last_mut().ok_or_else(unknown)?.fields.push(Field {
            name,
            layout: layout(kind)?,
            count,
        });
    }
    Ok(elements)
}

fn layout(name: &str, big_endian: bool) -> Option<NumberType> {
    let (kind, size) = match name {
        "char" | "int8" => (Kind::Signed, 1),
        "uchar" | "uint8" => (Kind::Unsigned, 1),
        "short" | "int16" => (Kind::Signed, 2),
        "ushort" | "uint16" => (Kind::Unsigned, 2),
        "int" | "int32" => (Kind::Signed, 4),
        "uint" | "uint32" => (Kind::Unsigned, 4),
        "int64" => (Kind::Signed, 8),
        "uint64" => (Kind::Unsigned, 8),
        "float" | "float32" => (Kind::Float, 4),
        "double" | "float64" => (Kind::Float, 8),
        _ => return None,
    };
    Some(NumberType { kind, size, big_endian })
}
