//! Finite sets by greedy trees.

use std::borrow::Cow;

use hausdorff_core::internal::check_dimensions;
use hausdorff_core::{DirectedDistance, Result, Side, Witness};
use hausdorff_geometry::trace::{Recorder, no_steps};
use hausdorff_greedy::{self as greedy, GreedyTree};

use super::points::PointSets;
use super::questions::{Route, by_per_point, in_given_coordinates, starting};
use crate::operand::{FiniteSet, Row, RowMetric};
use crate::query::Query;
use crate::trim::Trim;

pub(super) struct Greedy<'a> {
    sets: [&'a FiniteSet<'a>; 2],
    trees: [Cow<'a, GreedyTree<Row>>; 2],
    inner: greedy::Query<RowMetric>,
    engine: PointSets<'a>,
}

impl<'a> Greedy<'a> {
    pub(super) fn new(query: &'a Query, sets: [&'a FiniteSet<'a>; 2]) -> Result<Self> {
        let [a, b] = sets.map(FiniteSet::given);
        check_dimensions(a.points().dimension(), b.points().dimension())?;
        let metric = RowMetric::new(query.metric, a.squares_safely() && b.squares_safely())?;
        let inner = greedy::Query::new(metric).epsilon(query.epsilon).progress(&query.progress);
        let tree = |side: usize| sets[side].greedy_tree(query.metric, &query.progress);
        let (a, b) = rayon::join(|| tree(0), || tree(1));
        Ok(Self { sets, trees: [a?, b?], inner, engine: PointSets::new(query, sets) })
    }

    fn trees(&self, from: Side) -> [&GreedyTree<Row>; 2] {
        starting(from, self.trees.each_ref()).map(|tree| &**tree)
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
            in_given_coordinates(starting(from, self.sets), found.witness()),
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

    fn record(&self, from: Side, mut recorder: &mut dyn Recorder) -> Result<()> {
        let [a, b] = self.trees(from);
        if self.sets[0].searched().points().dimension() != 2 {
            return Err(no_steps());
        }
        self.inner.traced(a, b, |row| [row[0], row[1]], &mut recorder).map(drop)
    }
}
