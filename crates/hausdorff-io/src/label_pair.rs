//! A truth and a prediction, brought onto one grid so that they can be scored voxel by voxel.

use std::path::Path;

use hausdorff_raster::Labels;
use hausdorff_raster::internal::size_in_words;

use crate::error::{Error, ErrorKind, Fault, Parsed, rounded};
use crate::file::File;
use crate::placement::{Placement, SAME};
use crate::raster::LabelImage;

/// Origins that are this many voxels apart are different, and not only rounded.
const SHIFTED: f64 = 0.1;

const AS_STORED: &str = "give --spacing to compare them voxel by voxel, as they are stored";

/// The labels of a truth and a prediction, on one grid.
#[derive(Clone, Debug)]
pub struct LabelPair {
    /// The truth comes first.
    images: [Image; 2],
    given_spacing: Option<Vec<f64>>,
    warnings: Vec<String>,
}

#[derive(Clone, Debug)]
struct Image {
    labels: Labels<'static>,
    spacing: Option<Vec<f64>>,
    placement: Option<Placement>,
}

impl LabelPair {
    /// Reads both files at once, the truth first.
    ///
    /// A prediction on the same grid, but with its axes flipped or swapped, is put into the truth's order. A
    /// `spacing` replaces all that the files say of their grids, and they are then compared as they are stored.
    ///
    /// # Errors
    /// As [`LabelImage::read`], and with [`ErrorKind::Mismatch`] if the grids differ in size, or without a
    /// `spacing`, in the size or the direction of their voxels.
    ///
    /// ```
    /// let pair = hausdorff_io::LabelPair::read(["tests/data/labels_sform.nii.gz".as_ref(); 2], None)?;
    /// assert_eq!((pair.spacing(), pair.unit()), (vec![1.0, 2.0, 3.0], "mm"));
    /// let [truth, prediction] = pair.labels();
    /// let scores = hausdorff_raster::Scorer::new().spacing(&pair.spacing()).score(truth, prediction)?;
    /// assert_eq!(scores[0].dice(), 1.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(paths: [&Path; 2], spacing: Option<&[f64]>) -> Result<Self, Error> {
        let mut warnings = Vec::new();
        let images = LabelImage::read_pair(paths)?.map(|File { path, content, notes, .. }| {
            warnings.extend(
                notes.warnings.iter().map(|warning| format!("{}: {warning}", path.display())),
            );
            Image::new(content)
        });
        let mut of_both = Vec::new();
        let images = on_one_grid(images, spacing, &mut of_both)
            .map_err(|fault| fault.of_kind(ErrorKind::Mismatch).in_files(paths))?;
        let [truth, prediction] = paths.map(Path::display);
        warnings
            .extend(of_both.iter().map(|warning| format!("{truth} and {prediction}: {warning}")));
        warnings.dedup();
        Ok(Self { images, given_spacing: spacing.map(Vec::from), warnings })
    }

    /// The truth's, and the prediction's.
    pub fn labels(&self) -> [&Labels<'static>; 2] {
        self.images.each_ref().map(|image| &image.labels)
    }

    /// The size of a voxel along each axis: as it was given, or as either file says, or else 1.
    pub fn spacing(&self) -> Vec<f64> {
        let known = self.given_spacing.as_ref().or(stored_spacing(&self.images));
        known.cloned().unwrap_or_else(|| vec![1.0; self.images[0].size().len()])
    }

    /// That of the spacing: `mm`, `pixels`, `voxels`, or `spacing` for one that was given.
    pub fn unit(&self) -> &'static str {
        match (&self.given_spacing, stored_spacing(&self.images), self.images[0].size()) {
            (Some(_), ..) => "spacing",
            (_, Some(_), _) => "mm",
            (.., [_, _]) => "pixels",
            _ => "voxels",
        }
    }

    /// Where a `position` that counts voxels is: in RAS millimetres if a file places its grid, and otherwise from
    /// the first voxel by the spacing.
    pub fn locate(&self, position: &[f64]) -> Vec<f64> {
        match (&self.given_spacing, stored_placement(&self.images)) {
            (None, Some(placement)) => placement.locate(position),
            _ => position.iter().zip(self.spacing()).map(|(count, step)| count * step).collect(),
        }
    }

    /// What was ignored or in doubt, in words for the user. Each starts with the file or files that it is about.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Image {
    fn new(image: LabelImage) -> Self {
        let dimension = image.labels().size().len();
        Self {
            spacing: image.spacing().map(Vec::from),
            placement: image.affine().map(|affine| Placement::new(affine, dimension)),
            labels: image.into_labels(),
        }
    }

    fn size(&self) -> &[usize] {
        self.labels.size()
    }

    /// The axis along which a volume has only one slice.
    fn thin_axis(&self) -> Option<usize> {
        self.size().iter().rposition(|&side| side == 1).filter(|_| self.size().len() == 3)
    }

    /// Makes an image of a volume of one slice.
    fn flattened(self) -> Self {
        let Some(axis) = self.thin_axis() else { return self };
        let size = without(self.size(), axis);
        Self {
            labels: self.labels.reshaped(&size).expect("the axis has one voxel"),
            spacing: self.spacing.map(|spacing| without(&spacing, axis)),
            placement: self.placement.and_then(|placement| placement.of_slice(axis)),
        }
    }

    /// Flips and swaps its axes to those of `truth`, if the two then lie in the same place.
    ///
    /// Otherwise one header is likely wrong, as when a tool writes the identity, and to flip would be a guess.
    fn reordered_like(&self, truth: &Self) -> Option<Self> {
        let (own, wanted) = self.placement.as_ref().zip(truth.placement.as_ref())?;
        let order = own.order_like(wanted)?;
        let placement = own.reordered(&order, self.size());
        (wanted.is_oriented_as(&placement) && wanted.voxels_to(&placement) < 0.5).then(|| Self {
            labels: self.labels.reoriented(&order),
            spacing: self
                .spacing
                .as_ref()
                .map(|own| order.iter().map(|&(axis, _)| own[axis]).collect()),
            placement: Some(placement),
        })
    }
}

