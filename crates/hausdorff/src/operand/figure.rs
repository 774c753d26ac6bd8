//! A geometry, with its vertices as a point set, and its lines in space as a mesh.

use std::borrow::Cow;
use std::sync::OnceLock;

use hausdorff_core::internal::{cached, try_cached};
use hausdorff_core::{Points, Result};
use hausdorff_mesh::Mesh;
use hausdorff_polygon::Figure;

use super::finite_set::FiniteSet;

#[derive(Debug)]
pub(crate) struct FigureOperand<'a> {
    figure: Cow<'a, Figure>,
    /// Boxed, since a layer may have millions of figures and never need them.
    vertices: OnceLock<Box<FiniteSet<'static>>>,
    mesh: OnceLock<Box<Mesh>>,
}

impl<'a> FigureOperand<'a> {
    pub(super) fn new(figure: Cow<'a, Figure>) -> Self {
        Self { figure, vertices: OnceLock::new(), mesh: OnceLock::new() }
    }

    pub(super) fn into_owned(self) -> FigureOperand<'static> {
        FigureOperand {
            figure: Cow::Owned(self.figure.into_owned()),
            vertices: self.vertices,
            mesh: self.mesh,
        }
    }

    pub(super) fn figure(&self) -> &Figure {
        &self.figure
    }

    pub(super) fn vertices(&self) -> &FiniteSet<'static> {
        cached::<Box<_>>(&self.vertices, || {
            let points = Points::new(self.coordinates(), self.figure.dimension());
            let points = points.expect("each vertex fills a row");
            Box::new(FiniteSet::of_checked(points, self.figure.is_on_globe()))
        })
    }

    /// The figure is in space.
    pub(super) fn mesh(&self) -> Result<&Mesh> {
        let new = || Mesh::of_edges(self.coordinates().as_chunks().0.to_vec(), self.figure.next());
        Ok(try_cached(&self.mesh, || new().map(Box::new))?)
    }

    fn coordinates(&self) -> Vec<f64> {
        (0..self.figure.vertices().len()).flat_map(|index| self.figure.vertex(index)).collect()
    }
}
