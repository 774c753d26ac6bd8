//! The formats of meshes, and what their readers share.
//!
//! They are parsed here, so that a fault has its line or its face, and a header's counts are never trusted.

mod faces;
pub(crate) mod obj;
pub(crate) mod off;
pub(crate) mod ply;
pub(crate) mod stl;
mod triangulate;

use hausdorff_core::internal::MAX_COORDINATE;

use crate::error::{Fault, Parsed, counted, quoted};

/// The lines that have more than a comment, each with its number.
fn statements(text: &str) -> impl Iterator<Item = (&str, usize)> {
    text.lines().map(without_comment).zip(1..).filter(|(statement, _)| !statement.is_empty())
}

fn without_comment(line: &str) -> &str {
    line[..memchr::memchr(b'#', line.as_bytes()).unwrap_or(line.len())].trim()
}

/// The vertex that the next three `words` give.
fn position<'a>(words: &mut impl Iterator<Item = &'a str>) -> Parsed<[f64; 3]> {
    let mut next = |found: usize| {
        let word = words.next().ok_or_else(|| {
            Fault::new(format!("the vertex is cut short: expected 3 coordinates, found {found}"))
        })?;
        // Some exporters write their country's decimal comma, and none groups thousands.
        match fast_float2::parse(word).or_else(|_| fast_float2::parse(word.replace(',', "."))) {
            Ok(value) if f64::abs(value) <= MAX_COORDINATE => Ok(value),
            Ok(value) if value.is_finite() => {
                Err(Fault::new(format!("{} is past the limit of 1e300", quoted(word))))
            }
            _ => Err(expected("a finite number", word)),
        }
    };
    Ok([next(0)?, next(1)?, next(2)?])
}

fn expected(what: &str, found: &str) -> Fault {
    Fault::new(format!("expected {what}, found {}", quoted(found)))
}

/// `first` is the index of the format's first vertex.
fn out_of_range(index: impl std::fmt::Display, vertices: usize, first: usize) -> Fault {
    let vertices = counted(vertices, "vertex", "vertices");
    Fault::new(format!(
        "the index {index} is out of range: the mesh has {vertices}, numbered from {first}"
    ))
}
