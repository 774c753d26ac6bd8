//! Formats that are known and not read. Some would pass for a table, with their faces or headers as points.

use std::path::Path;

use crate::error::{Fault, Parsed};
use crate::file_name::suffix;
use crate::names::is_in;

const OGR: &str = "convert it with GDAL, as in `ogr2ogr out.gpkg FILE`";
const PDAL: &str = "convert it with CloudCompare, or with PDAL as in `pdal translate FILE out.laz`";
const MESH: &str = "save it as PLY, with MeshLab or as in `meshio convert FILE out.ply`";
const TCX: &str = "convert it with GPSBabel, as in `gpsbabel -i gtrnctr -f FILE -o gpx -F out.gpx`";
const FIT: &str =
    "convert it with GPSBabel, as in `gpsbabel -i garmin_fit -f FILE -o gpx -F out.gpx`";
const FRAME: &str =
    "convert geometries with GDAL, as in `ogr2ogr out.gpkg FILE`, or save a table as CSV";
const GRID: &str = "convert it with GDAL, as in `gdal_translate -of XYZ FILE out.xyz`";
const VOLUME: &str = "save it as NIfTI, with 3D Slicer or SimpleITK";
const PICTURE: &str = "save it as PNG, or a stack of slices as TIFF, NIfTI or NPY";
const ARRAY: &str = "save one of its arrays as NPY or CSV";

/// A format's name, its suffixes, and the way out. A suffix that tables have too is left out.
const FORMATS: [(&str, &str, &str); 32] = [
    ("FlatGeobuf", "fgb", OGR),
    ("DXF", "dxf", OGR),
    ("DWG", "dwg", "save it as DXF, and convert that with GDAL as in `ogr2ogr out.gpkg FILE`"),
    ("GML", "gml", OGR),
    ("TopoJSON", "topojson", OGR),
    ("Esri JSON", "esrijson", OGR),
    ("OpenStreetMap data", "osm pbf", OGR),
    ("MapInfo", "mif", OGR),
    ("File Geodatabase", "gdb", OGR),
    ("SpatiaLite", "spatialite", OGR),
    ("Parquet", "parquet geoparquet", FRAME),
    ("Arrow", "arrow feather", FRAME),
    ("TCX", "tcx", TCX),
    ("FIT", "", FIT),
    ("E57", "e57", PDAL),
    ("PTX", "ptx", PDAL),
    ("binary OFF", "", MESH),
    ("VTK", "vtk vtp vtu", MESH),
    ("glTF", "gltf glb", MESH),
    ("Esri ASCII grid", "", GRID),
    ("BMP", "bmp", PICTURE),
    ("GIF", "gif", PICTURE),
    ("WebP", "webp", PICTURE),
    ("SVG", "svg", "save it as PNG to measure it as a mask"),
    ("DICOM", "dcm", VOLUME),
    ("NPZ", "npz", ARRAY),
    ("MATLAB data", "", ARRAY),
    ("HDF5", "h5 hdf5", ARRAY),
    ("a spreadsheet", "xls xlsx ods", "save it as CSV"),
    ("a Shapefile's companion", "dbf shx", "name the .shp file"),
    ("tar", "tar tgz", "unpack it first"),
    ("an archive other than zip and gzip", "7z rar bz2 xz zst", "unpack it first"),
];

/// Bytes that a format has at an offset.
const SIGNATURES: [(usize, &[u8], &str); 15] = [
    (0, b"fgb\x03", "FlatGeobuf"),
    (0, b"PAR1\x15", "Parquet"),
    (0, b"ARROW1\0", "Arrow"),
    (0, b"ASTM-E57", "E57"),
    (0, b"AutoCAD Binary DXF", "DXF"),
    (8, b".FIT", "FIT"),
    (0, b"# vtk DataFile", "VTK"),
    (0, b"OFF BINARY", "binary OFF"),
    (0, b"glTF\x02", "glTF"),
    (128, b"DICM", "DICOM"),
    (0, b"MATLAB 5.0 MAT", "MATLAB data"),
    (0, b"MATLAB 7.3 MAT", "MATLAB data"),
    (0, b"\x89HDF", "HDF5"),
    (257, b"ustar\0", "tar"),
    (257, b"ustar  \0", "tar"),
];

/// The error for the format with this `name`, which must be one of [`FORMATS`].
pub(crate) fn refusal(name: &str) -> Fault {
    let (_, _, remedy) =
        FORMATS.iter().find(|format| format.0 == name).expect("the format is listed");
    Fault::unsupported(format!("it is {name}, which is not read; {remedy}"))
}

fn check(name: Option<&str>) -> Parsed<()> {
    name.map_or(Ok(()), |name| Err(refusal(name)))
}

pub(crate) fn check_suffix(path: &Path) -> Parsed<()> {
    let suffix = suffix(path);
    check(
        FORMATS
            .iter()
            .find(|format| !suffix.is_empty() && is_in(format.1, &suffix))
            .map(|format| format.0),
    )
}

pub(crate) fn check_content(bytes: &[u8]) -> Parsed<()> {
    let has = |offset: usize, signature| {
        bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature))
    };
    let signed = SIGNATURES.iter().find(|&&(offset, signature, _)| has(offset, signature));
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]).to_lowercase();
    let by_words = match start.split_whitespace().collect::<Vec<_>>()[..] {
        ["0", "section", "2", ..] => Some("DXF"),
        ["ncols", _, "nrows", ..] => Some("Esri ASCII grid"),
        _ => None,
    };
    check(signed.map(|signature| signature.2).or(by_words))
}

/// `root` is the name of an XML file's first element, in lower case.
pub(crate) fn check_root(root: &str) -> Parsed<()> {
    check(match root {
        "trainingcenterdatabase" => Some("TCX"),
        "featurecollection" => Some("GML"),
        "osm" => Some("OpenStreetMap data"),
        "svg" => Some("SVG"),
        "vtkfile" => Some("VTK"),
        _ => None,
    })
}
