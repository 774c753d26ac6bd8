//! A directed distance, as the fields of Python's `DirectedDistance`.

use hausdorff::DirectedDistance;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

pub(crate) fn fields<'py>(
    py: Python<'py>,
    found: &DirectedDistance,
) -> PyResult<Bound<'py, PyTuple>> {
    let (witness, point) = (found.witness(), |at: &[f64]| PyTuple::new(py, at));
    (
        found.lower(),
        found.upper(),
        point(witness.from())?,
        point(witness.to())?,
        witness.from_index(),
        witness.to_index(),
        witness.from_face(),
        witness.to_face(),
        witness.second_to().map(point).transpose()?,
    )
        .into_pyobject(py)
}
