//! GeoJSON: one object, or a sequence or an array of them.

use geojson::{GeoJson, GeometryValue, JsonObject, JsonValue, Position, feature::Id};

use super::{Build, MISSING, Vertex, too_deep, vertex};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::options::Options;
use crate::system::System;
use crate::unread::refusal;

/// Starts each object of a GeoJSON text sequence.
const RECORD_SEPARATOR: char = '\x1e';

/// How deep `serde_json` lets brackets nest.
const MAX_BRACKETS: usize = 128;

pub(crate) fn read<G: Build>(text: &str, options: &Options, notes: &mut Notes) -> Parsed<Decoded> {
    notes.set_system(System::default_of("GeoJSON"));
    let separated = text.contains(RECORD_SEPARATOR).then(|| text.replace(RECORD_SEPARATOR, " "));
    let text = separated.as_deref().unwrap_or(text);
    let objects = objects(text).or_else(|_| objects(&without_nan(text)));
    let mut features = Vec::new();
    for object in objects.map_err(|fault| other_format(text).map_or(fault, refusal))? {
        match object {
            GeoJson::Geometry(geometry) => features.push(geometry.into()),
            GeoJson::Feature(feature) => features.push(feature),
            GeoJson::FeatureCollection(collection) => {
                note_system(collection.foreign_members.as_ref(), notes);
                features.extend(collection.features);
            }
        }
    }
    let mut attributes = Attributes::default();
    if !features.is_empty() && (options.wanted_key().is_some() || options.lines) {
        let names = known_keys(&features);
        attributes = Attributes::among(&names, options)?;
        features
            .iter()
            .for_each(|feature| attributes.push(|index| value_of(feature, names[index])));
    }
    let geometry = |(position, feature): (usize, &geojson::Feature)| {
        note_system(feature.foreign_members.as_ref(), notes);
        let Some(geometry) = &feature.geometry else { return Ok(G::nothing()) };
        note_system(geometry.foreign_members.as_ref(), notes);
        convert(&geometry.value, options, notes)
            .map_err(|fault| fault.within(format!("feature {position}")))
    };
    Ok(G::decoded(features.iter().enumerate().map(geometry).collect::<Parsed<_>>()?, attributes))
}

/// Python writes `NaN` and `Infinity`, which JSON lacks, and JavaScript writes `null` for them. Each
/// becomes [`MISSING`] in a position or a box, and `null` elsewhere.
fn without_nan(text: &str) -> String {
    const WORDS: [&str; 4] = ["null", "NaN", "Infinity", "-Infinity"];
    let (mut mended, mut rest, mut is_in_numbers) =
        (String::with_capacity(text.len()), text, false);
    while let Some(at) = rest.find(['"', 'n', 'N', 'I', '-']) {
        mended += &rest[..at];
        rest = &rest[at..];
        let mut length = 1;
        if let Some(word) = WORDS.iter().find(|&word| rest.starts_with(word)) {
            let is_element = mended.trim_end().ends_with(['[', ',']);
            mended += if is_in_numbers && is_element { MISSING } else { "null" };
            rest = &rest[word.len()..];
            continue;
        } else if let Some(inside) = rest.strip_prefix('"') {
            let mut is_escaped = false;
            let ends = |c: char| {
                let is_end = c == '"' && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                is_end
            };
            length = inside.find(ends).map_or(rest.len(), |end| end + 2);
            // These arrays hold no strings, so each lasts until the next one.
            is_in_numbers = ["\"coordinates\"", "\"bbox\""].contains(&&rest[..length]);
        }
        mended += &rest[..length];
        rest = &rest[length..];
    }
    mended + rest
}

/// The kind of JSON that `text` is, if it is a known one that is not GeoJSON.
fn other_format(text: &str) -> Option<&'static str> {
    let marks = [("\"Topology\"", "TopoJSON"), ("\"esriGeometry", "Esri JSON")];
    marks.into_iter().find(|(mark, _)| text.contains(mark)).map(|(_, name)| name)
}

fn objects(text: &str) -> Parsed<Vec<GeoJson>> {
    if text.trim_start().starts_with('[') {
        return serde_json::from_str(text).map_err(|cause| fault(&cause, text, 0));
    }
    let mut stream = serde_json::Deserializer::from_str(text).into_iter();
    let next = || {
        let start = stream.byte_offset();
        Some(stream.next()?.map_err(|cause| fault(&cause, text, start)))
    };
    std::iter::from_fn(next).collect()
}

