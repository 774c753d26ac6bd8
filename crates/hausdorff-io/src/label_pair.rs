//! Whether two label images lie on one grid, so that they can be scored voxel by voxel.

use hausdorff_raster::internal::size_in_words;

use crate::error::{Error, ErrorKind, Fault};
use crate::file::File;
use crate::raster::LabelImage;

/// Headers hold singles, and tools rewrite them, so equal grids may differ by this share of a voxel.
const SAME: f64 = 1e-3;

/// The size of a voxel in millimetres, if either of two files that are to be scored has one.
///
/// Tools often drop the origin, so the second file only gets a warning if that is off by over half a voxel.
/// Images of different sizes are left for the scorer to refuse.
///
/// # Errors
/// Fails with [`ErrorKind::Mismatch`] if their voxels differ in size or direction.
///
/// ```
/// use hausdorff_io::{LabelImage, shared_spacing};
///
/// let mut files = LabelImage::read_pair(["tests/data/labels_sform.nii.gz".as_ref(); 2])?;
/// assert_eq!(shared_spacing(&mut files)?, Some(vec![1.0, 2.0, 3.0]));
/// # Ok::<(), hausdorff_io::Error>(())
/// ```
pub fn shared_spacing([a, b]: &mut [File<LabelImage>; 2]) -> Result<Option<Vec<f64>>, Error> {
    let images = [&a.content, &b.content];
    let spacing = images.into_iter().find_map(LabelImage::spacing).map(Vec::from);
    let [Some((spacing_a, affine_a)), Some((spacing_b, affine_b))] =
        images.map(|image| image.spacing().zip(image.affine()))
    else {
        return Ok(spacing);
    };
    if a.content.labels().size() != b.content.labels().size() {
        return Ok(spacing);
    }
    let mismatch = |what: &str| {
        let remedy = "resample one, or give --spacing to compare them voxel by voxel";
        let fault = Fault::new(format!("the grids differ in {what}; {remedy}"));
        Err(fault.of_kind(ErrorKind::Mismatch).in_files([&a.path, &b.path]))
    };
    if spacing_a.iter().zip(spacing_b).any(|(a, b)| (a - b).abs() > SAME * a) {
        let five_digits = |step: &f64| format!("{step:.4e}").parse().unwrap_or(*step);
        let [a, b] = [spacing_a, spacing_b]
            .map(|spacing| size_in_words(&Vec::from_iter(spacing.iter().map(five_digits))));
        return mismatch(&format!("spacing: {a} against {b} mm"));
    }
    // An affine map has a column for each axis, and then one for the origin.
    let (axes, voxel) = (spacing_a.len(), spacing_a.iter().fold(0.0, |a, b| b.max(a)));
    let differs_in = |column: usize, share: f64| {
        let mut entries = affine_a.iter().zip(affine_b).skip(column).step_by(axes + 1);
        entries.any(|(a, b)| (a - b).abs() > share * voxel)
    };
    if (0..axes).any(|column| differs_in(column, SAME)) {
        return mismatch("orientation");
    }
    if differs_in(axes, 0.5) {
        b.notes
            .warn(format!("it and {} have different origins, which are ignored", a.path.display()));
    }
    Ok(spacing)
}
