//! GeoJSON: one object, or a sequence or an array of them.

use geo_types::{
    Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon, Point,
};
use geojson::{GeoJson, GeometryValue, JsonObject, JsonValue, Position, feature::Id};

use super::rings::polygon;
use super::{coordinate, find_key, too_deep, unnamed};
use crate::Feature;
use crate::error::{Fault, Parsed};
use crate::file::Notes;

/// Starts each object of a GeoJSON text sequence.
const RECORD_SEPARATOR: char = '\x1e';

/// How deep `serde_json` lets brackets nest.
const MAX_BRACKETS: usize = 128;

pub(crate) fn read(text: &str, key: Option<&str>, notes: &mut Notes) -> Parsed<Vec<Feature>> {
    notes.set_in_degrees(true);
    let separated = text.contains(RECORD_SEPARATOR).then(|| text.replace(RECORD_SEPARATOR, " "));
    let text = separated.as_deref().unwrap_or(text);
    let mut features = Vec::new();
    for object in objects(text)? {
        match object {
            GeoJson::Geometry(geometry) => features.push(geometry.into()),
            GeoJson::Feature(feature) => features.push(feature),
            GeoJson::FeatureCollection(collection) => {
                note_coordinate_system(collection.foreign_members.as_ref(), notes);
                features.extend(collection.features);
            }
        }
    }
    let key = key
        .filter(|_| !features.is_empty())
        .map(|key| find_key(key, &known_keys(&features)))
        .transpose()?;
    let convert = |(position, feature): (usize, &geojson::Feature)| {
        let geometry = feature.geometry.as_ref().map(|geometry| convert(&geometry.value, notes));
        let geometry =
            geometry.transpose().map_err(|fault| fault.within(format!("feature {position}")))?;
        let key = match key {
            Some(key) => value_of(feature, key).unwrap_or_else(|| unnamed(position, key, notes)),
            None => position.to_string(),
        };
        Ok(Feature { key, geometry: geometry.unwrap_or_else(Feature::nothing) })
    };
    features.iter().enumerate().map(convert).collect()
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

fn note_coordinate_system(members: Option<&JsonObject>, notes: &mut Notes) {
    let name = members.and_then(|members| members.get("crs")?["properties"]["name"].as_str());
    if let Some(code) = name.and_then(|name| name.rsplit(':').next()?.parse().ok()) {
        notes.set_epsg(code);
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

fn convert(value: &GeometryValue, notes: &mut Notes) -> Parsed<Geometry> {
    let has_z = std::cell::Cell::new(false);
    let vertex = |position: &Position| match *position.as_slice() {
        [x, y, ref more @ ..] => {
            has_z.set(has_z.get() || !more.is_empty());
            coordinate(x, y)
        }
        _ => Err(Fault::new("a position needs two numbers")),
    };
    let line = |line: &Vec<Position>| line.iter().map(vertex).collect::<Parsed<LineString>>();
    let area =
        |rings: &Vec<Vec<Position>>| rings.iter().map(line).collect::<Parsed<_>>().map(polygon);
    let geometry = match value {
        GeometryValue::Point { coordinates } if coordinates.is_empty() => Feature::nothing(),
        GeometryValue::Point { coordinates } => Point(vertex(coordinates)?).into(),
        GeometryValue::MultiPoint { coordinates } => MultiPoint::from(line(coordinates)?.0).into(),
        GeometryValue::LineString { coordinates } => line(coordinates)?.into(),
        GeometryValue::MultiLineString { coordinates } => {
            MultiLineString(coordinates.iter().map(line).collect::<Parsed<_>>()?).into()
        }
        GeometryValue::Polygon { coordinates } => area(coordinates)?.into(),
        GeometryValue::MultiPolygon { coordinates } => {
            MultiPolygon(coordinates.iter().map(area).collect::<Parsed<_>>()?).into()
        }
        GeometryValue::GeometryCollection { geometries } => {
            let members = geometries.iter().map(|member| convert(&member.value, notes));
            Geometry::GeometryCollection(GeometryCollection(members.collect::<Parsed<_>>()?))
        }
    };
    if has_z.get() {
        notes.ignore_z();
    }
    Ok(geometry)
}
