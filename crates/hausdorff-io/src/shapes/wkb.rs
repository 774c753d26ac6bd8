//! Well-known binary in ISO's form and PostGIS's, as bytes or in hexadecimal.

use geo_traits::{GeometryCollectionTrait, GeometryTrait, GeometryType};
use wkb::reader::Wkb;

use super::convert::convert;
use super::{Build, UNSUPPORTED_TYPES, unsupported};
use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::options::Options;

/// PostGIS's flags in a type's code. The others stand for Z and M.
const HAS_SRID: u32 = 1 << 29;
const FLAGS: u32 = 0b111 << 29;

/// Types from this code on are the [`UNSUPPORTED_TYPES`], in their order.
const FIRST_UNSUPPORTED: usize = 8;

/// What a geometry starts with.
struct Header {
    /// From 1 for a point.
    kind: usize,
    has_srid: bool,
    /// The SRID, or else the count of parts.
    next: u32,
}

impl Header {
    fn of(bytes: &[u8]) -> Option<Self> {
        let word = |at: usize| match (bytes[0], *bytes.get(at..)?.first_chunk()?) {
            (0, word) => Some(u32::from_be_bytes(word)),
            (1, word) => Some(u32::from_le_bytes(word)),
            _ => None,
        };
        let code = bytes.first().and_then(|_| word(1))?;
        // ISO adds 1000 for Z and 2000 for M.
        let kind = Some(code & !FLAGS).filter(|&code| code < 4000)? as usize % 1000;
        let header = Self { kind, has_srid: code & HAS_SRID != 0, next: word(5)? };
        (1..FIRST_UNSUPPORTED + UNSUPPORTED_TYPES.len()).contains(&kind).then_some(header)
    }
}

/// Without the prefix that PostgreSQL or SQL Server writes.
fn digits(text: &str) -> &str {
    ["\\x", "\\\\x", "0x", "0X"].iter().find_map(|prefix| text.strip_prefix(prefix)).unwrap_or(text)
}

fn from_hex(digits: &str) -> Option<Vec<u8>> {
    let (pairs, []) = digits.as_bytes().as_chunks::<2>() else { return None };
    let digit = |byte: u8| char::from(byte).to_digit(16);
    pairs.iter().map(|&[high, low]| Some((digit(high)? << 4 | digit(low)?) as u8)).collect()
}

/// Whether `text` starts as a geometry in hexadecimal does.
pub(crate) fn looks_like_hex(text: &str) -> bool {
    const HEADER_DIGITS: usize = 18;
    const POINT_DIGITS: usize = 42;
    let digits = digits(text);
    let header =
        digits.get(..HEADER_DIGITS).and_then(from_hex).and_then(|bytes| Header::of(&bytes));
    // Only an empty geometry is shorter than a point. Anything else so short is a number with leading zeros.
    header.is_some_and(|header| {
        digits.len() >= POINT_DIGITS || (header.kind > 1 && digits.ends_with("00000000"))
    })
}

pub(crate) fn parse_hex<G: Build>(text: &str, options: &Options, notes: &mut Notes) -> Parsed<G> {
    let bytes = from_hex(digits(text));
    parse(&bytes.ok_or_else(|| invalid("it is not whole bytes in hexadecimal"))?, options, notes)
}

pub(super) fn parse<G: Build>(bytes: &[u8], options: &Options, notes: &mut Notes) -> Parsed<G> {
    let header = supported_header(bytes)?;
    if header.has_srid && header.next != 0 {
        notes.set_epsg(header.next);
    }
    let geometry =
        Wkb::try_new(bytes).map_err(|_| invalid("it is cut short, damaged or has curves"))?;
    check_members(&geometry)?;
    if geometry.buf().len() != bytes.len() {
        return Err(invalid("more bytes follow the geometry"));
    }
    convert(&geometry, options, notes)
}

/// `wkb` keeps three bits of a type's code, and so would take a compound curve for a point.
fn supported_header(bytes: &[u8]) -> Parsed<Header> {
    let header = Header::of(bytes).ok_or_else(|| invalid("it does not start as a geometry"))?;
    match header.kind.checked_sub(FIRST_UNSUPPORTED) {
        Some(index) => Err(unsupported(UNSUPPORTED_TYPES[index])),
        None => Ok(header),
    }
}

fn check_members(geometry: &Wkb) -> Parsed<()> {
    let GeometryType::GeometryCollection(all) = geometry.as_type() else { return Ok(()) };
    all.geometries()
        .try_for_each(|member| supported_header(member.buf()).and_then(|_| check_members(member)))
}

fn invalid(cause: &str) -> Fault {
    Fault::new(format!("the WKB is not valid: {cause}"))
}
