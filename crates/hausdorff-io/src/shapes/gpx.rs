//! GPX: a feature for each track and route, or for each waypoint if there are neither.
//!
//! Only places and names are read. The `gpx` crate refuses a whole file for a longitude of 180, an empty
//! elevation or a vendor's element, and devices write all three.

use geo_types::{Coord, Geometry, LineString, MultiLineString, Point};
use quick_xml::XmlVersion;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::{coordinate, find_key, unnamed};
use crate::error::{Fault, Parsed, quoted};
use crate::file::Notes;
use crate::text::line_at;
use crate::{Feature, Metric, Unit};

const KEYS: [&str; 4] = ["name", "desc", "cmt", "type"];

#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    Track,
    Segment,
    Route,
    Waypoint,
    /// The one that holds its parent's key.
    Key,
    Other,
}

/// A track, a route or a waypoint.
struct Part {
    element: Element,
    key: String,
    lines: Vec<Vec<Coord>>,
}

struct Document<'a> {
    key: Option<&'a str>,
    open: Vec<Element>,
    parts: Vec<Part>,
}

pub(crate) fn read(text: &str, key: Option<&str>, notes: &mut Notes) -> Parsed<Vec<Feature>> {
    (notes.unit, notes.metric) = (Some(Unit::Degree), Some(Metric::LonLat));
    let key = key.map(|key| find_key(key, &KEYS)).transpose()?;
    let mut document = Document { key, open: Vec::new(), parts: Vec::new() };
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    document.read(&mut reader).map_err(|fault| {
        fault.on_line(Some(line_at(text, reader.buffer_position().saturating_sub(1) as usize)))
    })?;

    let (waypoints, lines): (Vec<Part>, Vec<Part>) =
        document.parts.into_iter().partition(|part| part.element == Element::Waypoint);
    if !lines.is_empty() && !waypoints.is_empty() {
        let count = waypoints.len();
        notes.warn(format!("{count} waypoints are ignored, as there are tracks or routes"));
    }
    let feature = |(index, part): (usize, Part)| Feature {
        key: match (key, part.key.trim()) {
            (None, _) => index.to_string(),
            (Some(key), "") => unnamed(index, key, notes),
            (_, name) => name.into(),
        },
        geometry: part.into_geometry(),
    };
    let parts = if lines.is_empty() { waypoints } else { lines };
    Ok(parts.into_iter().enumerate().map(feature).collect())
}

impl Document<'_> {
    fn read(&mut self, reader: &mut quick_xml::Reader<&[u8]>) -> Parsed<()> {
        loop {
            match reader.read_event().map_err(invalid)? {
                Event::Start(tag) => self.enter(&tag).map(|element| self.open.push(element))?,
                Event::End(_) => _ = self.open.pop(),
                Event::Text(text) => self.add_to_key(&text.into_inner()),
                Event::CData(text) => self.add_to_key(&text.into_inner()),
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", name.into_inner());
                    self.add_to_key(unescape(&reference).as_deref().unwrap_or(&reference));
                }
                Event::Eof if self.open.is_empty() => return Ok(()),
                Event::Eof => return Err(Fault::new("the file is cut short: the GPX has no end")),
                _ => {}
            }
        }
    }

    fn enter(&mut self, tag: &BytesStart) -> Parsed<Element> {
        use Element::{Key, Other, Root, Route, Segment, Track, Waypoint};
        let name = tag.local_name().into_inner().to_ascii_lowercase();
        Ok(match (self.open.last(), name.as_str()) {
            (None, "gpx") => Root,
            (None, _) => return Err(invalid(format!("it starts with {}", quoted(&name)))),
            (Some(Root), "trk") => self.add_part(Track, Vec::new()),
            (Some(Root), "rte") => self.add_part(Route, vec![Vec::new()]),
            (Some(Root), "wpt") => self.add_part(Waypoint, vec![vec![place(tag)?]]),
            (Some(Track), "trkseg") => {
                self.parts.last_mut().into_iter().for_each(|track| track.lines.push(Vec::new()));
                Segment
            }
            (Some(Segment), "trkpt") | (Some(Route), "rtept") => {
                let line = self.parts.last_mut().and_then(|part| part.lines.last_mut());
                line.expect("an open segment or route has its line").push(place(tag)?);
                Other
            }
            (_, "trk" | "rte" | "wpt" | "trkseg" | "trkpt" | "rtept") => {
                return Err(invalid(format!("{} is out of its place", quoted(&name))));
            }
            (Some(Track | Route | Waypoint), name) if Some(name) == self.key => Key,
            _ => Other,
        })
    }

    fn add_part(&mut self, element: Element, lines: Vec<Vec<Coord>>) -> Element {
        self.parts.push(Part { element, key: String::new(), lines });
        element
    }

    fn add_to_key(&mut self, text: &str) {
        if let (Some(Element::Key), Some(part)) = (self.open.last(), self.parts.last_mut()) {
            part.key += text;
        }
    }
}

impl Part {
    fn into_geometry(mut self) -> Geometry {
        match self.element {
            Element::Waypoint => Point(self.lines[0][0]).into(),
            Element::Route => LineString(self.lines.swap_remove(0)).into(),
            _ => MultiLineString::from_iter(self.lines).into(),
        }
    }
}

fn place(tag: &BytesStart) -> Parsed<Coord> {
    let mut degrees = [("lon", None), ("lat", None)];
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(invalid)?;
        let name = attribute.key.local_name().into_inner();
        if let Some((axis, value)) = degrees.iter_mut().find(|own| own.0.eq_ignore_ascii_case(name))
        {
            let text = attribute.normalized_value(XmlVersion::default()).map_err(invalid)?;
            let no_number = |_| invalid(format!("{axis} is {}, and not a number", quoted(&text)));
            // Some devices write their country's decimal comma, and degrees have no thousands.
            *value = Some(text.trim().replace(',', ".").parse::<f64>().map_err(no_number)?);
        }
    }
    match degrees.map(|(_, value)| value) {
        [_, Some(latitude)] if latitude.abs() > 90.0 => Err(Fault::new(format!(
            "latitude {latitude} is past ±90; are latitude and longitude swapped?"
        ))),
        [Some(longitude), Some(latitude)] => coordinate(longitude, latitude),
        _ => Err(invalid("a point needs both lat and lon")),
    }
}

fn invalid(cause: impl std::fmt::Display) -> Fault {
    Fault::invalid("GPX", cause)
}
