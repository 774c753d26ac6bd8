//! The public entry points, which check their options and start a search.

use hausdorff_core::internal::check_percentile;
use hausdorff_core::{DirectedDistance, Distance, Error, Progress, Result, Statistics, Witness};
use hausdorff_geometry::weighted::Distribution;
use hausdorff_geometry::{Bounds, Linear, Vector};

use crate::index::Index;
use crate::mesh::{Kind, Mesh};
use crate::search::{Place, Search};
use crate::triangle::Point;
use crate::{per_point, subdivision, weighted, witness};

/// The symmetric distance over every point of both meshes.
///
/// # Example: the farthest point is no vertex
/// ```
/// use hausdorff_mesh::Mesh;
///
/// let corners = [[0.0, 0.0, 0.0], [6.0, 0.0, 0.0], [6.0, 8.0, 0.0], [0.0, 8.0, 0.0]];
/// let floor = Mesh::new(&corners, &[[0, 1, 2], [0, 2, 3]])?;
/// let found = hausdorff_mesh::distance(&floor, &Mesh::of_points(&corners)?);
/// assert_eq!((found.value(), found.a_to_b().witness().from()), (5.0, &[3.0, 4.0, 0.0][..]));
/// # Ok::<(), hausdorff_mesh::Error>(())
/// ```
pub fn distance(a: &Mesh, b: &Mesh) -> Distance {
    Query::new().distance(a, b).expect("only options and cancelling fail")
}

/// Options for measuring between [`Mesh`]es, by the Euclidean distance.
///
/// The bounds of a result differ by at most 1e-9 of the distance or 1e-12 of the extent of both inputs, whichever is
/// more. The result is the same at any thread count. Every call fails if its [`progress`](Self::progress) is cancelled,
/// or if an epsilon, a limit or a percentile that it uses is out of range.
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    epsilon: f64,
    is_discrete: bool,
    progress: Progress,
}

impl Default for Query {
    fn default() -> Self {
        Self::new()
    }
}

impl Query {
    /// The default options.
    pub fn new() -> Self {
        Self { epsilon: 0.0, is_discrete: false, progress: Progress::unwatched() }
    }

    /// Lets the bounds differ by this fraction of the distance.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Measures from vertices alone, and still to the whole of the other input.
    pub fn discrete(self, is_discrete: bool) -> Self {
        Self { is_discrete, ..self }
    }

    /// Reports to `progress` while working, and stops once that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// The distance in both directions.
    pub fn distance(&self, a: &Mesh, b: &Mesh) -> Result<Distance> {
        let (a_to_b, b_to_a) =
            rayon::join(|| self.directed_distance(a, b), || self.directed_distance(b, a));
        Ok(Distance::new(a_to_b?, b_to_a?))
    }

    /// The distance from the farthest point of `a` to `b`.
    pub fn directed_distance(&self, a: &Mesh, b: &Mesh) -> Result<DirectedDistance> {
        Error::check_epsilon(self.epsilon)?;
        self.progress.check()?;
        let index = b.index_for(a.bounds);
        let mut search = Search::new(a, &index, self.epsilon, &self.progress);
        self.run(&mut search)?;
        Ok(witness::result(&search, b))
    }

    /// Whether the [directed distance](Self::directed_distance), with no `epsilon`, is at most `limit`. It stops as
    /// soon as it knows.
    pub fn directed_within(&self, a: &Mesh, b: &Mesh, limit: f64) -> Result<bool> {
        Error::check_not_negative("the distance limit", limit)?;
        self.progress.check()?;
        if limit >= 2.0 * a.bounds.union(b.bounds).diagonal().largest() {
            return Ok(true);
        }
        let index = b.index_for(a.bounds);
        let mut search = Search::new(a, &index, 0.0, &self.progress).around(limit);
        self.run(&mut search)?;
        if search.is_past_limit() {
            return Ok(false);
        }
        let upper_bound = index.frame.distance_of(search.upper_bound());
        // Otherwise it is so close that the search's own rounding decides.
        Ok(upper_bound <= limit
            || self.clone().epsilon(0.0).directed_distance(a, b)?.value() <= limit)
    }

    /// The distance from each of the [vertices](Mesh::vertices) of `a` to `b`.
    pub fn per_point(&self, a: &Mesh, b: &Mesh) -> Result<Vec<f64>> {
        self.progress.check()?;
        per_point::distances(a.vertices(), a.bounds, b, &self.progress)
    }

    /// The same for `points` that are known to be valid, and are within these `corners`. It spares copying them.
    #[doc(hidden)]
    pub fn per_checked_point(
        &self,
        points: &[[f64; 3]],
        corners: [&[f64]; 2],
        b: &Mesh,
    ) -> Result<Vec<f64>> {
        let [low, high] = corners.map(|corner| Point::from_fn(|axis| corner[axis]));
        per_point::distances(points, Bounds { low, high }, b, &self.progress)
    }

    /// The statistics of the distance to `b` over the area of `a`, or along it if it is lines, to within 0.1% of
    /// the largest. It is `None` if `a` has no area or no length, or the query is [discrete](Self::discrete).
    pub fn statistics(&self, a: &Mesh, b: &Mesh) -> Result<Option<Statistics>> {
        let index = b.index_for(a.bounds);
        let distribution = self.distribution(&mut Search::new(a, &index, 0.0, &self.progress))?;
        distribution.map(|own| own.statistics(|length| index.frame.distance_of(length))).transpose()
    }

    /// A percentile, from 0 to 100, that is weighted as the [`statistics`](Self::statistics) are.
    pub fn directed_percentile(
        &self,
        a: &Mesh,
        b: &Mesh,
        percent: f64,
    ) -> Result<Option<DirectedDistance>> {
        check_percentile(percent)?;
        let index = b.index_for(a.bounds);
        // The percentile 100 is the search's own result. Any other needs the largest distance in full.
        let epsilon = if percent == 100.0 { self.epsilon } else { 0.0 };
        Error::check_epsilon(epsilon)?;
        let mut search = Search::new(a, &index, epsilon, &self.progress);
        let Some(distribution) = self.distribution(&mut search)? else { return Ok(None) };
        if percent == 100.0 {
            return Ok(Some(witness::result(&search, b)));
        }
        let (sample, upper) = distribution.percentile(percent)?;
        let peak = witness::at(sample.point, Place::Triangle(sample.index), &index);
        let witness = witness::of_peak([a, b], &index, peak);
        Ok(Some(DirectedDistance::bounded(
            index.distance(peak.near),
            index.frame.distance_of(upper.unwrap_or(0.0)),
            witness,
        )))
    }

    fn distribution<'a>(
        &self,
        search: &mut Search<'a>,
    ) -> Result<Option<Distribution<'a, Point, &'a Index>>> {
        if self.is_discrete {
            return Ok(None);
        }
        weighted::distribution(search, |search| self.run(search))
    }

    /// One of the vertices of `a`, with its nearest point in `b`.
    #[doc(hidden)]
    pub fn witness(&self, a: &Mesh, b: &Mesh, vertex: usize) -> Witness {
        let index = b.index_for(a.bounds);
        let point = index.frame.place(Vector(a.vertices()[vertex]));
        witness::of_peak([a, b], &index, witness::at(point, Place::Vertex(vertex), &index))
    }

    fn run(&self, search: &mut Search) -> Result<()> {
        let near = search.vertices();
        if !self.is_discrete && search.a.kind != Kind::Points && !search.should_stop() {
            subdivision::search(search, &near);
        }
        self.progress.check()
    }
}
