//! Well-known text and PostGIS's extended form: any number of geometries, on any number of lines.

use std::str::FromStr;

use wkt::Wkt;

use super::convert::convert;
use super::{Build, MISSING, UNSUPPORTED_TYPES, too_deep, unsupported, wkb};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::options::Options;
use crate::text::{comment, is_missing, line_at};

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
    let has_body = |name: &&str| {
        let body = strip_word(text, name)
            .unwrap_or_default()
            .trim_start_matches([' ', 'Z', 'z', 'M', 'm']);
        let has_content = || {
            body.contains(|c: char| c.is_ascii_digit())
                || body.contains("EMPTY")
                || body.to_lowercase().contains("nan")
        };
        body.eq_ignore_ascii_case("EMPTY")
            || (body.starts_with('(') && body.ends_with(')') && has_content())
    };
    // Some of the other types are ordinary words, as in `Curve (3)`.
    TYPES.iter().any(has_body)
        || (UNSUPPORTED_TYPES.iter().any(has_body) && (!text.ends_with(')') || mentions_wkt(text)))
}

/// Whether a geometry starts anywhere in `text`: its type, and then a bracket and two numbers.
pub(crate) fn mentions_wkt(text: &str) -> bool {
    let text = text.to_ascii_uppercase();
    TYPES.iter().chain(&UNSUPPORTED_TYPES).flat_map(|name| text.split(name).skip(1)).any(|body| {
        let inside = body.trim_start_matches([' ', 'Z', 'M']).strip_prefix('(').unwrap_or_default();
        let mut words = inside.trim_start_matches(['(', ' ']).split_whitespace();
        let is_numeric =
            |word: &str| word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
        words.next().is_some_and(is_numeric) && words.next().is_some_and(is_numeric)
    })
}

pub(crate) fn read<G: Build>(text: &str, options: &Options, notes: &mut Notes) -> Parsed<Decoded> {
    let attributes = Attributes::none("WKT", options)?;
    let (mut geometries, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;\"'".contains(c));
        if rest.is_empty() {
            return Ok(G::decoded(geometries, attributes));
        }
        let here = |fault: Fault| fault.on_line(Some(line_at(text, text.len() - rest.len())));
        if starts_as_one(rest) {
            let (geometry, after) = first_geometry(rest, options, notes).map_err(here)?;
            geometries.push(geometry);
            rest = after;
            continue;
        }
        let line = rest.split('\n').next().unwrap_or_default();
        let bare = line.trim_end_matches(['"', '\r', ' ']);
        let is_heading =
            ["wkt", "wkb", "geometry", "geom"].iter().any(|name| name.eq_ignore_ascii_case(bare));
        if comment(line).is_none() && !(is_heading && geometries.is_empty()) {
            geometries.push(parse(bare, options, notes).map_err(here)?);
        }
        rest = &rest[line.len()..];
    }
}

fn starts_as_one(text: &str) -> bool {
    TYPES.iter().any(|name| strip_word(split_srid(text).1, name).is_some())
}

/// Parses text that must be one geometry, as WKT or as WKB in hexadecimal, or else a word for none.
pub(crate) fn parse<G: Build>(text: &str, options: &Options, notes: &mut Notes) -> Parsed<G> {
    if starts_as_one(text) {
        return match first_geometry(text, options, notes)? {
            (geometry, "") => Ok(geometry),
            (_, rest) => Err(Fault::new(format!("{} follows the geometry", quoted(rest)))),
        };
    }
    match text {
        _ if is_missing(text) => Ok(G::nothing()),
        _ if wkb::looks_like_hex(text) => wkb::parse_hex(text, options, notes),
        _ => Err(unsupported_in(text).unwrap_or_else(|| {
            Fault::new(format!("expected one of {}, found {}", TYPES.join(", "), quoted(text)))
        })),
    }
}

