//! Which columns of a table are measured, and that no guess among them is silent.

use geo_types::{Geometry, wkt};
use hausdorff_io::{Content, File, Metric, Reader};

fn first_point(file: &File) -> Vec<f64> {
    let Content::Points(points) = file.content() else { panic!("{file:?}") };
    points.get(0).unwrap()
}

/// Reads `header` over the row 1, 2, 3 and so on, so a coordinate tells its column.
fn under(header: &str, reader: &Reader) -> Result<File, String> {
    let row: Vec<String> = (1..=header.split(',').count()).map(|at| at.to_string()).collect();
    let text = format!("{header}\n{}\n", row.join(","));
    reader.parse("a.csv", text.into()).map_err(|error| error.to_string())
}

#[test]
fn names_as_programs_write_them_need_no_warning() {
    for (header, expected) in [
        ("stop_id,stop_lat,stop_lon", &[3, 2][..]),
        ("shape_pt_lat,shape_pt_lon,shape_pt_sequence", &[2, 1]),
        ("gbifID,decimalLatitude,decimalLongitude,elevationAccuracy", &[3, 2]),
        ("GEOID,INTPTLAT,INTPTLONG", &[3, 2]),
        ("location-long,location-lat,ground-speed", &[1, 2]),
        ("Lat_DD,Long_DD", &[2, 1]),
        ("y_lat,x_lon", &[2, 1]),
        ("OBJECTID,POINT_X,POINT_Y,POINT_Z,POINT_M", &[2, 3, 4]),
        ("Normals:0,Normals:1,Normals:2,Points:0,Points:1,Points:2", &[4, 5, 6]),
        ("x_m,y_m,z_m,intensity", &[1, 2, 3]),
        ("velX,velY,velZ,posX,posY,posZ", &[4, 5, 6]),
        ("Position X [µm],Position Y [µm],Position Z [µm],Time", &[1, 2, 3]),
        ("id,xcoord,ycoord", &[2, 3]),
        ("x,y,w,h", &[1, 2]),
        ("latency,epsilon", &[1, 2]),
        ("%time,field.x,field.y,field.z", &[2, 3, 4]),
        ("Point,North,East", &[3, 2]),
        ("N,E,Z", &[2, 1, 3]),
        ("x,y,normal_x,normal_y,normal_z", &[1, 2]),
        ("u,v", &[1, 2]),
    ] {
        let file = under(header, &Reader::new()).unwrap();
        assert_eq!(
            first_point(&file),
            Vec::from_iter(expected.iter().map(|&x| f64::from(x))),
            "{header}"
        );
        assert_eq!(file.warnings(), [""; 0], "{header}");
    }
}

#[test]
fn a_guess_names_its_columns() {
    for (header, expected, words) in [
        ("min,max,may", &[1, 2, 3][..], "taken from columns 'min', 'max', 'may'; --columns"),
        ("x1,y1,x2,y2", &[1, 2, 3, 4], "taken from columns 'x1', 'y1', 'x2', 'y2'"),
        ("north,south,east,west", &[1, 2, 3, 4], "--columns"),
        ("pos_x,pos_y,slice", &[1, 2], "taken from columns 'pos_x', 'pos_y'"),
        ("north,east,down", &[2, 1, 3], "taken from columns 'east', 'north', 'down'"),
        ("id,u", &[1, 2], "taken from columns 'id', 'u'"),
        ("nose_x,nose_y,likelihood", &[1, 2], "taken from columns 'nose_x', 'nose_y'"),
        ("x,y,stop_lat,stop_lon", &[1, 2], "taken from columns 'x', 'y'"),
        ("lat_deg,lat_min,lon_deg,lon_min", &[3, 1], "taken from columns 'lon_deg', 'lat_deg'"),
        ("North,East,Elev", &[2, 1, 3], "taken from columns 'East', 'North', 'Elev'"),
        ("X,Y,Elev", &[1, 2], "column 'Elev' is ignored; name it in --columns"),
        ("lat,lon,gpsAltitude_ft", &[2, 1], "column 'gpsAltitude_ft' is ignored"),
        ("x (m),y (m),z (ft)", &[1, 2, 3], "the units differ"),
        ("lat_rad,lon_rad", &[2, 1], "radians"),
        ("Latitude (°N),Longitude (°W)", &[2, 1], "read as degrees east"),
    ] {
        let file = under(header, &Reader::new()).unwrap();
        assert_eq!(
            first_point(&file),
            Vec::from_iter(expected.iter().map(|&x| f64::from(x))),
            "{header}"
        );
        assert!(
            matches!(file.warnings(), [only] if only.contains(words)),
            "{header}: {:?}",
            file.warnings()
        );
    }
    let error = under("start_lat,start_lon,end_lat,end_lon", &Reader::new()).unwrap_err();
    assert!(error.contains("choose with --columns"));
    let on_globe = under("lat_wgs,lon_wgs,utm_x,utm_y", &Reader::new().metric(Metric::LonLat));
    assert_eq!(first_point(&on_globe.unwrap()), [2.0, 1.0]);
}

