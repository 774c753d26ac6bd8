//! Points with coordinates, as the metric space that a greedy tree takes.

use hausdorff_core::internal::Norm;
use hausdorff_core::{Metric, Points, Progress, Result};
use hausdorff_geometry::globe::{EARTH_RADIUS, central_angle};
use hausdorff_greedy::{GreedyTree, PointMetric};
use smallvec::SmallVec;

/// A point. Those of the plane and of space are held in place.
pub(crate) type Row = SmallVec<[f64; 3]>;

#[derive(Clone, Copy)]
pub(crate) enum RowMetric {
    Norm(Norm),
    /// Between unit vectors.
    Arc,
}

impl RowMetric {
    pub(crate) fn new(metric: Metric, squares_safely: bool) -> Result<Self> {
        match metric {
            Metric::LonLat => Ok(Self::Arc),
            _ => Norm::new(metric, squares_safely).map(Self::Norm),
        }
    }
}

impl PointMetric<Row> for RowMetric {
    #[inline(always)]
    fn distance(&self, a: &Row, b: &Row) -> f64 {
        match (self, &a[..], &b[..]) {
            (Self::Norm(Norm::L2), &[a, b], &[x, y]) => {
                Norm::L2.reduced_between(&[a, b], &[x, y]).sqrt()
            }
            (Self::Norm(norm), a, b) => norm.distance(norm.reduced_between(a, b)),
            (Self::Arc, a, b) => {
                EARTH_RADIUS * central_angle([a[0], a[1], a[2]], [b[0], b[1], b[2]])
            }
        }
    }
}

pub(super) fn build(
    points: &Points,
    metric: RowMetric,
    progress: &Progress,
) -> Result<GreedyTree<Row>> {
    let rows = points.to_f64().chunks(points.dimension()).map(Row::from_slice).collect();
    GreedyTree::watched(rows, &metric, progress)
}
