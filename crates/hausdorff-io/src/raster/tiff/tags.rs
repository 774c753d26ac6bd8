//! The tags of a TIFF's first page that say what its pixels stand for, and where they lie.

use tiff::decoder::ifd::Value;
use tiff::tags::Tag;

use super::description::Description;
use super::page::{Decoder, fault};
use crate::error::{Parsed, quoted};
use crate::notes::Notes;
use crate::text;

const GEOTIFF: [Tag; 4] = [
    Tag::ModelPixelScaleTag,
    Tag::ModelTiepointTag,
    Tag::ModelTransformationTag,
    Tag::GeoKeyDirectoryTag,
];

/// The millimetres in an inch, by which ITK saves its spacing as a printing resolution.
const INCH: f64 = 25.4;

/// Reads the description of a page whose pixels have so many `channels`, and warns of the tags that are ignored.
pub(super) fn read(
    decoder: &mut Decoder,
    channels: usize,
    notes: &mut Notes,
) -> Parsed<Description> {
    if GEOTIFF.iter().any(|&tag| decoder.image_ifd().find_entry(tag).is_some()) {
        notes.warn(
            "its GeoTIFF placement is ignored, and it is read as a mask or labels in pixels; if it holds \
             heights, convert it to points with GDAL, as in `gdal_translate -of XYZ FILE out.xyz`",
        );
    }
    let no_data = string(decoder, Tag::GdalNodata)?;
    if no_data.parse().is_ok_and(|value: f64| value != 0.0) {
        notes.warn(format!("its no-data value {} is read as any other value", quoted(&no_data)));
    }
    let resolution = [Tag::XResolution, Tag::YResolution].map(|tag| match decoder.find_tag(tag) {
        Ok(Some(Value::Rational(pixels, units))) => Some(f64::from(pixels) / f64::from(units)),
        _ => None,
    });
    if resolution.iter().flatten().any(|dots| (dots / INCH - 1.0).abs() > 1e-6)
        && string(decoder, Tag::Software)? == "InsightToolkit"
    {
        notes.warn(
            "ITK saved its spacing as a printing resolution, which is ignored; --spacing gives it",
        );
    }
    Description::parse(&string(decoder, Tag::ImageDescription)?, resolution, channels, notes)
}

/// The text of a tag, or none. The crate's own reader takes only UTF-8, and ImageJ's µ may be one byte.
fn string(decoder: &mut Decoder, tag: Tag) -> Parsed<String> {
    let mut directory = decoder.image_ifd();
    let mut bytes = vec![0; directory.find_entry(tag).map_or(0, |entry| entry.count() as usize)];
    directory.find_tag_bytes(tag, &mut bytes, 0).map_err(fault)?;
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    Ok(text::decode(bytes).unwrap_or_default().trim().into())
}
