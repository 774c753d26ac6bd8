//! A program can tell errors apart by their kind and their source.

use std::error::Error as _;

use hausdorff_io::{ErrorKind, Reader};

#[test]
fn a_missing_file_keeps_the_systems_error() {
    let error = Reader::new().read("tests/data/nowhere.csv").unwrap_err();
    let source = error.source().unwrap().downcast_ref::<std::io::Error>().unwrap();
    assert_eq!((error.kind(), source.kind()), (ErrorKind::NotFound, std::io::ErrorKind::NotFound));
}

#[test]
fn each_fault_has_its_kind_and_a_decoders_has_a_source() {
    let nested = format!("{}POINT (0 0){}", "GEOMETRYCOLLECTION (".repeat(99), ")".repeat(99));
    for (name, bytes, kind, has_source) in [
        ("a.csv", &b"0,0\n1\n"[..], ErrorKind::Invalid, false),
        ("a.png", b"\x89PNG\r\n\x1a\n\0", ErrorKind::Invalid, true),
        ("a.parquet", b"PAR1\x15\x04", ErrorKind::Unsupported, false),
        ("a.wkt", b"CIRCULARSTRING (0 0, 1 1, 2 0)", ErrorKind::Unsupported, false),
        ("a.wkt", nested.as_bytes(), ErrorKind::Limit, false),
    ] {
        let error = Reader::new().parse(name, bytes.into()).unwrap_err();
        assert_eq!((error.kind(), error.source().is_some()), (kind, has_source), "{error}");
    }
}
