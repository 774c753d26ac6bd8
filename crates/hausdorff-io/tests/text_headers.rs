//! NRRD and MetaImage: their spellings, their placement and their data files.

mod common;

use std::io::Write;

use common::{assert_close, assert_refused, assert_warns, data, read, values};
use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};
use hausdorff_io::{Content, LabelImage, Reader, Unit};

const LABELS: [i64; 4] = [0, 1, 2, 258];
const LITTLE: &[u8] = &[0, 0, 1, 0, 2, 0, 2, 1];
const BIG: &[u8] = &[0, 0, 0, 1, 0, 2, 1, 2];

/// An image of 2 by 2 shorts. Its `fields` start on line 5.
fn nrrd(fields: &str, voxels: &[u8]) -> Vec<u8> {
    let header = format!("NRRD0005\ntype: short\ndimension: 2\nsizes: 2 2\n{fields}\n\n");
    [header.as_bytes(), voxels].concat()
}

/// An array of four voxels.
fn text_nrrd(sizes: &str, fields: &str) -> String {
    let axes = sizes.split(' ').count();
    format!(
        "NRRD0004\ntype: int\ndimension: {axes}\nsizes: {sizes}\nencoding: text\n{fields}\n\n0 1 2 258"
    )
}

/// As [`nrrd`]. Its `fields` start on line 4.
fn mha(fields: &str, data_file: &str, voxels: &[u8]) -> Vec<u8> {
    let start = "NDims = 2\nDimSize = 2 2\nElementType = MET_SHORT";
    [format!("{start}\n{fields}\nElementDataFile = {data_file}\n").as_bytes(), voxels].concat()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
}

fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
}

fn points(content: Content) -> Vec<f64> {
    let Content::Mask(mask) = content else { panic!("{content:?} is no mask") };
    mask.points().to_f64().into()
}

#[test]
fn itk_places_an_oblique_image_alike_in_each_format() {
    let volume = [0.0, 1.2, -2.4, -5.0, -1.0, 0.0, 0.0, -6.0, 0.0, 1.6, 1.8, 7.0];
    let image = [-0.6, 1.6, -5.0, -0.8, -1.2, -6.0];
    // Each place is the one that SimpleITK gives label 300, with x and y negated.
    for (stem, affine, place) in [
        ("labels_oblique", &volume[..], &[-6.2, -9.0, 10.4][..]),
        ("image_oblique", &image, &[-5.2, -9.6]),
    ] {
        for suffix in ["nii.gz", "nrrd", "mha"] {
            let bytes = data(&format!("{stem}.{suffix}"));
            let file = read(&bytes).unwrap();
            assert_close(file.content().affine(), affine);
            assert_close(file.content().spacing(), &[1.0, 2.0, 3.0][..place.len()]);
            assert_eq!((file.unit(), file.warnings()), (Some(Unit::Millimetre), &[][..]));
            let mask = Reader::new().label(300).parse("-", bytes).unwrap();
            assert_close(Some(&points(mask.into_content())), place);
        }
    }
}

#[test]
fn every_encoding_gives_the_same_labels() {
    let padded = [b"xyz", BIG].concat();
    for bytes in [
        nrrd("encoding: raw\nendian: little", LITTLE),
        nrrd("# a: b\r\nEncoding: RAW\r\nsizes:=3\r\na: b:=c\r\nendian: big\r", BIG),
        nrrd(
            "encoding: raw\nendian: big\nlineskip: 2\nbyte skip: 3",
            &[b"a\n\n", &*padded].concat(),
        ),
        nrrd("encoding: raw\nendian: big\nbyte skip: -1", &padded),
        nrrd("encoding: gz\nendian: big\nbyte skip: 3", &gzip(&padded)),
        nrrd("encoding: gzip\nendian: big\nbyteskip: -1", &gzip(&padded)),
        nrrd("encoding: ascii", b"0, 1\r\n\t+2 2.58e2\r\n"),
        nrrd("encoding: hex\nendian: big", b"00000\n001 0002 0102\n"),
        gzip(&nrrd("encoding: raw\nendian: big", BIG)),
        mha("", "LOCAL", LITTLE),
        mha("ElementByteOrderMSB = True\r", "Local\r", BIG),
        mha("BinaryDataByteOrderMSB=true\nHeaderSize = -1", "LOCAL", &padded),
        mha("HeaderSize = 93", "LOCAL", &[b"abcde", LITTLE].concat()),
        mha("CompressedData = True\nElementNumberOfChannels = 1", "LOCAL", &zlib(LITTLE)),
        mha("BinaryData = False", "LOCAL", b"0 1\n2 258\n"),
    ] {
        let (file, text) = (read(&bytes), String::from_utf8_lossy(&bytes));
        let file = file.expect(&text);
        assert_eq!((values(&file), file.warnings()), (LABELS.into(), &[][..]), "{text}");
        assert_eq!((file.content().spacing(), file.content().affine()), (None, None));
    }
}

