//! The options of a measurement, and the questions about two inputs.

use hausdorff::{DirectedDistance, Metric, Progress, Shape, Weighting};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::error::value_error;
use crate::input::{self, Input, Subject, with_subjects};
use crate::threads::{UNKNOWN_SIZE, run};
use crate::witness::fields;

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub(crate) struct Query {
    inner: hausdorff::Query,
    pub metric: Metric,
    pub shape: Shape,
    is_weighted: bool,
}

type Dynamic<'a> = &'a dyn hausdorff::Input;

/// The mean, the median, the RMS, what they are over if that is a length or an area, and the doubt.
type Statistics = (f64, f64, f64, Option<&'static str>, Option<f64>);

#[pymethods]
impl Query {
    #[new]
    fn new(
        metric: &str,
        shape: &str,
        algorithm: &str,
        epsilon: f64,
        percentile: Option<f64>,
        outliers: usize,
        weighted: bool,
    ) -> PyResult<Self> {
        hausdorff::Error::check_epsilon(epsilon).map_err(value_error)?;
        let metric = metric.parse().map_err(value_error)?;
        let shape = shape.parse().map_err(value_error)?;
        let query = hausdorff::Query::new()
            .metric(metric)
            .shape(shape)
            .algorithm(algorithm.parse().map_err(value_error)?)
            .epsilon(epsilon)
            .weighted(weighted);
        let inner = match percentile {
            Some(percent) => query.percentile(percent),
            None => query.outliers(outliers),
        };
        Ok(Self { inner, metric, shape, is_weighted: weighted })
    }

    /// From A, and then from B unless it is `directed`.
    fn directions<'py>(
        &self,
        py: Python<'py>,
        inputs: [Input; 2],
        directed: bool,
    ) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let found = self.ask(py, inputs, move |query, a, b| directions(query, a, b, directed))?;
        found.iter().map(|direction| fields(py, direction)).collect()
    }

    fn within(
        &self,
        py: Python<'_>,
        inputs: [Input; 2],
        limit: f64,
        directed: bool,
    ) -> PyResult<bool> {
        self.ask(py, inputs, move |query, a, b| match directed {
            true => query.directed_within(a, b, limit),
            false => query.within(a, b, limit),
        })
    }

    fn per_point<'py>(
        &self,
        py: Python<'py>,
        inputs: [Input; 2],
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        Ok(self.ask(py, inputs, hausdorff::Query::point_distances)?.into_pyarray(py))
    }

    fn statistics(&self, py: Python<'_>, inputs: [Input; 2]) -> PyResult<Statistics> {
        let found = self.ask(py, inputs, |query, a, b| query.statistics(a, b))?;
        let over = match found.weighting() {
            Weighting::Length => Some("length"),
            Weighting::Area => Some("area"),
            _ => None,
        };
        Ok((found.mean(), found.median(), found.rms(), over, found.doubt()))
    }

    fn prepare(&self, py: Python<'_>, input: Input) -> PyResult<Input> {
        // Later work may index more of it, and search it in ways that its size does not bound.
        let prepared = self.ask(py, [input.clone(), input], |query, own, _| query.prepare(own))?;
        Ok(Input::new(Subject::Prepared(prepared.into()), UNKNOWN_SIZE))
    }

    /// That another algorithm than the named one measures.
    fn warning(&self) -> Option<String> {
        self.inner.warning()
    }
}

impl Query {
    pub(crate) fn watched(&self, progress: &Progress) -> hausdorff::Query {
        self.inner.clone().progress(progress)
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        inputs: [Input; 2],
        ask: impl FnOnce(&hausdorff::Query, Dynamic, Dynamic) -> hausdorff::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        // Weighting may take millions of samples of the shortest line.
        let size = if self.is_weighted { UNKNOWN_SIZE } else { input::size(&inputs) };
        let query = self.clone();
        run(py, size, move |progress| {
            with_subjects(&inputs, |both| {
                ask(&query.watched(progress), both[0].input(), both[1].input()).map_err(value_error)
            })
        })
    }
}

pub(crate) fn directions(
    query: &hausdorff::Query,
    a: Dynamic,
    b: Dynamic,
    is_directed: bool,
) -> hausdorff::Result<Vec<DirectedDistance>> {
    Ok(match is_directed {
        true => vec![query.directed_distance(a, b)?],
        false => <[_; 2]>::from(query.distance(a, b)?.into_directions()).into(),
    })
}
