//! The public entry points, which check their options and hand over to an algorithm.

use hausdorff_core::internal::check_percentile;
use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Progress, Result, Shape, Side, Statistics,
    Witness,
};
use hausdorff_geometry::ROUNDING;
use hausdorff_geometry::trace::{Recorder, Tracer, no_steps};

use crate::as_figure::AsFigure;
use crate::chains::Chains;
use crate::figure::{Figure, Kind, with_chains};
use crate::general::FigureSpace;
use crate::search::{DirectedSearch, Place};
use crate::view::View;
use crate::{convex, general, per_point, polyline, witness};

/// Below this many vertices in both figures, waking another thread costs more than it saves.
const PARALLEL_FROM: usize = 2048;

/// Two searches of one pair can differ by a few times the rounding. This is well above that, as a fraction of the
/// largest coordinate.
const CLOSE: f64 = 256.0 * ROUNDING;

/// The exact symmetric distance in the plane, over every point of both geometries.
///
/// # Errors
/// Fails if a geometry is empty, or a coordinate is not finite.
///
/// # Example: the farthest point is no vertex
/// ```
/// use geo_types::{Line, MultiPoint};
///
/// let road = Line::new((0.0, 0.0), (10.0, 0.0));
/// let towns = MultiPoint::from(vec![(0.0, 0.0), (10.0, 0.0)]);
/// let found = hausdorff_polygon::distance(&road, &towns)?;
/// assert_eq!((found.value(), found.a_to_b().witness().from()), (5.0, &[5.0, 0.0][..]));
/// # Ok::<(), hausdorff_polygon::Error>(())
/// ```
pub fn distance(a: &(impl AsFigure + ?Sized), b: &(impl AsFigure + ?Sized)) -> Result<Distance> {
    let a = Figure::new(a, Shape::Filled).map_err(|error| error.on(Side::A))?;
    let b = Figure::new(b, Shape::Filled).map_err(|error| error.on(Side::B))?;
    Query::new().distance(&a, &b)
}

/// A way to find the one exact answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// [`Convex`](Self::Convex) where it applies, and otherwise [`General`](Self::General).
    #[default]
    Auto,
    /// Hangouët's three stages along the lines, then a search inside the polygons.
    General,
    /// Linear time, for filled convex polygons in the plane.
    ///
    /// It also takes a point or a segment, and measures that by the general search. So it does for
    /// [`Query::per_point`], and for [`Query::directed_within`] unless the limit is within rounding of the distance.
    Convex,
}

