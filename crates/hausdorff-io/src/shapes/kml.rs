//! KML: a feature for each placemark, in whatever folder it lies.
//!
//! The `kml` crate has no `gx:Track`, which is how recorded tracks are saved, and never returns from a file
//! that is cut short inside a geometry.

use std::collections::BTreeSet;
use std::mem::take;

use super::xml::{self, Tag, Visitor};
use super::{Build, Vertex, close};
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::options::Options;

const FORMAT: &str = "KML";

enum Element {
    Placemark,
    /// A `MultiGeometry` or a `gx:MultiTrack`.
    Parts,
    Point,
    /// A `LineString` or a `gx:Track`.
    Line,
    /// A `LinearRing` that bounds no polygon.
    ClosedLine,
    Polygon,
    /// The boundary of a polygon or the ring in it, and whether that is the outer one.
    Boundary(bool),
    Ring(bool),
    /// Tuples that are parted by blanks, with commas within.
    Coordinates,
    /// One tuple of a track, with blanks within.
    TrackPoint,
    AltitudeMode,
    /// Anything within a placemark that may hold attributes.
    Container,
    /// A `Data` element, whose child has the value.
    Data(String),
    Attribute(String),
    Other,
}

struct Placemark<G> {
    attributes: Vec<(String, String)>,
    parts: Vec<G>,
    has_altitude_mode: bool,
}

impl<G> Default for Placemark<G> {
    fn default() -> Self {
        Self { attributes: Vec::new(), parts: Vec::new(), has_altitude_mode: false }
    }
}

struct Document<'a, G: Build> {
    options: &'a Options,
    notes: &'a mut Notes,
    placemarks: Vec<Placemark<G>>,
    /// These three are the parts of what is open.
    placemark: Placemark<G>,
    rings: Vec<Vec<G::Vertex>>,
    vertices: Vec<G::Vertex>,
}

pub(crate) fn read<G: Build>(text: &str, options: &Options, notes: &mut Notes) -> Parsed<Decoded> {
    notes.set_on_globe(FORMAT);
    let (placemarks, placemark, rings, vertices) = Default::default();
    let mut document = Document { options, notes, placemarks, placemark, rings, vertices };
    xml::walk(text, &mut document)?;

    let placemarks = document.placemarks;
    let all = placemarks.iter().flat_map(|placemark| &placemark.attributes);
    let names =
        Vec::from_iter(all.map(|(name, _)| name.as_str()).chain(["name"]).collect::<BTreeSet<_>>());
    let mut attributes = Attributes::among(&names, options)?;
    for Placemark { attributes: own, .. } in &placemarks {
        attributes.push(|index| {
            own.iter().find(|(name, _)| name == names[index]).map(|(_, value)| value)
        });
    }
    let geometries = placemarks.into_iter().map(|placemark| G::union(placemark.parts));
    Ok(G::decoded(geometries.collect(), attributes))
}

