//! A shape as well-known text.
//!
//! `hausdorff-io` reads more spellings, but it counts on catching its decoders' panics, which WebAssembly cannot.
//! A test holds this reader to it: what is read here at all is read alike.

use hausdorff::Shape;
use hausdorff::geo_types::Geometry;
use hausdorff::polygon::Figure;
use wkt::types::Dimension;
use wkt::{ToWkt, Wkt};

use crate::Result;
use crate::parts::Parts;

/// The parser recurses, so brackets may nest only this deep.
const MAX_DEPTH: usize = 64;

/// So many characters of the text are shown in a message.
const QUOTED: usize = 24;

pub(crate) fn write(parts: &Parts) -> String {
    if parts.is_empty() { String::new() } else { parts.geometry().wkt_string() }
}

/// The union of the geometries in `text`, with a warning if some of it was left out.
pub(crate) fn read(text: &str) -> Result<(Parts, Option<&'static str>)> {
    let (mut parts, mut warning) = (Parts::default(), None);
    for own in geometries(text)? {
        let (system, body) = match own.split_once(';') {
            Some((srid, body)) if srid.to_ascii_uppercase().starts_with("SRID") => (true, body),
            _ => (false, own),
        };
        let invalid =
            |cause: String| format!("{} is not valid WKT: {}", quoted(own), cause.to_lowercase());
        let parsed = parse(body).map_err(|cause| invalid(cause.into()))?;
        if system {
            warning = Some("its SRID is ignored, so distances are flat and in its own units");
        } else if has_z(&parsed) {
            warning = warning.or(Some("its Z is ignored, so distances are in the plane"));
        }
        parts.add(Geometry::try_from(parsed).map_err(|cause| invalid(cause.to_string()))?);
    }
    Figure::new(&parts.geometry(), Shape::Filled).map_err(|error| error.message().to_owned())?;
    Ok((parts, warning))
}

fn parse(geometry: &str) -> Result<Wkt<f64>, &'static str> {
    // PostGIS does not announce a Z.
    let with_z = |cause| geometry.replacen('(', " Z(", 1).parse().or(Err(cause));
    // The parser blames the next bracket for whatever it did not expect.
    let is_closed = geometry.matches('(').count() == geometry.matches(')').count();
    geometry.parse().or_else(with_z).map_err(|cause: &str| match cause.contains("closing") {
        true if is_closed => "expected points of two numbers each, with commas between the points",
        _ => cause,
    })
}

/// Parts `text` after each geometry, since the parser would ignore all but the first without a word.
fn geometries(text: &str) -> Result<Vec<&str>> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, byte) in text.bytes().enumerate() {
        let word = text.as_bytes()[start..=at].last_chunk::<5>();
        match byte {
            b'(' if depth == MAX_DEPTH => {
                return Err(format!("brackets are nested past the limit of {MAX_DEPTH} levels"));
            }
            b'(' => depth += 1,
            b')' if depth > 1 => depth -= 1,
            _ if byte == b')'
                || (depth == 0 && word.is_some_and(|word| word.eq_ignore_ascii_case(b"EMPTY"))) =>
            {
                pieces.push(&text[start..=at]);
                (start, depth) = (at + 1, 0);
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    let is_separator = |c: char| c.is_whitespace() || ",;\"'\u{feff}".contains(c);
    let trimmed = pieces.into_iter().map(|piece| piece.trim_matches(is_separator));
    Ok(trimmed.filter(|piece| !piece.is_empty()).collect())
}

fn has_z(parsed: &Wkt<f64>) -> bool {
    match parsed {
        Wkt::GeometryCollection(members) => members.geometries().iter().any(has_z),
        _ => matches!(parsed.dimension(), Dimension::XYZ | Dimension::XYZM),
    }
}

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED).collect();
    format!("“{start}{}”", if start.len() < text.len() { "…" } else { "" })
}
