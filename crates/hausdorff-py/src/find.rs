//! Template search.

use std::path::PathBuf;
use std::sync::Arc;

use hausdorff::raster::{self, Placement};
use hausdorff::{Progress, Result};
use numpy::PyReadonlyArray3;
use numpy::prelude::*;
use pyo3::prelude::*;

use crate::error::{blame, file_error};
use crate::input::{Input, Subject, with_subjects};
use crate::threads::{UNKNOWN_SIZE, run};

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub(crate) struct Photo(Arc<hausdorff_io::Photo>);

#[pymethods]
impl Photo {
    /// The axes are the rows, the columns and 1 to 4 channels. None is empty.
    #[new]
    fn new(samples: PyReadonlyArray3<'_, u8>) -> PyResult<Self> {
        let size = [samples.shape()[1], samples.shape()[0]];
        Ok(Self(hausdorff_io::Photo::from_samples(size, samples.to_vec()?).into()))
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        run(py, UNKNOWN_SIZE, move |_| {
            Ok(Self(hausdorff_io::Photo::read(path).map_err(file_error)?.into_content().into()))
        })
    }
}

#[pyclass(frozen)]
pub(crate) struct Finder(raster::Finder);

/// Its x and y, both scales, the skew and both fractions.
type Found = (usize, usize, f64, f64, f64, f64, f64);

#[pymethods]
impl Finder {
    #[new]
    fn new(
        count: usize,
        scale: [f64; 2],
        skew: f64,
        fraction: f64,
        reverse_fraction: f64,
        tolerance: f64,
    ) -> Self {
        let finder = raster::Finder::new().count(count).scale(scale[0]..=scale[1]).skew(skew);
        Self(finder.fraction(fraction).reverse_fraction(reverse_fraction).tolerance(tolerance))
    }

    fn in_photos(
        &self,
        py: Python<'_>,
        photos: [Photo; 2],
        thresholds: Option<[f32; 2]>,
    ) -> PyResult<Vec<Found>> {
        let [template, image] = photos.map(|photo| photo.0);
        self.search(py, move |finder| {
            placements(match thresholds {
                None => template.find_in(&image, finder),
                Some(given) => finder.find(&template.edges(given), &image.edges(given)),
            })
        })
    }

    fn in_masks(&self, py: Python<'_>, masks: [Input; 2]) -> PyResult<Vec<Found>> {
        self.search(py, move |finder| {
            with_subjects(&masks, |both| match both {
                [Subject::Mask(template), Subject::Mask(image)] => {
                    placements(finder.find(template, image))
                }
                _ => unreachable!("both are masks"),
            })
        })
    }
}

impl Finder {
    fn search(
        &self,
        py: Python<'_>,
        search: impl FnOnce(&raster::Finder) -> PyResult<Vec<Found>> + Send + 'static,
    ) -> PyResult<Vec<Found>> {
        let finder = self.0.clone();
        run(py, UNKNOWN_SIZE, move |progress: &Progress| search(&finder.progress(progress)))
    }
}

fn placements(found: Result<Vec<Placement>>) -> PyResult<Vec<Found>> {
    let fields = |at: &Placement| {
        (
            at.x(),
            at.y(),
            at.scale_x(),
            at.scale_y(),
            at.skew(),
            at.fraction(),
            at.reverse_fraction(),
        )
    };
    Ok(found.map_err(|error| blame(&error, ["template", "image"]))?.iter().map(fields).collect())
}
