//! The Point Cloud Library's format: text, binary, or binary in columns and compressed.

use super::Cloud;
use super::fields::{Body, Count, Element, Field, split_header};
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::samples::{Kind, NumberType};
use crate::text;

const HEADER_END: &str = "DATA ";

/// LZF's longest match repeats 264 bytes, and takes 3.
const MAX_EXPANSION: usize = 88;

pub(crate) fn read(bytes: &[u8], notes: &mut Notes) -> Parsed<Cloud> {
    let is_binary = |(header, _): &(&[u8], _)| {
        !header.trim_ascii_end().to_ascii_lowercase().ends_with(b"ascii")
    };
    let (text, columns);
    let (element, mut body) = match split_header(bytes, HEADER_END).filter(is_binary) {
        Some((header, body)) => {
            let header = String::from_utf8_lossy(header);
            let element = element(&header)?;
            match &*header.split_whitespace().next_back().unwrap_or_default().to_lowercase() {
                "binary" => (element, Body::Binary(body)),
                "binary_compressed" => {
                    columns = decompress(body, &element)?;
                    (element, Body::Columns(&columns))
                }
                other => {
                    return Err(invalid(format!(
                        "its data is of the unknown kind {}",
                        quoted(other)
                    )));
                }
            }
        }
        None => {
            text = text::decode(bytes)?;
            let (header, _) = split_header(text.as_bytes(), HEADER_END)
                .ok_or_else(|| invalid("its header has no DATA line"))?;
            let (header, body) = text.split_at(header.len());
            (element(header)?, Body::Text(body.lines(), header.lines().count()))
        }
    };
    let cloud = body.cloud(&element, notes)?;
    body.finish(notes).map(|()| cloud)
}

fn element(header: &str) -> Parsed<Element> {
    let entry = |keyword: &str| {
        let mut lines = header.lines().map(|line| line.split_whitespace());
        lines.find_map(|mut words| {
            words.next()?.eq_ignore_ascii_case(keyword).then(|| words.collect::<Vec<_>>())
        })
    };
    let number = |keyword: &str| entry(keyword)?.first()?.parse::<usize>().ok();
    let names =
        entry("FIELDS").or_else(|| entry("COLUMNS")).ok_or_else(|| invalid("it has no FIELDS"))?;
    let [kinds, sizes, counts] = [("TYPE", "F"), ("SIZE", "4"), ("COUNT", "1")]
        .map(|(keyword, default)| entry(keyword).unwrap_or_else(|| vec![default; names.len()]));
    let field = |index: usize| {
        let size = sizes.get(index)?.parse().ok()?;
        let kind = match (*kinds.get(index)?, size) {
            ("F", 4 | 8) => Kind::Float,
            ("I", 1 | 2 | 4 | 8) => Kind::Signed,
            ("U", 1 | 2 | 4 | 8) => Kind::Unsigned,
            _ => return None,
        };
        // Old versions of PCL write a count of 0 for a single number.
        let count = Count::Fixed(counts.get(index)?.parse::<usize>().ok()?.max(1));
        Some(Field {
            name: names[index].into(),
            layout: NumberType { kind, size, big_endian: false },
            count,
        })
    };
    let unusable = |index: usize| {
        invalid(format!("{} has no usable TYPE, SIZE and COUNT", quoted(names[index])))
    };
    let fields = (0..names.len()).map(|index| field(index).ok_or_else(|| unusable(index)));
    let rows =
        number("POINTS").or_else(|| number("WIDTH")?.checked_mul(number("HEIGHT").unwrap_or(1)));
    let rows = rows.ok_or_else(|| invalid("it has no count of POINTS"))?;
    Ok(Element { name: "points".into(), rows, fields: fields.collect::<Parsed<_>>()? })
}

fn decompress(body: &[u8], element: &Element) -> Parsed<Vec<u8>> {
    let cut_short = || Fault::cut_short(format!("{} points", element.rows), body.len());
    let word = |at: usize| Some(u32::from_le_bytes(*body.get(at..)?.first_chunk()?) as usize);
    let (packed_size, size) = word(0).zip(word(4)).ok_or_else(cut_short)?;
    let packed = body[8..].get(..packed_size).filter(|_| size / MAX_EXPANSION <= packed_size);
    let packed = packed.ok_or_else(cut_short)?;
    if element.size() != Some(size) {
        return Err(invalid(format!("{size} bytes of data do not make {} points", element.rows)));
    }
    lzf_rust::decompress_into_vec(packed, size)
        .map_err(|_| invalid("its compressed data is damaged"))
}

fn invalid(cause: impl std::fmt::Display) -> Fault {
    Fault::invalid("PCD", cause)
}
