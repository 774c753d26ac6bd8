//! The options of a measurement.

use hausdorff_core::{Metric, Progress, Shape};

use crate::algorithm::Algorithm;
use crate::trim::Trim;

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
    pub(crate) is_weighted: bool,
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
            is_weighted: false,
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

    /// Sets which points of a geometry, a mesh or a mask count. The default is [`Shape::Filled`].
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
    /// [`Algorithm::Greedy`] and the search of meshes use it to stop early. The others stay exact.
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

    /// Spreads [`percentile`](Self::percentile) and [`statistics`](Self::statistics) evenly along lines and rings,
    /// and over a mesh's area, so that they do not depend on where the vertices are. The default is to count vertices.
    ///
    /// They are then right to 0.1% of that direction's largest distance, and the same on every run. An input that has
    /// no length and no area is still counted. [`outliers`](Self::outliers) has no weighted form.
    ///
    /// ```
    /// use hausdorff::geo_types::{Line, MultiPoint};
    ///
    /// let (road, towns) = (Line::new((0.0, 0.0), (8.0, 0.0)), MultiPoint::from(vec![(0.0, 0.0), (8.0, 0.0)]));
    /// let query = hausdorff::Query::new();
    /// assert_eq!(query.statistics(&road, &towns)?.mean(), 0.0);
    /// assert!((query.weighted(true).statistics(&road, &towns)?.mean() - 2.0).abs() < 0.004);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn weighted(self, is_weighted: bool) -> Self {
        Self { is_weighted, ..self }
    }

    /// Reports to `progress` while working, and stops if that is [cancelled](Progress::cancel).
    ///
    /// ```
    /// use hausdorff::{ErrorKind, Progress, Query};
    ///
    /// let progress = Progress::new();
    /// let query = Query::new().progress(&progress);
    /// progress.cancel(); // Most often from another thread.
    /// assert_eq!(query.distance(&[[0.0]], &[[1.0]]).unwrap_err().kind(), ErrorKind::Cancelled);
    /// ```
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// What to tell the user once a measurement has succeeded, if another algorithm than the named one made it.
    #[doc(hidden)]
    pub fn warning(&self) -> Option<String> {
        let algorithm = self.algorithm;
        (self.is_on_globe() && matches!(algorithm, Algorithm::Scaling | Algorithm::Field)).then(
            || {
                format!(
                    "{algorithm} does not measure with lonlat, so the point engine ran in its place"
                )
            },
        )
    }

    pub(crate) fn is_on_globe(&self) -> bool {
        self.metric == Metric::LonLat
    }
}