#[test]
fn each_space_becomes_ras_millimetres() {
    let placed = "space directions: none (2,0,0) ( 0, 3, 0 ) (0,0,4)\nspace origin: (5,6,7)";
    for (fields, [x, y, z]) in [
        ("space: RAS", [1.0, 1.0, 1.0]),
        ("space: left-anterior-superior", [-1.0, 1.0, 1.0]),
        ("space: lps\nkinds: list domain domain domain\nSegment0_ID:=a", [-1.0, -1.0, 1.0]),
        (
            "space: right-anterior-superior\nspace units: \"cm\" \"m\" \"microns\"",
            [10.0, 1e3, 1e-3],
        ),
    ] {
        let image =
            read(text_nrrd("1 2 1 2", &format!("{placed}\n{fields}"))).unwrap().into_content();
        let rows = [
            [2.0 * x, 0.0, 0.0, 5.0 * x],
            [0.0, 3.0 * y, 0.0, 6.0 * y],
            [0.0, 0.0, 4.0 * z, 7.0 * z],
        ];
        assert_eq!(image.labels().size(), [2, 1, 2]);
        assert_close(image.affine(), rows.as_flattened());
    }
    for fields in [
        "Position = 5 6\nRotation = 0 1 -1 0\nElementSize = 2 3",
        "Origin = 5 6\nOffset = 5.0 6.0\nOrientation = 0 1 -1 0\nElementSize = 9 9\nElementSpacing = 2 3",
    ] {
        let image = read(mha(fields, "LOCAL", LITTLE)).unwrap().into_content();
        assert_close(image.affine(), &[0.0, 3.0, -5.0, -2.0, 0.0, -6.0]);
    }
}

#[test]
fn a_spacing_alone_is_no_placement() {
    let list = text_nrrd("2 2 1", "spacings: 2 3 nan\nkinds: space space list");
    for bytes in [list.into_bytes(), mha("ElementSpacing = 2 3", "LOCAL", LITTLE)] {
        let image = read(&bytes).unwrap().into_content();
        assert_eq!((image.spacing(), image.affine()), (Some(&[2.0, 3.0][..]), None));
        let mask = Reader::new().label(258).parse("-", bytes).unwrap();
        assert_eq!(points(mask.into_content()), [2.0, 3.0]);
    }
}

