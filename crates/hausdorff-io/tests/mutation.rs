//! Damaged files give content or an error: never a panic, a hang or runaway memory.

use std::alloc::System;
use std::time::{Duration, Instant};

use cap::Cap;
use fastrand::Rng;
use hausdorff_io::{Reader, Shape};

/// An allocation past this aborts the test.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, 256 << 20);

const PATIENCE: Duration = Duration::from_secs(5);

const TEXTS: [(&str, &str); 21] = [
    (
        "a.nrrd",
        "NRRD0004\n# a\ntype: short\ndimension: 3\nspace: RAS\nsizes: 1 2 2\nkinds: list domain domain\nspace directions: none (1,0,0) (0,2,0)\nspace origin: (1,2,3)\nspace units: \"mm\" \"mm\" \"mm\"\nencoding: ascii\na:=b\n\n0 1\n2 3\n",
    ),
    (
        "b.nrrd",
        "NRRD0004\ntype: short\ndimension: 2\nsizes: 2 1\nspacings: 1 2\nendian: big\nencoding: hex\nline skip: 1\nbyte skip: 1\n\na\nb0001 0100\n",
    ),
    (
        "a.mha",
        "NDims = 2\nDimSize = 2 2\nOffset = 1 2\nRotation = 0 1 1 0\nElementSize = 1 2\nHeaderSize = -1\nElementType = MET_CHAR\nElementDataFile = LOCAL\nabcde",
    ),
    (
        "a.obj",
        "o a\nv 0 0 0\nv 4 0 0 1\nv 1 1 1\nv 0 4 0\nv -1 2 \\\n0\nl 1 2\nf 1/1 2//1 -3 4 5\nf 1 2 3\n",
    ),
    ("a.off", "COFF\n4 2 0 # a\n0 0 0 9\n4 0 0 9\n1 1 1 9\n0 4 0 9\n5 0 1 2 3 3 9\n2 0 1\n"),
    (
        "a.stl",
        "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n",
    ),
    (
        "faces.ply",
        "ply\nformat ascii 1.0\nelement face 1\nproperty list int int vertex_indices\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\nend_header\n4 0 1 1 0\n1 2 3\n4 5 6\n",
    ),
    (
        "binary_faces.ply",
        "ply\nformat binary_big_endian 1.0\nelement vertex 3\nproperty char x\nproperty char y\nproperty char z\nelement tristrips 1\nproperty list int char vertex_index\nend_header\nabcdefihg\0\0\0\x03\0\x01\x02",
    ),
    (
        "b.csv",
        "time,stop_lat,ns,lonDeg,ew,Höhe (m)\n1/2/20 3:04 PM,10°30',N,20.5,W,1\n2020-01-02,,,,,\n",
    ),
    (
        "c.csv",
        "name,geom\na,0107000020E610000001000000010200000001000000000000000000F03F0000000000000040\nb,NA\n",
    ),
    ("d.csv", "name,x,y,path\na,1,2,\"(1, 2)\"\n"),
    ("b.txt", "% x y\n[[1.5, 2],\n [3, nan]]\n"),
    ("c.txt", "NACA 2412\n1 2.5 3\n2 4.5 6 EDGE OF ROAD\n"),
    ("b.wkt", "MULTIPOINT (EMPTY, (1 2 NaN))\n"),
    ("a.csv", "Title\n\n,name,x,y\n0,\"a,\"\"b\",1.5,-2e3\n# note\n1,c,3,4\n"),
    ("a.txt", "name;WKT\nä;POINT (1 2)\n"),
    ("a.xyz", "1,5 2 3\n4 5 6\n"),
    (
        "a.wkt",
        "SRID=4326;GEOMETRYCOLLECTION(POINT EMPTY,POLYGON Z((0 0 1,1 0 1,0 1 1,0 0 1)))\nLINEARRING(0 0,1 1)\n",
    ),
    (
        "a.geojson",
        r#"{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":1},"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1,2]]]}}]}"#,
    ),
    (
        "a.gpx",
        r#"<?xml version="1.0" encoding="UTF-8"?><gpx version="1.1"><trk><name>a</name><trkseg><trkpt lat="1" lon="2"><ele>3</ele></trkpt></trkseg></trk></gpx>"#,
    ),
    (
        "a.ply",
        "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nelement face 1\nproperty list int int v\nend_header\n1 2\n1 0\n",
    ),
];