/// Options for measuring between [`Figure`]s. Results are exact up to the rounding of coordinates.
///
/// Every call fails if the figures are not in one space, if the algorithm does not take the figures, or if its
/// [`progress`](Self::progress) is cancelled.
///
/// ```
/// use geo_types::{Point, line_string};
/// use hausdorff_polygon::{Figure, Query, Shape};
///
/// let equator = Figure::on_globe(&line_string![(x: 170.0, y: 0.0), (x: -170.0, y: 0.0)], Shape::Filled)?;
/// let buoy = Figure::on_globe(&Point::new(180.0, 1.0), Shape::Filled)?;
/// assert_eq!(Query::new().directed_distance(&buoy, &equator)?.value().round(), 111_195.0);
/// # Ok::<(), hausdorff_polygon::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    algorithm: Algorithm,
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
        Self { algorithm: Algorithm::Auto, progress: Progress::unwatched() }
    }

    /// Sets the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Reports to `progress` while working, and stops with [`ErrorKind::Cancelled`] once that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// The distance in both directions.
    pub fn distance(&self, a: &Figure, b: &Figure) -> Result<Distance> {
        self.check(a, b)?;
        let measure = |from, to| self.measure(from, to, f64::INFINITY);
        let (there, back) = (|| measure(a, b), || measure(b, a));
        let is_large = a.vertices().len() + b.vertices().len() >= PARALLEL_FROM;
        let (a_to_b, b_to_a) = if is_large { rayon::join(there, back) } else { (there(), back()) };
        Ok(Distance::new(a_to_b?, b_to_a?))
    }

    /// The distance from the farthest point of `a` to `b`.
    pub fn directed_distance(&self, a: &Figure, b: &Figure) -> Result<DirectedDistance> {
        self.check(a, b)?;
        self.measure(a, b, f64::INFINITY)
    }

    /// Tells `recorder` the steps from `a` to `b`, in the plane or on the globe.
    #[doc(hidden)]
    pub fn record(&self, a: &Figure, b: &Figure, mut recorder: &mut dyn Recorder) -> Result<()> {
        self.check(a, b)?;
        if let Some(found) = self.measure_if_convex(a, b, &mut recorder) {
            return found.map(drop);
        }
        match (&a.0, &b.0) {
            (Kind::Plane { chains: from, .. }, Kind::Plane { chains: to, .. }) => {
                general::record([from, to], [a, b], &self.progress, recorder)
            }
            (Kind::Globe { chains: from, .. }, Kind::Globe { chains: to, .. }) => {
                general::record([from, to], [a, b], &self.progress, recorder)
            }
            _ => Err(no_steps()),
        }
    }

    /// Whether the [directed distance](Self::directed_distance) is at most `limit`, to the last bit. It stops as
    /// soon as it knows.
    pub fn directed_within(&self, a: &Figure, b: &Figure, limit: f64) -> Result<bool> {
        Error::check_not_negative("the distance limit", limit)?;
        self.check(a, b)?;
        match with_chains!(a, b, |a, b| clearly_within(a, b, limit, &self.progress)?)? {
            Some(is_within) => Ok(is_within),
            None => Ok(self.measure(a, b, limit)?.value() <= limit),
        }
    }

    /// The distance from each of the [vertices](Figure::vertices) of `a` to `b`.
    pub fn per_point(&self, a: &Figure, b: &Figure) -> Result<Vec<f64>> {
        self.check(a, b)?;
        with_chains!(a, b, |a, b| per_point::of_vertices(a, b, &self.progress)?)
    }

    /// The statistics of the distance to `b` along the lines and rings of `a`, to within 0.1% of the largest. It is
    /// `None` if they have no length, or the shape counts only the vertices of `a`.
    pub fn statistics(&self, a: &Figure, b: &Figure) -> Result<Option<Statistics>> {
        self.check(a, b)?;
        with_chains!(a, b, |a, b| per_point::statistics(a, b, &self.progress)?)
    }

    /// A percentile, from 0 to 100, that is weighted as the [`statistics`](Self::statistics) are.
    pub fn directed_percentile(
        &self,
        a: &Figure,
        b: &Figure,
        percent: f64,
    ) -> Result<Option<DirectedDistance>> {
        check_percentile(percent)?;
        self.check(a, b)?;
        let given = [a, b];
        with_chains!(a, b, |a, b| per_point::percentile([a, b], given, percent, &self.progress)?)
    }

    /// The vertex of `a` at `index`, with its nearest point in `b`.
    #[doc(hidden)]
    pub fn witness(&self, a: &Figure, b: &Figure, index: usize) -> Result<Witness> {
        let given = [a, b];
        with_chains!(a, b, |a, b| {
            let [a, b] = View::pair(a, b);
            witness::of_point(&b, a.vertex(index), Place::Vertex(index), given)
        })
    }

    /// Fails unless the algorithm takes both figures.
    #[doc(hidden)]
    pub fn check(&self, a: &Figure, b: &Figure) -> Result<()> {
        let unfit = [(a, Side::A), (b, Side::B)]
            .into_iter()
            .find(|(figure, _)| self.algorithm == Algorithm::Convex && figure.hull().is_none());
        let Some((figure, side)) = unfit else { return Ok(()) };
        let message = match figure.0 {
            Kind::Plane { .. } => {
                "the shape is not convex, or not filled: the convex algorithm takes one filled ring without holes or dents, and auto takes any shape"
            }
            Kind::Globe { .. } => {
                "the convex algorithm works in the plane, and auto measures on the globe"
            }
            Kind::Space { .. } => {
                "the convex algorithm works in the plane, and auto measures in space"
            }
        };
        Err(Error::new(ErrorKind::Unsupported, message).on(side))
    }

    /// The directed distance, or any result above `limit` once it is known to be.
    fn measure(&self, a: &Figure, b: &Figure, limit: f64) -> Result<DirectedDistance> {
        if let Some(found) = self.measure_if_convex(a, b, &mut ()) {
            return found;
        }
        let given = [a, b];
        with_chains!(a, b, |a, b| {
            let [a, b] = View::pair(a, b);
            let mut search = DirectedSearch::new(a, b, &self.progress).up_to(limit);
            polyline::seed(&mut search);
            general::search(&mut search)?;
            witness::result(&search, given)
        })
    }

    /// The directed distance in linear time, if that method applies.
    #[inline]
    fn measure_if_convex(
        &self,
        a: &Figure,
        b: &Figure,
        tracer: &mut impl Tracer,
    ) -> Option<Result<DirectedDistance>> {
        if let (Kind::Plane { chains: from, .. }, Kind::Plane { chains: to, .. }) = (&a.0, &b.0)
            && self.algorithm != Algorithm::General
            && from.has_inside
            && to.has_inside
            && let Some(hull_a) = a.hull().filter(|hull| hull.has_area())
            && let Some(hull_b) = b.hull().filter(|hull| hull.has_area())
            // Beside a far vertex, a dent passes for rounding.
            && !from.has_far_vertex()
            && !to.has_far_vertex()
        {
            let [from, to] = View::pair(from, to);
            let mut search = DirectedSearch::new(from, to, &self.progress);
            convex::search(&mut search, hull_a, hull_b, tracer);
            return Some(search.check().map(|()| witness::result(&search, [a, b])));
        }
        None
    }
}

/// Whether `a` is within `limit` of `b`, unless it is so close that rounding decides. The search starts with a
/// lower bound just under the limit, and so skips all that is nearer.
fn clearly_within<P: FigureSpace>(
    a: &Chains<P>,
    b: &Chains<P>,
    limit: f64,
    progress: &Progress,
) -> Result<Option<bool>> {
    let margin = CLOSE * a.bounds.union(b.bounds).magnitude() * P::UNIT;
    if limit <= margin {
        return Ok(None);
    }
    let [a, b] = View::pair(a, b);
    let mut search = DirectedSearch::new(a, b, progress).up_to(limit + margin);
    search.lower_bound_sq = a.frame.distance_sq_of(limit - margin);
    polyline::seed(&mut search);
    general::search(&mut search)?;
    Ok(search
        .distance()
        .map_or(Some(true), |distance| (distance > limit + margin).then_some(false)))
}
