//! What kind of thing a field holds.

use super::angle::is_angle;
use super::number::is_number;
use crate::shapes::wkb::looks_like_hex;
use crate::shapes::wkt::{looks_like_wkt, mentions_wkt};
use crate::text::is_missing;

pub(super) const GEOJSON: &str = "GeoJSON";

/// Whether it is something to measure, and so no part of a title or a header.
pub(super) fn is_value(field: &str) -> bool {
    let is_enclosed =
        field.starts_with(['{', '[', '(', '<']) && field.ends_with(['}', ']', ')', '>']);
    is_number(field)
        || is_angle(field)
        || is_readable_geometry(field)
        || (is_enclosed && unread_geometry(field).is_some())
}

/// Whether it is text, and no number with a slip in it.
pub(super) fn is_word(field: &str) -> bool {
    field.contains(char::is_alphabetic) && !is_value(field) && !is_missing(field)
}

pub(super) fn is_readable_geometry(field: &str) -> bool {
    looks_like_wkt(field) || looks_like_hex(field)
}

/// The name of the notation, if the field is a geometry in one that is not read.
pub(super) fn unread_geometry(field: &str) -> Option<&'static str> {
    let has_any = |words: &[&str]| words.iter().any(|word| field.contains(word));
    let is_json = field.trim_start_matches(['[', ' ']).starts_with('{');
    match field {
        _ if is_json && has_any(&["coordinates", "geometries"]) => Some(GEOJSON),
        _ if is_json && has_any(&["paths", "rings", "\"x\"", "'x'", "\"lat", "'lat"]) => {
            Some("coordinates in JSON")
        }
        _ if field.starts_with('<') && has_any(&["coordinates>", ":pos"]) => Some("GML or KML"),
        _ if field.starts_with("b'\\x0") || field.starts_with("b\"\\x0") => {
            Some("WKB as Python prints it")
        }
        _ if is_list(field) => Some("lists of coordinates"),
        _ if mentions_wkt(field) => Some("WKT that is cut short or has other text around it"),
        _ => None,
    }
}

/// Several numbers and nothing else. Without brackets, two whole ones could be a date or a telephone number.
fn is_list(field: &str) -> bool {
    let pieces = field.split(|c: char| c.is_whitespace() || "[](){},;|".contains(c));
    let items: Vec<&str> =
        pieces.filter(|piece| !["", "c", "list", "array", "..."].contains(piece)).collect();
    let has_pairs = items.len() >= 4 && field.contains(' ') && field.contains([',', ';', '|']);
    let is_telling =
        field.contains(['[', '(', '{']) || items.iter().all(|item| item.contains('.')) || has_pairs;
    // pandas writes an interval as (0, 10].
    let is_interval = field.contains('(') != field.contains(')');
    items.len() > 1
        && !is_interval
        && is_telling
        && !is_number(field)
        && items.iter().all(|item| is_number(item))
}
