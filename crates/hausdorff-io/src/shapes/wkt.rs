//! Well-known text and PostGIS's extended form: any number of geometries, on any number of lines.

use std::str::FromStr;

use geo_types::{
    Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon, Point,
};
use wkt::Wkt;
use wkt::types::{self, Dimension};

use super::rings::polygon;
use super::{coordinate, too_deep};
use crate::Feature;
use crate::error::{Fault, Parsed, quoted};
use crate::file::Notes;
use crate::text::{comment, line_at};

/// How deep brackets may nest. Real geometries need five or six levels.
const MAX_NESTING: usize = 64;

const TYPES: [&str; 8] = [
    "POINT",
    "LINESTRING",
    "LINEARRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

/// Splits `SRID=4326;` from the start of `text`.
fn split_srid(text: &str) -> (Option<u32>, &str) {
    let split = || {
        let (code, rest) =
            strip_word(text, "SRID")?.trim_start().strip_prefix('=')?.split_once(';')?;
        Some((code.trim().parse().ok()?, rest.trim_start()))
    };
    split().map_or((None, text), |(code, rest)| (Some(code), rest))
}

/// Whether `text` starts and ends as one geometry does.
pub(crate) fn looks_like_wkt(text: &str) -> bool {
    let text = split_srid(text).1;
    let body = TYPES.iter().find_map(|name| strip_word(text, name));
    let body = body.map(|body| body.trim_start_matches([' ', 'Z', 'z', 'M', 'm']));
    body.is_some_and(|body| {
        body.eq_ignore_ascii_case("EMPTY") || (body.starts_with('(') && body.ends_with(')'))
    })
}

/// Whether a geometry starts anywhere in `text`: its type, and then a bracket and a number.
pub(crate) fn mentions_wkt(text: &str) -> bool {
    let text = text.to_ascii_uppercase();
    TYPES.iter().flat_map(|name| text.split(name).skip(1)).any(|body| {
        let inside = body.trim_start_matches([' ', 'Z', 'M']).strip_prefix('(');
        inside.is_some_and(|inside| {
            inside.trim_start_matches(['(', ' ', '-']).starts_with(|c: char| c.is_ascii_digit())
                && inside.contains(' ')
        })
    })
}

pub(crate) fn read(text: &str, notes: &mut Notes) -> Parsed<Vec<Feature>> {
    let mut features = Vec::new();
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;\"'".contains(c));
        let is_heading = |line: &str| {
            features.is_empty()
                && ["wkt", "geometry", "geom"].iter().any(|name| {
                    strip_word(line.trim_end_matches(['"', '\r', ' ']), name) == Some("")
                })
        };
        match rest.split('\n').next() {
            None | Some("") => return Ok(features),
            Some(line) if comment(line).is_some() || is_heading(line) => rest = &rest[line.len()..],
            Some(_) => {
                let here =
                    |fault: Fault| fault.on_line(Some(line_at(text, text.len() - rest.len())));
                let (geometry, after) = first_geometry(rest, notes).map_err(here)?;
                features.push(Feature { key: features.len().to_string(), geometry });
                rest = after;
            }
        }
    }
}

/// Parses text that must hold one geometry and nothing else.
pub(crate) fn parse(text: &str, notes: &mut Notes) -> Parsed<Geometry> {
    match first_geometry(text, notes)? {
        (geometry, "") => Ok(geometry),
        (_, rest) => Err(Fault::new(format!("{} follows the geometry", quoted(rest)))),
    }
}

/// Returns the first geometry, and the text after it, which the `wkt` crate would ignore.
fn first_geometry<'a>(text: &'a str, notes: &mut Notes) -> Parsed<(Geometry, &'a str)> {
    let (srid, text) = split_srid(text);
    if let Some(code) = srid {
        notes.set_epsg(code);
    }
    if !TYPES.iter().any(|name| strip_word(text, name).is_some()) {
        let found = quoted(text.lines().next().unwrap_or_default());
        return Err(Fault::new(format!("expected one of {}, found {found}", TYPES.join(", "))));
    }
    let (own, rest) = text.split_at(length(text)?);
    let parsed = Wkt::from_str(own).or_else(|cause| {
        let retried = tagged(own).and_then(|tagged| Wkt::from_str(&tagged).ok());
        retried.ok_or_else(|| Fault::new(format!("the WKT is not valid: {}", explain(own, cause))))
    })?;
    Ok((convert(&parsed, notes)?, rest))
}

/// The length of the geometry at the start of `text`.
fn length(text: &str) -> Parsed<usize> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' if depth == MAX_NESTING => return Err(too_deep(MAX_NESTING)),
            b'(' => depth += 1,
            b')' if depth <= 1 => return Ok(at + 1),
            b')' => depth -= 1,
            b'E' | b'e' if depth == 0 && strip_word(&text[at..], "EMPTY").is_some() => {
                return Ok(at + "EMPTY".len());
            }
            _ => {}
        }
    }
    Err(Fault::new("the WKT is cut short: a bracket is never closed"))
}

/// PostGIS writes three or four numbers to a point without the tag that says so. This adds it.
fn tagged(text: &str) -> Option<String> {
    let first_point = text.split(['(', ',', ')']).find(|piece| {
        piece.trim_start().starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
    })?;
    let tag = match first_point.split_whitespace().count() {
        3 => " Z ",
        4 => " ZM ",
        _ => return None,
    };
    let text = text.to_ascii_uppercase();
    Some(
        ["POINT", "RING", "GON", "TION"]
            .iter()
            .fold(text, |text, end| text.replace(end, &format!("{end}{tag}"))),
    )
}

fn explain(text: &str, cause: &str) -> String {
    let not_finite = |word: &&str| word.parse::<f64>().is_ok_and(|x| !x.is_finite());
    match text.split(|c: char| c.is_whitespace() || "(),".contains(c)).find(not_finite) {
        Some(word) => format!("{} is not a finite number", quoted(word)),
        None => cause.to_lowercase(),
    }
}

fn convert(wkt: &Wkt, notes: &mut Notes) -> Parsed<Geometry> {
    if matches!(wkt.dimension(), Dimension::XYZ | Dimension::XYZM) {
        notes.ignore_z();
    }
    let point = |point: &types::Point| point.coord().map(|at| coordinate(at.x, at.y).map(Point));
    let line = |line: &types::LineString| {
        line.coords().iter().map(|at| coordinate(at.x, at.y)).collect::<Parsed<LineString>>()
    };
    let area =
        |area: &types::Polygon| area.rings().iter().map(line).collect::<Parsed<_>>().map(polygon);
    Ok(match wkt {
        Wkt::Point(one) => point(one).transpose()?.map_or_else(Feature::nothing, Geometry::Point),
        Wkt::LineString(one) => line(one)?.into(),
        Wkt::Polygon(one) => area(one)?.into(),
        Wkt::MultiPoint(all) => {
            MultiPoint(all.points().iter().filter_map(point).collect::<Parsed<_>>()?).into()
        }
        Wkt::MultiLineString(all) => {
            MultiLineString(all.line_strings().iter().map(line).collect::<Parsed<_>>()?).into()
        }
        Wkt::MultiPolygon(all) => {
            MultiPolygon(all.polygons().iter().map(area).collect::<Parsed<_>>()?).into()
        }
        Wkt::GeometryCollection(all) => {
            let members = all.geometries().iter().map(|member| convert(member, notes));
            Geometry::GeometryCollection(GeometryCollection(members.collect::<Parsed<_>>()?))
        }
    })
}
