//! A checked point set that keeps its index.

use std::fmt;
use std::sync::OnceLock;

use hausdorff_core::internal::{Norm, check_dimensions, scattered};
use hausdorff_core::{AsPoints, Error, ErrorKind, Points, Result};

use crate::direct;
use crate::survey::Survey;
use crate::tree::{Index, Tree};

/// Below this many coordinates in both sets, waking other threads costs more than it saves.
const PARALLEL_FROM: usize = 8192;

/// A non-empty set of finite points. It is `Send + Sync`, and serves every metric.
///
/// Its index grows where searches go and is kept, so later searches are quicker than the first.
///
/// ```
/// use hausdorff_points::{PointSet, Query};
///
/// let model = PointSet::new(&vec![[0.0, 0.0], [10.0, 0.0]])?.into_owned();
/// for (scan, gap) in [([[9.0, 0.0]], 1.0), ([[3.0, 4.0]], 5.0)] {
///     assert_eq!(Query::new().directed_distance(&PointSet::new(&scan)?, &model)?.value(), gap);
/// }
/// # Ok::<(), hausdorff_points::Error>(())
/// ```
pub struct PointSet<'a> {
    points: Points<'a>,
    survey: Survey,
    index: OnceLock<Index>,
}

impl<'a> PointSet<'a> {
    /// Checks `points`, and borrows them.
    ///
    /// # Errors
    /// Fails if there are none or 2³² and more, or a coordinate is not finite or is past ±1e300.
    pub fn new(points: &'a (impl AsPoints + ?Sized)) -> Result<Self> {
        Self::try_from(points.as_points())
    }

    /// Copies the points if they are borrowed, and keeps the index.
    pub fn into_owned(self) -> PointSet<'static> {
        PointSet { points: self.points.into_owned(), survey: self.survey, index: self.index }
    }

    #[doc(hidden)]
    pub fn build_index(&self) {
        self.tree().refine_all();
    }

    /// The points, in their first order.
    pub fn points(&self) -> &Points<'a> {
        &self.points
    }

    /// The low and high corners of the bounding box.
    #[doc(hidden)]
    pub fn corners(&self) -> [&[f64]; 2] {
        [self.survey.bounds.low(), self.survey.bounds.high()]
    }

    #[doc(hidden)]
    pub fn squares_safely(&self) -> bool {
        self.survey.squares_safely
    }

    /// A copy of the points at `indices`, of which there must be some.
    pub(crate) fn subset(&self, indices: impl Iterator<Item = u32>) -> PointSet<'static> {
        subset(&self.points, indices).try_into().expect("the points were checked")
    }

    pub(crate) fn is_indexed(&self) -> bool {
        self.index.get().is_some()
    }

    /// The index of the first point that is nearest to `from`, given their reduced distance.
    pub(crate) fn first_nearest(&self, from: &[f64], reduced: f64, norm: Norm) -> usize {
        match self.index.get() {
            Some(_) => self.tree().first_within(from, reduced, norm),
            None => direct::nearest(from, &self.points, norm).1,
        }
    }

    pub(crate) fn tree(&self) -> Tree<'_> {
        // Built outside the lock: a thread that waits for its own subtasks may take on another
        // search of this set, and would then wait for itself.
        let index = self.index.get().unwrap_or_else(|| {
            let index = Index::new(&self.points, &self.survey.bounds);
            self.index.get_or_init(|| index)
        });
        Tree { points: &self.points, index }
    }
}

impl<'a> TryFrom<Points<'a>> for PointSet<'a> {
    type Error = Error;

    /// Like [`PointSet::new`], but keeps points that are owned.
    fn try_from(points: Points<'a>) -> Result<Self> {
        if points.is_empty() {
            return Err(Error::empty("set"));
        }
        if points.len() >= u32::MAX as usize {
            let message = format!("{} points are past the limit of {}", points.len(), u32::MAX - 1);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        check_dimensions(points.dimension(), points.dimension())?;
        Ok(Self { survey: Survey::of(&points)?, points, index: OnceLock::new() })
    }
}

/// The indices of at most so many of `points`, in a scattered order.
pub(crate) fn scattered_indices(
    points: &Points,
    most: usize,
) -> impl ExactSizeIterator<Item = u32> + use<> {
    let len = points.len();
    (0..len.min(most)).map(move |turn| scattered(turn, len) as u32)
}

pub(crate) fn subset(points: &Points, indices: impl Iterator<Item = u32>) -> Points<'static> {
    let mut values = Vec::with_capacity(indices.size_hint().0 * points.dimension());
    indices.for_each(|index| values.extend(points.row(index as usize)));
    Points::new(values, points.dimension()).expect("the rows are whole")
}

/// Whether the sets are large enough to pay for working on both at once.
pub(crate) fn is_worth_threads(sets: [&PointSet; 2]) -> bool {
    let size: usize = sets.iter().map(|set| set.points().len() * set.points().dimension()).sum();
    size >= PARALLEL_FROM
}

impl fmt::Debug for PointSet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PointSet")
            .field("len", &self.points.len())
            .field("dimension", &self.points.dimension())
            .finish_non_exhaustive()
    }
}
