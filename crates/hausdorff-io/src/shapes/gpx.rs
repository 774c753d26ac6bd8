//! GPX: a feature for each track and route, or for each waypoint if there are neither.
//!
//! Only places, elevations and names are read. The `gpx` crate refuses a whole file for a longitude of 180, an empty
//! elevation or a vendor's element, and devices write all three.

use geo_types::Coord;

use super::xml::{self, Tag, Visitor};
use super::{Build, Vertex};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::options::Options;

const FORMAT: &str = "GPX";

const ATTRIBUTES: [&str; 5] = ["name", "desc", "cmt", "type", "time"];

#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    Track,
    Segment,
    Route,
    Waypoint,
    /// One of a segment or a route.
    Point,
    Elevation,
    /// The one of its parent's [`ATTRIBUTES`] at this index.
    Attribute(usize),
    Other,
}

/// A track, a route or a waypoint.
struct Part<V> {
    element: Element,
    attributes: [Option<String>; ATTRIBUTES.len()],
    lines: Vec<Vec<V>>,
}

struct Document<'a, V> {
    options: &'a Options,
    parts: Vec<Part<V>>,
    /// These two are of the point that is open.
    ground: Coord,
    elevation: String,
    /// Why a waypoint has no height. That is no fault unless the waypoints are measured.
    waypoint_fault: Option<Fault>,
}

pub(crate) fn read<G: Build>(text: &str, options: &Options, notes: &mut Notes) -> Parsed<Decoded> {
    notes.set_on_globe(FORMAT);
    let mut attributes = Attributes::among(&ATTRIBUTES, options)?;
    let (parts, ground, elevation, waypoint_fault) = Default::default();
    let mut document = Document::<G::Vertex> { options, parts, ground, elevation, waypoint_fault };
    xml::walk(text, &mut document)?;

    let (waypoints, lines): (Vec<_>, Vec<_>) =
        document.parts.into_iter().partition(|part| part.element == Element::Waypoint);
    if !lines.is_empty() && !waypoints.is_empty() {
        let count = waypoints.len();
        notes.warn(format!("{count} waypoints are ignored, as there are tracks or routes"));
    }
    document.waypoint_fault.filter(|_| lines.is_empty()).map_or(Ok(()), Err)?;
    let parts = if lines.is_empty() { waypoints } else { lines };
    parts.iter().for_each(|part| attributes.push(|index| part.attributes[index].as_ref()));
    Ok(G::decoded(parts.into_iter().map(Part::into_geometry).collect(), attributes))
}

impl<V: Vertex> Visitor for Document<'_, V> {
    const FORMAT: &'static str = FORMAT;
    type Element = Element;

    fn open(&mut self, parent: Option<&Element>, name: &str, tag: &Tag) -> Parsed<Element> {
        use Element::{Attribute, Elevation, Other, Point, Root, Route, Segment, Track, Waypoint};
        Ok(match (parent, name) {
            (None, "gpx") => Root,
            (None, _) => return Err(invalid(format!("it starts with {}", quoted(name)))),
            (Some(Root), "trk") => self.add_part(Track, Vec::new()),
            (Some(Root), "rte") => self.add_part(Route, vec![Vec::new()]),
            (Some(Root), "wpt") => {
                self.open_point(tag)?;
                self.add_part(Waypoint, vec![Vec::new()])
            }
            (Some(Track), "trkseg") => {
                self.parts.last_mut().into_iter().for_each(|track| track.lines.push(Vec::new()));
                Segment
            }
            (Some(Segment), "trkpt") | (Some(Route), "rtept") => {
                self.open_point(tag)?;
                Point
            }
            (Some(Point | Waypoint), "ele") if self.options.z => Elevation,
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
        match (element, self.parts.last_mut()) {
            (Element::Attribute(index), Some(part)) => {
                part.attributes[index] = (!text.is_empty()).then(|| text.into());
            }
            (Element::Elevation, _) => text.clone_into(&mut self.elevation),
            (Element::Point, _) => self.close_point()?,
            (Element::Waypoint, _) => {
                if let Err(fault) = self.close_point() {
                    let index = self.parts.len() - 1;
                    self.waypoint_fault.get_or_insert(fault.within(format!("waypoint {index}")));
                }
            }
            _ => {}
        }
        Ok(())
    }
}

impl<V: Vertex> Document<'_, V> {
    fn add_part(&mut self, element: Element, lines: Vec<Vec<V>>) -> Element {
        self.parts.push(Part { element, attributes: Default::default(), lines });
        element
    }

    fn open_point(&mut self, tag: &Tag) -> Parsed<()> {
        let degrees = [tag.attribute("lon")?, tag.attribute("lat")?];
        self.elevation.clear();
        self.ground = xml::place::<Self>(
            degrees.each_ref().map(|text| text.as_deref().unwrap_or_default()),
            self.options,
        )?;
        Ok(())
    }

    fn close_point(&mut self) -> Parsed<()> {
        let vertex = V::above(self.ground, || xml::number::<Self>(&self.elevation), self.options)?;
        let line = self.parts.last_mut().and_then(|part| part.lines.last_mut());
        line.expect("an open segment, route or waypoint has its line").push(vertex);
        Ok(())
    }
}

impl<V: Vertex> Part<V> {
    fn into_geometry<G: Build<Vertex = V>>(mut self) -> G {
        match self.element {
            Element::Waypoint => G::point(self.lines[0][0]),
            Element::Route => G::line(self.lines.swap_remove(0)),
            _ => G::lines(self.lines),
        }
    }
}

fn invalid(cause: impl std::fmt::Display) -> Fault {
    Fault::invalid(FORMAT, cause)
}
