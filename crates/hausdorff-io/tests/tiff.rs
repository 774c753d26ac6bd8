//! TIFF: which pages are slices, and what the tags say of them.

mod common;

use std::io::Cursor;

use common::{assert_close, assert_refused, assert_warns, data, read, values};
use tiff::encoder::TiffEncoder;
use tiff::encoder::colortype::Gray8;
use tiff::tags::Tag;

/// Pages of two rows and these widths, each with the description and the tags.
fn stack(widths: &[u32], description: &str, tags: &[(Tag, u16)]) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
    for &width in widths {
        let mut page = encoder.new_image::<Gray8>(width, 2).unwrap();
        page.encoder().write_tag(Tag::ImageDescription, description).unwrap();
        tags.iter().for_each(|&(tag, value)| page.encoder().write_tag(tag, value).unwrap());
        page.write_data(&vec![1; 2 * width as usize]).unwrap();
    }
    bytes.into_inner()
}

fn described(description: &str) -> Vec<u8> {
    stack(&[2, 2], description, &[])
}

fn tagged(tag: Tag, value: u16) -> Vec<u8> {
    stack(&[2], "a mask", &[(tag, value)])
}

#[test]
fn only_imagej_and_ome_state_a_voxel_size() {
    for name in ["labels_imagej.tif", "labels_big_tiled.ome.tif"] {
        let file = read(data(name)).unwrap();
        assert_close(file.content().spacing(), &[0.0005, 0.00025, 0.003]);
        assert_eq!((file.content().affine(), file.warnings()), (None, &[][..]));
    }
    for bytes in [data("labels_thumbnail.tif"), described("ImageJ=1.54\nunit=inch")] {
        let file = read(bytes).unwrap();
        assert_eq!((file.content().spacing(), file.warnings()), (None, &[][..]));
    }
    let file = read(described("ImageJ=1.54\nunit=\\u00B5m")).unwrap();
    assert_close(file.content().spacing(), &[0.001; 3]);
    assert_warns(&file, "no voxel size along z");
}

#[test]
fn tiles_lose_their_padding() {
    let ramp = (0..20).flat_map(|y| (0..21).map(move |x| (x * x + y) % 4));
    assert_eq!(values(&read(data("ramp_tiled.tif")).unwrap()), Vec::from_iter(ramp));
}

#[test]
fn a_label_is_the_palette_index() {
    assert_eq!(values(&read(data("mask_palette.tif")).unwrap())[7..10], [1, 2, 1]);
}

#[test]
fn what_is_ignored_or_in_doubt_gets_a_warning() {
    for (bytes, warning) in [
        (tagged(Tag::Orientation, 3), "Orientation tag of 3 is ignored"),
        (tagged(Tag::GeoKeyDirectoryTag, 1), "if it holds heights"),
        (data("mask_white_is_zero.tif"), "white is the background"),
        (described("ImageJ=1.54\nunit=ell"), "'ell' is unknown"),
        (described("<OME><BinaryOnly/></OME>"), "in another file"),
    ] {
        assert_warns(&read(bytes).unwrap(), warning);
    }
}

#[test]
fn pages_that_are_not_one_volume_are_refused() {
    for (bytes, cause) in [
        (stack(&[2, 3], "a mask", &[]), "page 2: it has 3x2 pixels and the first has 2x2"),
        (described("ImageJ=1.54\nimages=2\nchannels=2"), "2 channels"),
        (described("ImageJ=1.54\nimages=2\nframes=2"), "2 time points"),
        (described("ImageJ=1.54\nimages=3"), "promises 3 slices, but it has 2 pages"),
        (stack(&[2], "ImageJ=1.54\nimages=900", &[]), "promises 900 slices"),
        (described("<OME><Pixels SizeC='2'/></OME>"), "2 channels"),
        (described("<OME><Pixels SizeT='2'/></OME>"), "2 time points"),
        (described("<OME><Pixels/><Pixels/></OME>"), "several images"),
        (described("<OME><Pixels><TiffData IFD='1' FirstZ='0'/></Pixels></OME>"), "another order"),
        (described(r#"{"shape": [2, 3, 2, 2]}"#), "shape [2, 3, 2, 2]"),
        (tagged(Tag::NewSubfileType, 1), "all thumbnails"),
        (tagged(Tag::Compression, 7), "holds no labels"),
        (tagged(Tag::Compression, 50000), "Zstandard"),
        (tagged(Tag::FillOrder, 2), "reverse order"),
        (tagged(Tag::ImageWidth, 60000), "cut short"),
    ] {
        assert_refused(bytes, cause);
    }
}

#[test]
fn a_loop_of_pages_is_refused() {
    let mut bytes = data("mask_palette.tif");
    let first = u32::from_le_bytes(bytes[4..8].try_into().unwrap()) as usize;
    let next = first + 2 + 12 * usize::from(bytes[first]);
    bytes.copy_within(4..8, next);
    assert_refused(bytes, "loop");
}
