//! Finite sets by greedy trees.

use std::borrow::Cow;

use hausdorff_core::internal::{Norm, check_dimensions};
use hausdorff_core::{DirectedDistance, Metric, Result, Side, Witness};
use hausdorff_geometry::trace::Recording;
use hausdorff_greedy::{self as greedy, GreedyTree, PointMetric};
use hausdorff_polygon::internal::{EARTH_RADIUS, central_angle};
use smallvec::SmallVec;

use super::points::PointSets;
use super::{Operands, Route, by_per_point, in_given_coordinates, no_steps, starting};
use crate::Query;
use crate::operand::Operand;
use crate::trim::Trim;

/// A point. Those of the plane and of space are held in place.
type Row = SmallVec<[f64; 3]>;

#[derive(Clone, Copy)]
enum RowMetric {
    Norm(Norm),
    /// Between unit vectors.
    Arc,
}

impl RowMetric {
    fn new(metric: Metric, operands: &[&Operand]) -> Result<Self> {
        match metric {
            Metric::LonLat => Ok(Self::Arc),
            _ => {
                Norm::new(metric, operands.iter().all(|operand| operand.points().squares_safely()))
                    .map(Self::Norm)
            }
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

#[derive(Clone, Debug)]
pub(crate) struct RowTree(GreedyTree<Row>);

impl RowTree {
    pub(crate) fn new(operand: &Operand, query: &Query) -> Result<Self> {
        let points = operand.measured_points().points();
        let rows = points.to_f64().chunks(points.dimension()).map(Row::from_slice).collect();
        GreedyTree::watched(rows, &RowMetric::new(query.metric, &[operand])?, &query.progress)
            .map(Self)
    }
}

pub(super) struct Greedy<'a> {
    operands: Operands<'a>,
    trees: [Cow<'a, RowTree>; 2],
    inner: greedy::Query<RowMetric>,
    engine: PointSets<'a>,
}

impl<'a> Greedy<'a> {
    pub(super) fn new(query: &Query, operands: Operands<'a>) -> Result<Self> {
        let [a, b] = operands;
        check_dimensions(a.points().points().dimension(), b.points().points().dimension())?;
        let inner = greedy::Query::new(RowMetric::new(query.metric, &operands)?)
            .epsilon(query.epsilon)
            .progress(&query.progress);
        let tree = |operand: &'a Operand| match &operand.greedy {
            Some((metric, tree)) if *metric == query.metric => Ok(Cow::Borrowed(tree)),
            _ => RowTree::new(operand, query).map(Cow::Owned),
        };
        let (a, b) = rayon::join(|| tree(a), || tree(b));
        Ok(Self { operands, trees: [a?, b?], inner, engine: PointSets::new(query, operands) })
    }

    fn trees(&self, from: Side) -> [&GreedyTree<Row>; 2] {
        starting(from, self.trees.each_ref()).map(|tree| &tree.0)
    }

    fn measure(&self, from: Side, outliers: usize) -> Result<DirectedDistance> {
        let [a, b] = self.trees(from);
        let found = self
            .inner
            .clone()
            .outliers(outliers)
            .directed_distance(a, b)
            .map_err(|error| error.on(from))?;
        Ok(DirectedDistance::bounded(
            found.lower(),
            found.upper(),
            in_given_coordinates(starting(from, self.operands), found.witness()),
        ))
    }
}

impl Route for Greedy<'_> {
    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        self.measure(from, 0)
    }

    fn trimmed(&self, from: Side, trim: Trim) -> Result<DirectedDistance> {
        match trim {
            Trim::Outliers(count) => self.measure(from, count),
            Trim::Percentile(_) => by_per_point(self, from, trim),
        }
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        let [a, b] = self.trees(from);
        self.inner.per_point(a, b)
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        self.engine.witness(from, index)
    }

    fn record(&self, from: Side, recording: &mut Recording) -> Result<()> {
        let [a, b] = self.trees(from);
        if self.operands[0].measured_points().points().dimension() != 2 {
            return Err(no_steps());
        }
        self.inner.traced(a, b, |row| [row[0], row[1]], recording).map(drop)
    }
}
