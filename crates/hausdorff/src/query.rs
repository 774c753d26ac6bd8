//! The options of a measurement.

use hausdorff_core::{DirectedDistance, Distance, Error, Metric, Progress, Result, Shape, Side};
use hausdorff_geometry::trace::Recording;
use hausdorff_points::internal::distance_between_few;

use crate::input::View;
use crate::operand::Held;
use crate::pair::Pair;
use crate::trim::Trim;
use crate::{Algorithm, Input, PerPoint, Prepared};

/// How to measure. The default is the exact Euclidean distance, by the fastest algorithm.
///
/// # Errors
/// Every measurement fails if an input is empty, a coordinate is not finite, the dimensions differ,
/// an option is out of range, or no algorithm takes the combination. The message says what would work.
///
/// # Example
/// ```
/// use hausdorff::{Metric, Query};
///
/// let query = Query::new().metric(Metric::L1);
/// assert_eq!(query.distance(&[[0.0, 0.0]], &[[3.0, 4.0]])?.value(), 7.0);
/// # Ok::<(), hausdorff::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    pub(crate) metric: Metric,
    pub(crate) algorithm: Algorithm,
    pub(crate) shape: Shape,
    pub(crate) epsilon: f64,
    pub(crate) trim: Option<Trim>,
    pub(crate) progress: Progress,
}

impl Default for Query {
    fn default() -> Self {
        Self::new()
    }
}

impl Query {
    /// The default options.
    #[inline]
    pub fn new() -> Self {
        Self {
            metric: Metric::L2,
            algorithm: Algorithm::Auto,
            shape: Shape::Filled,
            epsilon: 0.0,
            trim: None,
            progress: Progress::unwatched(),
        }
    }