fn on_one_grid(
    mut images: [Image; 2],
    given: Option<&[f64]>,
    warnings: &mut Vec<String>,
) -> Parsed<[Image; 2]> {
    let sizes = images.each_ref().map(|image| size_in_words(image.size()));
    let differing_sizes = |advice: &str| {
        Fault::new(format!("the grids differ: {} against {}{advice}", sizes[0], sizes[1]))
    };
    if images[0].size().len() != images[1].size().len() {
        images = images.map(Image::flattened);
        if images[0].size().len() != images[1].size().len() {
            return Err(differing_sizes(""));
        }
        warnings.push(
            "one is an image and the other a volume of one slice; both are scored as images".into(),
        );
    }
    let mut is_reordered_copy = false;
    match images[1].reordered_like(&images[0]) {
        Some(reordered) if given.is_none() => images[1] = reordered,
        reordered => is_reordered_copy = reordered.is_some(),
    }
    let size = images[0].size();
    // An array does not say which of its axes is x.
    let may_be_transposed = size.iter().rev().eq(images[1].size())
        && images.iter().filter(|image| image.spacing.is_none()).count() == 1;
    let transposed =
        "an array's last axis is x, so one from NiBabel must be transposed before it is saved";
    let reordered =
        "leave out --spacing to have the prediction's axes flipped and swapped to the truth's";
    if size != images[1].size() {
        return Err(differing_sizes(&match (is_reordered_copy, may_be_transposed) {
            (true, _) => format!("; {reordered}"),
            (_, true) => format!("; {transposed}"),
            _ => String::new(),
        }));
    }
    if may_be_transposed {
        warnings.push(format!(
            "only one says how its axes run, and they would fit in either order; {transposed}"
        ));
    }
    match (given, images[0].placement.as_ref().zip(images[1].placement.as_ref())) {
        (None, _) => check_headers(&images, warnings)?,
        (Some(_), Some((a, b))) if !a.is_oriented_as(b) => warnings.push(format!(
            "the grids differ in orientation, which --spacing ignores{}",
            if is_reordered_copy { format!("; {reordered}") } else { String::new() }
        )),
        _ => {}
    }
    match (images[0].thin_axis(), given) {
        (Some(_), Some([_, _])) => return Ok(images.map(Image::flattened)),
        (Some(axis), _) => {
            let spacing = given
                .filter(|given| given.len() == 3)
                .or(stored_spacing(&images).map(Vec::as_slice));
            warnings.push(format!(
                "they are volumes of one slice, so the whole of each label is surface; --spacing {} scores them as images",
                rounded(&without(spacing.unwrap_or(&[1.0; 3]), axis), 7).join(",")
            ));
        }
        _ => {}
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
    if let Some((a, b)) = a.placement.as_ref().zip(b.placement.as_ref()) {
        if !a.is_oriented_as(b) {
            return Err(Fault::new(format!(
                "the grids differ in orientation, and no flip or swap of axes gives them one origin and direction; \
                 resample one, or if only a header is wrong, {AS_STORED}"
            )));
        }
        // Tools often drop the origin, so this is no error.
        if a.voxels_to(b) > SHIFTED {
            let voxels = rounded(&[a.voxels_to(b)], 3).concat();
            warnings.push(format!("their origins are {voxels} voxels apart, which is ignored"));
        }
    }
    if let Some(degrees) = stored_placement(images).and_then(Placement::shear) {
        warnings.push(format!(
            "the sform or matrix of directions is sheared: two axes meet at {degrees:.1}°, and are scored as if at 90°"
        ));
    }
    Ok(())
}

fn stored_spacing(images: &[Image; 2]) -> Option<&Vec<f64>> {
    images.iter().find_map(|image| image.spacing.as_ref())
}

fn stored_placement(images: &[Image; 2]) -> Option<&Placement> {
    images.iter().find_map(|image| image.placement.as_ref())
}

fn without<T: Copy>(all: &[T], axis: usize) -> Vec<T> {
    [&all[..axis], &all[axis + 1..]].concat()
}