fn unsupported_in(text: &str) -> Option<Fault> {
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    let known = |word: &str| {
        let word = word.trim_end_matches(['Z', 'z', 'M', 'm']);
        UNSUPPORTED_TYPES.into_iter().find(|name| name.eq_ignore_ascii_case(word))
    };
    words.find_map(known).map(unsupported)
}

/// Returns the first geometry, and the text after it, which the `wkt` crate would ignore.
fn first_geometry<'a, G: Build>(
    text: &'a str,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<(G, &'a str)> {
    let (srid, text) = split_srid(text);
    // PostGIS's SRID for an unknown system is 0.
    srid.into_iter().filter(|&code| code != 0).for_each(|code| notes.set_epsg(code));
    let (own, rest) = text.split_at(length(text)?);
    let parsed = Wkt::<f64>::from_str(own).or_else(|cause| {
        let retried = mended(own, options, notes).and_then(|text| Wkt::from_str(&text).ok());
        let invalid = || Fault::new(format!("the WKT is not valid: {}", explain(own, cause)));
        retried.ok_or_else(|| unsupported_in(own).unwrap_or_else(invalid))
    })?;
    Ok((convert(&parsed, options, notes)?, rest))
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

/// The same geometry with just the coordinates that count, and without what writers put in and the `wkt` crate refuses: three or
/// four numbers to a point with no tag to say so, `NaN`, and members that are a bare `EMPTY`.
fn mended(text: &str, options: &Options, notes: &mut Notes) -> Option<String> {
    let mut mended = String::new();
    // The numbers in each point since the last type. A point with more is a missing comma.
    let (mut dimension, mut has_m) = (None, false);
    for piece in text.to_ascii_uppercase().split_inclusive(['(', ',', ')']) {
        let (content, mark) = piece.split_at(piece.trim_end_matches(['(', ',', ')']).len());
        let words: Vec<&str> = content.split_whitespace().collect();
        if let Some(name) = TYPES.iter().find(|&name| content.trim_start().starts_with(name)) {
            let tag = content.trim_start()[name.len()..].replace("EMPTY", "");
            (dimension, has_m) = match tag.trim() {
                "" => (None, has_m),
                "Z" | "M" => (Some(3), tag.contains('M')),
                "ZM" => (Some(4), true),
                _ => return None,
            };
            mended.extend([
                *name,
                if options.z { " Z" } else { "" },
                if content.contains("EMPTY") { " EMPTY" } else { "" },
            ]);
        } else if words == ["EMPTY"] {
            // The member goes, with the comma after it, or else the one before.
            match (mark, mended.pop()?) {
                (",", before) => mended.push(before),
                (")", ',') => mended.push(')'),
                (")", '(') => mended += " EMPTY",
                _ => return None,
            }
            continue;
        } else if !words.is_empty() {
            if *dimension.get_or_insert(words.len()) != words.len()
                || !(2..=4).contains(&words.len())
            {
                return None;
            }
            let is_nan = |word: &str| word.parse::<f64>().map_or(word == "NULL", f64::is_nan);
            words[2..]
                .iter()
                .all(|word| is_nan(word) || word.parse::<f64>().is_ok())
                .then_some(())?;
            let z = words.get(2).filter(|_| words.len() > 2 + usize::from(has_m));
            if z.is_some() {
                notes.ignore_z();
            }
            let [x, y, z] = [words[0], words[1], z.unwrap_or(&MISSING)]
                .map(|word| if is_nan(word) { MISSING } else { word });
            mended.extend([x, " ", y]);
            if options.z {
                mended.extend([" ", z]);
            }
        }
        mended += mark;
    }
    Some(mended)
}

fn explain(text: &str, cause: &str) -> String {
    let not_finite = |word: &&str| word.parse::<f64>().is_ok_and(|x| !x.is_finite());
    match text.split(|c: char| c.is_whitespace() || "(),".contains(c)).find(not_finite) {
        Some(word) => format!("{} is not a finite number", quoted(word)),
        None => cause.to_lowercase(),
    }
}
