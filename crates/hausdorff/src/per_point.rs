//! Each point's distance, and summaries of them.

use hausdorff_core::internal::{mean, percentile, root_mean_square};
use hausdorff_core::{Points, Statistics};

/// The distance from each point of one input to the other input. It is never empty.
///
/// For lines and polygons the points are the vertices, for a mesh those that its faces use, and for a mask its foreground.
///
/// ```
/// let each = hausdorff::Query::new().per_point(&[[1.0], [2.0], [6.0]], &[[0.0]])?;
/// assert_eq!(each.distances(), [1.0, 2.0, 6.0]);
/// assert_eq!((each.mean(), each.median()), (3.0, 2.0));
/// # Ok::<(), hausdorff::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PerPoint {
    pub(crate) points: Points<'static>,
    pub(crate) distances: Vec<f64>,
}

impl PerPoint {
    /// The points that were measured, in the input's order.
    pub fn points(&self) -> &Points<'static> {
        &self.points
    }

    /// The distance of each of [`points`](Self::points).
    pub fn distances(&self) -> &[f64] {
        &self.distances
    }

    /// The mean, the median and the RMS together.
    pub fn statistics(&self) -> Statistics {
        Statistics::of(&self.distances)
    }

    /// The mean distance.
    pub fn mean(&self) -> f64 {
        mean(&self.distances)
    }

    /// The middle distance, or the mean of the middle two.
    pub fn median(&self) -> f64 {
        percentile(&mut self.distances.clone(), 50.0)
    }

    /// The root mean square of the distances.
    pub fn rms(&self) -> f64 {
        root_mean_square(&self.distances)
    }
}
