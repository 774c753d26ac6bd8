//! GeoPackages, archives and folders, and the formats that are refused by name.

use std::io::Write;

use geo_types::{Geometry, wkt};
use hausdorff_io::{Metric, Reader};

fn path(name: &str) -> String {
    format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn keyed(reader: &Reader, path: impl AsRef<std::path::Path>) -> Vec<(String, Geometry)> {
    let features = reader.read(path).unwrap().into_features().unwrap();
    features.into_iter().map(|feature| (feature.key().into(), feature.into_geometry())).collect()
}

fn with_hole() -> Geometry {
    wkt!(POLYGON((0.0 0.0, 9.0 0.0, 9.0 9.0, 0.0 0.0), (5.0 1.0, 8.0 1.0, 8.0 4.0, 5.0 1.0))).into()
}

fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[cfg(feature = "geopackage")]
#[test]
fn a_geopackage_gives_its_layer_keys_and_system() {
    let reader = Reader::new().key("name");
    let roads = keyed(&reader, path("roads.gpkg"));
    assert_eq!(roads[0], ("Zürich".into(), wkt!(LINESTRING(5e5 5e6, 500003.0 5000004.0)).into()));
    assert_eq!((roads.len(), &roads[2].1), (3, &with_hole()));
    assert_eq!(reader.read(path("roads.gpkg")).unwrap().coordinate_system(), Some("EPSG:32632"));

    let error = |reader: &Reader| reader.read(path("two_layers.gpkg")).unwrap_err().to_string();
    assert!(error(&reader).ends_with("its layers are 'roads', 'wells'; choose one with --layer"));
    assert!(error(&reader.clone().layer("lakes")).contains("unknown --layer 'lakes'"));
    let wells = keyed(&reader.layer("Wells"), path("two_layers.gpkg"));
    assert_eq!(wells, [("well".into(), wkt!(POINT(500001.0 5000002.0)).into())]);
}

#[test]
fn kml_is_read_from_each_writer_and_lies_on_the_globe() {
    let ridge = ("ridge".to_owned(), Geometry::from(wkt!(LINESTRING(10.0 60.0, 10.5 60.25))));
    let reader = Reader::new().key("name");
    for name in ["trail.kml", "trail.kmz"] {
        assert_eq!(
            keyed(&reader, path(name)),
            [ridge.clone(), ("lake".into(), with_hole())],
            "{name}"
        );
        assert_eq!(keyed(&Reader::new().key("kind"), path(name))[1].0, "water", "{name}");
        let file = reader.read(path(name)).unwrap();
        assert_eq!((file.metric(), file.warnings().len()), (Some(Metric::LonLat), 0), "{name}");
    }
    assert_eq!(keyed(&reader, path("track.kmz")), [ridge]);
}

#[test]
fn a_zipped_shapefile_brings_its_companions() {
    let file = Reader::new().key("name").read(path("roads.zip")).unwrap();
    assert!(file.coordinate_system().unwrap().contains("UTM_Zone_32N"));
    assert_eq!(file.into_features().unwrap()[0].key(), "Zürich");
}

#[test]
fn each_data_file_of_a_zip_is_a_layer() {
    let members = [
        ("d/a.wkt", "POINT (1 2)"),
        ("d/b.csv", "x,y\n3,4\n5,oak\n"),
        ("__MACOSX/._a.wkt", "?"),
        ("README.txt", "Hi"),
    ];
    let read =
        |reader: Reader| reader.parse("a.zip", zip(&members)).map_err(|error| error.to_string());
    assert!(read(Reader::new()).unwrap_err().contains("its layers are 'a', 'b'; choose"));
    assert!(read(Reader::new().layer("b")).unwrap_err().starts_with("a.zip, d/b.csv, line 3"));
    let features = read(Reader::new().layer("a")).unwrap().into_features().unwrap();
    assert_eq!(features[0].geometry(), &wkt!(POINT(1.0 2.0)).into());
}

#[test]
fn members_that_are_passed_over_are_named() {
    let read = |members: &[(&str, &str)]| Reader::new().parse("a.zip", zip(members));
    let file =
        read(&[("licensed.csv", "0,0"), ("scan.txt", "1,1"), ("a.VERSION.txt", "5")]).unwrap();
    assert_eq!(
        file.warnings(),
        ["'licensed.csv' is read, and not 'scan.txt'; --layer changes that"]
    );
    assert!(
        read(&[("a.gdb/a1.gdbtable", "?")]).unwrap_err().to_string().contains("File Geodatabase")
    );
}

#[test]
fn a_member_that_claims_too_much_is_refused_at_once() {
    let mut bytes = zip(&[("a.wkt", "POINT (1 2)")]);
    let entry = bytes.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    bytes[entry + 24..][..4].copy_from_slice(&(3u32 << 30).to_le_bytes());
    assert!(
        Reader::new().parse("a.zip", bytes).unwrap_err().to_string().contains("limit of 1 GiB")
    );
}

#[test]
fn a_folder_is_a_layer_keyed_by_file_name() {
    let folder = tempfile::tempdir().unwrap();
    let track = r#"<gpx><rte><rtept lat="2" lon="1"/><rtept lat="4" lon="3"/></rte></gpx>"#;
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    gzip.write_all(track.as_bytes()).unwrap();
    for (name, bytes) in [
        ("monday.gpx", track.into()),
        ("sunday.gpx.gz", gzip.finish().unwrap()),
        ("tuesday.csv", "lat,lon\n2,1\n4,3\n".into()),
        (".DS_Store", vec![0]),
        ("ride.fit", vec![0]),
    ] {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let reader = Reader::new().lines(true);
    let line = Geometry::from(wkt!(LINESTRING(1.0 2.0, 3.0 4.0)));
    assert_eq!(
        keyed(&reader, folder.path()),
        ["monday", "sunday", "tuesday"].map(|key| (key.into(), line.clone()))
    );
    let file = reader.read(folder.path()).unwrap();
    assert!(matches!(file.warnings(), [only] if only.ends_with("are ignored: 'ride.fit'")));
    assert_eq!(file.metric(), Some(Metric::LonLat));
}

#[test]
fn a_format_that_is_not_read_is_named_with_a_way_out() {
    for (name, bytes, format, tool) in [
        ("a.fgb", &b"?"[..], "FlatGeobuf", "ogr2ogr"),
        ("-", b"PAR1\x15\x04", "Parquet", "ogr2ogr"),
        ("a.E57", b"ASTM-E57", "E57", "pdal"),
        ("a.txt", b"  0\nSECTION\n  2\nHEADER\n", "DXF", "ogr2ogr"),
        ("a.xml", b"<?xml version=\"1.0\"?><TrainingCenterDatabase/>", "TCX", "gpsbabel"),
        ("a.asc", b"ncols 2\nnrows 1\n1 2\n", "Esri ASCII grid", "gdal_translate"),
        ("a.GLTF", b"{}", "glTF", "PLY"),
    ] {
        let error = Reader::new().parse(name, bytes.into()).unwrap_err().to_string();
        assert!(
            error.contains(&format!("it is {format}, which is not read")) && error.contains(tool),
            "{error}"
        );
    }
}
