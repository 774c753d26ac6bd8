//! What a file's name says about it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::names::is_in;

pub(crate) const JSON_SUFFIXES: &str = "json geojson geojsonl geojsons jsonl ndjson";

/// Those of scanners' text, whose rows start with x, y and z.
pub(crate) const SCAN_SUFFIXES: &str = "xyz asc pts xyzrgb xyzn xyzi";

pub(crate) fn suffix(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The name that a gzipped file has when it is unpacked.
pub(crate) fn without_gz(path: &Path) -> PathBuf {
    if suffix(path) == "gz" { path.with_extension("") } else { path.into() }
}

/// A name for each file: its own without folders and suffix, or else the whole where two would share that.
pub(crate) fn short_names(paths: &[String]) -> Vec<String> {
    let stem = |path: &String| {
        let unpacked = without_gz(Path::new(path));
        unpacked.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    };
    let mut counts = HashMap::new();
    paths.iter().for_each(|path| *counts.entry(stem(path)).or_insert(0) += 1);
    let name = |path| Some(stem(path)).filter(|stem| counts[stem] == 1);
    paths.iter().map(|path| name(path).unwrap_or_else(|| path.clone())).collect()
}

/// Whether the file at `path` is the voxels, as text, of a header that `exists` beside it.
pub(crate) fn is_text_of_header(path: &Path, exists: impl Fn(&Path) -> bool) -> bool {
    suffix(path) == "txt"
        && ["nhdr", "mhd"].iter().any(|header| exists(&path.with_extension(header)))
}

/// What a file in a folder or an archive is, by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Points, lines or polygons.
    Data,
    /// STL, OBJ or OFF.
    Mesh,
    /// A table or prose.
    Text,
    /// A picture or a volume.
    Image,
    Archive,
    /// It belongs to another file or to the system, or is a read-me, and nobody misses it.
    Companion,
    Other,
}

impl Role {
    pub(crate) fn of(path: &Path) -> Self {
        const DATA: &str = "csv tsv dat npy ply pcd las laz wkt ewkt shp gpkg gpx kml";
        const COMPANIONS: &str =
            "dbf shx prj cpg qix qpj qmd qml sbn sbx gpkg-wal gpkg-shm mtl raw zraw";
        const IMAGES: &str = "png jpg jpeg tif tiff nii nrrd nhdr mha mhd";
        const NOTICES: &str = "readme license licence copying version";
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        match suffix(path).as_str() {
            _ if name.starts_with('.')
                || [".shp.xml", ".raw.gz"].iter().any(|end| name.ends_with(end)) =>
            {
                Self::Companion
            }
            "stl" | "obj" | "off" => Self::Mesh,
            other if !is_in(DATA, other) && name.split('.').any(|part| is_in(NOTICES, part)) => {
                Self::Companion
            }
            other if is_in(IMAGES, other) => Self::Image,
            "txt" => Self::Text,
            "zip" | "kmz" | "shz" => Self::Archive,
            other if is_in(COMPANIONS, other) => Self::Companion,
            other if [DATA, JSON_SUFFIXES, SCAN_SUFFIXES].iter().any(|list| is_in(list, other)) => {
                Self::Data
            }
            _ => Self::Other,
        }
    }
}
