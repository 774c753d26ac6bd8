//! GPX: a feature for each track and route, or for each waypoint if there are neither.

use std::error::Error;
use std::io::{BufRead, Cursor};

use geo_types::Geometry;

use super::{find_key, unnamed};
use crate::error::{Fault, Parsed};
use crate::file::Notes;
use crate::text::line_at;
use crate::{Feature, Metric, Unit};

const KEYS: [&str; 4] = ["name", "desc", "cmt", "type"];

pub(crate) fn read(text: &str, key: Option<&str>, notes: &mut Notes) -> Parsed<Vec<Feature>> {
    (notes.unit, notes.metric) = (Some(Unit::Degree), Some(Metric::LonLat));
    let key = key.map(|key| find_key(key, &KEYS)).transpose()?;
    // The text is UTF-8 by now, whatever its declaration says.
    let declared = text.trim_start().starts_with("<?xml").then(|| text.find("?>")).flatten();
    let mut source = Cursor::new(text);
    source.consume(declared.map_or(0, |end| end + 2));
    let gpx = gpx::read(&mut source).map_err(|cause| {
        let causes = std::iter::successors(Some(&cause as &dyn Error), |&cause| cause.source());
        let words: Vec<String> = causes.map(ToString::to_string).collect();
        let hint = if words[0].contains("latitude") {
            "; are latitude and longitude swapped?"
        } else {
            ""
        };
        Fault::invalid("GPX", words.join(": ") + hint)
            .on_line(Some(line_at(text, source.position() as usize)))
    })?;

    let tracks = gpx
        .tracks
        .iter()
        .map(|t| ([&t.name, &t.description, &t.comment, &t.type_], t.multilinestring().into()));
    let routes = gpx
        .routes
        .iter()
        .map(|r| ([&r.name, &r.description, &r.comment, &r.type_], r.linestring().into()));
    let mut parts: Vec<([&Option<String>; 4], Geometry)> = tracks.chain(routes).collect();
    if parts.is_empty() {
        parts.extend(
            gpx.waypoints
                .iter()
                .map(|w| ([&w.name, &w.description, &w.comment, &w.type_], w.point().into())),
        );
    } else if !gpx.waypoints.is_empty() {
        notes.warn(format!(
            "{} waypoints are ignored, as there are tracks or routes",
            gpx.waypoints.len()
        ));
    }
    let feature = |(position, (values, geometry)): (usize, ([&Option<String>; 4], Geometry))| {
        let key = match KEYS.iter().zip(values).find(|(name, _)| Some(**name) == key) {
            Some((key, value)) => value.clone().unwrap_or_else(|| unnamed(position, key, notes)),
            None => position.to_string(),
        };
        Feature { key, geometry }
    };
    Ok(parts.into_iter().enumerate().map(feature).collect())
}
