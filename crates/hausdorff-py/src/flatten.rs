//! Turns the geometries of a file into the arrays of [`Chains`](crate::chains::Chains).

use hausdorff::Lines;
use hausdorff::geo_types::{Geometry, LineString, Polygon};
use numpy::PyArray1;
use numpy::prelude::*;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::chains::{EXTERIOR, HOLE, LINE, POINT};

pub(crate) struct Arrays {
    dimension: usize,
    coordinates: Vec<f64>,
    roles: Vec<u8>,
    chain_starts: Vec<isize>,
    feature_starts: Vec<isize>,
}

impl Arrays {
    pub(crate) fn of_geometries<'a>(geometries: impl Iterator<Item = &'a Geometry>) -> Self {
        Self::of(2, geometries, Self::add_geometry)
    }

    pub(crate) fn of_lines<'a>(features: impl Iterator<Item = &'a Lines>) -> Self {
        Self::of(3, features, |arrays, lines| {
            for line in lines.iter().map(Vec::from_iter) {
                arrays.add_chain(if line.len() == 1 { POINT } else { LINE }, line.into_flattened());
            }
        })
    }

    fn of<T>(dimension: usize, features: impl Iterator<Item = T>, add: fn(&mut Self, T)) -> Self {
        let (coordinates, roles) = Default::default();
        let mut arrays =
            Self { dimension, coordinates, roles, chain_starts: vec![0], feature_starts: vec![0] };
        for feature in features {
            add(&mut arrays, feature);
            arrays.feature_starts.push(arrays.roles.len() as isize);
        }
        arrays
    }

    /// The readers limit how deep collections nest.
    fn add_geometry(&mut self, geometry: &Geometry) {
        match geometry {
            Geometry::Point(point) => self.add_chain(POINT, [point.x(), point.y()]),
            Geometry::MultiPoint(all) => all.iter().for_each(|&own| self.add_geometry(&own.into())),
            Geometry::Line(line) => self.add_line(LINE, &line.into()),
            Geometry::LineString(line) => self.add_line(LINE, line),
            Geometry::MultiLineString(all) => all.iter().for_each(|own| self.add_line(LINE, own)),
            Geometry::Polygon(polygon) => self.add_polygon(polygon),
            Geometry::MultiPolygon(all) => all.iter().for_each(|own| self.add_polygon(own)),
            Geometry::Rect(rect) => self.add_polygon(&rect.to_polygon()),
            Geometry::Triangle(triangle) => self.add_polygon(&triangle.to_polygon()),
            Geometry::GeometryCollection(all) => all.iter().for_each(|own| self.add_geometry(own)),
        }
    }

    fn add_polygon(&mut self, polygon: &Polygon) {
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        for (at, ring) in rings.filter(|ring| !ring.0.is_empty()).enumerate() {
            self.add_line(if at == 0 { EXTERIOR } else { HOLE }, ring);
        }
    }

    fn add_line(&mut self, role: u8, line: &LineString) {
        if !line.0.is_empty() {
            self.add_chain(role, line.coords().flat_map(|at| [at.x, at.y]));
        }
    }

    fn add_chain(&mut self, role: u8, coordinates: impl IntoIterator<Item = f64>) {
        self.coordinates.extend(coordinates);
        self.roles.push(role);
        self.chain_starts.push((self.coordinates.len() / self.dimension) as isize);
    }

    /// The four arrays, in the order of their fields.
    pub(crate) fn into_tuple(self, py: Python<'_>) -> PyResult<Bound<'_, PyTuple>> {
        let shape = [self.coordinates.len() / self.dimension, self.dimension];
        let [chain_starts, feature_starts] =
            [self.chain_starts, self.feature_starts].map(|starts| PyArray1::from_vec(py, starts));
        let coordinates = self.coordinates.into_pyarray(py).reshape(shape)?;
        (coordinates, self.roles.into_pyarray(py), chain_starts, feature_starts).into_pyobject(py)
    }
}
