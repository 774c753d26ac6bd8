//! A geometry, with its vertices as a point set.

use std::borrow::Cow;
use std::sync::OnceLock;

use hausdorff_core::internal::cached;
use hausdorff_core::Points;
use hausdorff_polygon::Figure;

use super::finite_set::FiniteSet;

#[derive(Debug)]
pub(crate) struct FigureOperand<'a> {
    figure: Cow<'a, Figure>,
    /// Boxed, since a layer may have millions of figures and never need it.
    vertices: OnceLock<Box<FiniteSet<'static>>>,
}

impl<'a> FigureOperand<'a> {
    pub(super) fn new(figure: Cow<'a, Figure>) -> Self {
        Self { figure, vertices: OnceLock::new() }
    }

    pub(super) fn into_owned(self) -> FigureOperand<'static> {
        FigureOperand { figure: Cow::Owned(self.figure.into_owned()), vertices: self.vertices }
    }

    pub(super) fn figure(&self) -> &Figure {
        &self.figure
    }

    pub(super) fn vertices(&self) -> &FiniteSet<'static> {
        cached::<Box<_>>(&self.vertices, || {
            let coordinates = Vec::from_iter(self.figure.vertices().flatten());
            let points = Points::new(coordinates, 2).expect("each gives two coordinates");
            Box::new(FiniteSet::of_checked(points, self.figure.is_on_globe()))
        })
    }
}
