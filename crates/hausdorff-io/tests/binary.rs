//! Binary formats as other tools write them. The files in `data/` hold made-up values, and were written by
//! NumPy, NiBabel, SimpleITK, pynrrd, tifffile, Pillow, laspy, PyShp, CloudCompare, PCL, GDAL, simplekml and gzip.

use geo_types::Geometry;
use hausdorff_io::{Content, File, LabelImage, LabelPair, Photo, Reader, Region};

fn path(name: &str) -> String {
    format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn coordinates(reader: &Reader, name: &str) -> Vec<f64> {
    match reader.read(path(name)).unwrap().into_content() {
        Content::Points(points) => points.to_f64().into(),
        Content::Mask(mask) => {
            mask.points().to_f64().iter().map(|x| (x * 1e4).round() / 1e4).collect()
        }
        other => panic!("{name} holds {other:?}"),
    }
}

fn error(name: &str, damage: impl FnOnce(&mut Vec<u8>)) -> String {
    let mut bytes = std::fs::read(path(name)).unwrap();
    damage(&mut bytes);
    Reader::new().parse(name, bytes).unwrap_err().to_string()
}

#[test]
fn points_keep_their_values_in_any_order_type_and_scale() {
    for name in [
        "points_fortran_big_endian.npy",
        "points_half.npy",
        "points_big_endian.ply",
        "points.las",
        "points.laz",
        "points_layered.laz",
        "points_named.ply",
        "points_named_text.ply",
        "points.csv.gz",
        "withheld_1_2.las",
        "withheld_1_4.las",
    ] {
        assert_eq!(coordinates(&Reader::new(), name), [1.5, -2.0, 3.0, 4.0, 5.0, 6.25], "{name}");
    }
    assert!(
        Reader::new().read(path("points_big_endian.ply")).unwrap().warnings()[0]
            .contains("faces are ignored")
    );
}

#[test]
fn missing_and_withheld_points_are_counted_and_keep_their_indices() {
    let reader = Reader::new().skip_missing(true);
    for name in ["scan_text.pcd", "scan_binary.pcd", "scan_compressed.pcd", "withheld_1_4.las"] {
        assert_eq!(coordinates(&reader, name), [1.5, -2.0, 3.0, 4.0, 5.0, 6.25], "{name}");
        let file = reader.read(path(name)).unwrap();
        assert_eq!([0, 1].map(|index| file.skipped().original_index(index)), [0, 2], "{name}");
        assert!(matches!(file.warnings(), [only] if only.starts_with("skipped 1 point")), "{name}");
        assert!(name.ends_with("las") || error(name, |_| {}).contains("--skip-missing"), "{name}");
    }
}

#[test]
fn an_array_with_a_unit_axis_is_points() {
    assert_eq!(coordinates(&Reader::new(), "contour.npy"), [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn a_label_is_a_colour_in_a_picture_that_has_any() {
    let labelled = |label, name| coordinates(&Reader::new().label(label), name);
    for name in ["colours.png", "colours_planar.tif"] {
        assert_eq!(labelled(0x0000ff, name), [3.0, 1.0]);
        assert_eq!(labelled(0xff0000, name), [1.0, 1.0]);
        assert_eq!(labelled(0xffffff, name), [0.0, 0.0]);
    }
    assert_eq!([255, 0xffffff].map(|white| labelled(white, "greys.png")), [[0.0, 0.0]; 2]);
    let merged = Reader::new().region(Region::Merged(vec![0x0000ff, 0xff0000]));
    assert_eq!(coordinates(&merged, "colours.png"), [1.0, 1.0, 3.0, 1.0]);
    let paths = ["greys_8_bit.png", "colours.png"].map(path);
    let images = LabelPair::read(paths.each_ref().map(AsRef::as_ref), None).unwrap();
    assert_eq!(images.labels().map(|labels| labels.values().next()), [Some(0xffffff); 2]);
}

#[test]
fn a_mask_is_what_is_neither_zero_nor_transparent() {
    for name in [
        "mask_16_bit.png",
        "mask_palette.png",
        "mask_palette_transparent.png",
        "mask_alpha.png",
        "mask_keyed.png",
        "mask.npy",
        "mask_palette.tif",
        "mask_fax.tif",
        "mask_white_is_zero.tif",
        "mask_alpha.tif",
    ] {
        assert_eq!(coordinates(&Reader::new(), name), [3.0, 1.0], "{name}");
    }
}

#[test]
fn labels_have_x_fastest() {
    let mut expected = vec![0; 24];
    (expected[1], expected[3 + 4 + 12]) = (2, 300);
    for name in [
        "labels.npy",
        "labels_fortran.npy",
        "labels_sform.nii.gz",
        "labels_qform_big_endian.nii",
        "labels_scaled_metres.nii",
        "labels_version_2.nii.gz",
        "labels_version_2_big_endian.nii",
        "labels_rescaled.nii",
        "labels_batch_fortran.npy",
        "labels_oblique.nrrd",
        "labels_oblique.mha",
        "labels_big_endian.nrrd",
        "labels_imagej.tif",
        "labels_one_directory.tif",
        "labels_big_tiled.ome.tif",
        "labels_thumbnail.tif",
    ] {
        let image = LabelImage::read(path(name)).unwrap().into_content();
        assert_eq!(image.labels().size(), [4, 3, 2], "{name}");
        assert_eq!(image.labels().values().collect::<Vec<_>>(), expected, "{name}");
    }
    assert_eq!(coordinates(&Reader::new().label(2), "mask_palette_transparent.png"), [3.0, 1.0]);
}

#[test]
fn nifti_voxels_are_placed_in_millimetres() {
    for name in [
        "labels_sform.nii.gz",
        "labels_qform_big_endian.nii",
        "labels_scaled_metres.nii",
        "labels_version_2.nii.gz",
        "labels_version_2_big_endian.nii",
    ] {
        assert_eq!(coordinates(&Reader::new().label(300), name), [8.0, 23.0, 27.0], "{name}");
        let image = LabelImage::read(path(name)).unwrap().into_content();
        assert!(
            image
                .spacing()
                .unwrap()
                .iter()
                .zip([1.0, 2.0, 3.0])
                .all(|(found, step)| (found - step).abs() < 1e-6)
        );
    }
}

#[test]
fn a_jpeg_is_turned_upright() {
    assert_eq!(Photo::read(path("turned.jpg")).unwrap().content().size(), [16, 32]);
    let cells = coordinates(&Reader::new(), "turned.jpg");
    assert_eq!((cells.len(), &cells[..2]), (2 * 64, &[8.0, 0.0][..]));
}

#[test]
fn a_jpeg_of_any_kind_becomes_red_green_and_blue() {
    for (name, left, right) in
        [("cmyk_progressive.jpg", [200, 40, 90], [10, 120, 250]), ("grey.jpg", [94; 3], [102; 3])]
    {
        let row = [[left; 8], [right; 8]].concat().concat();
        assert_eq!(Photo::read(path(name)).unwrap().content().rgb(), row.repeat(8), "{name}");
    }
}

#[test]
fn a_photograph_that_promises_too_much_is_refused_at_once() {
    let with_sides = |side: u16| {
        error("grey.jpg", |bytes| {
            let frame = bytes.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
            bytes[frame + 5..][..4].copy_from_slice([side.to_be_bytes(); 2].as_flattened());
        })
    };
    assert!(with_sides(10_000).contains("cut short"));
    assert!(with_sides(60_000).contains("limit"));
    assert!(with_sides(0).contains("not a valid JPEG"));
}

/// Reads an NPY file of `version` whose array is the bytes 1 to 6.
fn npy(version: u8, description: &str) -> Result<Vec<f64>, String> {
    let length = &(description.len() as u32).to_le_bytes()[..if version == 1 { 2 } else { 4 }];
    let parts =
        [b"\x93NUMPY", &[version, 0][..], length, description.as_bytes(), &[1, 2, 3, 4, 5, 6]];
    match Reader::new().parse("a.npy", parts.concat()).map(File::into_content) {
        Ok(Content::Points(points)) => Ok(points.to_f64().into()),
        Ok(other) => panic!("{description} gives {other:?}"),
        Err(error) => Err(error.to_string()),
    }
}

#[test]
fn an_npy_header_may_be_spelled_in_any_way() {
    for description in [
        "{'descr': '|u1', 'fortran_order': True, 'shape': (3, 2), }    \n",
        r#"{"shape":[3,2],"fortran_order":True,"descr":"<i1"}"#,
        " { u'fortran_order' : True ,\n\t'''shape''' : ( 3L , 2L , ) , 'descr' : u'>u1' }",
        "{'by': 'Zoë (}', 'descr': '|u1', 'fortran_order': True, 'shape': (3, 2), 'scale': -1.5}",
    ] {
        for version in 1..=3 {
            assert_eq!(npy(version, description), Ok(vec![1.0, 4.0, 2.0, 5.0, 3.0, 6.0]));
        }
    }
}

#[test]
fn a_bad_npy_header_says_what_is_wrong() {
    let good = "{'descr': '|u1', 'fortran_order': False, 'shape': (3, 2)}";
    for (part, replacement, message) in [
        ("'|u1'", "[('x', '<f4'), ('y', '<f4')]", "holds records"),
        ("|u1", "|O", "holds Python objects"),
        ("|u1", "<U3", "holds strings"),
        ("|u1", "<f16", "holds the type '<f16'"),
        ("|u1", "|u2", "no byte order"),
        ("'descr'", "'type'", "lacks 'descr'"),
        ("False", "0", "expected True or False"),
        ("(3, 2)", "(-3, 2)", "expected the length of an axis"),
        ("(3, 2)", &"(".repeat(10_000), "expected the length of an axis"),
        ("3, ", &"1, ".repeat(64), "over 64 axes"),
        ("(3, 2)", "(4294967299, 2)", "cut short"),
        ("(3, 2)", "(9223372036854775811, 2)", "cut short"),
        ("(3, 2)", "(0, 2)", "empty"),
        ("}", "", "expected '}' in its header, found its end"),
        ("}", "} 7", "expected nothing more"),
    ] {
        let error = npy(1, &good.replace(part, replacement)).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    assert!(npy(4, good).unwrap_err().contains("version is 4.0"));
}

#[test]
fn a_shapefile_keeps_its_holes_null_shapes_and_code_page() {
    let features =
        Reader::new().key("name").read(path("towns.shp")).unwrap().into_features().unwrap();
    assert_eq!(
        features.iter().map(|feature| (feature.key(), feature.is_empty())).collect::<Vec<_>>(),
        [("Тверь", false), ("none", true)]
    );
    let Geometry::MultiPolygon(parts) = features[0].geometry() else { panic!("{features:?}") };
    assert_eq!(parts.iter().map(|part| part.interiors().len()).collect::<Vec<_>>(), [1, 0]);
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for file in std::fs::read_dir(path("")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        // PCL fills its files up to a whole page.
        let end = |bytes: &[u8]| match name.ends_with(".pcd") {
            true => bytes.iter().rposition(|&byte| byte != 0).unwrap() - 8,
            false => bytes.len() - 32,
        };
        if !name.ends_with(".dbf") && !name.ends_with(".cpg") {
            let mut bytes = std::fs::read(path(&name)).unwrap();
            bytes.truncate(end(&bytes));
            let outcome = Reader::new().skip_missing(true).layer("roads").parse(&name, bytes);
            let message = outcome.expect_err(&name).to_string();
            assert!(message.starts_with(&name) && !message.contains("--layer"), "{message}");
        }
    }
}

#[test]
fn a_header_that_promises_too_much_is_refused_at_once() {
    let with_sides = |side: u16| {
        error("labels_scaled_metres.nii", |bytes| {
            bytes[42..48].copy_from_slice([side.to_le_bytes(); 3].as_flattened())
        })
    };
    assert!(with_sides(1000).contains("cut short"));
    assert!(with_sides(30_000).contains("limit"));
    let layer_size =
        |bytes: &[u8]| u32::from_le_bytes(bytes[96..100].try_into().unwrap()) as usize + 8 + 30 + 4;
    assert!(
        error("points_layered.laz", |bytes| (layer_size(bytes)..)
            .take(4)
            .for_each(|at| bytes[at] = 0xff))
        .contains("cut short")
    );
    assert!(error("points.las", |bytes| bytes[107..111].fill(0xee)).contains("cut short"));
}

#[test]
fn a_value_that_is_no_label_is_named() {
    assert!(
        LabelImage::read(path("points_half.npy"))
            .unwrap_err()
            .to_string()
            .contains("voxel 0 is 1.5")
    );
}

#[test]
fn columns_choose_among_the_coordinates_of_a_cloud() {
    let chosen = |columns: [&str; 2], name| coordinates(&Reader::new().columns(columns), name);
    assert_eq!(chosen(["Z", "x"], "points_big_endian.ply"), [3.0, 1.5, 6.25, 4.0]);
    assert_eq!(chosen(["0", "1"], "points_half.npy"), [1.5, -2.0, 4.0, 5.0]);
    let file = Reader::new().columns(["u", "v"]).read(path("points_half.npy")).unwrap();
    assert!(file.warnings()[0].contains("--columns is ignored"));
}

#[test]
fn a_label_for_the_other_input_leaves_points_as_points() {
    let points = coordinates(&Reader::new().label(3), "points_half.npy");
    assert_eq!(points, [1.5, -2.0, 3.0, 4.0, 5.0, 6.25]);
}

#[test]
fn a_key_that_a_format_cannot_have_is_refused() {
    let error = Reader::new().key("name").read(path("points.las")).unwrap_err();
    assert!(error.to_string().contains("unknown key 'name'"));
}