#[test]
fn what_is_ignored_gets_a_warning() {
    for (bytes, warning) in [
        (nrrd("encoding: raw\nendian: big", &BIG.repeat(2)), "more data follows"),
        (text_nrrd("2 2", "spacing: 1 2").into(), "are ignored: 'spacing'"),
        (text_nrrd("2 2", "space origin: (1,2)").into(), "origin is ignored"),
        (text_nrrd("2 2", "spacings: 1 2\nunits: \"ell\" \"ell\"").into(), "'ell' is unknown"),
    ] {
        assert_warns(&read(bytes).unwrap(), warning);
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    let mut wrong_sum = zlib(LITTLE);
    *wrong_sum.last_mut().unwrap() ^= 1;
    for (bytes, cause) in [
        (nrrd("encoding: bzip2", b""), "line 5: bzip2 is not read"),
        (nrrd("encoding: raw", LITTLE), "lacks 'endian'"),
        (nrrd("encoding: raw\nendian: big", &BIG[1..]), "cut short"),
        (nrrd("encoding: text", b"0 1\n2 x"), "line 8: expected a voxel's number, found 'x'"),
        (nrrd("encoding: text", b"0 1 2"), "cut short"),
        (nrrd("encoding: text", b"0,0 1,0 2,0 3,0"), "more than the 2x2 voxels"),
        (
            nrrd("encoding: text\nsizes: 4 1", b""),
            "line 6: 'sizes' is '4 1'; that contradicts line 4",
        ),
        (
            nrrd("encoding: text\ndata file: LIST\na\nb", b""),
            "line 6: 'data file' is 'LIST'; a list",
        ),
        (nrrd("space directions: (1,0) (0,1,0)", b""), "line 5: 'space directions'"),
        (nrrd("space directions: (1,0) (0,0)", b""), "no length"),
        (
            text_nrrd("2 2 1 1", "kinds: list space space space\nSegment0_ID:=a").into(),
            "in 2 layers",
        ),
        (text_nrrd("2 1 2", "kinds: space space time").into(), "its axis of 2 is not in space"),
        (text_nrrd("20000 20000", "").into(), "limit of 2²⁸"),
        (text_nrrd("2000 2000 2000", "").into(), "limit of 2³¹"),
        (text_nrrd("1000 1000 1000", "").into(), "cut short"),
        (mha("ElementNumberOfChannels = 3", "LOCAL", b""), "line 4: it has 3 channels"),
        (mha("Offset = 1 2 3", "LOCAL", LITTLE), "line 4: 'Offset' is '1 2 3'; expected 2 numbers"),
        (mha("Offset 1 2", "LOCAL", LITTLE), "line 4: not a valid MetaImage"),
        (mha("", "a%02d.raw 1 2 1", b""), "a pattern"),
        (mha("CompressedData = True", "LOCAL", &wrong_sum), "cannot read it"),
    ] {
        assert_refused(bytes, cause);
    }
}

#[test]
fn a_data_file_must_be_a_regular_file_in_or_below_the_headers_folder() {
    let root = tempfile::tempdir().unwrap();
    let path = |name: &str| root.path().join(name);
    std::fs::create_dir_all(path("own/below")).unwrap();
    for name in ["own/a b.raw", "own/below/a.raw", "other.raw"] {
        std::fs::write(path(name), LITTLE).unwrap();
    }
    let check = |name: &str, expected: Result<(), &str>| {
        let detached = nrrd(&format!("encoding: raw\nendian: little\ndata file: {name}"), b"");
        for (header, bytes) in
            [(path("own/a.nhdr"), detached), (path("own/a.mhd"), mha("", name, b""))]
        {
            std::fs::write(&header, &bytes).unwrap();
            assert_eq!(Reader::new().read(&header).is_ok(), expected.is_ok(), "{name}");
            match (LabelImage::read(&header), expected) {
                (Ok(file), Ok(())) => assert_eq!(values(&file), LABELS),
                (Err(error), Err(cause)) => assert!(error.to_string().contains(cause), "{error}"),
                (outcome, _) => panic!("{name} gives {outcome:?}"),
            }
            let error = Reader::new().parse(&header, bytes).unwrap_err();
            assert!(error.to_string().contains("not read from a folder"), "{error}");
        }
    };
    for name in ["a b.raw", "./below/a.raw", "below\\a.raw", "below/../a b.raw"] {
        check(name, Ok(()));
    }
    check(path("own/a b.raw").to_str().unwrap(), Ok(()));
    check(path("other.raw").to_str().unwrap(), Err("header's folder"));
    check("../other.raw", Err("header's folder"));
    check("below", Err("not a regular file"));
    check("missing.raw", Err("its data file 'missing.raw': cannot read it"));
    #[cfg(unix)]
    for (link, target, expected) in
        [("in", "below/a.raw", Ok(())), ("out", "../other.raw", Err("header's folder"))]
    {
        std::os::unix::fs::symlink(target, path("own").join(link)).unwrap();
        check(link, expected);
    }
}

#[test]
fn data_files_go_with_their_headers_in_a_folder_and_in_a_zip() {
    let folder = tempfile::tempdir().unwrap();
    let pairs = [
        [
            ("a.nhdr", nrrd("encoding: gzip\nendian: big\ndatafile: a.raw.gz", b"")),
            ("a.raw.gz", gzip(BIG)),
        ],
        [("b.nhdr", nrrd("encoding: text\ndatafile: b.txt", b"")), ("b.txt", "0 1\n2 258".into())],
        [("c.mhd", mha("CompressedData = True", "c.zraw", b"")), ("c.zraw", zlib(LITTLE))],
        [("d.mhd", mha("HeaderSize = 2", "d.raw", b"")), ("d.raw", [b"ab", LITTLE].concat())],
    ];
    for pair in pairs {
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for (name, bytes) in pair {
            std::fs::write(folder.path().join(name), &bytes).unwrap();
            zip.start_file(format!("case/{name}"), zip::write::SimpleFileOptions::default())
                .unwrap();
            zip.write_all(&bytes).unwrap();
        }
        let file =
            Reader::new().label(258).parse("a.zip", zip.finish().unwrap().into_inner()).unwrap();
        assert!(file.warnings().is_empty(), "{:?}", file.warnings());
        assert_eq!(points(file.into_content()), [1.0, 1.0]);
    }
    std::fs::write(folder.path().join("e.tif"), data("mask_fax.tif")).unwrap();
    let layer = Reader::new().read(folder.path()).unwrap();
    let Content::Files(files) = layer.content() else { panic!("{layer:?}") };
    assert_eq!(String::from_iter(files.iter().map(|(key, _)| key.as_str())), "abcde");
    assert!(layer.warnings().is_empty(), "{:?}", layer.warnings());
}
