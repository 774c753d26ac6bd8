//! What one Dask task asks of one or two blocks of points.

use hausdorff::points::{PointSet, Query};
use hausdorff::{Points, Progress, Result};
use hausdorff_geometry::globe::{check_latitude, unit_vector};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;

use crate::error::value_error;
use crate::input::{self, Input, with_points};
use crate::threads::run;

type Array<'py, T> = Bound<'py, PyArray1<T>>;

fn ask<T: numpy::Element + 'static, const N: usize>(
    py: Python<'_>,
    inputs: [Input; N],
    ask: impl FnOnce([&Points; N], &Progress) -> Result<Vec<T>> + Send + 'static,
) -> PyResult<Array<'_, T>> {
    let found = run(py, input::size(&inputs), move |progress| {
        with_points(inputs.each_ref(), |points| ask(points, progress).map_err(value_error))
    });
    Ok(found?.into_pyarray(py))
}

fn query(metric: &str) -> PyResult<Query> {
    Ok(Query::new().metric(metric.parse().map_err(value_error)?))
}

/// The low corner and then the high one. It checks the points.
#[pyfunction]
pub(crate) fn bounding_box(py: Python<'_>, points: Input) -> PyResult<Array<'_, f64>> {
    ask(py, [points], |[points], _| Ok(PointSet::new(points)?.corners().concat()))
}

/// Three coordinates for each longitude and latitude. The chords between them order pairs as the arcs do.
#[pyfunction]
pub(crate) fn unit_vectors(py: Python<'_>, points: Input) -> PyResult<Array<'_, f64>> {
    ask(py, [points], |[points], _| {
        let (set, mut vectors) = (PointSet::new(points)?, Vec::with_capacity(3 * points.len()));
        for (index, &lonlat) in set.points().to_f64().as_chunks().0.iter().enumerate() {
            check_latitude("point", index, lonlat)?;
            vectors.extend(unit_vector(lonlat));
        }
        Ok(vectors)
    })
}

/// From each point of A to B. Those within `range` are exact, and the others are on their own side of it.
#[pyfunction]
pub(crate) fn distances_between<'py>(
    py: Python<'py>,
    inputs: [Input; 2],
    metric: &str,
    range: [f64; 2],
) -> PyResult<Array<'py, f64>> {
    let query = query(metric)?;
    ask(py, inputs, move |[a, b], progress| {
        query.progress(progress).per_point_between(&PointSet::new(a)?, &PointSet::new(b)?, range)
    })
}

/// For each point of A, the first point of B that is nearest.
#[pyfunction]
pub(crate) fn nearest_indices<'py>(
    py: Python<'py>,
    inputs: [Input; 2],
    metric: &str,
) -> PyResult<Array<'py, usize>> {
    let query = query(metric)?;
    ask(py, inputs, move |[a, b], progress| {
        query.progress(progress).nearest_indices(&PointSet::new(a)?, &PointSet::new(b)?)
    })
}

/// The tile of each point. Each of the `cuts` is an axis, a position, and what lies below that and from it on.
/// That is a later cut, or a tile if it counts on past the last cut.
#[pyfunction]
pub(crate) fn tile_numbers(
    py: Python<'_>,
    points: Input,
    cuts: Vec<(usize, f64, [usize; 2])>,
) -> PyResult<Array<'_, u32>> {
    ask(py, [points], move |[points], _| {
        let tile = |point: &[f64]| {
            let mut node = 0;
            while let Some((axis, position, sides)) = cuts.get(node) {
                node = sides[usize::from(point[*axis] >= *position)];
            }
            (node - cuts.len()) as u32
        };
        Ok(points.to_f64().chunks_exact(points.dimension()).map(tile).collect())
    })
}
