//! STL, OBJ, OFF and PLY's faces: their spellings, their faults, and when faces count.

use std::io::Write;
use std::path::Path;

use hausdorff_io::internal::into_layers;
use hausdorff_io::{Content, Error, File, Mesh, Metric, Reader, read_pair};

const VERTICES: [[f64; 3]; 4] =
    [[0.0, 0.0, 0.0], [6.0, 0.0, 0.5], [6.0, 8.0, 0.0], [0.0, 8.0, -1.5]];
const TRIANGLES: [[u32; 3]; 2] = [[0, 1, 2], [0, 2, 3]];
const ROWS: &str = "0 0 0\n6 0 0.5\n6 8 0\n0 8 -1.5\n";

const OBJ: &str = "v 0 0 0\nv 6 0 0.5\nv 6 8 0\nv 0 8 -1.5\nf 1 2 3 4";

fn off() -> String {
    format!("OFF\n4 2 0\n{ROWS}3 0 1 2\n3 0 2 3")
}

fn text_stl() -> String {
    let facet = |triangle: [u32; 3]| {
        let rows =
            triangle.map(|at| format!("  vertex {}\n", ROWS.lines().nth(at as usize).unwrap()));
        format!("facet normal 0 0 1\n outer loop\n{} endloop\nendfacet\n", rows.concat())
    };
    format!("solid a part\n{}endsolid", TRIANGLES.map(facet).concat())
}

fn binary_stl(header: &str) -> Vec<u8> {
    let mut bytes = [format!("{header:80}").as_bytes(), &2u32.to_le_bytes()].concat();
    for [a, b, c] in TRIANGLES.map(|own| own.map(|at| VERTICES[at as usize])) {
        let numbers = [[f64::NAN; 3], a, b, c].into_iter().flatten();
        bytes.extend(numbers.flat_map(|x| (x as f32).to_le_bytes()).chain([0; 2]));
    }
    bytes
}

const PLY_VERTICES: &str =
    "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";

fn text_ply(element: &str, rows: &str) -> String {
    let list = "property list uchar int vertex_indices";
    format!(
        "ply\nformat ascii 1.0\n{PLY_VERTICES}element {element}\n{list}\nend_header\n{ROWS}{rows}"
    )
}

/// Its faces come first, and have other properties around their corners.
fn binary_ply(order: &str) -> Vec<u8> {
    let mut bytes = Vec::from(format!(
        "ply\nformat binary_{order}_endian 1.0\nelement face 2\nproperty uchar flags\n\
         property list ushort uint vertex_index\nproperty list uchar float texcoord\n{PLY_VERTICES}end_header\n"
    ));
    let mut put = |little: &[u8]| match order {
        "big" => bytes.extend(little.iter().rev()),
        _ => bytes.extend(little),
    };
    for triangle in TRIANGLES {
        [&[9][..], &[3, 0]].into_iter().for_each(&mut put);
        triangle.iter().for_each(|at| put(&at.to_le_bytes()));
        [&[1][..], &[7; 4]].into_iter().for_each(&mut put);
    }
    VERTICES.as_flattened().iter().for_each(|&x| put(&(x as f32).to_le_bytes()));
    bytes
}

