//! Greedy trees of Python objects, under a Python function.
//!
//! The function is called on the caller's thread, under the interpreter's lock, as `sorted` calls its key. More
//! threads would only fight for that lock.

use std::sync::OnceLock;

use hausdorff::Progress;
use hausdorff::greedy::{self, PointMetric};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::error::value_error;
use crate::exit::calling_python;
use crate::threads::on_this_thread;
use crate::witness::fields;

type Point = Py<PyAny>;

#[pyclass(frozen)]
pub(crate) struct GreedyTree(greedy::GreedyTree<Point>);

/// The first exception cancels the work, and is then raised in place of its result.
struct Callback<'a> {
    function: &'a Py<PyAny>,
    progress: Progress,
    exception: OnceLock<PyErr>,
}

impl PointMetric<Point> for &Callback<'_> {
    fn distance(&self, a: &Point, b: &Point) -> f64 {
        if self.progress.is_cancelled() {
            return 0.0;
        }
        // A function that is written in C runs no signal handlers itself.
        let call = |py: Python| {
            py.check_signals()?;
            self.function.call1(py, (a, b))?.extract(py)
        };
        calling_python(|| Python::attach(call)).unwrap_or_else(|exception| {
            _ = self.exception.set(exception);
            self.progress.cancel();
            0.0
        })
    }
}

fn under<T>(
    function: &Py<PyAny>,
    work: impl FnOnce(&Callback) -> hausdorff::Result<T>,
) -> PyResult<T> {
    let callback = Callback { function, progress: Progress::new(), exception: OnceLock::new() };
    let result = on_this_thread(|| work(&callback).map_err(value_error));
    callback.exception.into_inner().map_or(result, Err)
}

fn query<'a>(metric: &'a Callback<'a>) -> greedy::Query<&'a Callback<'a>> {
    greedy::Query::new(metric).progress(&metric.progress)
}

#[pymethods]
impl GreedyTree {
    #[new]
    fn new(points: Vec<Point>, metric: Py<PyAny>) -> PyResult<Self> {
        under(&metric, |metric| greedy::GreedyTree::watched(points, &metric, &metric.progress))
            .map(Self)
    }

    fn directed_distance<'py>(
        &self,
        to: &Self,
        metric: Bound<'py, PyAny>,
        epsilon: f64,
        outliers: usize,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let found = under(metric.as_unbound(), |metric| {
            query(metric).epsilon(epsilon).outliers(outliers).directed_distance(&self.0, &to.0)
        });
        fields(metric.py(), &found?)
    }

    fn per_point<'py>(
        &self,
        to: &Self,
        metric: Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let found = under(metric.as_unbound(), |metric| query(metric).per_point(&self.0, &to.0));
        Ok(found?.into_pyarray(metric.py()))
    }
}
