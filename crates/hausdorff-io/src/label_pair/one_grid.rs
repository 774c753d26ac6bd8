//! Brings two images onto one grid, or says why they are not on one.

use hausdorff_raster::internal::size_in_words;

use super::image::{Image, stored_placement, stored_spacing, without};
use super::placement::Placement;
use crate::error::{Fault, Parsed, rounded};
use crate::raster::SAME;

/// Origins that are this many voxels apart are different, and not only rounded.
const SHIFTED: f64 = 0.1;

/// Grids that part by this many voxels along an axis pair a voxel with its twin's neighbor.
const DRIFTED: f64 = 0.5;

const AS_STORED: &str = "give --spacing to compare them voxel by voxel, as they are stored";
const REORDER: &str =
    "leave out --spacing to have the prediction's axes flipped and swapped to the truth's";
const TRANSPOSE: &str =
    "an array's last axis is x, so one from NiBabel must be transposed before it is saved";

/// `given` is the spacing that replaces the files' own.
pub(super) fn on_one_grid(
    mut images: [Image; 2],
    given: Option<&[f64]>,
    warnings: &mut Vec<String>,
) -> Parsed<[Image; 2]> {
    let [a, b] = images.each_ref().map(|image| size_in_words(image.size()));
    let differing_sizes = |advice: Option<&str>| {
        Fault::new(advised(format!("the grids differ: {a} against {b}"), advice))
    };
    if images[0].size().len() != images[1].size().len() {
        images = images.map(Image::flattened);
        if images[0].size().len() != images[1].size().len() {
            return Err(differing_sizes(None));
        }
        warnings.push(
            "one is an image and the other a volume of one slice; both are scored as images".into(),
        );
    }
    // Two numbers for a volume of one slice ask for an image, and not for the order that it is stored in.
    let asks_for_images = matches!(given, Some([_, _])) && images[0].thin_axis().is_some();
    let mut reorder = None;
    match images[1].order_like(&images[0]) {
        Some(order) if given.is_none() || asks_for_images => {
            images[1] = images[1].reordered(&order)
        }
        order => reorder = order.map(|_| REORDER),
    }
    let [a, b] = &images;
    let is_beside_array = |array: &Image, other: &Image| array.is_array && other.spacing.is_some();
    let may_be_transposed =
        a.size().iter().rev().eq(b.size()) && (is_beside_array(a, b) || is_beside_array(b, a));
    if a.size() != b.size() {
        return Err(differing_sizes(reorder.or(may_be_transposed.then_some(TRANSPOSE))));
    }
    if may_be_transposed {
        warnings.push(format!(
            "only one says how its axes run, and they would fit in either order; {TRANSPOSE}"
        ));
    }
    match (given, a.placement.as_ref().zip(b.placement.as_ref())) {
        (None, _) => check_headers(&images, warnings)?,
        (Some(_), Some((a, b))) if !a.is_oriented_as(b) => {
            warnings.push(advised(
                "the grids differ in orientation, which --spacing ignores".into(),
                reorder,
            ));
        }
        _ => {}
    }
    if asks_for_images {
        return Ok(images.map(Image::flattened));
    }
    if let Some(axis) = a.thin_axis() {
        let spacing =
            given.filter(|given| given.len() == 3).or(stored_spacing(&images).map(Vec::as_slice));
        warnings.push(format!(
            "they are volumes of one slice, so the whole of each label is surface; --spacing {} scores them as images",
            rounded(&without(spacing.unwrap_or(&[1.0; 3]), axis), 7).join(",")
        ));
    }
    Ok(images)
}

/// Checks what the files say of two grids that have one size.
fn check_headers(images @ [a, b]: &[Image; 2], warnings: &mut Vec<String>) -> Parsed<()> {
    if let Some((a, b)) = a.spacing.as_ref().zip(b.spacing.as_ref())
        && a.iter().zip(b).any(|(a, b)| (a - b).abs() > SAME * a)
    {
        let [a, b] = [a, b].map(|spacing| size_in_words(&rounded(spacing, 5)));
        return Err(Fault::new(format!(
            "the grids differ in spacing: {a} against {b} mm; resample one, or {AS_STORED}"
        )));
    }
    if let Some((own, other)) = a.placement.as_ref().zip(b.placement.as_ref()) {
        // An image's tilt is dropped by any tool that knows only its plane, and so is an origin by many.
        if !own.is_oriented_as(other) && !own.is_tilted_image() && !other.is_tilted_image() {
            return Err(Fault::new(format!(
                "the grids differ in orientation, and no flip or swap of axes gives them one origin and direction; \
                 resample one, or if only a header is wrong, {AS_STORED}"
            )));
        }
        let (shift, drift) = (own.voxels_to(other), own.drift(other, a.size()));
        if shift > SHIFTED {
            let voxels = rounded(&[shift], 3).concat();
            warnings.push(format!("their origins are {voxels} voxels apart, which is ignored"));
        }
        if drift > DRIFTED {
            warnings.push(format!(
                "their axes differ in orientation or length, and part by {} voxels across the grid, which is ignored",
                rounded(&[drift], 3).concat()
            ));
        }
    }
    if let Some(degrees) = stored_placement(images).and_then(Placement::shear) {
        warnings.push(format!(
            "the sform or matrix of directions is sheared: two axes meet at {degrees:.1}°, and are scored as if at 90°"
        ));
    }
    Ok(())
}

fn advised(message: String, advice: Option<&str>) -> String {
    advice.iter().fold(message, |message, advice| format!("{message}; {advice}"))
}
