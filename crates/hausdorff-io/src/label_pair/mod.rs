//! A truth and a prediction, brought onto one grid so that they can be scored voxel by voxel.

mod image;
mod one_grid;
mod placement;

use std::path::Path;

use hausdorff_raster::Labels;
use image::{Image, stored_placement, stored_spacing};
use one_grid::on_one_grid;

use crate::error::{Error, ErrorKind};
use crate::raster::LabelImage;

/// The labels of a truth and a prediction, on one grid.
#[derive(Clone, Debug)]
pub struct LabelPair {
    /// The truth comes first.
    images: [Image; 2],
    given_spacing: Option<Vec<f64>>,
    warnings: Vec<String>,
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
        let images = LabelImage::read_pair(paths)?.map(|file| {
            let name = file.path().display();
            warnings.extend(file.warnings().iter().map(|warning| format!("{name}: {warning}")));
            Image::new(file)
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
        match (&self.given_spacing, stored_spacing(&self.images)) {
            (None, Some(_)) => "mm",
            (given, _) => default_unit(given.is_some(), self.images[0].size()),
        }
    }

    /// Where a `position` that counts voxels is: in the three RAS millimetres if a file places its grid, and otherwise from
    /// the first voxel by the spacing.
    pub fn locate(&self, position: &[f64]) -> Vec<f64> {
        match (&self.given_spacing, stored_placement(&self.images)) {
            (None, Some(placement)) => placement.locate(position).0.into(),
            _ => position.iter().zip(self.spacing()).map(|(count, step)| count * step).collect(),
        }
    }

    /// What was ignored or in doubt, in words for the user. Each starts with the file or files that it is about.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// The unit of a grid of this `size`, where no file gives one.
pub(crate) fn default_unit(is_spacing_given: bool, size: &[usize]) -> &'static str {
    match (is_spacing_given, size) {
        (true, _) => "spacing",
        (_, [_, _]) => "pixels",
        _ => "voxels",
    }
}
