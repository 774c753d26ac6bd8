//! A checked input. Each kind keeps the other forms that an algorithm may need it in.

mod figure;
mod finite_set;
mod greedy_tree;
mod mask;

use std::borrow::Cow;

pub(crate) use figure::FigureOperand;
pub(crate) use finite_set::FiniteSet;
pub(crate) use greedy_tree::{Row, RowMetric};
use hausdorff_core::{Error, Points, Result, Shape};
use hausdorff_points::PointSet;
use hausdorff_polygon::{AsFigure, Figure};
use hausdorff_raster::Mask;
pub(crate) use mask::{MAX_ENGINE_POINTS, MaskOperand};

use crate::algorithm::Algorithm;
use crate::query::Query;

/// The matches that decide how a kind is measured have no wildcard, so a new one cannot pass for another.
#[derive(Debug)]
pub(crate) enum Operand<'a> {
    Points(Box<FiniteSet<'a>>),
    Mask(Box<MaskOperand<'a>>),
    /// A geometry that is nothing but its vertices.
    Vertices(FigureOperand<'a>),
    /// A geometry that has an edge.
    Figure(FigureOperand<'a>),
}

impl<'a> Operand<'a> {
    pub(crate) fn of_points(points: Points<'a>, query: &Query) -> Result<Self> {
        Ok(Self::Points(Box::new(FiniteSet::new(points, query.is_on_globe())?)))
    }

    pub(crate) fn of_mask(mask: &'a Mask, query: &Query) -> Result<Self> {
        let mask = match query.shape {
            _ if mask.count() == 0 => return Err(Error::empty("mask")),
            Shape::Outline => Cow::Owned(mask.outline()),
            _ => Cow::Borrowed(mask),
        };
        Ok(Self::Mask(Box::new(MaskOperand::new(mask, query.is_on_globe())?)))
    }

    pub(crate) fn of_geometry(geometry: &(impl AsFigure + ?Sized), query: &Query) -> Result<Self> {
        let new = if query.is_on_globe() { Figure::on_globe } else { Figure::new };
        new(geometry, query.shape).map(|figure| Self::of_figure(Cow::Owned(figure)))
    }

    pub(crate) fn of_figure(figure: Cow<'a, Figure>) -> Self {
        let kind = if figure.is_points() { Self::Vertices } else { Self::Figure };
        kind(FigureOperand::new(figure))
    }

    pub(crate) fn is_on_globe(&self) -> bool {
        match self {
            Self::Points(set) => set.is_on_globe(),
            Self::Mask(mask) => mask.is_on_globe(),
            Self::Vertices(own) | Self::Figure(own) => own.figure().is_on_globe(),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        match self {
            Self::Points(set) => set.given().points().dimension(),
            Self::Mask(mask) => mask.mask().size().len(),
            Self::Vertices(_) | Self::Figure(_) => 2,
        }
    }

    /// Its points, the centres of its cells, or its vertices. A figure has more than these.
    pub(crate) fn points(&self) -> &FiniteSet<'a> {
        match self {
            Self::Points(set) => set,
            Self::Mask(mask) => mask.centres(),
            Self::Vertices(own) | Self::Figure(own) => own.vertices(),
        }
    }

    /// Its figure, if it was given as a geometry.
    pub(crate) fn geometry(&self) -> Option<&Figure> {
        match self {
            Self::Points(_) | Self::Mask(_) => None,
            Self::Vertices(own) | Self::Figure(own) => Some(own.figure()),
        }
    }

    /// All of it as a figure, which has two dimensions.
    pub(crate) fn figure(&self) -> Result<&Figure> {
        match self {
            Self::Points(_) | Self::Mask(_) => self.points().figure(),
            Self::Vertices(own) | Self::Figure(own) => Ok(own.figure()),
        }
    }

    /// The same input, borrowed and with empty caches.
    pub(crate) fn borrowed(&self) -> Operand<'_> {
        match self {
            Self::Points(set) => Operand::Points(Box::new(set.borrowed())),
            Self::Mask(mask) => Operand::Mask(Box::new(mask.borrowed())),
            Self::Vertices(own) | Self::Figure(own) => {
                Operand::of_figure(Cow::Borrowed(own.figure()))
            }
        }
    }

    pub(crate) fn into_owned(self) -> Operand<'static> {
        match self {
            Self::Points(set) => Operand::Points(Box::new(set.into_owned())),
            Self::Mask(mask) => Operand::Mask(Box::new(mask.into_owned())),
            Self::Vertices(own) => Operand::Vertices(own.into_owned()),
            Self::Figure(own) => Operand::Figure(own.into_owned()),
        }
    }

    /// Builds the index that `query` will search against an input of the same kind.
    pub(crate) fn build_index(&self, query: &Query) -> Result<()> {
        match (self, query.algorithm == Algorithm::Greedy) {
            (Self::Figure(own), _) => own.figure().build_index(),
            (Self::Points(_) | Self::Mask(_) | Self::Vertices(_), true) => {
                self.points().greedy_tree(query.metric, &query.progress)?;
            }
            (Self::Mask(mask), false) => {
                mask.outline_points().into_iter().for_each(PointSet::build_index);
            }
            (Self::Points(_) | Self::Vertices(_), false) => self.points().searched().build_index(),
        }
        Ok(())
    }
}