/// `start` is where the faulty object begins, for faults that have no place of their own.
fn fault(cause: &serde_json::Error, text: &str, start: usize) -> Fault {
    let words = cause.to_string();
    let start = text.len() - text[start..].trim_start().len();
    let line = Some(cause.line())
        .filter(|&line| line > 0)
        .unwrap_or_else(|| crate::text::line_at(text, start));
    let fault = if words.contains("recursion limit") {
        too_deep(MAX_BRACKETS)
    } else {
        Fault::invalid("GeoJSON", words)
    };
    fault.on_line(Some(line))
}

/// Reads the `crs` member of GeoJSON's first edition, which GDAL and PostGIS still write.
fn note_system(members: Option<&JsonObject>, notes: &mut Notes) {
    let Some(crs) = members.and_then(|members| members.get("crs")) else { return };
    let given = [crs, &crs["properties"]["name"], &crs["properties"]["code"]];
    let spelled = |value: &JsonValue| {
        value.as_str().map(String::from).or(value.as_u64().map(|code| code.to_string()))
    };
    let Some(name) = given.into_iter().find_map(spelled) else { return };
    // A compound name lists the horizontal system after its first comma.
    let horizontal = name.split(',').nth(1).filter(|_| name.starts_with("urn:")).unwrap_or(&name);
    let last = horizontal.rsplit([':', '/']).next().unwrap_or_default();
    match (last, last.parse()) {
        ("CRS84" | "CRS84h" | "84", _) => {}
        ("CRS83", _) => notes.set_epsg(4269),
        ("CRS27", _) => notes.set_epsg(4267),
        (_, Ok(code)) => notes.set_epsg(code),
        _ => notes.set_system(System::from_text(&name)),
    }
}

fn known_keys(features: &[geojson::Feature]) -> Vec<&str> {
    let properties =
        features.iter().flat_map(|feature| feature.properties.iter().flat_map(JsonObject::keys));
    let id = features.iter().any(|feature| feature.id.is_some()).then_some("id");
    let keys: std::collections::BTreeSet<&str> = properties.map(String::as_str).chain(id).collect();
    keys.into_iter().collect()
}

fn value_of(feature: &geojson::Feature, key: &str) -> Option<String> {
    // 7 and 7.0 must name the same feature, since layers come from different writers.
    let number = |n: &serde_json::Number| {
        n.as_f64().filter(|_| n.is_f64()).map_or(n.to_string(), |x| x.to_string())
    };
    match (feature.property(key), &feature.id) {
        (Some(JsonValue::String(text)), _) => Some(text.clone()),
        (Some(JsonValue::Number(value)), _) => Some(number(value)),
        (Some(other), _) if !other.is_null() => Some(other.to_string()),
        (_, Some(Id::String(text))) if key == "id" => Some(text.clone()),
        (_, Some(Id::Number(value))) if key == "id" => Some(number(value)),
        _ => None,
    }
}

fn convert<G: Build>(value: &GeometryValue, options: &Options, notes: &mut Notes) -> Parsed<G> {
    let has_z = std::cell::Cell::new(false);
    let place = |position: &Position| match *position.as_slice() {
        [x, y, ref more @ ..] => {
            has_z.set(has_z.get() || !more.is_empty());
            let z = || Ok(more.first().copied().unwrap_or(f64::NAN));
            G::Vertex::above(vertex(x, y, options)?, z, options)
        }
        _ => Err(Fault::new("a position needs two numbers")),
    };
    let line = |line: &Vec<Position>| line.iter().map(place).collect::<Parsed<Vec<_>>>();
    let lines = |lines: &Vec<Vec<Position>>| lines.iter().map(line).collect::<Parsed<Vec<_>>>();
    let geometry = match value {
        GeometryValue::Point { coordinates } if coordinates.is_empty() => G::nothing(),
        GeometryValue::Point { coordinates } => G::point(place(coordinates)?),
        GeometryValue::MultiPoint { coordinates } => G::points(line(coordinates)?),
        GeometryValue::LineString { coordinates } => G::line(line(coordinates)?),
        GeometryValue::MultiLineString { coordinates } => G::lines(lines(coordinates)?),
        GeometryValue::Polygon { coordinates } => G::polygon(lines(coordinates)?),
        GeometryValue::MultiPolygon { coordinates } => {
            G::polygons(coordinates.iter().map(lines).collect::<Parsed<_>>()?)
        }
        GeometryValue::GeometryCollection { geometries } => {
            let members = geometries.iter().map(|member| convert(&member.value, options, notes));
            G::collection(members.collect::<Parsed<_>>()?)
        }
    };
    if has_z.get() {
        notes.ignore_z();
    }
    Ok(geometry)
}