#[test]
fn a_latitude_is_second_however_it_is_chosen() {
    for columns in ["lat,lon", "lon,lat", "0,1", "all"] {
        let file = under("Latitude,Longitude", &Reader::new().columns(columns.split(','))).unwrap();
        assert_eq!((first_point(&file), file.warnings().len()), (vec![2.0, 1.0], 0), "{columns}");
    }
    for names in ["north,east", "lat,other"] {
        let reader = Reader::new().metric(Metric::LonLat).columns(names.split(','));
        assert_eq!(first_point(&under(names, &reader).unwrap()), [2.0, 1.0], "{names}");
    }
}

#[test]
fn without_a_header_a_scan_has_three_coordinates_and_more_get_a_warning() {
    let colours = "1.5 2.5 3.5 255 0 0\n4.5 2.5 3.5 0 0 9\n";
    let numbered = "7 2.5 3.5\n8 2.5 4.5\n9 2.5 5.5\n";
    for (name, text, dimension, is_warned) in [
        ("a.xyz", colours, 3, true),
        ("a.ASC", colours, 3, true),
        ("a.xyzrgb", colours, 3, false),
        ("a.pts", &format!("2\n{colours}"), 3, false),
        ("a.pts", &format!("2\n{colours}2\n{colours}"), 3, false),
        ("a.txt", "500000,4000000,33N\n", 2, true),
        ("a.txt", colours, 6, true),
        ("a.txt", numbered, 3, true),
        ("a.xyz", "1.5 2.5 3.5\n", 3, false),
    ] {
        let file = Reader::new().parse(name, text.into()).unwrap();
        assert_eq!(
            (first_point(&file).len(), file.warnings().len()),
            (dimension, is_warned.into()),
            "{name}"
        );
    }
    let file = Reader::new().columns(["all"]).parse("a.xyz", colours.into()).unwrap();
    assert_eq!((first_point(&file).len(), file.warnings().len()), (6, 0));
}

#[test]
fn geometry_cells_are_read() {
    // The hexadecimal is Shapely's: plain, big-endian with Z and an SRID, and in ISO's form with Z.
    for cell in [
        "\"LINESTRING (0 -1, 1.5 2)\"",
        "0102000000020000000000000000000000000000000000F0BF000000000000F83F0000000000000040",
        "00A000000200007F78000000020000000000000000BFF0000000000000401C0000000000003FF80000000000004000000000000000401C000000000000",
        "\\x01ea030000020000000000000000000000000000000000f0bf0000000000001c40000000000000f83f00000000000000400000000000001c40",
    ] {
        let text = format!("id,lanes,g\n1,2,NULL\n2,4,{cell}\n");
        let features = Reader::new().parse("a.csv", text.into()).unwrap().into_features().unwrap();
        assert!(features[0].is_empty());
        assert_eq!(features[1].geometry(), &Geometry::from(wkt!(LINESTRING(0.0 -1.0, 1.5 2.0))));
    }
}

