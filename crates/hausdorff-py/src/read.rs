//! Files, as arrays. Sizes, spacings and affines have x first here.

use std::path::PathBuf;

use hausdorff::raster::internal::Values;
use hausdorff::{Metric, Shape};
use hausdorff_io::{Content, Decimal, Feature, File, LabelImage, choose_metric, read_pair};
use numpy::prelude::*;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::error::{file_error, value_error};
use crate::flatten::Arrays;
use crate::threads::{UNKNOWN_SIZE, run};

/// The keywords of `read`, once Python has checked their types.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Options {
    columns: Vec<String>,
    key: Option<String>,
    lines: bool,
    faces: bool,
    z: bool,
    skip_missing: bool,
    layer: Option<String>,
    delimiter: Option<u8>,
    has_decimal_comma: Option<bool>,
    header: Option<bool>,
    label: Option<String>,
    invert: bool,
    spacing: Option<Vec<f64>>,
    shape: Option<String>,
    metric: Option<String>,
}

impl Options {
    fn metric(&self) -> hausdorff::Result<Option<Metric>> {
        self.metric.as_deref().map(str::parse).transpose()
    }

    fn reader(&self) -> hausdorff::Result<hausdorff_io::Reader> {
        use hausdorff_io::Reader;
        let mark = |is_comma| if is_comma { Decimal::Comma } else { Decimal::Point };
        let mut reader = Reader::new()
            .columns(&self.columns)
            .lines(self.lines)
            .faces(self.faces)
            .z(self.z)
            .skip_missing(self.skip_missing)
            .invert(self.invert)
            .shape(self.shape.as_deref().map_or(Ok(Shape::Filled), str::parse)?);
        // An option is a list of one or none.
        reader = self.key.iter().fold(reader, Reader::key);
        reader = self.layer.iter().fold(reader, Reader::layer);
        reader = self.delimiter.into_iter().fold(reader, Reader::delimiter);
        reader = self.has_decimal_comma.map(mark).into_iter().fold(reader, Reader::decimal);
        reader = self.header.into_iter().fold(reader, Reader::header);
        reader = self.spacing.as_deref().into_iter().fold(reader, Reader::spacing);
        reader = self.metric()?.into_iter().fold(reader, Reader::metric);
        let region = self.label.as_deref().map(str::parse).transpose()?;
        Ok(region.into_iter().fold(reader, Reader::region))
    }
}

/// What a file holds, in vectors that become arrays without a copy.
enum Unpacked {
    Points(hausdorff::Points<'static>),
    Features(Vec<String>, Arrays),
    Mesh(Vec<f64>, Vec<u32>),
    Mask(Vec<bool>, Vec<usize>, Vec<f64>),
    Files(Vec<(String, Read)>),
}

struct Read {
    path: PathBuf,
    content: Unpacked,
    warnings: Vec<String>,
    system: Option<String>,
    is_in_degrees: bool,
}

impl Read {
    fn new(mut file: File) -> PyResult<Self> {
        let warnings = file.warnings().to_vec();
        // Degrees matter only to a measurement that names no metric, so the warning of them waits for one.
        let is_in_degrees = choose_metric(None, std::slice::from_mut(&mut file)) == Metric::LonLat
            || file.warnings().len() > warnings.len();
        let (path, system) = (file.path().into(), file.coordinate_system().map(String::from));
        let content = match file.into_content() {
            Content::Points(points) => Unpacked::Points(points),
            Content::Features(all) => Unpacked::Features(
                keys(&all),
                Arrays::of_geometries(all.iter().map(Feature::geometry)),
            ),
            Content::Lines(all) => {
                Unpacked::Features(keys(&all), Arrays::of_lines(all.iter().map(Feature::geometry)))
            }
            Content::Mesh(mesh) => {
                Unpacked::Mesh(mesh.vertices().concat(), mesh.triangles().concat())
            }
            Content::Mask(mask) => Unpacked::Mask(mask.flags(), shape(mask.size()), mask.affine()),
            Content::Files(all) => {
                let all = all.into_iter().map(|(key, file)| Ok((key, Self::new(file)?)));
                Unpacked::Files(all.collect::<PyResult<_>>()?)
            }
            _ => return Err(PyValueError::new_err("what the file holds has no form in Python")),
        };
        Ok(Self { path, content, warnings, system, is_in_degrees })
    }

    /// The fields of `File` in `_read.py`.
    fn into_tuple(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let (kind, content) = match self.content {
            Unpacked::Points(points) => {
                let shape = [points.len(), points.dimension()];
                ("points", points.into_f64().into_pyarray(py).reshape(shape)?.into_any())
            }
            Unpacked::Features(keys, arrays) => {
                ("features", (keys, arrays.into_tuple(py)?).into_bound_py_any(py)?)
            }
            Unpacked::Mesh(vertices, faces) => {
                ("mesh", (vertices.into_pyarray(py), faces.into_pyarray(py)).into_bound_py_any(py)?)
            }
            Unpacked::Mask(cells, shape, affine) => {
                ("mask", (cells.into_pyarray(py).reshape(shape)?, affine).into_bound_py_any(py)?)
            }
            Unpacked::Files(all) => {
                let all = all.into_iter().map(|(key, file)| Ok((key, file.into_tuple(py)?)));
                ("files", all.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)?)
            }
        };
        let path = self.path.into_os_string();
        (path, kind, content, self.warnings, self.system, self.is_in_degrees).into_bound_py_any(py)
    }
}

fn keys<G>(features: &[Feature<G>]) -> Vec<String> {
    features.iter().map(|feature| feature.key().into()).collect()
}

/// That of an array in C order.
fn shape(size: &[usize]) -> Vec<usize> {
    size.iter().rev().copied().collect()
}

/// Reads one file, or two that are to be compared.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    files: Vec<(PathBuf, Options)>,
) -> PyResult<Vec<Bound<'_, PyAny>>> {
    let readers = files.into_iter().map(|(path, options)| Ok((options.reader()?, path)));
    let readers: Vec<_> = readers.collect::<Result<_, _>>().map_err(value_error)?;
    let read = run(py, UNKNOWN_SIZE, move |_| {
        let files = match &readers[..] {
            [a, b] => read_pair([a, b].map(|(reader, path)| (reader, &**path))).map(Vec::from),
            _ => readers.iter().map(|(reader, path)| reader.read(path)).collect(),
        };
        files.map_err(file_error)?.into_iter().map(Read::new).collect::<PyResult<Vec<_>>>()
    })?;
    read.into_iter().map(|file| file.into_tuple(py)).collect()
}

/// The labels of a file that was read as a mask, unless it has none, as a picture of edges may not.
#[pyfunction]
pub(crate) fn read_labels(py: Python<'_>, path: PathBuf) -> PyResult<Option<Bound<'_, PyAny>>> {
    let image = run(py, UNKNOWN_SIZE, move |_| Ok(LabelImage::read(path).ok()))?;
    let Some(labels) = image.as_ref().map(|image| image.content().labels()) else {
        return Ok(None);
    };
    let shape = shape(labels.size());
    Ok(Some(match labels.stored() {
        Values::U8(values) => values.to_pyarray(py).reshape(shape)?.into_any(),
        Values::U16(values) => values.to_pyarray(py).reshape(shape)?.into_any(),
        Values::I32(values) => values.to_pyarray(py).reshape(shape)?.into_any(),
        Values::I64(values) => values.to_pyarray(py).reshape(shape)?.into_any(),
    }))
}
