//! WKT from a field, the clipboard or the address.

use hausdorff::geo_types::{Geometry, GeometryCollection};
use hausdorff_io::{Feature, Reader};

use crate::user::{state, text, with};

fn as_the_program_reads(wkt: &str) -> Geometry {
    let features = Reader::new().parse("shape.wkt", wkt.into()).unwrap().into_features().unwrap();
    Geometry::GeometryCollection(GeometryCollection::from_iter(
        features.into_iter().map(Feature::into_geometry),
    ))
}

#[test]
fn what_is_read_is_what_the_program_reads() {
    for (wkt, warning) in [
        ("point (1.5e+3 -2)", ""),
        ("\u{feff} \"LINESTRING (0 0, 1 1)\"\r\n", ""),
        ("POLYGON((0 0,9 0,9 9,0 9),(1 1,2 1,1 2,1 1))", ""),
        ("MULTIPOINT(1 2,3 4);MULTIPOINT((5 6))", ""),
        ("POINT(0 0)\nPOINT EMPTY\nPOINT(7 7)", ""),
        ("MULTIPOLYGON(((0 0,4 0,0 4,0 0)),((1 1,5 1,1 5,1 1)))", ""),
        ("GEOMETRYCOLLECTION(POINT EMPTY,POINT(1 1),MULTILINESTRING((0 0,0 5),(2 2,3 3)))", ""),
        ("LINESTRING M (0 0 7,1 1 8)", ""),
        ("GEOMETRYCOLLECTION(POINT Z (1 2 3))", "its Z is ignored"),
        ("LINESTRING(0 0 5,1 1 6)", "its Z is ignored"),
        ("SRID=4326;POINT(16.37 48.21)", "its SRID is ignored"),
    ] {
        let page = with(wkt, "POINT(0 0)");
        let [ours, theirs] = [&page.wkt(0), wkt].map(as_the_program_reads);
        assert_eq!(hausdorff::distance(&ours, &theirs).unwrap().value(), 0.0, "{wkt}");
        let message = text(&page, "message");
        assert!(
            message.contains(warning) && message.is_empty() == warning.is_empty(),
            "{wkt}: {message}"
        );
    }
}

#[test]
fn what_is_not_read_gets_a_message_and_changes_nothing() {
    let deep = "GEOMETRYCOLLECTION(".repeat(100_000);
    for (wkt, cause) in [
        ("", "the geometry is empty"),
        ("POLYGON EMPTY", "the geometry is empty"),
        ("POLYGON((0 0,1 0", "“POLYGON((0 0,1 0” is not valid WKT"),
        ("POINT(1 2) and more", "“and more” is not valid WKT"),
        ("POINT(1 2))", "“)” is not valid WKT"),
        ("POINT(1,5 2,5)", "is not valid WKT"),
        ("LINESTRING(0 0 1 1)", "expected points of two numbers each"),
        ("CIRCULARSTRING(0 0,1 1,2 0)", "is not valid WKT"),
        ("POINT(1e999 0)", "not finite"),
        ("<img src=x onerror=alert(1)>", "“<img src=x onerror=alert…” is not valid WKT"),
        (&deep, "past the limit of 64 levels"),
    ] {
        let mut page = with("POINT(0 0)", "POINT(3 4)");
        let pictures = state(&page)["pictures"].clone();
        assert!(!page.read(Some("POINT(9 9)".into()), Some(wkt.into())));
        let message = text(&page, "message");
        assert!(message.starts_with("B was not read: ") && message.contains(cause), "{message}");
        assert_eq!((text(&page, "distance"), &state(&page)["pictures"]), ("5".into(), &pictures));
    }
}

#[test]
fn an_address_is_taken_whole_or_not_at_all() {
    let mut page = with("POINT(0 0)", "POINT(3 4)");
    let square = || Some("POLYGON((0 0,4 0,4 4,0 4,0 0))".to_owned());
    assert!(!page.open(square(), None, Some("euler".into()), None));
    assert!(text(&page, "message").contains("unknown paper 'euler'"));
    assert_eq!(text(&page, "distance"), "5");
    assert!(page.open(
        square(),
        Some("LINESTRING(0 0,4 0,4 4,0 4,0 0)".into()),
        None,
        Some("outline".into())
    ));
    assert_eq!(text(&page, "distance"), "0");
    assert!(page.open(square(), None, None, None));
    assert_eq!(
        [page.wkt(1), text(&page, "hint")],
        ["", "B is empty. Click to draw a polygon, or choose an example."]
    );
}