#[test]
fn other_geometry_cells_are_refused_by_name() {
    for (cell, words) in [
        (
            r#""{ ""type"": ""Point"", ""coordinates"": [ 200, 300 ] }""#,
            "column 'geom' holds GeoJSON",
        ),
        (r#""{""paths"": [[[0, 0], [1, 1]]]}""#, "column 'geom' holds coordinates in JSON"),
        ("\"[(0, 0), (1, 1)]\"", "column 'geom' holds lists"),
        ("\"0 0, 1 1\"", "column 'geom' holds lists"),
        ("\"<Point><coordinates>1,2</coordinates></Point>\"", "column 'geom' holds GML or KML"),
        ("\"<LINESTRING (0 0, 1...>\"", "column 'geom' holds WKT that is cut short"),
        ("_p~iF~ps", "column 'geom' holds text"),
        ("\"CIRCULARSTRING (0 0, 1 1, 2 0)\"", "column 'geom': CIRCULARSTRING is not read"),
        ("010900000000000000", "column 'geom': COMPOUNDCURVE is not read"),
        (r#"{"type": "Point", "coordinates": [200, 300]}"#, "a geometry is split"),
    ] {
        let text = format!("length,lanes,geom\n1.5,2,{cell}\n");
        let error = Reader::new().parse("a.csv", text.into()).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
    let beside_centre =
        |name, cell| Reader::new().parse("a.csv", format!("x,y,{name}\n1,2,\"{cell}\"\n").into());
    assert!(beside_centre("geometry", "0 0, 1 1, 2 2, 3 3").is_err());
    assert!(beside_centre("g", "{'type': 'LineString', 'coordinates': [[0, 0], [2, 4]]}").is_err());
    for (name, cell, warnings) in [
        ("geom", "(1, 2)", 1),
        ("covariance", "[[1, 0], [0, 1]]", 1),
        ("place", "(1, 2)", 0),
        ("ore", "Tin (Sn)", 0),
    ] {
        let file = beside_centre(name, cell).unwrap();
        assert_eq!(
            (first_point(&file), file.warnings().len()),
            (vec![1.0, 2.0], warnings),
            "{name}"
        );
    }
}

#[test]
fn a_line_or_a_sign_that_is_not_applied_gets_a_warning() {
    for (text, words) in [
        ("lat,lon,hemisphere\n10,20,SW\n", "column 'hemisphere' is ignored"),
        ("lat,lon,a,b\n10,20,S,E\n", "column 'a' is ignored"),
        ("# lat lon in degrees\n60 10\n", "line 1 does not fit the rows"),
        ("# North East survey\n1 2 3\n", "taken from columns 'East', 'North'"),
        ("unit,x,y\nm,0,0\n% cover,3,4\n", "line 3 is ignored as a comment"),
        ("x,y\n#7,1\n3,4\n", "line 2 is ignored as a comment"),
    ] {
        let warnings = Reader::new().parse("a.txt", text.into()).unwrap().warnings().join("; ");
        assert!(warnings.contains(words), "{text}: {warnings}");
    }
}

#[test]
fn missing_points_are_an_error_unless_they_are_to_be_skipped() {
    for (name, text) in [
        ("a.csv", "t,x,y\n0,1,2\n1,,\n2,3,4\n"),
        ("a.csv", "x,y\n1,2\nNA,7\n3,4\n"),
        ("a.xyz", "1 2\nnan nan\n3 4\n"),
        ("a.json", "[[1, 2], [null, 0], [3, 4]]"),
        ("a.wkt", "LINESTRING (1 2, NaN NaN, 3 4)"),
        ("a.geojson", r#"{"type": "LineString", "coordinates": [[1, 2], [null, NaN], [3, 4]]}"#),
    ] {
        let reader = Reader::new().lines(true);
        assert!(
            reader.parse(name, text.into()).unwrap_err().to_string().contains("--skip-missing"),
            "{text}"
        );
        let file = reader.skip_missing(true).parse(name, text.into()).unwrap();
        assert!(matches!(file.warnings(), [only] if only.starts_with("skipped 1 ")), "{text}");
        let line = &file.into_features().unwrap()[0];
        assert_eq!(line.geometry(), &Geometry::from(wkt!(LINESTRING(1.0 2.0, 3.0 4.0))), "{text}");
        assert_eq!(line.skipped().original_index(1), 2, "{text}");
    }
    let file = Reader::new().skip_missing(true).parse("a.csv", "x,y\n,\n1,2\n".into()).unwrap();
    assert_eq!(file.skipped().original_index(0), 1);
    let on_globe = Reader::new().metric(Metric::LonLat).parse("a.csv", "x,y,z\n1,2,\n".into());
    assert_eq!(first_point(&on_globe.unwrap()), [1.0, 2.0]);
}

#[test]
fn lines_warn_of_rows_that_are_out_of_order() {
    for (name, values, is_out_of_order) in [
        ("BaseDateTime", ["2020-01-01T00:00", "2020-01-01T00:20", "2020-01-01T00:10"], true),
        ("shape_pt_sequence", ["1", "10", "9"], true),
        ("shape_pt_sequence", ["9", "10", "11"], false),
        ("time", ["3", "2", "1"], false),
        ("date", ["31/12/2019", "1/1/2020", "2/1/2020"], false),
        ("time", ["11:30 AM", "12:30 PM", "1:30 PM"], false),
        ("time", ["23:58:00", "23:59:00", "00:01:00"], false),
        ("time", ["10:00", "10:20", "10:10"], true),
        (
            "time",
            ["Wed Dec 30 23:00:00 2020", "Wed Dec 30 23:30:00 2020", "Thu Dec 31 00:10:00 2020"],
            false,
        ),
        ("travel_time", ["1", "3", "2"], false),
    ] {
        let rows = values.map(|value| format!("{value},0,0\n")).concat();
        let file =
            Reader::new().lines(true).parse("a.csv", format!("{name},x,y\n{rows}").into()).unwrap();
        assert_eq!(file.warnings().concat().contains(name), is_out_of_order, "{values:?}");
    }
}
