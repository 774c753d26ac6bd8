//! Finitely many points, in each form that an algorithm takes.

use std::borrow::Cow;
use std::sync::OnceLock;

use hausdorff_core::internal::{cached, try_cached};
use hausdorff_core::{AsPoints, Error, ErrorKind, Lines, Metric, Points, Progress, Result, Shape};
use hausdorff_geometry::globe::{check_latitude, unit_vector};
use hausdorff_greedy::GreedyTree;
use hausdorff_mesh::Mesh;
use hausdorff_points::PointSet;
use hausdorff_polygon::Figure;

use super::greedy_tree::{self, Row, RowMetric};

#[derive(Debug)]
pub(crate) struct FiniteSet<'a> {
    given: PointSet<'a>,
    is_on_globe: bool,
    unit_vectors: OnceLock<PointSet<'static>>,
    figure: OnceLock<Figure>,
    mesh: OnceLock<Mesh>,
    /// For the first metric that asked.
    greedy_tree: OnceLock<(Metric, GreedyTree<Row>)>,
}

impl<'a> FiniteSet<'a> {
    pub(super) fn new(points: Points<'a>, is_on_globe: bool) -> Result<Self> {
        let set = Self::of_set(points.try_into()?, is_on_globe);
        if is_on_globe {
            check_dimension(set.given.points().dimension(), 2, "lonlat")?;
            for (index, &lonlat) in set.given.points().to_f64().as_chunks().0.iter().enumerate() {
                check_latitude("point", index, lonlat)?;
            }
        }
        Ok(set)
    }

    /// Of points that are known to be valid.
    pub(super) fn of_checked(points: Points<'a>, is_on_globe: bool) -> Self {
        Self::of_set(checked(points), is_on_globe)
    }

    fn of_set(given: PointSet<'a>, is_on_globe: bool) -> Self {
        let (unit_vectors, figure, mesh, greedy_tree) = Default::default();
        Self { given, is_on_globe, unit_vectors, figure, mesh, greedy_tree }
    }

    pub(super) fn borrowed(&self) -> FiniteSet<'_> {
        FiniteSet::of_checked(self.given.points().as_points(), self.is_on_globe)
    }

    pub(super) fn into_owned(self) -> FiniteSet<'static> {
        FiniteSet::of_set(self.given.into_owned(), self.is_on_globe)
    }

    pub(crate) fn is_on_globe(&self) -> bool {
        self.is_on_globe
    }

    /// In the caller's coordinates.
    pub(crate) fn given(&self) -> &PointSet<'a> {
        &self.given
    }

    /// In the coordinates that are searched. On the globe those are unit vectors, whose chords order pairs
    /// as their arcs do.
    pub(crate) fn searched(&self) -> &PointSet<'a> {
        if !self.is_on_globe {
            return &self.given;
        }
        cached(&self.unit_vectors, || {
            let degrees = self.given.points().to_f64();
            let vectors = degrees.as_chunks().0.iter().flat_map(|&lonlat| unit_vector(lonlat));
            checked(Points::new(Vec::from_iter(vectors), 3).expect("each gives three coordinates"))
        })
    }

    /// It has two dimensions or three.
    pub(super) fn figure(&self) -> Result<&Figure> {
        try_cached(&self.figure, || {
            let coordinates = self.given.points().to_f64();
            if self.given.points().dimension() == 3 {
                return Figure::in_space(
                    &Lines::new(coordinates.as_chunks().0.chunks(1)),
                    Shape::Filled,
                );
            }
            let new = if self.is_on_globe { Figure::on_globe } else { Figure::new };
            new(&coordinates.as_chunks::<2>().0, Shape::Filled)
        })
    }

    /// It has three dimensions.
    pub(super) fn mesh(&self) -> Result<&Mesh> {
        try_cached(&self.mesh, || Mesh::of_points(self.given.points().to_f64().as_chunks().0))
    }

    pub(crate) fn greedy_tree(
        &self,
        metric: Metric,
        progress: &Progress,
    ) -> Result<Cow<'_, GreedyTree<Row>>> {
        let build = || {
            let row_metric = RowMetric::new(metric, self.given.squares_safely())?;
            greedy_tree::build(self.searched().points(), row_metric, progress)
        };
        match try_cached(&self.greedy_tree, || build().map(|tree| (metric, tree)))? {
            (own, tree) if *own == metric => Ok(Cow::Borrowed(tree)),
            _ => build().map(Cow::Owned),
        }
    }
}

/// Checks that an input with its `own` dimension has the one that is `needed` by `what`.
pub(super) fn check_dimension(own: usize, needed: usize, what: &str) -> Result<()> {
    if own == needed {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Dimension,
        format!("it has {own} dimensions, but {what} has {needed}"),
    ))
}

pub(super) fn checked(points: Points<'_>) -> PointSet<'_> {
    points.try_into().expect("they come from an input that was checked")
}
