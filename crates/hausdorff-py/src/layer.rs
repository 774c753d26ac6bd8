//! The questions about layers. What is not measured, since a feature is missing or empty, is NaN.

use std::collections::VecDeque;

use hausdorff::{Error, Layer, Match, Progress};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use pyo3::types::PyIterator;
use rayon::prelude::*;

use crate::chains::{Chains, Geometries};
use crate::error::blame;
use crate::exit::calling_python;
use crate::input::{Input, Subject, with_subjects};
use crate::query::Query;
use crate::threads::{Job, UNKNOWN_SIZE, run};

type Array<'py, T> = Bound<'py, PyArray1<T>>;

/// The distance of each pair, or the first fault with its place.
type Batch = Result<Vec<f64>, (usize, Error)>;

/// Python converts no further ahead of the measuring than this, which bounds the memory.
const MAX_WAITING_BATCHES: usize = 8;

#[derive(FromPyObject)]
pub(crate) enum Features {
    Geometries(Chains),
    Any(Vec<Input>),
}

/// Features whose arrays are borrowed. A geometry is built only while it is needed.
#[derive(Clone, Copy)]
enum Borrowed<'a> {
    Geometries(Geometries<'a>),
    Any(&'a [&'a Subject<'a>]),
}

impl Features {
    fn borrow<T: Send>(&self, work: impl FnOnce(Borrowed) -> PyResult<T> + Send) -> PyResult<T> {
        match self {
            Self::Geometries(chains) => chains.borrow(|all| work(Borrowed::Geometries(all))),
            Self::Any(inputs) => with_subjects(inputs, |all| work(Borrowed::Any(all))),
        }
    }

    fn with_all<T: Send>(
        &self,
        work: impl FnOnce(Vec<&dyn hausdorff::Input>) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        self.borrow(|features| match features {
            Borrowed::Any(all) => work(all.iter().map(|own| own.input()).collect()),
            Borrowed::Geometries(chains) => {
                let all: Vec<_> =
                    (0..chains.len()).into_par_iter().map(|at| chains.feature(at)).collect();
                work(all.iter().map(Subject::input).collect())
            }
        })
    }

    fn layer(&self, name: &str, query: &Query, progress: &Progress) -> PyResult<Layer> {
        self.with_all(|all| {
            query.watched(progress).layer_of(all).map_err(|error| blame(&error, [name; 2]))
        })
    }
}

impl<'a> Borrowed<'a> {
    fn line(self, index: usize) -> Option<&'a [[f64; 2]]> {
        if let Self::Geometries(chains) = self { chains.line(index) } else { None }
    }

    fn len(self) -> usize {
        match self {
            Self::Geometries(chains) => chains.len(),
            Self::Any(all) => all.len(),
        }
    }

    fn with<T>(self, index: usize, work: impl FnOnce(&dyn hausdorff::Input) -> T) -> T {
        match self {
            Self::Geometries(chains) => work(chains.feature(index).input()),
            Self::Any(all) => work(all[index].input()),
        }
    }
}

fn in_layer(error: Error) -> PyErr {
    blame(&error, ["layer"; 2])
}

/// Each of `batches` is a part of both layers. It is measured while Python converts the next.
#[pyfunction]
pub(crate) fn pairs<'py>(
    py: Python<'py>,
    query: Query,
    mut batches: Bound<'py, PyIterator>,
    directed: bool,
) -> PyResult<Array<'py, f64>> {
    let (mut jobs, mut distances) = (VecDeque::new(), Vec::new());
    let mut finish = |job: Job<Batch>| {
        let first = distances.len();
        let fault = |(at, error)| blame(&in_pair(error, first + at), ["these", "those"]);
        job.wait(py)?.map(|more| distances.extend(more)).map_err(fault)
    };
    while let Some(batch) = calling_python(|| batches.next().transpose())? {
        let (query, (these, those)): (_, (Features, Features)) = (query.clone(), batch.extract()?);
        jobs.push_back(Job::start(py, move |progress| {
            these.borrow(|a| those.borrow(|b| Ok(measure(&query, [a, b], directed, progress))))
        })?);
        jobs.drain(..jobs.len().saturating_sub(MAX_WAITING_BATCHES)).try_for_each(&mut finish)?;
    }
    jobs.into_iter().try_for_each(finish)?;
    Ok(distances.into_pyarray(py))
}

