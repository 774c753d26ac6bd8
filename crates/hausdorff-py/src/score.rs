//! Scores of segmentations. Sizes, spacings and positions have x first here.

use std::path::PathBuf;

use hausdorff::Progress;
use hausdorff::raster::{self, Labels, Region};
use hausdorff_io::internal::{Evaluation, ScoredCase, Scores};
use hausdorff_io::{Cases, LabelPair};
use numpy::PyReadonlyArrayDyn;
use numpy::prelude::*;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use serde_json::Value;

use crate::error::{file_error, value_error};
use crate::threads::{UNKNOWN_SIZE, run};

#[pyclass(frozen)]
#[derive(Clone)]
pub(crate) struct Scorer {
    inner: raster::Scorer,
    spacing: Option<Vec<f64>>,
}

/// The rows as JSON, and the warnings.
type Table = (String, Vec<String>);

/// An array in C order, so its last axis is x.
#[derive(FromPyObject)]
enum Voxels<'py> {
    U8(PyReadonlyArrayDyn<'py, u8>),
    U16(PyReadonlyArrayDyn<'py, u16>),
    I32(PyReadonlyArrayDyn<'py, i32>),
    I64(PyReadonlyArrayDyn<'py, i64>),
}

impl Voxels<'_> {
    fn labels(&self) -> PyResult<Labels<'_>> {
        fn of<'a, T: raster::Label + numpy::Element>(
            array: &'a PyReadonlyArrayDyn<T>,
        ) -> PyResult<Labels<'a>> {
            let size = Vec::from_iter(array.shape().iter().rev().copied());
            Labels::new(&size, array.as_slice()?).map_err(value_error)
        }
        match self {
            Self::U8(array) => of(array),
            Self::U16(array) => of(array),
            Self::I32(array) => of(array),
            Self::I64(array) => of(array),
        }
    }
}

#[pymethods]
impl Scorer {
    #[new]
    fn new(
        convention: &str,
        labels: Vec<String>,
        tolerances: Vec<(Option<String>, f64)>,
        percentiles: Vec<f64>,
        miss_distance: Option<f64>,
        spacing: Option<Vec<f64>>,
    ) -> PyResult<Self> {
        let region = |text: &String| text.parse::<Region>().map_err(value_error);
        let mut inner = raster::Scorer::new()
            .convention(convention.parse().map_err(value_error)?)
            .labels(labels.iter().map(region).collect::<PyResult<Vec<_>>>()?)
            .percentiles(&percentiles);
        for (label, tolerance) in tolerances {
            inner = match label {
                Some(label) => inner.tolerance_for(region(&label)?, tolerance),
                None => inner.tolerance(tolerance),
            };
        }
        inner = miss_distance.into_iter().fold(inner, raster::Scorer::miss_distance);
        inner.measures().map_err(value_error)?;
        Ok(Self { inner, spacing })
    }

    fn of_arrays(&self, py: Python<'_>, arrays: [Py<PyAny>; 2]) -> PyResult<Table> {
        self.run(py, move |scorer, spacing, _| {
            let scores = Python::attach(|py| {
                let [truth, prediction] = arrays.map(|own| own.into_bound(py).extract::<Voxels>());
                let (truth, prediction) = (truth?, prediction?);
                let both = [&truth.labels()?, &prediction.labels()?];
                py.detach(|| Scores::of_arrays(both, spacing, scorer)).map_err(value_error)
            })?;
            table(scorer, vec![scores.into()], None, false)
        })
    }

    fn of_files(&self, py: Python<'_>, paths: [PathBuf; 2]) -> PyResult<Table> {
        self.run(py, move |scorer, spacing, _| {
            let both = paths.each_ref().map(PathBuf::as_path);
            let pair = LabelPair::read(both, spacing).map_err(file_error)?;
            let scores = Scores::of_pair(&pair, both, scorer).map_err(PyValueError::new_err)?;
            table(scorer, vec![scores.into()], Some(&paths), false)
        })
    }

    fn of_folders(&self, py: Python<'_>, paths: [PathBuf; 2], summary: bool) -> PyResult<Table> {
        self.run(py, move |scorer, spacing, progress| {
            let listed = Cases::pair(paths.each_ref().map(PathBuf::as_path)).map_err(file_error)?;
            let cases = listed.map(|case| {
                progress.check().map(|()| ScoredCase::new(case, spacing, scorer, summary))
            });
            let cases = cases.into_iter().collect::<Result<_, _>>().map_err(value_error)?;
            let (rows, warnings) = table(scorer, cases, Some(&paths), summary)?;
            Ok((rows, [listed.warnings(), &warnings].concat()))
        })
    }
}

impl Scorer {
    fn run(
        &self,
        py: Python<'_>,
        score: impl FnOnce(&raster::Scorer, Option<&[f64]>, &Progress) -> PyResult<Table>
        + Send
        + 'static,
    ) -> PyResult<Table> {
        let Self { inner, spacing } = self.clone();
        run(py, UNKNOWN_SIZE, move |progress: &Progress| {
            score(&inner.progress(progress), spacing.as_deref(), progress)
        })
    }
}

fn table(
    scorer: &raster::Scorer,
    cases: Vec<ScoredCase>,
    paths: Option<&[PathBuf; 2]>,
    is_summary: bool,
) -> PyResult<Table> {
    let evaluation = Evaluation::new(scorer, cases).map_err(value_error)?;
    if let Some(fault) = evaluation.spacing_fault().filter(|_| is_summary) {
        return Err(PyValueError::new_err(fault.to_owned()));
    }
    let summary = is_summary.then(|| evaluation.summarize());
    let rows: Value = match &summary {
        Some(labels) => labels.iter().map(|label| evaluation.summary_row(label)).collect(),
        None => evaluation.cases.iter().flat_map(|case| evaluation.rows(case)).collect(),
    };
    let paths = paths.map(|both| both.each_ref().map(PathBuf::as_path));
    Ok((rows.to_string(), evaluation.warnings(paths, summary.as_deref())))
}
