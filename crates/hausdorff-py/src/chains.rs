//! Many geometries as four flat arrays, which is how they cross between Python and Rust. `_chains.py` defines them.

use std::ops::Range;
use std::sync::Arc;

use hausdorff::Lines;
use hausdorff::geo_types::{Geometry, GeometryCollection, LineString, Point, Polygon};
use numpy::PyReadonlyArray1;
use numpy::prelude::*;
use pyo3::prelude::*;

use crate::input::{Input, Subject, with_points};
use crate::threads::run;

// The roles of chains.
pub(crate) const POINT: u8 = 0;
pub(crate) const LINE: u8 = 1;
pub(crate) const EXTERIOR: u8 = 2;
pub(crate) const HOLE: u8 = 3;

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub(crate) struct Chains {
    coordinates: Input,
    layout: Arc<Layout>,
}

struct Layout {
    roles: Vec<u8>,
    /// Where each chain starts among the vertices, and where the last ends.
    chain_starts: Vec<isize>,
    /// Where each feature starts among the chains, and where the last ends.
    feature_starts: Vec<isize>,
}

#[pymethods]
impl Chains {
    #[new]
    fn new(
        coordinates: Input,
        roles: PyReadonlyArray1<'_, u8>,
        chain_starts: PyReadonlyArray1<'_, isize>,
        feature_starts: PyReadonlyArray1<'_, isize>,
    ) -> PyResult<Self> {
        let (chain_starts, feature_starts) = (chain_starts.to_vec()?, feature_starts.to_vec()?);
        Ok(Self {
            coordinates,
            layout: Layout { roles: roles.to_vec()?, chain_starts, feature_starts }.into(),
        })
    }

    /// All features as one input.
    fn union(&self, py: Python<'_>) -> PyResult<Input> {
        let (chains, size) = (self.clone(), self.coordinates.size);
        run(py, size, move |_| {
            chains.borrow(|all| Ok(Input::new(all.subject(0..all.layout.roles.len()), size)))
        })
    }
}

impl Chains {
    pub(crate) fn borrow<T: Send>(
        &self,
        work: impl FnOnce(Geometries) -> PyResult<T> + Send,
    ) -> PyResult<T> {
        with_points([&self.coordinates], |[points]| {
            work(Geometries {
                dimension: points.dimension(),
                coordinates: &points.to_f64(),
                layout: &self.layout,
            })
        })
    }
}

/// Chains whose coordinates are borrowed.
#[derive(Clone, Copy)]
pub(crate) struct Geometries<'a> {
    dimension: usize,
    coordinates: &'a [f64],
    layout: &'a Layout,
}

fn span(starts: &[isize], index: usize) -> Range<usize> {
    starts[index] as usize..starts[index + 1] as usize
}

impl<'a> Geometries<'a> {
    /// The number of features.
    pub(crate) fn len(self) -> usize {
        self.layout.feature_starts.len() - 1
    }

    pub(crate) fn feature(self, index: usize) -> Subject<'static> {
        self.subject(span(&self.layout.feature_starts, index))
    }

    /// The vertices of a feature that is one line in the plane.
    pub(crate) fn line(self, index: usize) -> Option<&'a [[f64; 2]]> {
        let chains = span(&self.layout.feature_starts, index);
        let is_line = self.dimension == 2 && self.layout.roles[chains.clone()] == [LINE];
        is_line.then(|| self.vertices(chains.start))
    }

    fn vertices<const D: usize>(self, chain: usize) -> &'a [[f64; D]] {
        &self.coordinates.as_chunks().0[span(&self.layout.chain_starts, chain)]
    }

    fn subject(self, chains: Range<usize>) -> Subject<'static> {
        let roles = &self.layout.roles;
        if self.dimension == 3 {
            return Subject::Lines(Lines::new(chains.map(|chain| self.vertices(chain))));
        }
        let line = |chain| LineString::from_iter(self.vertices::<2>(chain).iter().copied());
        let part = |chain: usize| match roles[chain] {
            POINT => Geometry::Point(Point::from(self.vertices::<2>(chain)[0])),
            LINE => line(chain).into(),
            _ => {
                let holes = (chain + 1..chains.end).take_while(|&next| roles[next] == HOLE);
                Polygon::new(line(chain), holes.map(line).collect()).into()
            }
        };
        Subject::Geometry(match chains.len() {
            1 => part(chains.start),
            _ => Geometry::GeometryCollection(GeometryCollection(
                chains.clone().filter(|&chain| roles[chain] != HOLE).map(part).collect(),
            )),
        })
    }
}