impl<G: Build> Visitor for Document<'_, G> {
    const FORMAT: &'static str = FORMAT;
    type Element = Element;

    fn open(&mut self, parent: Option<&Element>, name: &str, tag: &Tag) -> Parsed<Element> {
        use Element::*;
        Ok(match (parent, name) {
            (None | Some(Other), "placemark") => {
                self.placemark.attributes.extend(tag.attribute("id")?.map(|id| ("id".into(), id)));
                Placemark
            }
            (Some(Placemark | Parts), "multigeometry" | "geometrycollection" | "multitrack") => {
                Parts
            }
            (Some(Placemark | Parts), "multipoint" | "multilinestring" | "multipolygon") => Parts,
            (Some(Placemark | Parts), "point") => Point,
            (Some(Placemark | Parts), "linestring" | "track") => Line,
            (Some(Placemark | Parts), "linearring") => ClosedLine,
            (Some(Placemark | Parts), "polygon") => Polygon,
            (Some(Polygon), "outerboundaryis" | "innerboundaryis") => {
                Boundary(name.starts_with("outer"))
            }
            (Some(&Boundary(is_outer)), "linearring") => Ring(is_outer),
            (Some(Point | Line | ClosedLine | Ring(_)), "coordinates") => Coordinates,
            (Some(Line), "coord") => TrackPoint,
            (Some(Parts | Point | Line | ClosedLine | Polygon | Ring(_)), "altitudemode")
                if self.options.z =>
            {
                AltitudeMode
            }
            (Some(Placemark), "name" | "description") => Attribute(name.into()),
            (Some(Placemark), "extendeddata" | "timestamp") | (Some(Container), "schemadata") => {
                Container
            }
            (Some(Container), "when") => Attribute("timestamp".into()),
            (Some(Container), "simpledata") => tag.attribute("name")?.map_or(Other, Attribute),
            (Some(Container), "data") => tag.attribute("name")?.map_or(Other, Data),
            (Some(Data(name)), "value") => Attribute(name.clone()),
            (_, "coordinates" | "coord" | "location" | "networklink" | "groundoverlay") => {
                self.notes.warn("its links, overlays, models and any coordinates outside a placemark's geometry are ignored");
                Other
            }
            _ => Other,
        })
    }

    fn close(&mut self, element: Element, text: &str) -> Parsed<()> {
        let parts = &mut self.placemark.parts;
        match element {
            Element::Coordinates => {
                tuples(text).try_for_each(|tuple| {
                    self.add_vertex(tuple, tuple.split(',').map(str::trim))
                })?;
            }
            Element::TrackPoint => self.add_vertex(text, text.split_whitespace())?,
            Element::Point => parts.push(match take(&mut self.vertices)[..] {
                [only] => G::point(only),
                ref all => G::points(all.to_vec()),
            }),
            Element::Line => parts.push(G::line(take(&mut self.vertices))),
            Element::ClosedLine => {
                close(&mut self.vertices);
                parts.push(G::line(take(&mut self.vertices)));
            }
            Element::Ring(true) => self.rings.insert(0, take(&mut self.vertices)),
            Element::Ring(false) => self.rings.push(take(&mut self.vertices)),
            Element::Polygon => parts.push(G::polygon(take(&mut self.rings))),
            Element::Attribute(name) if !text.is_empty() => {
                self.placemark.attributes.push((name, text.into()))
            }
            Element::AltitudeMode => self.note_altitude_mode(text),
            Element::Placemark => {
                if self.options.z && !parts.is_empty() && !self.placemark.has_altitude_mode {
                    self.note_altitude_mode("clampToGround");
                }
                self.placemarks.push(take(&mut self.placemark));
            }
            _ => {}
        }
        Ok(())
    }
}

impl<G: Build> Document<'_, G> {
    fn note_altitude_mode(&mut self, mode: &str) {
        self.placemark.has_altitude_mode = true;
        if mode.to_ascii_lowercase().starts_with("relative") {
            self.notes.warn(
                "some altitudes are relative to the ground, but are read as heights above the sea",
            );
        } else if !mode.eq_ignore_ascii_case("absolute") {
            self.notes.warn("some shapes are clamped to the ground, as is KML's default, but their altitudes are read as heights above the sea");
        }
    }

    fn add_vertex<'t>(
        &mut self,
        tuple: &str,
        mut numbers: impl Iterator<Item = &'t str>,
    ) -> Parsed<()> {
        let [longitude, latitude, altitude] = [(); 3].map(|()| numbers.next());
        if numbers.next().is_some() || (longitude.is_some() && latitude.is_none()) {
            let cause = format!(
                "expected a longitude, a latitude and perhaps an altitude, found {}",
                quoted(tuple)
            );
            return Err(Fault::invalid(Self::FORMAT, cause));
        }
        // Most writers give every vertex on the ground an altitude of 0.
        if altitude.is_some_and(|text| text.parse::<f64>().is_ok_and(|metres| metres != 0.0)) {
            self.notes.ignore_z();
        }
        let ground =
            xml::place::<Self>([longitude, latitude].map(Option::unwrap_or_default), self.options)?;
        let z = || xml::number::<Self>(altitude.unwrap_or_default());
        self.vertices.push(Vertex::above(ground, z, self.options)?);
        Ok(())
    }
}

/// Splits at blanks, but not at those beside a comma, which people type and Google Earth accepts.
fn tuples(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let ends_tuple = |&(at, blank): &(usize, &str)| {
            let (before, after) = (&rest[..at], &rest[at + blank.len()..]);
            !before.ends_with(|c: char| c == ',' || c.is_whitespace())
                && !after.trim_start().starts_with(',')
        };
        let end = rest
            .match_indices(char::is_whitespace)
            .find(ends_tuple)
            .map_or(rest.len(), |(at, _)| at);
        let tuple = &rest[..end];
        rest = rest[end..].trim_start();
        (!tuple.is_empty()).then_some(tuple)
    })
}
