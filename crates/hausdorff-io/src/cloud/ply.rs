//! The vertices of a PLY file, text or binary.

use hausdorff_core::Points;
use ply_rs_bw::parser::{ParseError, Parser, Reader};
use ply_rs_bw::ply::{
    ElementDef, Encoding, Header, Property, PropertyAccess, PropertyAccessResult, PropertyType,
    ScalarType,
};

use super::AXES;
use crate::error::{Fault, Parsed, listed, quoted};
use crate::file::Notes;
use crate::text;

struct Vertex([f64; 3]);

impl PropertyAccess for Vertex {
    fn new() -> Self {
        Self([0.0; 3])
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        let Some(axis) = AXES.iter().position(|axis| axis.eq_ignore_ascii_case(name)) else {
            return PropertyAccessResult::Ignored;
        };
        self.0[axis] = match property {
            Property::Char(x) => x.into(),
            Property::UChar(x) => x.into(),
            Property::Short(x) => x.into(),
            Property::UShort(x) => x.into(),
            Property::Int(x) => x.into(),
            Property::UInt(x) => x.into(),
            Property::Float(x) => x.into(),
            Property::Double(x) => x,
            _ => return PropertyAccessResult::UnsupportedType,
        };
        PropertyAccessResult::Set
    }
}

/// Any other element. It is still read, so that a file that is cut short is noticed.
struct Ignored;

impl PropertyAccess for Ignored {
    fn new() -> Self {
        Self
    }
}

pub(crate) fn read(bytes: &[u8], notes: &mut Notes) -> Parsed<Points<'static>> {
    let start = &bytes[..bytes.len().min(200)];
    let is_binary = memchr::memmem::find(start, b"format binary").is_some();
    let decoded = if is_binary { None } else { Some(text::decode(bytes)?) };
    let mut source = Reader::new(decoded.as_ref().map_or(bytes, |text| text.as_bytes()));
    let header =
        Parser::<Vertex>::new().read_header(&mut source).map_err(|cause| fault(cause, true))?;
    let is_text = header.encoding == Encoding::Ascii;
    let mut points = None;
    for element in header.elements.values() {
        let left = source.get_ref().len();
        if element.count.saturating_mul(element.properties.len().max(1)) > left {
            return Err(Fault::cut_short(
                format!("{} of {}", element.count, quoted(&element.name)),
                left,
            ));
        }
        if element.name.eq_ignore_ascii_case("vertex") {
            points = Some(vertices(&mut source, element.clone(), &header)?);
            continue;
        }
        let read = Parser::<Ignored>::new().read_payload_for_element(&mut source, element, &header);
        read.map_err(|cause| fault(cause, is_text))?;
        if element.name == "face" && element.count > 0 {
            notes.warn(format!(
                "the mesh's {} faces are ignored: distances are between vertices",
                element.count
            ));
        }
    }
    if is_text && !source.get_ref().trim_ascii().is_empty() {
        return Err(Fault::at(source.line(), "there are more rows than the header declares"));
    }
    points.ok_or_else(|| Fault::new("there is no vertex element, so the set is empty"))
}

fn vertices(
    source: &mut Reader<&[u8]>,
    mut element: ElementDef,
    header: &Header,
) -> Parsed<Points<'static>> {
    let has = |axis: &&&str| element.properties.keys().any(|name| name.eq_ignore_ascii_case(axis));
    let dimension = AXES.iter().take_while(has).count();
    if dimension < 2 {
        return Err(Fault::new(format!(
            "vertices need x and y, but have {}",
            listed(element.properties.keys())
        )));
    }
    let is_text = header.encoding == Encoding::Ascii;
    if is_text {
        // Text often has more digits than the type that it declares.
        for property in element.properties.values_mut() {
            if property.data_type == PropertyType::Scalar(ScalarType::Float) {
                property.data_type = PropertyType::Scalar(ScalarType::Double);
            }
        }
    }
    let first_line = source.line();
    let vertices = Parser::<Vertex>::new()
        .read_payload_for_element(source, &element, header)
        .map_err(|cause| fault(cause, is_text))?;
    if let Some(at) = vertices.iter().position(|vertex| !vertex.0.iter().all(|x| x.is_finite())) {
        return Err(Fault::new(format!("vertex {at} is not finite"))
            .on_line(is_text.then_some(first_line + at)));
    }
    let values: Vec<f64> =
        vertices.iter().flat_map(|vertex| &vertex.0[..dimension]).copied().collect();
    Ok(Points::new(values, dimension)?)
}

fn fault(cause: ParseError, has_lines: bool) -> Fault {
    let line = cause.line().filter(|_| has_lines);
    match cause.kind() {
        std::io::ErrorKind::UnexpectedEof => {
            Fault::new("the file is cut short: it holds less than its header promises")
        }
        _ => Fault::invalid("PLY", cause),
    }
    .on_line(line)
}
