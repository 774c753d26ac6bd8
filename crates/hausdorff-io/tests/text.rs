//! Text files as people save them give the clean file's content, or an error that says what to do.

use geo_types::{Geometry, wkt};
use hausdorff_io::{Content, Decimal, Reader};

fn utf_16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
}

/// The same text in each encoding and with each line end.
fn spellings(text: &str) -> Vec<Vec<u8>> {
    let plain = [
        text.to_owned(),
        text.trim_end().into(),
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
    ];
    let legacy = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    plain
        .map(Vec::from)
        .into_iter()
        .chain([legacy, utf_16(text, u16::to_le_bytes), utf_16(text, u16::to_be_bytes)])
        .collect()
}

fn error(reader: &Reader, name: &str, text: &str) -> String {
    reader.parse(name, text.into()).unwrap_err().to_string()
}

#[test]
fn tables() {
    for text in [
        "0,-1\n1.5,2\n",
        "X;Y\n0;-1\n1,5;2\n",
        "y\tx\n-1\t0\n2\t1.5\n",
        "  0   -1\n  1.5  2  \n",
        "# x y\n0 -1\n# halfway\n1.5 2\n",
        "//X,Y\n0,-1\n1.5,2\n",
        "Survey of Zürich\n\nid,Easting,Northing,note\n7,0,-1,gate\n\n8,1.5,2,\"oak, old\"\n,,,\n",
        "x,y,\n0,-1,\n1.5,2,\n",
        ",0,1\n0,0,-1\n1,1.5,2\n",
        "\"\",\"u\",\"v\"\n\"1\",0,-1\n\"2\",1.5,2\n",
        "\"u\" \"v\"\n\"1\" 0 -1\n\"2\" 1.5 2\n",
        "\"0\",\"-1\"\n\"1,5\",\"2\"\n",
        "Survey 2024, site 31\n\nx,y\n0,-1\n1.5,2\n",
        "Survey 2024, site 31\n0,-1\n1.5,2\n",
        "x;y\n[m];[m]\n0;-1\n1,5;2\n",
        "//X Y\n2\n0 -1\n1.5 2\n",
        "...1,u,v\n1,0,-1\n2,1.5,2\n",
        "% x y\n0 -1 % first\n1.5 2\n",
        "NACA 2412\n0 -1\n1.5 2\n",
        "North East Survey\nx y z0\n0 -1 7\n1.5 2 7\n",
        "0 -1\n1.5 2 EDGE OF ROAD\n",
        "P1 0 -1 IP\nP2 1.5 2 BIG OAK\n",
        "x,y,note\n0,-1,oak, old\n1.5,2\n",
        "(0, -1)\n(1.5, 2)\n",
        "lat,lon\n(-1, 0)\n(2, 1.5)\n",
        "array([[ 0. , -1. ],\n       [ 1.5,  2. ]], dtype=float32)\n",
        "[\n [\n  0,\n  -1\n ],\n [\n  1.5,\n  2\n ]\n]\n",
        "[0 -1; 1.5 2]\n",
        "[0,-1;1.5,2]\n",
        "Survey\nof 2024\n\n(0, -1)\n(1.5, 2)\n",
        "\"(0, 10]\",0,-1\n\"(10, 20]\",1.5,2\n",
        "unit,x,y\n%,0,-1\nppm,1.5,2\n",
        "%clay,%sand\n0,-1\n1.5,2\n",
        "% x y T (K)\n0 -1 300\n1.5 2 400\n",
        "# lat lon (WGS 84)\n-1 0\n2 1.5\n",
        "x,y,note\n0,-1,Lot 5 Block 7 Phase 2020\n1.5,2,Lot 6 Block 7 Phase 2021\n",
        "Lot 500\t0\t-1\nLot 600\t1.5\t2\n",
        "S 1 E 0\nN 2 E 1.5\n",
        "lat,lon\n1 deg 0' S,0\n2,1 deg 30' 0.0\" E\n",
        "(0; -1)\n(1,5; 2)\n",
        "1S,0E\n2°N,1°30'E\n",
        "1 S 0 E\n2 N 1.5 E\n",
        "lat;lon\n1,0 S;0\nN 2;1,5°\n",
        "LatRef,Lat,LonRef,Lon\nS,1,W,0\nN,2,E,1.5\n",
        "LATITUDE , Longitude\n -1 , 0\n 2 , 15e-1\n",
    ] {
        for bytes in spellings(text) {
            let Content::Points(points) =
                Reader::new().parse("a.CSV", bytes).unwrap().into_content()
            else {
                panic!("{text}")
            };
            assert_eq!(*points.to_f64(), [0.0, -1.0, 1.5, 2.0], "{text}");
        }
    }
}

