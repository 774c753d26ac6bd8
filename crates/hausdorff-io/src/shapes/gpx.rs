//! GPX: a feature for each track and route, or for each waypoint if there are neither.
//!
//! Only places and names are read. The `gpx` crate refuses a whole file for a longitude of 180, an empty
//! elevation or a vendor's element, and devices write all three.

use geo_types::{Coord, Geometry, LineString, MultiLineString, Point};

use super::xml::{self, Tag, Visitor};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::options::Options;

const ATTRIBUTES: [&str; 5] = ["name", "desc", "cmt", "type", "time"];

#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    Track,
    Segment,
    Route,
    Waypoint,
    /// The one of its parent's [`ATTRIBUTES`] at this index.
    Attribute(usize),
    Other,
}

/// A track, a route or a waypoint.
struct Part {
    element: Element,
    attributes: [Option<String>; ATTRIBUTES.len()],
    lines: Vec<Vec<Coord>>,
}

struct Document<'a> {
    options: &'a Options,
    parts: Vec<Part>,
}

pub(crate) fn read(text: &str, options: &Options, notes: &mut Notes) -> Parsed<Decoded> {
    notes.set_on_globe(Document::FORMAT);
    let mut attributes = Attributes::among(&ATTRIBUTES, options)?;
    let mut document = Document { options, parts: Vec::new() };
    xml::walk(text, &mut document)?;

    let (waypoints, lines): (Vec<Part>, Vec<Part>) =
        document.parts.into_iter().partition(|part| part.element == Element::Waypoint);
    if !lines.is_empty() && !waypoints.is_empty() {
        let count = waypoints.len();
        notes.warn(format!("{count} waypoints are ignored, as there are tracks or routes"));
    }
    let parts = if lines.is_empty() { waypoints } else { lines };
    parts.iter().for_each(|part| attributes.push(|index| part.attributes[index].as_ref()));
    Ok(Decoded::Geometries(parts.into_iter().map(Part::into_geometry).collect(), attributes))
}

impl Visitor for Document<'_> {
    const FORMAT: &'static str = "GPX";
    type Element = Element;

    fn open(&mut self, parent: Option<&Element>, name: &str, tag: &Tag) -> Parsed<Element> {
        use Element::{Attribute, Other, Root, Route, Segment, Track, Waypoint};
        Ok(match (parent, name) {
            (None, "gpx") => Root,
            (None, _) => return Err(invalid(format!("it starts with {}", quoted(name)))),
            (Some(Root), "trk") => self.add_part(Track, Vec::new()),
            (Some(Root), "rte") => self.add_part(Route, vec![Vec::new()]),
            (Some(Root), "wpt") => self.add_part(Waypoint, vec![vec![self.place(tag)?]]),
            (Some(Track), "trkseg") => {
                self.parts.last_mut().into_iter().for_each(|track| track.lines.push(Vec::new()));
                Segment
            }
            (Some(Segment), "trkpt") | (Some(Route), "rtept") => {
                let place = self.place(tag)?;
                let line = self.parts.last_mut().and_then(|part| part.lines.last_mut());
                line.expect("an open segment or route has its line").push(place);
                Other
            }
            (_, "trk" | "rte" | "wpt" | "trkseg" | "trkpt" | "rtept") => {
                return Err(invalid(format!("{} is out of its place", quoted(name))));
            }
            (Some(Track | Route | Waypoint), _) => {
                ATTRIBUTES.iter().position(|known| *known == name).map_or(Other, Attribute)
            }
            _ => Other,
        })
    }

    fn close(&mut self, element: Element, text: &str) -> Parsed<()> {
        if let (Element::Attribute(index), Some(part)) = (element, self.parts.last_mut()) {
            part.attributes[index] = (!text.is_empty()).then(|| text.into());
        }
        Ok(())
    }
}

impl Document<'_> {
    fn add_part(&mut self, element: Element, lines: Vec<Vec<Coord>>) -> Element {
        self.parts.push(Part { element, attributes: Default::default(), lines });
        element
    }

    fn place(&self, tag: &Tag) -> Parsed<Coord> {
        let degrees = [tag.attribute("lon")?, tag.attribute("lat")?];
        xml::place::<Self>(
            degrees.each_ref().map(|text| text.as_deref().unwrap_or_default()),
            self.options,
        )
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

fn invalid(cause: impl std::fmt::Display) -> Fault {
    Fault::invalid(Document::FORMAT, cause)
}