    /// Sets the distance between two points. The default is [`Metric::L2`].
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Sets the algorithm. The default is [`Algorithm::Auto`].
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets which points of a geometry or a mask count. The default is [`Shape::Filled`].
    ///
    /// ```
    /// use hausdorff::geo_types::Rect;
    /// use hausdorff::{Query, Shape};
    ///
    /// let (square, centre) = (Rect::new((0.0, 0.0), (4.0, 4.0)), [[2.0, 2.0]]);
    /// assert_eq!(Query::new().directed_distance(&centre, &square)?.value(), 0.0);
    /// assert_eq!(Query::new().shape(Shape::Outline).directed_distance(&centre, &square)?.value(), 2.0);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// Allows a relative error, so that `upper <= (1 + epsilon) * lower`. The default is 0.
    ///
    /// [`Algorithm::Greedy`] uses it to stop early. The others stay exact.
    ///
    /// ```
    /// use hausdorff::{Algorithm, Query};
    ///
    /// let query = Query::new().algorithm(Algorithm::Greedy).epsilon(0.1);
    /// let found = query.distance(&[[0.0], [99.0], [100.0]], &[[0.0]])?;
    /// assert!(found.lower() <= 100.0 && 100.0 <= found.upper());
    /// assert!(found.upper() <= 1.1 * found.lower());
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon, ..self }
    }

    /// Takes this percentile (0 to 100) of each direction's [per-point](Self::per_point) distances
    /// in place of the largest, interpolating as NumPy does. It replaces [`outliers`](Self::outliers).
    ///
    /// ```
    /// let query = hausdorff::Query::new().percentile(75.0);
    /// assert_eq!(query.distance(&[[1.0], [2.0], [6.0]], &[[0.0]])?.value(), 4.0);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn percentile(self, percent: f64) -> Self {
        Self { trim: Some(Trim::Percentile(percent)), ..self }
    }

    /// Ignores the `count` farthest [points](Self::per_point) of each direction, which gives the
    /// partial Hausdorff distance. It replaces [`percentile`](Self::percentile).
    ///
    /// ```
    /// let query = hausdorff::Query::new().outliers(1);
    /// assert_eq!(query.directed_distance(&[[1.0], [2.0], [600.0]], &[[0.0]])?.value(), 2.0);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn outliers(self, count: usize) -> Self {
        Self { trim: (count > 0).then_some(Trim::Outliers(count)), ..self }
    }

    /// Reports to `progress` while working.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// The symmetric distance: the larger of both directions.
    ///
    /// ```
    /// let found = hausdorff::Query::new().distance(&[[0.0], [9.0]], &[[2.0]])?;
    /// assert_eq!((found.value(), found.a_to_b().value(), found.b_to_a().value()), (7.0, 7.0, 2.0));
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    #[inline(always)]
    pub fn distance(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
    ) -> Result<Distance> {
        if let (View::Points(a), View::Points(b)) = (a.view(), b.view())
            && self.algorithm == Algorithm::Auto
            && self.trim.is_none()
            && self.epsilon == 0.0
            && let Some(distance) = distance_between_few(&a, &b, self.metric)
        {
            return Ok(distance);
        }
        self.distance_in_general(a.view(), b.view())
    }

    fn distance_in_general(&self, a: View, b: View) -> Result<Distance> {
        Pair::new(self, a, b)?.distance()
    }

    /// How far `a` strays from `b`.
    ///
    /// ```
    /// let found = hausdorff::Query::new().directed_distance(&[[2.0]], &[[0.0], [9.0]])?;
    /// assert_eq!((found.value(), found.witness().to()), (2.0, &[0.0][..]));
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn directed_distance(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
    ) -> Result<DirectedDistance> {
        Pair::new(self, a.view(), b.view())?.directed_distance()
    }

    /// Whether the symmetric distance is at most `limit`. It is exact, and stops as soon as it knows.
    ///
    /// ```
    /// let query = hausdorff::Query::new();
    /// assert!(query.within(&[[0.0, 0.0]], &[[3.0, 4.0]], 5.0)?);
    /// assert!(!query.within(&[[0.0, 0.0]], &[[3.0, 4.0]], 4.999)?);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn within(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
        limit: f64,
    ) -> Result<bool> {
        Pair::new(&self.exact()?, a.view(), b.view())?.within(&[Side::A, Side::B], limit)
    }

    /// Whether all of `a` is within `limit` of `b`.
    ///
    /// ```
    /// let (part, whole) = ([[1.0]], [[0.0], [9.0]]);
    /// assert!(hausdorff::Query::new().directed_within(&part, &whole, 1.0)?);
    /// assert!(!hausdorff::Query::new().directed_within(&whole, &part, 1.0)?);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn directed_within(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
        limit: f64,
    ) -> Result<bool> {
        Pair::new(&self.exact()?, a.view(), b.view())?.within(&[Side::A], limit)
    }

    /// The exact distance from each point of `a` to `b`, with their mean, median and RMS.
    /// The points of a line or a polygon are its vertices, and so percentiles and outliers count those.
    ///
    /// ```
    /// let each = hausdorff::Query::new().per_point(&[[0.0, 1.0], [3.0, 4.0]], &[[0.0, 0.0]])?;
    /// assert_eq!(each.distances(), [1.0, 5.0]);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn per_point(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
    ) -> Result<PerPoint> {
        Pair::new(self, a.view(), b.view())?.per_point()
    }

    /// Copies `input` and builds its index once, for many measurements on either side.
    ///
    /// ```
    /// let query = hausdorff::Query::new();
    /// let model = query.prepare(&[[0.0, 0.0], [10.0, 0.0]])?;
    /// assert_eq!(query.directed_distance(&[[9.0, 0.0]], &model)?.value(), 1.0);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn prepare(&self, input: &(impl Input + ?Sized)) -> Result<Prepared> {
        Held::new(input.view(), self)?.into_prepared(self)
    }

    /// The algorithm's steps from one side, for inputs in the plane.
    #[doc(hidden)]
    pub fn steps(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
        from: Side,
    ) -> Result<Recording> {
        let mut recording = Recording::default();
        Pair::new(self, a.view(), b.view())?.route()?.record(from, &mut recording)?;
        Ok(recording)
    }

    fn exact(&self) -> Result<Self> {
        Error::check_epsilon(self.epsilon).map(|()| self.clone().epsilon(0.0))
    }
}
