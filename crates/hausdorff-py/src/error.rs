//! The library's errors as Python's exceptions.

use std::error::Error as _;
use std::io;

use hausdorff::{Error, Side};
use hausdorff_io::ErrorKind;
use pyo3::exceptions::{PyFileNotFoundError, PyValueError};
use pyo3::prelude::*;

/// The `error`, with the `names` of both arguments in place of its A and B.
pub(crate) fn blame(error: &Error, names: [&str; 2]) -> PyErr {
    let name = names[usize::from(error.side() == Some(Side::B))];
    PyValueError::new_err(match (error.side(), error.feature_index()) {
        (_, Some(index)) => format!("{name}[{index}]: {}", error.message()),
        (Some(_), None) => format!("{name}: {}", error.message()),
        (None, None) => error.message().into(),
    })
}

/// The error of a call whose arguments are `a` and `b`, or that has only one that can be at fault.
pub(crate) fn value_error(error: Error) -> PyErr {
    blame(&error, ["a", "b"])
}

pub(crate) fn file_error(error: hausdorff_io::Error) -> PyErr {
    let cause = error.source().and_then(|source| source.downcast_ref::<io::Error>());
    match (error.kind(), cause.filter(|cause| cause.raw_os_error().is_some())) {
        (ErrorKind::NotFound, _) => PyFileNotFoundError::new_err(error.to_string()),
        (_, Some(cause)) => io::Error::new(cause.kind(), error.to_string()).into(),
        (_, None) => PyValueError::new_err(error.to_string()),
    }
}
