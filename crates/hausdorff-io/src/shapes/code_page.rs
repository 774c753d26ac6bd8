//! The encoding of a Shapefile's attributes: as its `.cpg` file names it, or else as its `.dbf` header does.

use std::borrow::Cow;

use encoding_rs::Encoding;
use yore::code_pages as dos;

/// Each code page, with the language drivers of dBASE and FoxPro that use it. 0x57 is left out, as it
/// says only "the writer's Windows code page".
const LANGUAGE_DRIVERS: [(u16, &[u8]); 26] = [
    (437, &[0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b]),
    (737, &[0x6a, 0x86]),
    (850, &[0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37]),
    (852, &[0x1f, 0x22, 0x23, 0x40, 0x64, 0x87]),
    (857, &[0x6b, 0x88]),
    (860, &[0x24]),
    (861, &[0x67]),
    (863, &[0x1c, 0x6c]),
    (865, &[0x08, 0x17, 0x66]),
    (866, &[0x26, 0x65]),
    (874, &[0x50, 0x7c]),
    (932, &[0x13, 0x7b]),
    (936, &[0x4d, 0x7a]),
    (949, &[0x4e, 0x79]),
    (950, &[0x4f, 0x78]),
    (1250, &[0xc8]),
    (1251, &[0xc9]),
    (1252, &[0x03, 0x58, 0x59]),
    (1253, &[0xcb]),
    (1254, &[0xca]),
    (1255, &[0x7d]),
    (1256, &[0x7e]),
    (1257, &[0xcc]),
    (10_000, &[0x04]),
    (10_007, &[0x96]),
    (65_001, &[0xf0]),
];

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    Web(&'static Encoding),
    Dos(&'static dyn yore::CodePage),
}

impl CodePage {
    /// Knows the spellings of Esri and GDAL, such as `UTF-8`, `932`, `CP932`, `ANSI 1251`, `88592` and `LDID/19`.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = name.trim_start_matches('\u{feff}').trim().to_ascii_lowercase();
        if let Some(encoding) = Encoding::for_label_no_replacement(name.as_bytes()) {
            return Some(Self::Web(encoding));
        }
        let digits: String = name.matches(|c: char| c.is_ascii_digit()).collect();
        match digits.strip_prefix("8859") {
            Some(part) => Encoding::for_label(format!("iso-8859-{part}").as_bytes()).map(Self::Web),
            None if name.starts_with("ldid") => Self::of_driver(digits.parse().ok()?),
            None if name == "eucjp" || name == "euckr" => Self::named(&name.replace("euc", "euc-")),
            None => Self::numbered(digits.parse().ok()?),
        }
    }

    pub(super) fn of_driver(driver: u8) -> Option<Self> {
        Self::numbered(LANGUAGE_DRIVERS.iter().find(|(_, drivers)| drivers.contains(&driver))?.0)
    }

    fn numbered(number: u16) -> Option<Self> {
        Some(Self::Dos(match number {
            437 => &dos::CP437,
            737 => &dos::CP737,
            850 => &dos::CP850,
            852 => &dos::CP852,
            855 => &dos::CP855,
            857 => &dos::CP857,
            860 => &dos::CP860,
            861 => &dos::CP861,
            862 => &dos::CP862,
            863 => &dos::CP863,
            864 => &dos::CP864,
            865 => &dos::CP865,
            869 => &dos::CP869,
            _ => return codepage::to_encoding_no_replacement(number).map(Self::Web),
        }))
    }

    pub(super) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Web(encoding) => encoding.decode_without_bom_handling(bytes).0,
            Self::Dos(page) => page.decode_lossy(bytes),
        }
    }
}
