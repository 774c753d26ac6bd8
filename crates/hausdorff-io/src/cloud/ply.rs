//! The vertices of a PLY file, text or binary.

use super::Cloud;
use super::fields::{Body, Count, Element, Field, split_header};
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};
use crate::text;

const HEADER_END: &str = "end_header";

pub(crate) fn read(bytes: &[u8], notes: &mut Notes) -> Parsed<Cloud> {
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
    let mut cloud = None;
    for element in elements(&header)? {
        if element.name.eq_ignore_ascii_case("vertex") && cloud.is_none() {
            cloud = Some(body.cloud(&element, notes)?);
            continue;
        }
        body.skip(&element, notes)?;
        if element.name == "face" && element.rows > 0 {
            let count = element.rows;
            notes.warn(format!(
                "the mesh's {count} faces are ignored: distances are between vertices"
            ));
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
