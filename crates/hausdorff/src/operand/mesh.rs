//! A mesh, with its vertices as a point set.

use std::borrow::Cow;
use std::sync::OnceLock;

use hausdorff_core::internal::cached;
use hausdorff_core::{AsPoints, Shape};
use hausdorff_mesh::Mesh;

use super::finite_set::FiniteSet;

#[derive(Debug)]
pub(crate) struct MeshOperand<'a> {
    mesh: Cow<'a, Mesh>,
    shape: Shape,
    vertices: OnceLock<FiniteSet<'static>>,
}

impl<'a> MeshOperand<'a> {
    pub(super) fn new(mesh: &'a Mesh, shape: Shape) -> Self {
        Self { mesh: Cow::Borrowed(mesh), shape, vertices: OnceLock::new() }
    }

    pub(super) fn borrowed(&self) -> MeshOperand<'_> {
        MeshOperand::new(&self.mesh, self.shape)
    }

    pub(super) fn into_owned(self) -> MeshOperand<'static> {
        MeshOperand {
            mesh: Cow::Owned(self.mesh.into_owned()),
            shape: self.shape,
            vertices: self.vertices,
        }
    }

    pub(super) fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    pub(super) fn shape(&self) -> Shape {
        self.shape
    }

    pub(super) fn vertices(&self) -> &FiniteSet<'static> {
        cached(&self.vertices, || {
            FiniteSet::of_checked(self.mesh.vertices().as_points().into_owned(), false)
        })
    }
}
