//! Z counts with its flag, in every format, and its absence is then an error.

use hausdorff_io::internal::into_layers;
use hausdorff_io::{Content, Feature, File, Lines, Metric, Reader, Shape};

const TRACK: [[f64; 3]; 2] = [[1.0, 2.0, 3.0], [1.0, 2.015625, -6.5]];

fn with_z() -> Reader {
    Reader::new().z(true)
}

fn parse(reader: &Reader, text: &str) -> File {
    reader.parse("a.txt", text.into()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn features(file: &File) -> &[Feature<Lines>] {
    let Content::Lines(features) = file.content() else { panic!("{file:?} has no lines") };
    features
}

fn union(file: &File) -> Lines {
    features(file).iter().map(|feature| feature.geometry().clone()).collect()
}

/// A line as ISO's WKB, with a measure after each vertex.
fn wkb() -> Vec<u8> {
    let numbers =
        TRACK.into_iter().flat_map(|[x, y, z]| [x, y, z, 99.0]).flat_map(f64::to_le_bytes);
    [1, 0xba, 0x0b, 0, 0, 2, 0, 0, 0].into_iter().chain(numbers).collect()
}

fn kml(mode: &str, coordinates: &str) -> String {
    format!(
        "<kml><Placemark><LineString>{mode}<coordinates>{coordinates}</coordinates></LineString></Placemark></kml>"
    )
}

const ABSOLUTE: &str = "<altitudeMode>absolute</altitudeMode>";

const GPX: &str = r#"<gpx><trk><trkseg><trkpt lon="1" lat="2"><ele>3</ele></trkpt>
    <trkpt lon="1" lat="2.015625"><ele> -6.5 </ele></trkpt></trkseg></trk></gpx>"#;

#[test]
fn each_text_format_gives_its_z() {
    let hex = String::from_iter(wkb().iter().map(|byte| format!("{byte:02X}")));
    for text in [
        "LINESTRING Z (1 2 3, 1 2.015625 -6.5)",
        "LINESTRING (1 2 3, 1 2.015625 -6.5)",
        "linestringzm(1 2 3 nan, 1 2.015625 -6.5 9)",
        "GEOMETRYCOLLECTION (POINT EMPTY, MULTILINESTRING ((1 2 3 9, 1 2.015625 -6.5 9), EMPTY))",
        "name,geom\na,\"LINESTRING Z (1 2 3, 1 2.015625 -6.5)\"\n",
        &hex,
        r#"{"type": "LineString", "coordinates": [[1, 2, 3], [1, 2.015625, -6.5, 9]]}"#,
        &kml(ABSOLUTE, "1,2,3 1,2.015625,-6.5"),
        GPX,
    ] {
        let file = parse(&with_z(), text);
        assert_eq!((union(&file), file.warnings()), (Lines::new([TRACK]), &[][..]), "{text}");
        let flat = parse(&Reader::new(), text);
        assert!(text == GPX || flat.warnings()[0].contains("--z"), "{text}");
        assert_eq!(flat.into_features().unwrap()[0].vertex_count(), 2);
    }
}

#[test]
fn a_shapefile_gives_its_z_and_never_its_measure() {
    fn read(shape: impl shapefile::record::EsriShape) -> Result<File, hausdorff_io::Error> {
        let mut bytes = std::io::Cursor::new(Vec::new());
        shapefile::ShapeWriter::new(&mut bytes).write_shapes([&shape]).unwrap();
        with_z().parse("a.shp", bytes.into_inner())
    }
    let points = TRACK.map(|[x, y, z]| shapefile::PointZ::new(x, y, z, 99.0));
    assert_eq!(
        union(&read(shapefile::PolylineZ::new(points.into())).unwrap()),
        Lines::new([TRACK])
    );
    assert_eq!(union(&read(points[0]).unwrap()).vertices(), &TRACK[..1]);
    let error = read(shapefile::PointM::new(1.0, 2.0, 3.0)).unwrap_err().to_string();
    assert!(error.starts_with("a.shp: shape 0: the vertex at 1.0, 2.0 has no Z"), "{error}");
}

#[cfg(feature = "geopackage")]
#[test]
fn a_geopackage_gives_its_z() {
    let mut database = rusqlite::Connection::open_in_memory().unwrap();
    let tables = "CREATE TABLE gpkg_geometry_columns AS SELECT 'tracks' table_name, 'geom' column_name, 0 srs_id;
        CREATE TABLE tracks (geom)";
    database.execute_batch(tables).unwrap();
    database
        .execute(
            "INSERT INTO tracks VALUES (?), (NULL)",
            [[&b"GP\0\x01\0\0\0\0"[..], &wkb()].concat()],
        )
        .unwrap();
    let file =
        with_z().parse("a.gpkg", database.serialize(rusqlite::MAIN_DB).unwrap().to_vec()).unwrap();
    assert_eq!((union(&file), features(&file)[1].is_empty()), (Lines::new([TRACK]), true));
}

#[test]
fn a_table_gives_the_height_that_it_names() {
    for (header, warning) in [
        ("x,y,z,name", ""),
        ("lon,lat,alt,name", ""),
        ("Easting,Northing,Elevation (m),speed", ""),
        ("x,y,depth,name", "taken from"),
        ("x,y,altitude,antenna_height", "taken from"),
    ] {
        let file = parse(&with_z().lines(true), &format!("{header}\n1,2,3,7\n1,2.015625,-6.5,7\n"));
        assert_eq!(union(&file), Lines::new([TRACK]), "{header}");
        let warnings = file.warnings().concat();
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{warnings}"
        );
    }
    let swapped = parse(&with_z().lines(true), "ele,lat,lon\n3,2,1\n-6.5,2.015625,1\n");
    assert_eq!(union(&swapped), Lines::new([TRACK]));
}

#[test]
fn points_are_grouped_and_joined_as_in_the_plane() {
    let table = "id,x,y,z\np,1,2,3\nq,0,0,0\np,1,2.015625,-6.5\n";
    let apart = Lines::new(TRACK.map(|point| [point]));
    let first = |reader: Reader, text| features(&parse(&reader, text))[0].geometry().clone();
    assert_eq!(first(with_z().key("id").lines(true), table), Lines::new([TRACK]));
    assert_eq!(first(with_z().key("id"), table), apart);
    assert_eq!(first(with_z(), "MULTIPOINT Z ((1 2 3), (1 2.015625 -6.5))"), apart);
    assert_eq!(
        first(with_z().lines(true), "POINT Z (1 2 3)\nPOINT Z (1 2.015625 -6.5)"),
        Lines::new([TRACK])
    );
}

#[test]
fn a_cloud_stays_points_unless_it_is_on_the_globe_or_a_layer() {
    let (reader, table) =
        (with_z().skip_missing(true), "lon,lat,alt\n1,2,3\n0,0,\n1,2.015625,-6.5\n");
    let cloud = parse(&reader, table);
    assert!(matches!(cloud.content(), Content::Points(points) if points.dimension() == 3));
    let [layer] = into_layers([cloud]).unwrap();
    for file in [layer, parse(&reader.metric(Metric::LonLat), table)] {
        assert_eq!(union(&file), Lines::new(TRACK.map(|point| [point])));
        assert_eq!((features(&file)[1].key(), file.skipped().original_index(1)), ("2", 2));
    }
    assert!(into_layers([parse(&Reader::new(), "1 2 3\n")]).is_err());
}

#[test]
fn a_polygon_is_its_rings_unless_it_is_filled() {
    let polygon = "POLYGON Z ((0 0 1, 9 0 1, 9 9 2, 0 0 1), (5 1 1, 8 1 1, 8 4 2))";
    let error = with_z().parse("a.wkt", polygon.into()).unwrap_err();
    assert!(error.to_string().contains("--shape outline"), "{error}");
    for shape in [Shape::Outline, Shape::Discrete, Shape::Vertices] {
        let rings = union(&parse(&with_z().shape(shape), polygon));
        assert_eq!(Vec::from_iter(rings.next()), [1, 2, 0, 4, 5, 3]);
    }
}

#[test]
fn an_input_or_a_vertex_without_z_is_an_error() {
    for (text, message) in [
        ("POINT Z (0 0 0)\nLINESTRING (1 2, 3 4)", ", line 2: the vertex at 1.0, 2.0 has no Z"),
        ("LINESTRING M (1 2 3, 4 5 6)", "has no Z"),
        ("LINESTRINGM(1 2 3, 4 5 6)", "has no Z"),
        ("GEOMETRYCOLLECTION M (POINT (1 2 3))", "has no Z"),
        ("LINESTRING Z (1 2 3, 4 5 NaN)", "the vertex at 4.0, 5.0 has no Z"),
        ("POINT Z (1 2 1e301)", "past 1e300"),
        (
            r#"{"type": "LineString", "coordinates": [[1, 2, 3], [4, 5]]}"#,
            ": feature 0: the vertex",
        ),
        (r#"{"type": "Point", "coordinates": [1, 2, null]}"#, "has no Z"),
        (&GPX.replace("<ele> -6.5 </ele>", ""), ", line 2: the vertex"),
        (r#"<gpx><wpt lon="1" lat="2"/></gpx>"#, ": waypoint 0: the vertex"),
        (&kml(ABSOLUTE, "1,2,3 4,5"), ", line 1: the vertex at 4.0, 5.0"),
        ("x,y\n1,2\n", "it has no Z"),
        ("x,y,m\n1,2,3\n", "it has no Z"),
        ("1 2 3 4\n", "its Z is in doubt"),
        ("x,y,alt,elevation\n1,2,3,4\n", "--columns"),
        ("x,y,z\n1,2,3\n4,5,\n", ", line 3: "),
    ] {
        let error = with_z().parse("a.txt", text.into()).expect_err(text).to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
    let unused_waypoint = GPX.replace("<trk>", r#"<wpt lon="1" lat="2"/><trk>"#);
    assert_eq!(union(&parse(&with_z(), &unused_waypoint)), Lines::new([TRACK]));
}

#[test]
fn a_missing_z_may_be_skipped_but_not_all() {
    let reader = with_z().skip_missing(true);
    let file = parse(&reader, "POINT Z (0 0 0)\nLINESTRING (1 2 3, 7 7 nan, 1 2.015625 -6.5)");
    let line = &features(&file)[1];
    assert_eq!((line.geometry(), line.vertex_count()), (&Lines::new([TRACK]), 2));
    assert_eq!([line.skipped().original_index(1), file.skipped().original_index(2)], [2, 3]);
    assert_eq!(file.warnings(), ["skipped 1 vertex with a missing coordinate"]);
    assert!(reader.parse("a.wkt", "LINESTRING (1 2, 3 4)".into()).is_err());
}

#[test]
fn doubtful_heights_and_long_edges_on_the_globe_get_warnings() {
    let warnings = |text: &str| parse(&with_z().metric(Metric::LonLat), text).warnings().concat();
    assert!(warnings(&kml("", "1,2,3")).contains("clamped"));
    assert!(
        warnings(&kml(&ABSOLUTE.replace("absolute", "relativeToGround"), "1,2,3"))
            .contains("relative")
    );
    assert!(warnings("lon,lat,alt_ft\n1,2,3\n").contains("is in ft, but is read as metres"));
    assert!(warnings("LINESTRING Z (0 0 0, 0.046 0 0)").contains("longer than 5 km"));
    assert_eq!(
        warnings("LINESTRING Z (179.96 60 0, -179.96 60 0)\nMULTIPOINT Z (0 0 0, 9 9 9)"),
        ""
    );
}

#[test]
fn a_folder_has_a_feature_for_each_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("flight.wkt"), "LINESTRING Z (1 2 3, 1 2.015625 -6.5)")
        .unwrap();
    std::fs::write(folder.path().join("masts.csv"), "x,y,z\n0,0,\n1,2,3\n").unwrap();
    let [layer] = into_layers([with_z().skip_missing(true).read(folder.path()).unwrap()]).unwrap();
    let [flight, masts] = features(&layer) else { panic!("there are two files") };
    assert_eq!((flight.key(), flight.geometry()), ("flight", &Lines::new([TRACK])));
    assert_eq!((masts.geometry().vertices(), masts.skipped().original_index(0)), (&TRACK[..1], 1));
}
