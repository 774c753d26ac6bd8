//! Wavefront OBJ: the faces of all its objects and groups.

use hausdorff_mesh::Mesh;

use super::faces::Faces;
use super::{expected, out_of_range, position, statements};
use crate::error::{Fault, Parsed, counted, quoted};
use crate::names::is_in;
use crate::notes::Notes;

/// Statements that add no geometry: they name or dress it, or belong to a free-form element.
const DRESSING: &str = "vt vn vp vc o g s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod \
    shadow_obj trace_obj ctech stech cstype deg bmat step curv2 parm trim hole scrv sp end con";

/// Whether `text`, whose first statement is `first`, is OBJ. A table's rows may well start with `v`.
pub(crate) fn looks_like_obj(first: &str, text: &str) -> bool {
    let keyword = |statement: &str, wanted: &str| {
        statement.split_ascii_whitespace().next().is_some_and(|word| is_in(wanted, word))
    };
    let has = |wanted| statements(text).any(|(statement, _)| keyword(statement, wanted));
    keyword(first, "v vt vn o g s mtllib usemtl") && has("v") && has("f")
}

#[derive(Default)]
struct Parser {
    vertices: Vec<[f64; 3]>,
    faces: Faces,
    /// The highest index so far, and its line. A face may come before its vertices.
    highest: (usize, usize),
    /// Elements that are no faces: what they are, and how many.
    ignored: Vec<([&'static str; 2], usize)>,
    /// The first statement of no known kind, and its line.
    unknown: Option<(String, usize)>,
}

pub(crate) fn read(text: &str, notes: &mut Notes) -> Parsed<Mesh> {
    let (mut parser, mut statements) = (Parser::default(), statements(text));
    while let Some((mut statement, line)) = statements.next() {
        let mut joined;
        // A Windows path in a name may end in a backslash too, and must not swallow a vertex.
        if statement.ends_with('\\') && !statement.starts_with(['m', 'u', 'o']) {
            joined = statement.to_owned();
            while joined.ends_with('\\') {
                joined.pop();
                let cut_short = || Fault::at(line, "the file is cut short after a '\\'");
                joined.extend([" ", statements.next().ok_or_else(cut_short)?.0]);
            }
            statement = &joined;
        }
        parser.statement(statement, line).map_err(|fault| fault.on_line(Some(line)))?;
    }
    parser.finish(notes)
}

impl Parser {
    fn statement(&mut self, statement: &str, line: usize) -> Parsed<()> {
        let mut words = statement.split_ascii_whitespace();
        match words.next().unwrap_or_default() {
            // A weight or a colour may follow.
            "v" | "V" => self.vertices.push(position(&mut words)?),
            "f" | "F" | "fo" => {
                words.try_for_each(|corner| self.corner(corner, line))?;
                if let corners @ ..3 = self.faces.close_face() {
                    let cause = format!(
                        "the face is cut short: expected 3 corners or more, found {corners}"
                    );
                    return Err(Fault::new(cause));
                }
            }
            "l" => self.ignore(["line element", "line elements"]),
            "p" => self.ignore(["point element", "point elements"]),
            "curv" => self.ignore(["free-form curve", "free-form curves"]),
            "surf" => self.ignore(["free-form surface", "free-form surfaces"]),
            keyword if self.unknown.is_some() || is_in(DRESSING, keyword) => {}
            keyword => self.unknown = Some((quoted(keyword), line)),
        }
        Ok(())
    }

    /// The indices of a texture point and a normal may follow that of the vertex.
    fn corner(&mut self, corner: &str, line: usize) -> Parsed<()> {
        let index =
            corner.bytes().position(|byte| byte == b'/').map_or(corner, |end| &corner[..end]);
        let index: isize = index.parse().map_err(|_| expected("the index of a vertex", corner))?;
        let count = self.vertices.len();
        let vertex = match index {
            ..0 => count.checked_add_signed(index),
            _ => index.unsigned_abs().checked_sub(1),
        };
        let vertex = vertex.ok_or_else(|| out_of_range(index, count, 1))?;
        if vertex >= self.highest.0 {
            self.highest = (vertex + 1, line);
        }
        self.faces.add_corner(vertex);
        Ok(())
    }

    fn ignore(&mut self, nouns: [&'static str; 2]) {
        match self.ignored.iter_mut().find(|(known, _)| *known == nouns) {
            Some((_, count)) => *count += 1,
            None => self.ignored.push((nouns, 1)),
        }
    }

    fn finish(self, notes: &mut Notes) -> Parsed<Mesh> {
        let ((index, line), count) = (self.highest, self.vertices.len());
        if index > count {
            return Err(out_of_range(index, count, 1).on_line(Some(line)));
        }
        let ignored = self.ignored.iter().map(|&([one, many], count)| counted(count, one, many));
        let ignored = Vec::from_iter(ignored).join(" and ");
        if !ignored.is_empty() {
            if self.faces.len() == 0 {
                return Err(Fault::new(format!(
                    "the mesh has no faces, only {ignored}; export surfaces as polygons, and lines as WKT or CSV"
                )));
            }
            notes.warn(format!("only its faces are measured, and not its {ignored}"));
        }
        if let Some((keyword, line)) = self.unknown {
            notes.warn(format!("unknown statements are ignored, such as {keyword} on line {line}"));
        }
        self.faces.into_mesh(&self.vertices, notes)
    }
}