fn samples() -> [(&'static str, Vec<u8>); 8] {
    [
        ("a.stl", binary_stl("")),
        ("a.STL", binary_stl("solid part")),
        ("a.Stl", text_stl().into()),
        ("a.off", off().into()),
        ("a.ply", text_ply("face 2", "3 0 1 2\n3 0 2 3").into()),
        ("a.ply", binary_ply("little")),
        ("a.ply", binary_ply("big")),
        ("a.obj", OBJ.into()),
    ]
}

fn parse(name: &str, bytes: impl Into<Vec<u8>>) -> Result<File, Error> {
    Reader::new().faces(name.contains("ply") || name == "-").parse(name, bytes.into())
}

fn mesh(file: &File) -> &Mesh {
    let Content::Mesh(mesh) = file.content() else { panic!("{file:?} is no mesh") };
    mesh
}

/// Returns the warnings of a file that must hold the sample's two triangles.
fn check(name: &str, bytes: impl Into<Vec<u8>>) -> String {
    let file = parse(name, bytes).unwrap();
    assert_eq!(
        (mesh(&file).vertices(), mesh(&file).triangles()),
        (&VERTICES[..], &TRIANGLES[..]),
        "{name}"
    );
    file.warnings().join("; ")
}

#[test]
fn each_format_is_read_by_its_name_or_content_and_from_archives() {
    for (name, bytes) in samples() {
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        gzip.write_all(&bytes).unwrap();
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for member in ["a.mtl", name] {
            zip.start_file(member, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(&bytes).unwrap();
        }
        let (gzip, zip) = (gzip.finish().unwrap(), zip.finish().unwrap().into_inner());
        let zipped = format!("{name}.zip");
        for (name, bytes) in [
            (name, &bytes),
            ("-", &bytes),
            (&format!("{name}.gz"), &gzip),
            ("-", &gzip),
            (&zipped, &zip),
        ] {
            assert_eq!(check(name, bytes.clone()), "");
        }
    }
}

#[test]
fn other_spellings_give_the_same_mesh() {
    let utf_16 = |text: String| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let dressed = "# a note\nmtllib a b.mtl\no floor\nv 0 0 0 1\nv 6 0 5e-1 255 0 0\nv\t6 8 \\\n 0\nvt 0 0\nvn 0 0 1\n\
        g one\ns off\nf -3/1 -2//1 -1/1/1 # first\nv 0 8 -1,5\ng two\nusemtl red\nf 1 \\\r\n 3 \\\n -1\n";
    let coloured = ROWS.replace('\n', " 0 0 1 255 0 0 255\n");
    for (name, text) in [
        ("a.obj", dressed.into()),
        ("a.obj", format!("f 1 2 3 4\n{}", OBJ.replace("f 1 2 3 4", ""))),
        ("a.stl", text_stl().to_uppercase().replace('\n', "\r\n")),
        ("a.stl", text_stl().replacen("endfacet\n", "endfacet\nendsolid a\n\nsolid\n", 1)),
        (
            "a.stl",
            text_stl()
                .replacen("vertex 0 0 0", "vertex 0 -0 0e0", 1)
                .replace("0 0 1", "nan 1.#IND 0"),
        ),
        ("a.off", format!("# a note\nCNOFF 4 1 0\n\n{coloured}4 0 1 2 3 0.5 0.5 0.5 # grey\n")),
        ("a.stl", text_stl().replace("endsolid", "end solid")),
        ("a.off", off().replace("OFF\n", "OFF")),
        ("a.off", off().replace("OFF\n4 2 0", "4 2")),
        ("a.off", off().replace("OFF\n", "nOFF\n3\n")),
        ("a.ply", text_ply("face 1", "4 0 1 2 3\n")),
        ("a.ply", text_ply("tristrips 1", "9 0 1 2 -1 2 2 0 3 -1\n")),
    ] {
        assert_eq!(check(name, text.clone()), "", "{text}");
        assert_eq!(check(name, utf_16(text.clone())), "", "{text}");
    }
}

#[test]
fn a_table_whose_rows_start_with_keywords_is_no_mesh() {
    for text in ["OFF 1 2\nOFF 3 4\nON 5 6\n", "v 1 2 3\nv 4 5 6\n"] {
        assert!(matches!(parse("a.txt", text).unwrap().content(), Content::Points(_)), "{text}");
    }
}

#[test]
fn what_is_not_measured_gets_a_warning() {
    let warnings =
        check("a.obj", format!("{OBJ}\nl 1 2\nl 2 3\np 1\nsurf 0 1 0 1 1 2 3 4\ncall more.obj"));
    assert!(warnings.contains("2 line elements and 1 point element and 1 free-form surface"));
    assert!(warnings.contains("'call' on line 10"), "{warnings}");
    let mut uncounted = binary_stl("");
    uncounted[80] = 0;
    assert!(check("a.stl", uncounted).contains("all 2 that follow are read"));
    assert!(check("a.stl", [binary_stl(""), b"end".into()].concat()).contains("3 bytes follow"));
}

#[test]
fn triangles_know_their_faces_and_vertices_their_indices() {
    let file =
        parse("a.off", format!("OFF\n5 4 0\n9 9 9\n{ROWS}4 1 2 3 4\n0\n2 1 2\n3 1 2 3\n")).unwrap();
    assert_eq!(mesh(&file).triangles()[2], [0, 1, 1]);
    assert_eq!([0, 1, 2, 3].map(|triangle| mesh(&file).face_of(triangle)), [0, 0, 2, 3]);
    assert_eq!(mesh(&file).original_index(0), 1);
}

#[test]
fn faults_name_their_place_and_cause() {
    let with = |at: usize, word: [u8; 4]| {
        let mut bytes = binary_stl("solid");
        bytes[at..at + 4].copy_from_slice(&word);
        bytes
    };
    let faults: Vec<(&str, Vec<u8>, &str)> = vec![
        ("a.stl", with(80, [255; 4]), ": face 2: the file is cut short"),
        (
            "a.stl",
            with(146, f32::INFINITY.to_le_bytes()),
            ": face 1: the coordinate inf is not finite",
        ),
        ("a.stl", with(80, [0; 4])[..84].into(), ": the mesh has no faces"),
        ("a.stl", vec![0; 84], ": the mesh has no faces"),
        ("a.stl", "solid a\nendsolid a\n".into(), ": the mesh has no faces"),
        ("a.stl", text_stl().replace("0.5", "nan").into(), ", line 5: expected a finite number"),
        (
            "a.stl",
            text_stl().replace("vertex 6 0 0.5", "").into(),
            ", line 8: a facet needs 3 vertices",
        ),
        ("a.obj", OBJ.replace("3 4", "3 71").into(), ", line 5: the index 71 is out of range"),
        ("a.obj", OBJ.replace("3 4", "3 0").into(), ", line 5: the index 0 is out of range"),
        ("a.obj", OBJ.replace("3 4", "3 -5").into(), ", line 5: the index -5 is out of range"),
        (
            "a.obj",
            OBJ.replace("3 4", "3 4294967297").into(),
            ", line 5: the index 4294967297 is out",
        ),
        ("a.obj", OBJ.replace("0.5", "1e999").into(), ", line 2: expected a finite number"),
        ("a.obj", OBJ.replace("f 1 2 3 4", "").into(), ": the mesh has no faces, and 4 vertices"),
        ("a.obj", OBJ.replace('f', "l").into(), ": the mesh has no faces, only 1 line element"),
        ("a.off", format!("OFF\n4 0 0\n{ROWS}").into(), ": the mesh has no faces"),
        ("a.off", off().replace("2 3", "2 4").into(), ", line 8: the index 4 is out of range"),
        ("a.off", off().replace("4 2", "4 99999999999").into(), ", line 8: the file is cut short"),
        ("a.off", off().replace("4 2", "4 1").into(), ", line 8: there are more rows"),
        ("a.off", off().replace("OFF", "4OFF").into(), ", line 2: its vertices do not have 3"),
        ("a.off", "OFF BINARY\n\0\0\0\x04".into(), ": it is binary OFF"),
        ("a.ply", text_ply("face 1", "3 0 1 -1").into(), ", line 14: face 0: the index -1 is out"),
        (
            "a.ply",
            text_ply("face 1", "3 0 1 1.5").into(),
            ", line 14: face 0: the index 1.5 is out",
        ),
        (
            "a.ply",
            text_ply("face 1", "3 0 1 2").replace("0.5", "nan").into(),
            ", line 11: vertex 1: a coord",
        ),
        (
            "a.ply",
            text_ply("face 1", "1 0").replace("vertex_ind", "").into(),
            ": faces need the list",
        ),
        ("a.ply", text_ply("face 0", "").into(), ": it has no faces; leave out --faces"),
    ];
    for (name, bytes, message) in faults {
        let error = parse(name, bytes).unwrap_err().to_string();
        assert!(error.starts_with(&format!("{name}{message}")), "{error} lacks {message}");
    }
}

#[test]
fn every_truncation_is_refused() {
    for (name, bytes) in samples() {
        // Nothing marks the end of an OBJ file, so its quad may pass for a triangle.
        let last = bytes.len() - if name == "a.obj" { 2 } else { 0 };
        for length in 0..last {
            let error = parse(name, &bytes[..length]).expect_err(name).to_string();
            assert!(error.starts_with(name) && !error.contains("gave up"), "{error}");
        }
    }
}

/// A folder that holds `files`, whose names may have folders of their own.
fn saved(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn pair(reader: &Reader, names: [&str; 2]) -> Result<[File; 2], Error> {
    let faces = text_ply("face 1", "4 0 1 2 3");
    let folder = saved(&[
        ("a.obj", OBJ),
        ("a.xyz", ROWS),
        ("faces.ply", &faces),
        ("damaged.ply", &text_ply("face 1", "3 0 1 71")),
        ("scan.ply", &text_ply("face 0", "")),
        ("parts/lid.stl", &text_stl()),
        ("parts/box.obj", OBJ),
        ("parts/box.mtl", "newmtl red"),
        ("scans/lid.ply", &faces),
    ]);
    let paths = names.map(|name| folder.path().join(name));
    read_pair(paths.each_ref().map(|path| (reader, Path::new(path))))
}

#[test]
fn a_plys_faces_count_with_the_flag_or_beside_a_mesh() {
    let (plain, faces) = (Reader::new(), Reader::new().faces(true));
    let are_meshes = |reader, names| {
        pair(reader, names).unwrap().map(|file| matches!(file.content(), Content::Mesh(_)))
    };
    assert_eq!(are_meshes(&plain, ["faces.ply", "a.obj"]), [true, true]);
    assert_eq!(are_meshes(&plain, ["a.obj", "scan.ply"]), [true, false]);
    assert_eq!(are_meshes(&plain, ["faces.ply", "damaged.ply"]), [false, false]);
    assert_eq!(are_meshes(&faces, ["scan.ply", "faces.ply"]), [false, true]);
    let warnings = |other| pair(&plain, ["faces.ply", other]).unwrap()[0].warnings().concat();
    assert!(warnings("a.xyz").contains("--faces") && warnings("a.obj").is_empty());
    let error = |reader, names| pair(reader, names).unwrap_err().to_string();
    assert!(error(&faces, ["scan.ply", "a.xyz"]).contains("scan.ply: it has no faces, and nor"));
    assert!(error(&plain, ["a.obj", "damaged.ply"]).contains("damaged.ply, line 14: face 0"));
}

#[test]
fn a_folder_of_meshes_is_a_layer_and_so_is_a_mesh_beside_it() {
    let keys = |layer: File| {
        assert_eq!(layer.warnings(), [""; 0]);
        let Content::Files(files) = layer.into_content() else { panic!("meshes are files") };
        files.iter().for_each(|(_, file)| assert_eq!(mesh(file).triangles(), TRIANGLES));
        Vec::from_iter(files.into_iter().map(|(key, _)| key)).join(" ")
    };
    let layers = |names| into_layers(pair(&Reader::new(), names).unwrap());
    assert_eq!(layers(["parts", "scans"]).unwrap().map(keys), ["box lid", "lid"]);
    assert_eq!(layers(["faces.ply", "parts"]).unwrap().map(keys), ["faces", "box lid"]);
    assert!(layers(["a.obj", "a.obj"]).unwrap_err().to_string().contains("it is a mesh"));
}

#[test]
fn flags_for_points_never_change_a_mesh() {
    let reader =
        Reader::new().columns(["x", "z"]).lines(true).skip_missing(true).metric(Metric::LonLat);
    let [a, b] = pair(&reader, ["a.obj", "faces.ply"]).unwrap();
    for file in [a, b] {
        assert_eq!(mesh(&file).vertices(), VERTICES);
        let ignored = ["--columns", "--lines", "--skip-missing"];
        assert_eq!(
            file.warnings(),
            ignored.map(|flag| format!("{flag} is ignored, as it is a mesh"))
        );
    }
    let [part, track] = pair(&Reader::new().lines(true).z(true), ["a.obj", "a.xyz"]).unwrap();
    assert!(part.warnings().is_empty() && matches!(track.content(), Content::Lines(_)));
}