fn measure(query: &Query, [a, b]: [Borrowed; 2], is_directed: bool, progress: &Progress) -> Batch {
    let query = query.watched(progress);
    let value = |at| {
        progress.check()?;
        let lines = a.line(at).zip(b.line(at));
        match lines.and_then(|both| query.value_of_short_lines(both.into(), is_directed)) {
            None => a.with(at, |a| b.with(at, |b| query.value(a, b, is_directed))),
            found => Ok(found),
        }
    };
    let mut distances = vec![0.0; a.len()];
    let fill = |(at, distance): (usize, &mut f64)| {
        value(at).map(|found| *distance = found.unwrap_or(f64::NAN)).err().map(|error| (at, error))
    };
    let fault = distances.par_iter_mut().enumerate().find_map_first(fill);
    fault.map_or(Ok(distances), Err)
}

/// An option that is out of range is the fault of no feature.
fn in_pair(error: Error, index: usize) -> Error {
    let is_option = error.kind() == hausdorff::ErrorKind::Parameter && error.side().is_none();
    if is_option { error } else { error.in_feature(index) }
}

/// The distances and the indices of up to `count` matches for each of `queries`, and how many each has.
#[pyfunction]
pub(crate) fn nearest(
    py: Python<'_>,
    query: Query,
    queries: Features,
    layer: Features,
    count: usize,
    directed: bool,
) -> PyResult<(Array<'_, f64>, Array<'_, usize>, Array<'_, usize>)> {
    let found = run(py, UNKNOWN_SIZE, move |progress| {
        let layer = layer.layer("layer", &query, progress)?;
        let found = queries.with_all(|all| {
            let found = match directed {
                true => layer.directed_nearest_each(all, count),
                false => layer.nearest_each(all, count),
            };
            found.map_err(|error| blame(&error, ["queries", "layer"]))
        })?;
        let all = || found.iter().flatten();
        Ok((
            Vec::from_iter(all().map(Match::distance)),
            Vec::from_iter(all().map(Match::index)),
            Vec::from_iter(found.iter().map(Vec::len)),
        ))
    })?;
    Ok((found.0.into_pyarray(py), found.1.into_pyarray(py), found.2.into_pyarray(py)))
}

/// The distances between the features that are not empty, and the indices of those.
#[pyfunction]
pub(crate) fn matrix(
    py: Python<'_>,
    query: Query,
    layer: Features,
    directed: bool,
) -> PyResult<(Array<'_, f64>, Vec<usize>)> {
    let (distances, indices) = run(py, UNKNOWN_SIZE, move |progress| {
        let layer = layer.layer("layer", &query, progress)?;
        let matrix = if directed { layer.directed_matrix() } else { layer.matrix() };
        Ok((matrix.map_err(in_layer)?.into_vec(), layer.indices().collect()))
    })?;
    Ok((distances.into_pyarray(py), indices))
}

/// As [`matrix`], from the features of one layer to those of another.
#[pyfunction]
pub(crate) fn block(
    py: Python<'_>,
    query: Query,
    rows: Features,
    columns: Features,
    directed: bool,
) -> PyResult<(Array<'_, f64>, [Vec<usize>; 2])> {
    let (distances, indices) = run(py, UNKNOWN_SIZE, move |progress| {
        let layers =
            [rows.layer("rows", &query, progress)?, columns.layer("columns", &query, progress)?];
        let distances = layers[0].block(&layers[1], directed).map_err(in_layer)?;
        Ok((distances, layers.map(|layer| layer.indices().collect())))
    })?;
    Ok((distances.into_pyarray(py), indices))
}

/// That the percentile, or the statistics, count the vertices of one of the `sources`.
#[pyfunction]
pub(crate) fn vertex_warning(
    py: Python<'_>,
    query: Query,
    sources: Features,
    has_statistics: bool,
) -> PyResult<Option<String>> {
    run(py, UNKNOWN_SIZE, move |progress| {
        let query = query.watched(progress);
        sources.borrow(|all| {
            let warning = |at| all.with(at, |own| query.vertex_warning(has_statistics, [own]));
            Ok((0..all.len()).find_map(warning))
        })
    })
}
