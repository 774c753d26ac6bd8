//! Labels that were rescaled, headers that contradict themselves, and arrays with axes to spare.

mod common;

use common::{assert_close, assert_refused, assert_warns, data, read, values};
use hausdorff_io::{Content, File, Mask, Reader, Shape, read_pair};

fn mask(file: &File) -> &Mask {
    let Content::Mask(mask) = file.content() else { panic!("{file:?} is no mask") };
    mask
}

/// A NIfTI-1 volume of 24 shorts and an sform, with singles written over its header at these offsets.
fn nifti(singles: &[(usize, f32)]) -> Vec<u8> {
    let mut bytes = data("labels_rescaled.nii");
    singles.iter().for_each(|&(at, x)| bytes[at..][..4].copy_from_slice(&x.to_le_bytes()));
    bytes
}

/// The three `stored` values come over and over.
fn scaled(slope: f32, intercept: f32, stored: [i16; 3]) -> Vec<u8> {
    [
        &nifti(&[(112, slope), (116, intercept)])[..352],
        &stored.map(i16::to_le_bytes).concat().repeat(8),
    ]
    .concat()
}

/// Its bytes are 0 and 1 in turn.
fn npy(code: &str, shape: &[usize]) -> Vec<u8> {
    let text = format!("{{'descr': '|{code}', 'fortran_order': False, 'shape': {shape:?}}}");
    let array = Vec::from_iter((0..shape.iter().product()).map(|at: usize| at as u8 % 2));
    [b"\x93NUMPY\x01\0", &[text.len() as u8, 0][..], text.as_bytes(), &array].concat()
}

#[test]
fn a_scaled_integer_within_half_a_step_is_that_label() {
    for (bytes, labels) in [
        (scaled(7.0 / 255.0, 0.0, [0, 36, 255]), [0, 1, 7]),
        (scaled(2.0 / 255.0, 0.0, [0, 128, 255]), [0, 1, 2]),
        (scaled(8.0 / 255.0, -1.0, [32, 0, 255]), [0, -1, 7]),
        (scaled(2.0, 0.0, [0, 1, 2]), [0, 2, 4]),
    ] {
        let file = read(&bytes).unwrap();
        assert_eq!((&values(&file)[..3], file.warnings()), (&labels[..], &[][..]));
        let file = Reader::new().parse("-", bytes).unwrap();
        assert_eq!((mask(&file).count(), file.warnings()), (16, &[][..]));
    }
}

#[test]
fn fractions_are_refused_as_labels_and_a_guess_gets_a_warning() {
    assert_refused(scaled(1.0 / 255.0, 0.0, [0, 128, 255]), "voxel 1 is 0.50");
    assert_refused(scaled(7.0 / 255.0, 0.0, [0, 37, 255]), "voxel 1 is 1.01");
    assert_warns(&read(scaled(3.9, 0.0, [0, 1, 255])).unwrap(), "nearest label");
    let plain =
        |intercept| Reader::new().parse("-", scaled(1.0 / 255.0, intercept, [0, 1, 128])).unwrap();
    assert_eq!((mask(&plain(0.0)).count(), plain(0.0).warnings()), (16, &[][..]));
    assert_eq!(mask(&plain(0.001)).count(), 16);
    assert_warns(&plain(0.001), "taken as background");
}

#[test]
fn an_sform_that_disagrees_with_the_pixdim_or_the_qform_gets_a_warning() {
    let bytes = nifti(&[(80, 0.7)]);
    let (labels, file) = (read(&bytes).unwrap(), Reader::new().parse("-", bytes).unwrap());
    let sizes = "1x2x3 mm by its sform and 0.7x2x3 mm by its pixdim";
    assert_warns(&labels, &format!("{sizes}; the pixdim is used"));
    assert_close(labels.content().spacing(), &[0.7, 2.0, 3.0]);
    assert_warns(&file, &format!("{sizes}; the sform is used"));
    assert_close(Some(&mask(&file).spacing()), &[1.0, 2.0, 3.0]);

    let with_qform = |mut bytes: Vec<u8>| {
        bytes[252] = 1;
        read(bytes).unwrap()
    };
    assert!(with_qform(nifti(&[])).warnings().is_empty());
    let unturned = nifti(&[(256, 0.0), (260, 0.0), (264, 0.0)]);
    let file = with_qform(unturned);
    assert_warns(&file, "different directions");
    assert_eq!(file.content().affine(), labels.content().affine());
}

#[test]
fn an_array_of_over_three_axes_loses_those_of_size_one() {
    for (shape, size) in [
        (&[1, 1, 2, 5, 4][..], &[4, 5, 2][..]),
        (&[2, 5, 4, 1], &[4, 5, 2]),
        (&[1, 1, 5, 4], &[4, 5]),
        (&[1, 5, 4, 1], &[4, 5]),
        (&[1, 1, 1, 4], &[4, 1]),
        (&[1, 5, 4], &[4, 5, 1]),
    ] {
        for code in ["u1", "b1"] {
            assert_eq!(read(npy(code, shape)).unwrap().content().labels().size(), size);
        }
        assert_eq!(mask(&Reader::new().parse("-", npy("u1", shape)).unwrap()).size(), size);
    }
    assert_refused(
        npy("u1", &[1, 3, 2, 5, 4]),
        "shape [1, 3, 2, 5, 4]; expected one image or volume",
    );
}

#[test]
fn a_boolean_mask_keeps_its_axes_unless_something_has_fewer() {
    let folder = tempfile::tempdir().unwrap();
    let [batch, volume] = [("a", &[1, 2, 5, 4][..]), ("b", &[2, 5, 4])].map(|(name, shape)| {
        let path = folder.path().join(name);
        std::fs::write(&path, npy("b1", shape)).map(|()| path).unwrap()
    });
    let first = |reader: Reader, other| {
        let [file, _] = read_pair([(&reader, &batch), (&reader, other)]).unwrap();
        file
    };
    assert_eq!(mask(&first(Reader::new(), &batch)).size(), [4, 5, 2, 1]);
    assert_eq!(mask(&first(Reader::new().spacing(&[2.0; 4]), &batch)).size(), [4, 5, 2, 1]);
    assert_eq!(mask(&first(Reader::new().spacing(&[2.0; 3]), &batch)).size(), [4, 5, 2]);
    assert_eq!(mask(&first(Reader::new(), &volume)).size(), [4, 5, 2]);
    assert_warns(
        &first(Reader::new().shape(Shape::Outline), &batch),
        "all its foreground is outline",
    );
}