const WORDS: [&[u8]; 12] = [
    b"\"",
    b"\n",
    b",",
    b"(",
    b")",
    b"[",
    b"-",
    b"#",
    b"999999999",
    b"\xff\xff\xff\x7f",
    b"\xff\xff\xff\xff",
    b"\0\0\0\0",
];

fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let (at, word) = (rng.usize(..=bytes.len()), WORDS[rng.usize(..WORDS.len())]);
    let end = bytes.len().min(at + word.len());
    match rng.u8(..8) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2 => drop(bytes.splice(at..at, word.iter().copied())),
        3..6 => drop(bytes.splice(at..end, word.iter().copied())),
        _ => bytes.iter_mut().skip(at).take(1).for_each(|byte| *byte = rng.u8(..)),
    }
}

/// `SEEDS` in the environment multiplies the rounds.
#[test]
fn every_reader_survives_damage() {
    let rounds = 1500 * std::env::var("SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let data = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data");
    let binaries = data.read_dir().unwrap().map(|file| file.unwrap().path()).map(|path| {
        (path.file_name().unwrap().to_str().unwrap().to_owned(), std::fs::read(&path).unwrap())
    });
    let folder = tempfile::tempdir().unwrap();
    let binary_stl = [&[b' '; 80][..], &[2, 0, 0, 0], &[63; 100]].concat();
    let binaries = binaries.chain([("binary.stl".into(), binary_stl)]);
    for (name, original) in binaries.chain(TEXTS.map(|(name, text)| (name.into(), text.into()))) {
        let mut refused = 0;
        for seed in 0..rounds {
            let (mut rng, mut bytes, start) =
                (Rng::with_seed(seed), original.clone(), Instant::now());
            (0..rng.u8(1..4)).for_each(|_| mutate(&mut bytes, &mut rng));
            let outcome = if name.ends_with(".dbf") {
                std::fs::write(folder.path().join(&name), bytes).unwrap();
                Reader::new().key("name").parse(
                    folder.path().join("towns.shp"),
                    std::fs::read(data.join("towns.shp")).unwrap(),
                )
            } else {
                let reader = if rng.u8(..4) == 0 {
                    Reader::new().key("name").lines(true)
                } else {
                    Reader::new()
                };
                let reader = if name == "two_layers.gpkg" { reader.layer("wells") } else { reader };
                let reader = if seed % 4 == 0 { reader.label(2) } else { reader };
                let reader = reader.skip_missing(rng.bool()).faces(name.contains("faces"));
                reader.z(rng.u8(..4) == 0).shape(Shape::Outline).parse(&name, bytes)
            };
            if let Err(error) = outcome {
                // Some format crates panic on damage, which becomes an error. Our own parsing never may.
                let may_panic =
                    [".las", ".laz", ".shp", ".gpkg", ".jpg"].iter().any(|own| name.contains(own));
                assert!(
                    may_panic || !error.to_string().contains("decoder gave up"),
                    "{name}, seed {seed}"
                );
                refused += 1;
            }
            assert!(start.elapsed() < PATIENCE, "{name}, seed {seed}");
        }
        assert!(0 < refused && (refused < rounds || name.ends_with(".cpg")), "{name}");
    }
}

#[test]
fn a_gzipped_volume_takes_memory_only_as_its_data_arrives() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/labels_scaled_metres.nii");
    let mut volume = std::fs::read(path).unwrap();
    volume[42..48].copy_from_slice([800u16.to_le_bytes(); 3].as_flattened());
    // Stored as it is, this much could have unpacked to all that the header promises.
    volume.resize(4 << 20, 0);
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    std::io::Write::write_all(&mut gzip, &volume).unwrap();
    let error = Reader::new().parse("a.nii.gz", gzip.finish().unwrap()).unwrap_err();
    assert!(error.to_string().contains("cut short"), "{error}");
}
