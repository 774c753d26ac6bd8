//! Tells formats apart. Content decides where it can, since suffixes lie and stdin has none.

use std::path::Path;

use crate::error::{Fault, Parsed, quoted};
use crate::file_name::{JSON_SUFFIXES, suffix};
use crate::mesh::{obj, off, stl};
use crate::names::is_in;
use crate::shapes::wkb::looks_like_hex;
use crate::shapes::wkt::looks_like_wkt;
use crate::shapes::xml;
use crate::table::start_of_brackets;
use crate::text::comment;
use crate::{archive, unread};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Npy,
    Ply,
    Pcd,
    Las,
    BinaryStl,
    Shapefile,
    GeoPackage,
    Png,
    Jpeg,
    Tiff,
    Nrrd,
    MetaImage,
    Nifti,
    /// It is read as it is unpacked, since a volume may be far larger than its labels.
    GzippedNifti,
    Gzip,
    Zip,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextFormat {
    Table,
    Wkt,
    GeoJson,
    Gpx,
    Kml,
    Stl,
    Obj,
    Off,
}

impl Format {
    pub(crate) fn of(path: &Path, bytes: &[u8]) -> Parsed<Self> {
        let by_content = Self::of_content(bytes);
        // Many formats are zip archives within.
        if by_content.is_none_or(|format| format == Self::Zip) {
            unread::check_content(bytes).and_then(|()| unread::check_suffix(path))?;
        }
        Ok(by_content.unwrap_or_else(|| match suffix(path).as_str() {
            "png" => Self::Png,
            "jpg" | "jpeg" => Self::Jpeg,
            "tif" | "tiff" => Self::Tiff,
            "nrrd" | "nhdr" => Self::Nrrd,
            "mha" | "mhd" => Self::MetaImage,
            "nii" => Self::Nifti,
            "npy" => Self::Npy,
            "ply" => Self::Ply,
            "pcd" => Self::Pcd,
            "las" | "laz" => Self::Las,
            "shp" => Self::Shapefile,
            "gpkg" => Self::GeoPackage,
            "zip" | "kmz" | "shz" => Self::Zip,
            other if (other == "stl" || bytes.starts_with(b"solid")) && stl::is_binary(bytes) => {
                Self::BinaryStl
            }
            _ => Self::Text,
        }))
    }

    fn of_content(bytes: &[u8]) -> Option<Self> {
        const STARTS: [(&[u8], Format); 20] = [
            (b"\x93NUMPY", Format::Npy),
            (b"ply\n", Format::Ply),
            (b"ply\r", Format::Ply),
            (b"# .PCD", Format::Pcd),
            (b"VERSION 0.7\nFIELDS", Format::Pcd),
            (b"VERSION .7\nFIELDS", Format::Pcd),
            (b"LASF", Format::Las),
            (b"\0\0\x27\x0a", Format::Shapefile),
            (b"SQLite format 3\0", Format::GeoPackage),
            (b"\x89PNG", Format::Png),
            (b"\xff\xd8\xff", Format::Jpeg),
            (b"II*\0", Format::Tiff),
            (b"MM\0*", Format::Tiff),
            (b"II+\0", Format::Tiff),
            (b"MM\0+", Format::Tiff),
            (b"NRRD000", Format::Nrrd),
            (b"ObjectType =", Format::MetaImage),
            (b"NDims =", Format::MetaImage),
            (b"PK\x03\x04", Format::Zip),
            (b"PK\x05\x06", Format::Zip),
        ];
        // NIfTI starts with the size of its header, in either byte order and for both versions.
        let is_nifti = |bytes: &[u8]| {
            let sizes = bytes
                .first_chunk()
                .map(|&word| [u32::from_le_bytes(word), u32::from_be_bytes(word)]);
            sizes.is_some_and(|sizes| sizes.contains(&348) || sizes.contains(&540))
        };
        match bytes {
            _ if stl::has_binary_length(bytes) => Some(Self::BinaryStl),
            [0x1f, 0x8b, ..] if is_nifti(&archive::peek(bytes)) => Some(Self::GzippedNifti),
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            _ if is_nifti(bytes) => Some(Self::Nifti),
            _ => {
                STARTS.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, format)| format)
            }
        }
    }
}

impl TextFormat {
    pub(crate) fn of(path: &Path, text: &str) -> Parsed<Self> {
        let mut lines =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && comment(line).is_none());
        let [first, second] = [(); 2].map(|()| lines.next().unwrap_or_default());
        Ok(match suffix(path).as_str() {
            "csv" | "tsv" => Self::Table,
            _ if stl::starts_as_text(first, second) => Self::Stl,
            _ if off::starts_as_off(first, second) => Self::Off,
            _ if obj::looks_like_obj(first, text) => Self::Obj,
            "stl" => Self::Stl,
            "obj" => Self::Obj,
            "off" => Self::Off,
            _ if start_of_brackets(text).is_some() => Self::Table,
            _ if first.starts_with(['{', '\x1e']) => Self::GeoJson,
            _ if first.starts_with('<') => Self::of_xml(&xml::root(text)?)?,
            "wkt" | "ewkt" | "wkb" => Self::Wkt,
            "gpx" => Self::Gpx,
            "kml" => Self::Kml,
            other if is_in(JSON_SUFFIXES, other) => Self::GeoJson,
            _ if looks_like_wkt(first)
                || looks_like_hex(first)
                || (first.ends_with(['(', ',']) && looks_like_wkt(text.trim())) =>
            {
                Self::Wkt
            }
            _ => Self::Table,
        })
    }

    fn of_xml(root: &str) -> Parsed<Self> {
        match root {
            "gpx" => Ok(Self::Gpx),
            "kml" | "document" | "folder" | "placemark" => Ok(Self::Kml),
            _ => unread::check_root(root).and(Err(Fault::new(format!(
                "its XML is neither GPX nor KML: it starts with {}",
                quoted(root)
            )))),
        }
    }
}
