//! XML as a stream of elements that open and close, for GPX, KML and OME. Names lose their prefix and their case.

use geo_types::Coord;
use quick_xml::XmlVersion;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::vertex;
use crate::error::{Fault, Parsed, quoted};
use crate::options::Options;
use crate::text::{is_missing, line_at};

/// The reader of one format.
pub(crate) trait Visitor {
    const FORMAT: &str;

    /// What it makes of an element.
    type Element;

    fn open(
        &mut self,
        parent: Option<&Self::Element>,
        name: &str,
        tag: &Tag,
    ) -> Parsed<Self::Element>;

    /// `text` is what the element has after its last child, without padding.
    fn close(&mut self, element: Self::Element, text: &str) -> Parsed<()>;
}

pub(crate) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    pub(crate) fn attribute(&self, name: &str) -> Parsed<Option<String>> {
        for attribute in self.0.attributes() {
            let attribute = attribute.map_err(|cause| Fault::from_decoder("XML", cause))?;
            if attribute.key.local_name().into_inner().eq_ignore_ascii_case(name) {
                let value = attribute.normalized_value(XmlVersion::default());
                return Ok(Some(value.map_err(|cause| Fault::from_decoder("XML", cause))?.into()));
            }
        }
        Ok(None)
    }
}

fn reader(text: &str) -> quick_xml::Reader<&[u8]> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    reader
}

fn name(tag: &BytesStart) -> String {
    tag.local_name().into_inner().to_ascii_lowercase()
}

/// The name of the first element.
pub(crate) fn root(text: &str) -> Parsed<String> {
    let mut reader = reader(text);
    loop {
        match reader.read_event().map_err(|cause| Fault::from_decoder("XML", cause))? {
            Event::Start(tag) => return Ok(name(&tag)),
            Event::Eof => return Err(Fault::new("the file is cut short: its XML has no element")),
            _ => {}
        }
    }
}

pub(crate) fn walk(text: &str, visitor: &mut impl Visitor) -> Parsed<()> {
    let mut reader = reader(text);
    visit(&mut reader, visitor).map_err(|fault| {
        fault.on_line(Some(line_at(text, reader.buffer_position().saturating_sub(1) as usize)))
    })
}

fn visit<V: Visitor>(reader: &mut quick_xml::Reader<&[u8]>, visitor: &mut V) -> Parsed<()> {
    let (mut open, mut text) = (Vec::new(), String::new());
    loop {
        match reader.read_event().map_err(|cause| Fault::from_decoder(V::FORMAT, cause))? {
            Event::Start(tag) => {
                open.push(visitor.open(open.last(), &name(&tag), &Tag(tag))?);
                text.clear();
            }
            Event::End(_) => {
                open.pop().map_or(Ok(()), |element| visitor.close(element, text.trim()))?;
                text.clear();
            }
            Event::Text(piece) => text += &piece.into_inner(),
            Event::CData(piece) => text += &piece.into_inner(),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.into_inner());
                text += unescape(&reference).as_deref().unwrap_or(&reference);
            }
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => {
                return Err(Fault::new(format!(
                    "the file is cut short: the {} has no end",
                    V::FORMAT
                )));
            }
            _ => {}
        }
    }
}

/// Degrees or a height, or NaN if it is missing.
pub(super) fn number<V: Visitor>(text: &str) -> Parsed<f64> {
    let text = text.trim();
    // Some devices write their country's decimal comma, and none groups thousands.
    match text.parse().or_else(|_| text.replace(',', ".").parse()) {
        Ok(value) => Ok(value),
        Err(_) if is_missing(text) => Ok(f64::NAN),
        Err(_) => Err(Fault::invalid(V::FORMAT, format!("{} is not a number", quoted(text)))),
    }
}

/// The vertex at a longitude and a latitude, either of which may be missing.
pub(super) fn place<V: Visitor>(
    [longitude, latitude]: [&str; 2],
    options: &Options,
) -> Parsed<Coord> {
    match (number::<V>(longitude)?, number::<V>(latitude)?) {
        (_, latitude) if latitude.abs() > 90.0 => Err(Fault::new(format!(
            "latitude {latitude} is past ±90; are latitude and longitude swapped?"
        ))),
        (longitude, latitude) => vertex(longitude, latitude, options),
    }
}
