//! One input of any kind. A large array of points stays where NumPy has it.

use std::sync::Arc;

use hausdorff::geo_types::Geometry;
use hausdorff::{Lines, Mask, Mesh, Points, Prepared};
use hausdorff_draw::Drawable;
use numpy::prelude::*;
use numpy::{PyArray1, PyArray2, PyReadonlyArray2, PyReadonlyArrayDyn};
use pyo3::prelude::*;

use crate::error::value_error;
use crate::threads::{UNKNOWN_SIZE, run};

/// Up to this many coordinates are copied. NumPy's borrows are slow to check among thousands of views of one array.
const COPIED: usize = 1 << 14;

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub(crate) struct Input {
    owner: Arc<Owner>,
    /// As [`run`] takes it.
    pub size: usize,
}

enum Owner {
    NumPy(Py<PyAny>),
    Rust(Subject<'static>),
}

/// What an input is to the library.
pub(crate) enum Subject<'a> {
    Points(Points<'a>),
    Geometry(Geometry),
    Lines(Lines),
    Mesh(Box<Mesh>),
    Mask(Box<Mask>),
    Prepared(Box<Prepared>),
}

impl Subject<'_> {
    pub(crate) fn input(&self) -> &dyn hausdorff::Input {
        match self {
            Self::Points(points) => points,
            Self::Geometry(geometry) => geometry,
            Self::Lines(lines) => lines,
            Self::Mesh(mesh) => &**mesh,
            Self::Mask(mask) => &**mask,
            Self::Prepared(prepared) => &**prepared,
        }
    }

    pub(crate) fn drawable(&self) -> Drawable<'_> {
        match self {
            Self::Points(points) => Drawable::Points(points),
            Self::Geometry(geometry) => Drawable::Geometry(geometry),
            Self::Lines(lines) => Drawable::Lines(lines),
            Self::Mesh(mesh) => Drawable::Mesh(mesh),
            Self::Mask(mask) => Drawable::Mask(mask),
            Self::Prepared(prepared) => Drawable::Points(prepared.points()),
        }
    }
}

/// An array in C order, with a row for each point.
#[derive(FromPyObject)]
enum Rows<'py> {
    F64(PyReadonlyArray2<'py, f64>),
    F32(PyReadonlyArray2<'py, f32>),
}

impl Rows<'_> {
    fn points(&self) -> PyResult<Points<'_>> {
        let points = match self {
            Self::F64(rows) => Points::new(rows.as_slice()?, rows.shape()[1]),
            Self::F32(rows) => Points::new(rows.as_slice()?, rows.shape()[1]),
        };
        points.map_err(value_error)
    }
}

#[pymethods]
impl Input {
    #[staticmethod]
    fn points(array: Bound<'_, PyAny>) -> PyResult<Self> {
        let rows: Rows = array.extract()?;
        let points = rows.points()?;
        Ok(match points.len() * points.dimension() {
            size @ ..=COPIED => Self::new(Subject::Points(points.into_owned()), size),
            size => Self { owner: Owner::NumPy(array.unbind()).into(), size },
        })
    }

    #[staticmethod]
    fn mesh(
        py: Python<'_>,
        vertices: PyReadonlyArray2<'_, f64>,
        faces: PyReadonlyArray2<'_, i64>,
    ) -> PyResult<Self> {
        let (vertices, faces) = (vertices.to_vec()?, faces.to_vec()?);
        run(py, vertices.len() + faces.len(), move |_| {
            let mesh = Mesh::new(vertices.as_chunks().0, faces.as_chunks().0);
            Ok(Self::new(Subject::Mesh(mesh.map_err(value_error)?.into()), UNKNOWN_SIZE))
        })
    }

    /// `cells` are in C order, so their last axis is the first of the `affine`.
    #[staticmethod]
    fn mask(py: Python<'_>, cells: Bound<'_, PyAny>, affine: Vec<f64>) -> PyResult<Self> {
        let cells = cells.unbind();
        run(py, UNKNOWN_SIZE, move |_| {
            Python::attach(|py| {
                let cells: PyReadonlyArrayDyn<u8> = cells.into_bound(py).extract()?;
                let size = Vec::from_iter(cells.shape().iter().rev().copied());
                let flags = cells.as_slice()?.iter().map(|&cell| cell != 0);
                let mask = py.detach(|| Mask::new(&size, flags)?.with_affine(&affine));
                Ok(Self::new(Subject::Mask(mask.map_err(value_error)?.into()), UNKNOWN_SIZE))
            })
        })
    }

    /// A copy of the points of one that was prepared.
    fn prepared_points<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyArray2<f64>>>> {
        let Owner::Rust(Subject::Prepared(prepared)) = &*self.owner else { return Ok(None) };
        let points = prepared.points();
        PyArray1::from_slice(py, &points.to_f64())
            .reshape([points.len(), points.dimension()])
            .map(Some)
    }
}

impl Input {
    pub(crate) fn new(subject: Subject<'static>, size: usize) -> Self {
        Self { owner: Owner::Rust(subject).into(), size }
    }

    fn array(&self) -> Option<&Py<PyAny>> {
        if let Owner::NumPy(array) = &*self.owner { Some(array) } else { None }
    }
}

/// The size of them all, as [`run`] takes it.
pub(crate) fn size(inputs: &[Input]) -> usize {
    inputs.iter().fold(0, |sum, input| input.size.saturating_add(sum))
}

/// Gives `work` the subjects of `inputs`, on a thread that does not hold the interpreter's lock.
pub(crate) fn with_subjects<T: Send>(
    inputs: &[Input],
    work: impl FnOnce(&[&Subject]) -> PyResult<T> + Send,
) -> PyResult<T> {
    let with_arrays = |arrays: &[Subject]| {
        let mut arrays = arrays.iter();
        work(&Vec::from_iter(inputs.iter().map(|input| match &*input.owner {
            Owner::NumPy(_) => arrays.next().expect("each array was borrowed"),
            Owner::Rust(subject) => subject,
        })))
    };
    if inputs.iter().all(|input| input.array().is_none()) {
        return with_arrays(&[]);
    }
    // This thread makes the borrows itself, so they outlast a caller that was interrupted.
    Python::attach(|py| {
        let rows = inputs.iter().filter_map(Input::array).map(|array| array.extract(py));
        let rows: Vec<Rows> = rows.collect::<PyResult<_>>()?;
        let arrays = rows.iter().map(|rows| rows.points().map(Subject::Points));
        let arrays: Vec<Subject> = arrays.collect::<PyResult<_>>()?;
        py.detach(|| with_arrays(&arrays))
    })
}

/// As [`with_subjects`], of inputs that are arrays.
pub(crate) fn with_points<T: Send, const N: usize>(
    inputs: [&Input; N],
    work: impl FnOnce([&Points; N]) -> PyResult<T> + Send,
) -> PyResult<T> {
    with_subjects(&inputs.map(Input::clone), |all| {
        work(std::array::from_fn(|at| match all[at] {
            Subject::Points(points) => points,
            _ => unreachable!("it was made of an array"),
        }))
    })
}
