//! STL, text or binary. Each face has its own copies of its vertices, so equal ones are merged.

use foldhash::HashMap;
use hausdorff_mesh::Mesh;

use super::faces::Faces;
use super::{expected, position};
use crate::error::{Fault, Parsed, counted};
use crate::notes::Notes;
use crate::text;

/// Eighty bytes of anything, and the count of triangles.
const HEADER_BYTES: usize = 84;

/// A normal and three vertices in single precision, and two bytes that some use for a colour.
const TRIANGLE_BYTES: usize = 50;

/// The count and the first few triangles are all but sure to have a zero byte.
const OPENING_BYTES: usize = 512;

/// The count of triangles that a binary header promises, and the bytes after it.
fn split_header(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (header, body) = bytes.split_at_checked(HEADER_BYTES)?;
    Some((u32::from_le_bytes(*header.last_chunk()?) as usize, body))
}

/// Whether `bytes` are just as long as a binary header says. Read as a count, text promises gigabytes.
pub(crate) fn has_binary_length(bytes: &[u8]) -> bool {
    split_header(bytes).is_some_and(|(count, body)| {
        count > 0 && count.checked_mul(TRIANGLE_BYTES) == Some(body.len())
    })
}

/// Whether an STL file is binary. The word `solid` does not tell, since many binary headers start with it.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(OPENING_BYTES)].contains(&0) && text::decode(bytes).is_err()
}

/// Whether text that starts with these two lines is STL.
pub(crate) fn starts_as_text(first: &str, second: &str) -> bool {
    starts(first, "solid") && (starts(second, "facet") || starts(second, "endsolid"))
}

fn starts(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

pub(crate) fn read_binary(bytes: &[u8], notes: &mut Notes) -> Parsed<Mesh> {
    let (mut count, body) = split_header(bytes).ok_or_else(|| {
        Fault::new(format!("the file is cut short at byte {}, within its header", bytes.len()))
    })?;
    let (records, odd_bytes) = body.as_chunks::<TRIANGLE_BYTES>();
    let promised = counted(count, "triangle", "triangles");
    if records.len() < count {
        return Err(
            Fault::cut_short(promised, body.len()).within(format!("face {}", records.len()))
        );
    }
    let rest = &body[count * TRIANGLE_BYTES..];
    if rest.iter().any(|&byte| byte != 0 && !byte.is_ascii_whitespace()) {
        // A writer that cannot go back to its header leaves the count at 0.
        if odd_bytes.is_empty() {
            count = records.len();
            notes.warn(format!(
                "its header promises {promised}, but all {count} that follow are read"
            ));
        } else {
            notes.warn(format!(
                "{} bytes follow the {promised} that its header promises",
                rest.len()
            ));
        }
    }
    let mut soup = Soup::default();
    // A closed surface has half as many vertices as triangles.
    soup.indices.reserve(count / 2);
    for (face, record) in records[..count].iter().enumerate() {
        for &stored in &record.as_chunks::<4>().0.as_chunks::<3>().0[1..] {
            let vertex = stored.map(|bytes| f64::from(f32::from_le_bytes(bytes)));
            if let Some(value) = vertex.iter().find(|value| !value.is_finite()) {
                return Err(Fault::new(format!(
                    "face {face}: the coordinate {value} is not finite"
                )));
            }
            soup.add_corner(vertex);
        }
        soup.faces.close_face();
    }
    soup.faces.into_mesh(&soup.vertices, notes)
}

pub(crate) fn read_text(text: &str, notes: &mut Notes) -> Parsed<Mesh> {
    let (mut parser, mut last_line) = (Parser::default(), 1);
    for (text, line) in text.lines().zip(1..).filter(|(text, _)| !text.trim_ascii().is_empty()) {
        parser.line(text).map_err(|fault| fault.on_line(Some(line)))?;
        last_line = line;
    }
    if parser.place != Place::Outside {
        return Err(Fault::at(last_line, "the file is cut short: it does not end with 'endsolid'"));
    }
    parser.soup.faces.into_mesh(&parser.soup.vertices, notes)
}

#[derive(Default)]
struct Soup {
    vertices: Vec<[f64; 3]>,
    /// The index of each vertex, by its bits.
    indices: HashMap<[u64; 3], usize>,
    faces: Faces,
}

impl Soup {
    fn add_corner(&mut self, vertex: [f64; 3]) {
        // Adding zero gives -0 the bits of 0.
        let index = self.indices.entry(vertex.map(|x| (x + 0.0).to_bits())).or_insert_with(|| {
            self.vertices.push(vertex);
            self.vertices.len() - 1
        });
        self.faces.add_corner(*index);
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Outside,
    Solid,
    Facet,
}

#[derive(Default)]
struct Parser {
    soup: Soup,
    place: Place,
}

impl Parser {
    fn line(&mut self, text: &str) -> Parsed<()> {
        let mut words = text.split_ascii_whitespace();
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            match self.place {
                Place::Facet if is("vertex") => self.soup.add_corner(position(&mut words)?),
                // Normals are not used, so they may be anything.
                Place::Facet if is("normal") => _ = words.nth(2),
                Place::Facet if is("outer") || is("loop") || is("endloop") => {}
                Place::Facet if is("endfacet") => self.close_facet()?,
                Place::Outside | Place::Solid if is("facet") => self.place = Place::Facet,
                // The rest of these lines is a name or a colour. Some write `end solid`, or no blank before the name.
                Place::Outside | Place::Solid if starts(word, "solid") => {
                    self.place = Place::Solid;
                    break;
                }
                Place::Outside | Place::Solid
                    if starts(word, "endsolid") || starts(text.trim_start(), "end solid") =>
                {
                    self.place = Place::Outside;
                    break;
                }
                _ if is("color") || text::comment(word).is_some() => break,
                Place::Outside => return Err(expected("'solid'", word)),
                Place::Solid => return Err(expected("'facet' or 'endsolid'", word)),
                Place::Facet => return Err(expected("'vertex' or 'endfacet'", word)),
            }
        }
        Ok(())
    }

    fn close_facet(&mut self) -> Parsed<()> {
        self.place = Place::Solid;
        match self.soup.faces.close_face() {
            3.. => Ok(()),
            corners => Err(Fault::new(format!("a facet needs 3 vertices, but this has {corners}"))),
        }
    }
}
