//! Pairs with a line or a polygon in them.

use hausdorff_core::{DirectedDistance, Distance, Metric, Result, Side, Statistics, Witness};
use hausdorff_geometry::trace::Recorder;
use hausdorff_polygon::{self as polygon, Figure};

use super::Operands;
use super::questions::{Route, starting, try_both, unsupported};
use crate::algorithm::Algorithm;
use crate::query::Query;

pub(super) struct Figures<'a> {
    figures: [&'a Figure; 2],
    inner: polygon::Query,
}

impl<'a> Figures<'a> {
    pub(super) fn new(query: &Query, metric: Metric, operands: Operands<'a>) -> Result<Self> {
        let unsupported =
            |option: &str, instead| Err(unsupported(option, "lines and polygons", instead));
        let algorithm = match (query.algorithm, metric) {
            (Algorithm::Auto, Metric::L2 | Metric::LonLat) => polygon::Algorithm::Auto,
            (Algorithm::Convex, Metric::L2 | Metric::LonLat) => polygon::Algorithm::Convex,
            (Algorithm::Auto | Algorithm::Convex, metric) => {
                return unsupported(&format!("the metric {metric}"), "l2 or lonlat");
            }
            _ => return unsupported("this algorithm takes finite sets, and", "auto"),
        };
        let dimension = operands.iter().find_map(|own| own.geometry()).map_or(2, Figure::dimension);
        let figures = try_both(operands, |own| own.figure(dimension))?;
        let inner = polygon::Query::new().algorithm(algorithm).progress(&query.progress);
        inner.check(figures[0], figures[1])?;
        Ok(Self { figures, inner })
    }
}

impl Route for Figures<'_> {
    fn distance(&self) -> Result<Distance> {
        self.inner.distance(self.figures[0], self.figures[1])
    }

    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let [a, b] = starting(from, self.figures);
        self.inner.directed_distance(a, b)
    }

    fn within(&self, from: Side, limit: f64) -> Result<bool> {
        let [a, b] = starting(from, self.figures);
        self.inner.directed_within(a, b, limit)
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        let [a, b] = starting(from, self.figures);
        self.inner.per_point(a, b)
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        let [a, b] = starting(from, self.figures);
        self.inner.witness(a, b, index)
    }

    fn weighted_statistics(&self, from: Side) -> Result<Option<Statistics>> {
        let [a, b] = starting(from, self.figures);
        self.inner.statistics(a, b)
    }

    fn weighted_percentile(&self, from: Side, percent: f64) -> Result<Option<DirectedDistance>> {
        let [a, b] = starting(from, self.figures);
        self.inner.directed_percentile(a, b, percent)
    }

    fn record(&self, from: Side, recorder: &mut dyn Recorder) -> Result<()> {
        let [a, b] = starting(from, self.figures);
        self.inner.record(a, b, recorder)
    }
}
