//! Geomview's OFF, and its kin whose vertices have normals, colours or texture points too.

use hausdorff_mesh::Mesh;

use super::faces::Faces;
use super::{expected, out_of_range, position, statements};
use crate::error::{Fault, Parsed, counted};
use crate::notes::Notes;

/// Whether text that starts with these two lines is OFF, and not a table whose rows start with words.
pub(crate) fn starts_as_off(first: &str, second: &str) -> bool {
    split_keyword(first).is_some() && !second.starts_with(char::is_alphabetic)
}

/// The letters before `OFF` in a header, and what follows it. ModelNet leaves no blank before the counts.
fn split_keyword(line: &str) -> Option<(&str, &str)> {
    let rest = line.trim_start_matches(['S', 'T', 'C', 'N', '4', 'n']);
    let counts = rest.strip_prefix("OFF")?;
    let are_counts = counts.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
    (are_counts || counts.trim_start().starts_with('#'))
        .then_some((&line[..line.len() - rest.len()], counts))
}

pub(crate) fn read(text: &str, notes: &mut Notes) -> Parsed<Mesh> {
    let mut rows = Rows { statements: statements(text), line: 1 };
    let (vertices, faces) = rows.all().map_err(|fault| fault.on_line(Some(rows.line)))?;
    faces.into_mesh(&vertices, notes)
}

struct Rows<I> {
    statements: I,
    /// That of the last row that was read.
    line: usize,
}

impl<'a, I: Iterator<Item = (&'a str, usize)>> Rows<I> {
    fn all(&mut self) -> Parsed<(Vec<[f64; 3]>, Faces)> {
        let [vertex_count, face_count] = self.header()?;
        let cut_short = |found: usize, promised: String| {
            Fault::new(format!(
                "the file is cut short: its header promises {promised}, but it has {found}"
            ))
        };
        let (mut vertices, mut faces) = (Vec::new(), Faces::default());
        for found in 0..vertex_count {
            let promised = || cut_short(found, counted(vertex_count, "vertex", "vertices"));
            vertices
                .push(position(&mut self.next().ok_or_else(promised)?.split_ascii_whitespace())?);
        }
        for found in 0..face_count {
            let promised = || cut_short(found, counted(face_count, "face", "faces"));
            add_face(self.next().ok_or_else(promised)?, vertex_count, &mut faces)?;
        }
        match self.next() {
            Some(_) => Err(Fault::new("there are more rows than the header declares")),
            None => Ok((vertices, faces)),
        }
    }

    fn next(&mut self) -> Option<&'a str> {
        let (row, line) = self.statements.next()?;
        self.line = line;
        Some(row)
    }

    /// The counts of vertices and faces. The keyword is optional, and the count of edges is not used.
    fn header(&mut self) -> Parsed<[usize; 2]> {
        let cut_short = || Fault::new("the file is cut short within its header");
        let first = self.next().ok_or_else(cut_short)?;
        let first = if first.eq_ignore_ascii_case("off") { "OFF" } else { first };
        let (prefix, mut row) = split_keyword(first).unwrap_or(("", first));
        let mut numbers = Vec::new();
        // After `nOFF` the dimension comes first.
        let start = usize::from(prefix.contains('n'));
        loop {
            for word in row.split_ascii_whitespace() {
                let wanted = "'OFF' and the counts of vertices and faces";
                numbers.push(word.parse().map_err(|_| expected(wanted, row))?);
            }
            if numbers.len() >= start + 2 {
                break;
            }
            row = self.next().ok_or_else(cut_short)?;
        }
        if prefix.contains('4') || numbers[..start].iter().any(|&dimension| dimension != 3) {
            return Err(Fault::unsupported(
                "its vertices do not have 3 coordinates, as a mesh's must",
            ));
        }
        Ok([numbers[start], numbers[start + 1]])
    }
}

/// A row has the count of corners, their vertices, and perhaps a colour.
fn add_face(row: &str, vertex_count: usize, faces: &mut Faces) -> Parsed<()> {
    let mut words = row.split_ascii_whitespace();
    let first = words.next().unwrap_or_default();
    let count: usize = first.parse().map_err(|_| expected("a count of corners", first))?;
    for word in words.take(count) {
        let index: isize = word.parse().map_err(|_| expected("the index of a vertex", word))?;
        let vertex = usize::try_from(index).ok().filter(|&vertex| vertex < vertex_count);
        faces.add_corner(vertex.ok_or_else(|| out_of_range(index, vertex_count, 0))?);
    }
    match faces.close_face() {
        found if found == count => Ok(()),
        found => Err(Fault::new(format!(
            "the face is cut short: expected {count} corners, found {found}"
        ))),
    }
}
