//! A checked input. Each kind keeps the other forms that an algorithm may need it in.

mod figure;
mod finite_set;
mod greedy_tree;
mod mask;
mod mesh;

use std::borrow::Cow;

pub(crate) use figure::FigureOperand;
pub(crate) use finite_set::FiniteSet;
pub(crate) use greedy_tree::{Row, RowMetric};
use hausdorff_core::{Error, ErrorKind, Lines, Points, Result, Shape};
use hausdorff_mesh::Mesh;
use hausdorff_points::PointSet;
use hausdorff_polygon::{AsFigure, Figure};
use hausdorff_raster::Mask;
pub(crate) use mask::{MAX_ENGINE_POINTS, MaskOperand};
use mesh::MeshOperand;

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
    /// A mesh of which only the vertices count.
    MeshVertices(Box<MeshOperand<'a>>),
    Mesh(Box<MeshOperand<'a>>),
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

    pub(crate) fn of_lines(lines: &Lines, query: &Query) -> Result<Self> {
        let new = if query.is_on_globe() { Figure::above_globe } else { Figure::in_space };
        new(lines, query.shape).map(|figure| Self::of_figure(Cow::Owned(figure)))
    }

    pub(crate) fn of_figure(figure: Cow<'a, Figure>) -> Self {
        // Only the search of figures knows heights above the globe.
        let has_heights = figure.is_on_globe() && figure.dimension() == 3;
        let kind = if figure.is_points() && !has_heights { Self::Vertices } else { Self::Figure };
        kind(FigureOperand::new(figure))
    }

    pub(crate) fn of_mesh(mesh: &'a Mesh, query: &Query) -> Result<Self> {
        if query.is_on_globe() {
            let message =
                "the metric lonlat does not measure meshes; use l2, on projected coordinates";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let kind = if query.shape == Shape::Vertices { Self::MeshVertices } else { Self::Mesh };
        Ok(kind(Box::new(MeshOperand::new(mesh, query.shape))))
    }

    pub(crate) fn is_on_globe(&self) -> bool {
        match self {
            Self::Points(set) => set.is_on_globe(),
            Self::Mask(mask) => mask.is_on_globe(),
            Self::Vertices(own) | Self::Figure(own) => own.figure().is_on_globe(),
            Self::MeshVertices(_) | Self::Mesh(_) => false,
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        match self {
            Self::Points(set) => set.given().points().dimension(),
            Self::Mask(mask) => mask.mask().size().len(),
            Self::Vertices(own) | Self::Figure(own) => own.figure().dimension(),
            Self::MeshVertices(_) | Self::Mesh(_) => 3,
        }
    }

    /// Whether more of it than its [`points`](Self::points) is measured from.
    pub(crate) fn is_continuous(&self) -> bool {
        match self {
            Self::Points(_) | Self::Mask(_) | Self::Vertices(_) | Self::MeshVertices(_) => false,
            Self::Figure(own) => own.figure().is_continuous() && !own.figure().is_points(),
            Self::Mesh(own) => own.shape() != Shape::Discrete,
        }
    }

    /// Checks that there is room for its [`points`](Self::points). Those of a mask are far larger than it is.
    pub(crate) fn check_points(&self) -> Result<()> {
        if let Self::Mask(mask) = self { mask.check_centres() } else { Ok(()) }
    }

    /// Its points, the centres of its cells, or its vertices. A figure or a mesh has more than these.
    pub(crate) fn points(&self) -> &FiniteSet<'a> {
        match self {
            Self::Points(set) => set,
            Self::Mask(mask) => mask.centres(),
            Self::Vertices(own) | Self::Figure(own) => own.vertices(),
            Self::MeshVertices(own) | Self::Mesh(own) => own.vertices(),
        }
    }

    /// The caller's index of one that a route gave. Only a mesh's vertices, as a point set, leave some out.
    pub(crate) fn original_index(&self, index: usize) -> usize {
        if let Self::MeshVertices(own) = self { own.mesh().original_index(index) } else { index }
    }

    /// Its figure, if it was given as a geometry.
    pub(crate) fn geometry(&self) -> Option<&Figure> {
        match self {
            Self::Points(_) | Self::Mask(_) | Self::MeshVertices(_) | Self::Mesh(_) => None,
            Self::Vertices(own) | Self::Figure(own) => Some(own.figure()),
        }
    }

    /// All of it as a figure, to measure against one of this `dimension`.
    pub(crate) fn figure(&self, dimension: usize) -> Result<&Figure> {
        self.check_dimension(
            dimension,
            if dimension == 2 { "a line or a polygon" } else { "a line in space" },
        )?;
        self.check_points()?;
        match self {
            Self::Points(_) | Self::Mask(_) | Self::MeshVertices(_) => self.points().figure(),
            Self::Vertices(own) | Self::Figure(own) => Ok(own.figure()),
            Self::Mesh(_) => unreachable!("a mesh has a route of its own"),
        }
    }

    /// All of it as a mesh, whose triangles may have no area. It has three dimensions.
    pub(crate) fn mesh(&self) -> Result<&Mesh> {
        self.check_points()?;
        match self {
            Self::Points(_) | Self::Mask(_) | Self::Vertices(_) | Self::MeshVertices(_) => {
                self.points().mesh()
            }
            Self::Figure(own) => own.mesh(),
            Self::Mesh(own) => Ok(own.mesh()),
        }
    }

    /// Checks that it has the `dimension` `of` something else.
    pub(crate) fn check_dimension(&self, dimension: usize, of: &str) -> Result<()> {
        finite_set::check_dimension(self.dimension(), dimension, of)
    }

    /// The same input, borrowed and with empty caches.
    pub(crate) fn borrowed(&self) -> Operand<'_> {
        match self {
            Self::Points(set) => Operand::Points(Box::new(set.borrowed())),
            Self::Mask(mask) => Operand::Mask(Box::new(mask.borrowed())),
            Self::Vertices(own) | Self::Figure(own) => {
                Operand::of_figure(Cow::Borrowed(own.figure()))
            }
            Self::MeshVertices(own) => Operand::MeshVertices(Box::new(own.borrowed())),
            Self::Mesh(own) => Operand::Mesh(Box::new(own.borrowed())),
        }
    }

    pub(crate) fn into_owned(self) -> Operand<'static> {
        match self {
            Self::Points(set) => Operand::Points(Box::new(set.into_owned())),
            Self::Mask(mask) => Operand::Mask(Box::new(mask.into_owned())),
            Self::Vertices(own) => Operand::Vertices(own.into_owned()),
            Self::Figure(own) => Operand::Figure(own.into_owned()),
            Self::MeshVertices(own) => Operand::MeshVertices(Box::new(own.into_owned())),
            Self::Mesh(own) => Operand::Mesh(Box::new(own.into_owned())),
        }
    }

    /// Builds the index that `query` will search against an input of the same kind.
    pub(crate) fn build_index(&self, query: &Query) -> Result<()> {
        match (self, query.algorithm == Algorithm::Greedy) {
            (Self::Figure(own), _) => own.figure().build_index(),
            (Self::Mesh(own), _) => own.mesh().build_index(),
            (Self::Points(_) | Self::Mask(_) | Self::Vertices(_) | Self::MeshVertices(_), true) => {
                self.check_points()?;
                self.points().greedy_tree(query.metric, &query.progress)?;
            }
            (Self::Mask(mask), false) => {
                mask.outline_points().into_iter().for_each(PointSet::build_index);
            }
            (Self::Points(_) | Self::Vertices(_) | Self::MeshVertices(_), false) => {
                self.points().searched().build_index()
            }
        }
        Ok(())
    }
}
