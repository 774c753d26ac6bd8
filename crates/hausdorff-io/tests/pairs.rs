//! Two files that are read together are matched, and get a warning where they disagree.

use hausdorff_io::{Content, File, Metric, Reader, choose_metric, read_pair};

/// Each input is a text, or the name of a file in `data/`.
fn read(reader: &Reader, inputs: [&str; 2]) -> [File; 2] {
    let folder = tempfile::tempdir().unwrap();
    let paths = [0, 1].map(|side| {
        if !inputs[side].contains(['\n', ' ']) {
            return std::path::Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("tests/data")
                .join(inputs[side]);
        }
        let path = folder.path().join(format!("{side}.txt"));
        std::fs::write(&path, inputs[side]).unwrap();
        path
    });
    read_pair([(reader, &paths[0]), (reader, &paths[1])]).unwrap()
}

fn warnings(inputs: [&str; 2]) -> String {
    read(&Reader::new(), inputs)[1].warnings().join("; ")
}

#[test]
fn the_same_names_in_another_order_are_matched() {
    for reader in [Reader::new(), Reader::new().columns(["all"])] {
        let [_, second] = read(&reader, ["u,v,w\n1,2,3\n", "W,u,v\n3,1,2\n"]);
        let Content::Points(points) = second.content() else { panic!() };
        assert_eq!(points.get(0).unwrap(), [1.0, 2.0, 3.0]);
    }
}

#[test]
fn columns_that_may_not_correspond_get_a_warning() {
    assert!(warnings(["u,v\n1,2\n", "v,w\n2,3\n"]).contains("are set against"));
    assert!(warnings(["lat,lon\n60,10\n", "60,10\n"]).contains("are set against"));
    let by_index =
        read(&Reader::new().columns(["0", "1", "2"]), ["lat,lon,alt\n3,4,5\n", "points_half.npy"]);
    assert!(by_index[1].warnings()[0].contains("are set against"));
    assert_eq!(warnings(["lat,lon\n60,10\n", "lon,lat\n10,60\n"]), "");
    assert_eq!(warnings(["x,y\n60,10\n", "60,10\n"]), "");
}

#[test]
fn units_are_compared_by_meaning() {
    assert!(warnings(["x (mm),y (mm)\n1,2\n", "x_m,y_m\n1,2\n"]).starts_with("the units differ"));
    assert!(warnings(["x,y\nft,ft\n1,2\n", "x_m,y_m\n1,2\n"]).starts_with("the units differ"));
    assert_eq!(warnings(["x [metres],y [metres]\n1,2\n", "x_m,y_m\n1,2\n"]), "");
}

#[test]
fn systems_are_compared_by_meaning() {
    let plain = r#"{"type": "Point", "coordinates": [9, 45]}"#;
    let named = |name| {
        format!(
            r#"{{"crs": {{"type": "name", "properties": {{"name": "{name}"}}}}, {}"#,
            &plain[1..]
        )
    };
    for (inputs, do_differ) in [
        (["withheld_1_2.las", "withheld_1_4.las"], true),
        (["withheld_1_2.las", "roads.zip"], false),
        (["withheld_1_4.las", "roads.zip"], true),
        (["withheld_1_4.las", "SRID=32633;POINT (0 0)"], false),
        (["roads.zip", plain], true),
        (["roads.zip", "lat,lon\n45,9\n"], true),
        (["trail.kml", plain], false),
        (["roads.zip", "POINT (0 0)"], false),
        ([plain, &named("urn:ogc:def:crs:OGC:1.3:CRS84")], false),
        ([plain, &named("urn:ogc:def:crs:EPSG::3857")], true),
        (["SRID=900913;POINT (0 0)", &named("EPSG:3857")], false),
    ] {
        let warnings = warnings(inputs);
        assert_eq!(warnings.contains("coordinate systems"), do_differ, "{inputs:?}: {warnings}");
    }
}

#[test]
fn keys_match_in_any_unicode_form() {
    let tables = ["name,x,y\nZ\u{fc}rich,0,0\n", "name,x,y\nZu\u{308}rich,0,0\n"];
    let [first, second] =
        read(&Reader::new().key("name"), tables).map(|file| file.into_features().unwrap());
    assert_eq!(first[0].key(), second[0].key());
}

#[test]
fn projections_differ_by_their_method_alone() {
    let folder = tempfile::tempdir().unwrap();
    let shapes =
        std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/towns.shp")).unwrap();
    let with_method = |method: &str| {
        let path = folder.path().join(method).with_extension("shp");
        std::fs::write(&path, &shapes).unwrap();
        std::fs::write(
            path.with_extension("prj"),
            format!(r#"PROJCS["World",PROJECTION["{method}"]]"#),
        )
        .unwrap();
        path
    };
    for (methods, do_differ) in [
        (["Mollweide", "Robinson"], true),
        (["Mercator", "Transverse_Mercator"], true),
        (["Cassini", "Cassini_Soldner"], false),
    ] {
        let (paths, reader) = (methods.map(with_method), Reader::new());
        let [_, second] = read_pair([(&reader, &paths[0]), (&reader, &paths[1])]).unwrap();
        assert_eq!(second.warnings().concat().contains("systems differ"), do_differ, "{methods:?}");
    }
}

#[test]
fn the_metric_follows_the_user_and_then_the_formats() {
    let chosen = |asked, inputs| {
        let mut files = read(&Reader::new(), inputs);
        let metric = choose_metric(asked, &mut files);
        (metric, files[0].warnings().iter().any(|warning| warning.contains("flat degrees")))
    };
    let line = |decimals: usize| {
        let vertex =
            |step| format!("{:.decimals$} {:.decimals$}", f64::from(step) / 7.0, 48.123456);
        let vertices = (0..300).map(vertex);
        format!("LINESTRING ({})", Vec::from_iter(vertices).join(","))
    };
    let (towns, precise, rounded) = ("lon,lat\n16.4,48.2\n", line(6), line(2));
    assert_eq!(chosen(None, [towns, "trail.kmz"]), (Metric::LonLat, false));
    assert_eq!(chosen(Some(Metric::L1), [towns, "trail.kmz"]), (Metric::L1, false));
    assert_eq!(chosen(None, [towns, towns]), (Metric::L2, true));
    assert_eq!(chosen(None, [&precise, &precise]), (Metric::L2, true));
    assert_eq!(chosen(None, [&rounded, &rounded]), (Metric::L2, false));
}