#[test]
fn layers() {
    let line = r#"{"type":"LineString","coordinates":[[0,-1],[1.5,2]]}"#;
    let feature =
        format!(r#"{{"type":"Feature","properties":{{"name":"Zürich"}},"geometry":{line}}}"#);
    let points = r#"lat="-1" lon="0"/><POINT lat="2" lon="1.5"/>"#;
    let gpx = |body: String| {
        format!("<?xml version=\"1.0\"?>\n<gpx version=\"1.1\" creator=\"x\">\n{body}\n</gpx>\n")
    };
    for (name, text) in [
        ("a.geojson", format!("{{\"type\":\"FeatureCollection\",\n\"features\":[{feature}]}}\n")),
        ("a.json", format!("[{feature}]")),
        ("a.gpx", "<g:gpx xmlns:g=\"g\"><g:metadata><g:name>no</g:name></g:metadata><g:trk><g:name> Z&#252;<![CDATA[rich]]></g:name>\n\
            <g:trkseg><g:trkpt LAT=\" -1 \" lon='0'><g:ele/><g:name>no</g:name><g:time>noon</g:time></g:trkpt>\n\
            <g:trkpt lon=\"1,5\" lat=\"2\"><speed>3</speed></g:trkpt></g:trkseg></g:trk></g:gpx>\n".into()),
        ("a.GeoJSONL", format!("{feature}\n\n")),
        ("a.csv", "name;WKT\nZürich;linestring(0 -1,1.5 2)\n".into()),
        ("a.csv", "name,wkt\nZürich,POINT (0 -1)\nZürich,NA\nZürich,POINT (1.5 2)\n".into()),
        ("a.kml", "<kml><Folder><Placemark><name>Zürich</name><LineString><coordinates>\n\
            0,-1,0\n1.5, 2</coordinates></LineString></Placemark></Folder></kml>\n".into()),
        ("a.csv", "Name,lon,lat\nZürich,0,-1\nZürich,1.5,2\n".into()),
        (
            "a.gpx",
            gpx(format!(
                "<rte><name>Zürich</name><rtept {}</rte>",
                points.replace("POINT", "rtept")
            )),
        ),
        (
            "a.GPX",
            gpx(format!(
                "<trk><name>Zürich</name><trkseg><trkpt {}</trkseg></trk>",
                points.replace("POINT", "trkpt")
            )),
        ),
    ] {
        for bytes in spellings(&text) {
            let features = Reader::new()
                .key("name")
                .lines(true)
                .parse(name, bytes)
                .unwrap()
                .into_features()
                .unwrap();
            let line = wkt!(LINESTRING(0.0 -1.0, 1.5 2.0));
            assert_eq!((features.len(), features[0].key()), (1, "Zürich"), "{text}");
            assert!(
                [line.clone().into(), Geometry::MultiLineString(line.into())]
                    .contains(features[0].geometry()),
                "{text}"
            );
        }
    }
}

#[test]
fn wkt_in_any_case_and_layout() {
    for text in [
        "POINT (1.5 2)\n",
        "# a well\nsrid=3857;point(1.5 2)\n",
        "Point\n(\n  1.5\t2\n)\n",
        "POINT Z (1.5 2 9)\n",
        "POINT Z (1.5 2 NaN)\n",
        "0101000000000000000000F83F0000000000000040\n",
    ] {
        for bytes in spellings(text) {
            let file = Reader::new().parse("a.WKT", bytes).unwrap();
            assert_eq!(file.warnings().len(), usize::from(text.contains('Z')));
            assert_eq!(file.into_features().unwrap()[0].geometry(), &wkt!(POINT(1.5 2.0)).into());
        }
    }
}

#[test]
fn a_long_table_reads_every_row_and_names_a_late_fault() {
    let text: String = (0..300_000).map(|row| format!("{row},{}.5\n", row % 7)).collect();
    let Content::Points(points) =
        Reader::new().parse("a.csv", text.clone().into()).unwrap().into_content()
    else {
        panic!()
    };
    assert!(
        points
            .to_f64()
            .chunks(2)
            .eq((0..300_000).map(|row| [f64::from(row), f64::from(row % 7) + 0.5]))
    );
    assert!(error(&Reader::new(), "a.csv", &(text + "1,x\n")).starts_with("a.csv, line 300001"));
}

#[test]
fn faults_name_their_place_and_remedy() {
    let nested = |open: &str| open.repeat(10_000);
    for (name, text, words) in [
        ("a.csv", "0,0\n1\n", "line 2: expected 2 columns"),
        ("a.csv", "x,y\n0,0\n1,nan\n", "line 3"),
        ("a.csv", "x,y\n#N/A,1\n0,0\n", "line 2"),
        ("a.csv", "x,y\n", "empty"),
        ("a.csv", "3\n0,0\n1,1\n", "line 2: expected 1 col"),
        ("a.txt", "（1, 2）\n(3, 4)\n", "lists of coordinates"),
        ("a.txt", "0/0\n", "line 1 is '0/0'"),
        ("a.txt", "[[1, 2],\n [3, 4]\n", "line 2: the file is cut short"),
        ("a.txt", "[\n[1,\n2],\n[3,\nx]]\n", "line 4: column 1: expected a number, found 'x'"),
        ("a.txt", "[[1 2]\n ...\n [3 4]]\n", "found '...'"),
        ("a.csv", "x,y,note\n1,5,2,5,oak\n4,5,elm\n", "line 2: expected 3 columns"),
        ("a.txt", "1 2 3 oak\n4 5\n7 8 9 elm\n", "line 2: expected 4 columns"),
        ("a.csv", "abc,1\n0,0\n", "line 1: column 0: expected a number"),
        ("a.csv", "lat,lon\n10E,20N\n", "line 2: column 'lon': expected E or W"),
        (
            "a.csv",
            "lat,ns,lon,ew\n1,S,2,W\n3,,4,\n",
            "line 3: column 'lon': its hemisphere is missing",
        ),
        ("a.kml", "<kml><Placemark><Point>\n<coordinates>1,2", "line 2: the file is cut short"),
        (
            "a.kml",
            "<kml><Placemark><Point><coordinates>1</coordinates></Point></Placemark></kml>",
            "a latitude",
        ),
        ("a.csv", "id,WKT\n1,LINESTRING (0 0, 3 4)\n", "line 2: a geometry is split"),
        ("a.gpx", "<gpx>\n<wpt lat=\"91\" lon=\"0\"/></gpx>", "line 2: latitude 91"),
        ("a.gpx", "<gpx>\n<trk><trkpt lat=\"0\" lon=\"0\"/></trk></gpx>", "line 2"),
        ("a.gpx", "<gpx><wpt lat=\"0\" lon=\"0\"/>", "cut short"),
        ("a.tsv", "1,234\t5,678\n", "--decimal"),
        ("a.csv", "x,y,lon,lat\n1,2,3,4\n", "--columns"),
        ("a.wkt", "POINT (0 0)\nLINESTRING (0 0, 1)\n", "line 2"),
        ("a.wkt", "POINT (0 0) 7\n", "line 1"),
        ("a.wkt", &nested("GEOMETRYCOLLECTION("), "nest"),
        ("a.geojson", &nested(r#"{"type":"GeometryCollection","geometries":["#), "nest"),
        ("a.geojson", "{\"type\":\"Point\",\n\"coordinates\":[0,]}", "line 2"),
        ("a.gpx", "<gpx version=\"1.1\"><wpt lat=\"x\" lon=\"0\"/></gpx>", "GPX"),
    ] {
        let message = error(&Reader::new(), name, text);
        assert!(message.starts_with(name) && message.contains(words), "{message}");
    }
    assert!(error(&Reader::new().key("title"), "a.csv", "name,x,y\nA,0,0\n").contains("'name'"));
}

#[test]
fn a_flag_settles_what_is_ambiguous() {
    for (decimal, expected) in [(Decimal::Point, 1234.0), (Decimal::Comma, 1.234)] {
        let Content::Points(points) = Reader::new()
            .decimal(decimal)
            .parse("a.tsv", "1,234\t5\n".into())
            .unwrap()
            .into_content()
        else {
            panic!()
        };
        assert_eq!(points.get(0), Some(vec![expected, 5.0]));
    }
}

#[test]
fn doubts_are_warned_of() {
    let warnings = |reader: Reader, bytes: &[u8]| {
        reader.parse("a.csv", bytes.into()).unwrap().warnings().join("; ")
    };
    assert!(
        warnings(Reader::new(), b"name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n")
            .starts_with("line 4 looks like a total")
    );
    assert!(
        warnings(Reader::new().key("name"), b"name,x,y\n\xd2\xe2,1,2\n").contains("Windows-1252")
    );
    assert!(
        warnings(Reader::new().key("name"), b"name,WKT\n,POINT (0 0)\n").contains("have no 'name'")
    );
    assert_eq!(warnings(Reader::new(), b"name,x,y\n\xd2\xe2,1,2\n"), "");
}

#[test]
fn a_delimiter_that_is_no_character_is_named() {
    assert!(error(&Reader::new().delimiter(0xa7), "a.csv", "1§2\n").contains("must be ASCII"));
}

#[test]
fn a_gpx_point_may_lie_on_the_antimeridian() {
    let file =
        Reader::new().parse("a.gpx", r#"<gpx><wpt lat="1" lon="180"/></gpx>"#.into()).unwrap();
    assert_eq!(file.into_features().unwrap()[0].geometry(), &wkt!(POINT(180.0 1.0)).into());
}
