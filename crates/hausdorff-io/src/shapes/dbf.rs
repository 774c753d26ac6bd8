//! A Shapefile's table of attributes.
//!
//! The `dbase` crate parses every field of a row, so one odd date loses the file. It also rounds long
//! integers to doubles, and passes over deleted rows without saying which.

use std::ops::Range;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::code_page::CodePage;
use crate::attributes::Attributes;
use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::options::Options;

/// The bytes of the header's fixed part, and of each field's description after it.
const BLOCK: usize = 32;
const LANGUAGE_DRIVER: usize = 29;
const END_OF_FIELDS: u8 = b'\r';

struct Field<'a> {
    name: &'a [u8],
    kind: u8,
    /// Within a row.
    bytes: Range<usize>,
}

/// Editors delete a feature by starring its row.
pub(super) fn deleted_rows(table: &[u8]) -> impl Iterator<Item = bool> {
    rows(table).map(is_deleted)
}

fn is_deleted(row: &[u8]) -> bool {
    row[0] == b'*'
}

fn number_at(table: &[u8], at: usize) -> usize {
    table.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&pair| u16::from_le_bytes(pair).into())
}

fn rows(table: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    table.get(number_at(table, 8)..).unwrap_or_default().chunks_exact(number_at(table, 10).max(2))
}

/// The attributes of the rows that are not deleted, which must be as many as the `shapes`.
pub(super) fn attributes(
    table: &[u8],
    code_page: Option<&[u8]>,
    shapes: usize,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Attributes> {
    let fields = fields(table)
        .ok_or_else(|| Fault::invalid(".dbf", "its header is damaged or cut short"))?;
    let named = code_page.and_then(|name| CodePage::named(&String::from_utf8_lossy(name)));
    let code_page = named.or_else(|| CodePage::of_driver(table[LANGUAGE_DRIVER]));
    let decode = |bytes: &[u8]| {
        let guess =
            || CodePage::Web(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
        code_page.unwrap_or_else(guess).decode(bytes).into_owned()
    };
    let names: Vec<String> = fields.iter().map(|field| decode(field.name)).collect();
    let mut attributes = Attributes::among(&names, options)?;
    let rows = rows(table).filter(|row| !is_deleted(row));
    if rows.clone().count() != shapes {
        return Err(Fault::new(format!(
            "it has {shapes} shapes, but its .dbf file has {} rows",
            rows.count()
        )));
    }
    if let Some(key) = &attributes.key {
        let Field { kind, bytes, .. } = &fields[key.index];
        if !b"CVNFDLIBOY".contains(kind) {
            return Err(Fault::new(format!(
                "{} holds memos or times, and cannot be a key",
                quoted(&key.name)
            )));
        }
        let is_guessed = |row: &[u8]| *kind == b'C' && str::from_utf8(&row[bytes.clone()]).is_err();
        if code_page.is_none() && rows.clone().any(is_guessed) {
            notes.warn("its keys are read as Windows-1252; if they look wrong, name their encoding in its .cpg file");
        }
    }
    rows.for_each(|row| attributes.push(|index| fields[index].value(row, decode)));
    Ok(attributes)
}

fn fields(table: &[u8]) -> Option<Vec<Field<'_>>> {
    let blocks = table.get(BLOCK..number_at(table, 8))?.as_chunks::<BLOCK>().0;
    // A row starts with its mark of deletion.
    let (mut fields, mut start) = (Vec::new(), 1);
    for block in blocks.iter().take_while(|block| block[0] != END_OF_FIELDS) {
        let name = block[..11].split(|&byte| byte == 0).next()?.trim_ascii();
        let end = start + usize::from(block[16]);
        fields.push(Field { name, kind: block[11], bytes: start..end });
        start = end;
    }
    (start <= number_at(table, 10)).then_some(fields)
}

impl Field<'_> {
    /// Its value in `row`, spelled as the other formats would give it.
    fn value(&self, row: &[u8], decode: impl Fn(&[u8]) -> String) -> Option<String> {
        let bytes = &row[self.bytes.clone()];
        let text = || {
            Some(decode(bytes.split(|&byte| byte == 0).next()?.trim_ascii()))
                .filter(|text| !text.is_empty())
        };
        match self.kind {
            b'C' | b'V' => text(),
            b'N' | b'F' => {
                let text = text()?;
                let whole = text
                    .split_once('.')
                    .filter(|(_, fraction)| fraction.bytes().all(|digit| digit == b'0'));
                let integer = whole.map_or(&*text, |(whole, _)| whole).parse::<i128>();
                integer
                    .map(|number| number.to_string())
                    .or_else(|_| text.parse::<f64>().map(|number| number.to_string()))
                    .ok()
            }
            b'D' => {
                let digits =
                    text().filter(|text| text.parse::<u32>().is_ok_and(|date| date > 0))?;
                Some(format!("{}-{}-{}", digits.get(..4)?, digits.get(4..6)?, digits.get(6..)?))
            }
            b'L' => bytes
                .first()
                .filter(|mark| b"TtYy1FfNn0".contains(mark))
                .map(|mark| b"TtYy1".contains(mark).to_string()),
            b'I' => Some(i32::from_le_bytes(*bytes.first_chunk()?).to_string()),
            b'B' | b'O' => Some(f64::from_le_bytes(*bytes.first_chunk()?).to_string()),
            // FoxPro counts money in ten thousandths.
            b'Y' => Some((i64::from_le_bytes(*bytes.first_chunk()?) as f64 / 1e4).to_string()),
            _ => None,
        }
    }
}
