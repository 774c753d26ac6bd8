//! Tells formats apart. Content decides where it can, since suffixes lie and stdin has none.

use std::path::Path;

use crate::shapes::wkt::looks_like_wkt;
use crate::text::comment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Npy,
    Ply,
    Las,
    Shapefile,
    Png,
    Jpeg,
    Nifti,
    Gzip,
    Text,
    /// A format that is not read. Some would pass for a table, with their faces or headers as points.
    Foreign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextFormat {
    Table,
    Wkt,
    GeoJson,
    Gpx,
}

const FOREIGN: &str = "obj stl off pcd e57 vtk kml kmz gml gpkg dbf shx xls xlsx ods parquet npz mat h5 zip \
    tif tiff bmp gif webp dcm mha mhd nrrd";

pub(crate) fn suffix(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

impl Format {
    pub(crate) fn of(path: &Path, bytes: &[u8]) -> Self {
        match bytes {
            [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Self::Npy,
            [b'p', b'l', b'y', b'\n' | b'\r', ..] => Self::Ply,
            [b'L', b'A', b'S', b'F', ..] => Self::Las,
            [0, 0, 0x27, 0x0a, ..] => Self::Shapefile,
            [0x89, b'P', b'N', b'G', ..] => Self::Png,
            [0xff, 0xd8, 0xff, ..] => Self::Jpeg,
            [0x1f, 0x8b, ..] => Self::Gzip,
            // The size of the header, in either byte order and for both versions.
            [0x5c, 1, 0, 0, ..]
            | [0, 0, 1, 0x5c, ..]
            | [0x1c, 2, 0, 0, ..]
            | [0, 0, 2, 0x1c, ..] => Self::Nifti,
            _ => match suffix(path).as_str() {
                "png" => Self::Png,
                "jpg" | "jpeg" => Self::Jpeg,
                "nii" => Self::Nifti,
                "npy" => Self::Npy,
                "ply" => Self::Ply,
                "las" | "laz" => Self::Las,
                "shp" => Self::Shapefile,
                other if FOREIGN.split(' ').any(|known| known == other) => Self::Foreign,
                _ => Self::Text,
            },
        }
    }
}

impl TextFormat {
    pub(crate) fn of(path: &Path, text: &str) -> Self {
        let mut lines =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && comment(line).is_none());
        let first = lines.next().unwrap_or_default();
        match suffix(path).as_str() {
            "csv" | "tsv" => Self::Table,
            _ if first.starts_with(['{', '\x1e']) => Self::GeoJson,
            _ if first.starts_with('<') => Self::Gpx,
            "wkt" | "ewkt" => Self::Wkt,
            "json" | "geojson" | "geojsonl" | "geojsons" | "jsonl" | "ndjson" => Self::GeoJson,
            "gpx" => Self::Gpx,
            _ if looks_like_wkt(first)
                || (first.ends_with(['(', ',']) && looks_like_wkt(text.trim())) =>
            {
                Self::Wkt
            }
            _ => Self::Table,
        }
    }
}
