//! Two masks on one grid. Whichever algorithm measures, it need only take the cells of one that the other
//! lacks, against the other's outline.

use hausdorff_core::{DirectedDistance, Metric, Result, Side, Witness};
use hausdorff_geometry::trace::Recording;
use hausdorff_points::PointSet;
use hausdorff_raster::Mask;
use hausdorff_raster::internal::Comparison;
use hausdorff_scaling::Cells;

use super::{Operands, Route, no_steps, starting};
use crate::{Algorithm, Query};

/// The point engine is the quickest, as the `grids/` benchmarks show, but it takes about 50 bytes for each
/// point. Past this many, Field's small memory is worth more. Scaling beats neither.
pub(crate) const MAX_ENGINE_POINTS: usize = 1 << 24;

pub(super) struct Masks<'a> {
    query: &'a Query,
    operands: Operands<'a>,
    masks: [&'a Mask; 2],
}

impl<'a> Masks<'a> {
    /// `None` unless the operands are such masks, and the algorithm can use that.
    pub(super) fn new(query: &'a Query, [a, b]: Operands<'a>) -> Result<Option<Self>> {
        let metric = query.metric.checked()?;
        let is_suited =
            matches!(query.algorithm, Algorithm::Auto | Algorithm::Scaling | Algorithm::Field)
                && metric != Metric::LonLat;
        let masks = a
            .mask()
            .zip(b.mask())
            .filter(|(a, b)| is_suited && Comparison::is_possible(a, b, metric));
        Ok(masks.map(|masks| Self { query, operands: [a, b], masks: masks.into() }))
    }

    /// The outline of the mask that is measured to.
    fn outline(&self, from: Side) -> &'a Mask {
        starting(from, self.operands)[1].outline().expect("both are masks")
    }

    fn comparison(&self, from: Side) -> Result<Comparison<'a>> {
        let [a, b] = starting(from, self.masks);
        Comparison::new(a, b, self.outline(from), self.query.metric)
    }

    fn scaling(
        &self,
        from: Side,
        comparison: &Comparison,
    ) -> Result<(hausdorff_scaling::Query, [Cells; 2])> {
        let whole = vec![1.0; comparison.spacing().len()];
        let (strays, outline) =
            (comparison.a_minus_b_positions(&whole), self.outline(from).positions(&whole));
        let query =
            hausdorff_scaling::Query::new().metric(self.query.metric).spacing(comparison.spacing());
        Ok((query, [Cells::try_from(&strays)?, Cells::try_from(&outline)?]))
    }

    /// Which of the strays is farthest, if there are any.
    fn farthest(&self, from: Side, comparison: &Comparison) -> Result<Option<usize>> {
        let Query { algorithm, metric, ref progress, .. } = *self.query;
        let count = comparison.a_minus_b_count();
        let found = if count == 0 {
            return Ok(None);
        } else if algorithm == Algorithm::Scaling {
            let (query, [strays, outline]) = self.scaling(from, comparison)?;
            query.directed_distance(&strays, &outline)?
        } else if algorithm == Algorithm::Auto
            && count + self.outline(from).count() <= MAX_ENGINE_POINTS
            && let Some(outline) = starting(from, self.operands)[1].outline_points()
        {
            let strays = PointSet::try_from(comparison.a_minus_b_positions(comparison.spacing()))?;
            let query = hausdorff_points::Query::new().metric(metric).progress(progress);
            query.directed_distance(&strays, outline)?
        } else {
            return comparison.farthest(progress);
        };
        Ok(found.witness().from_index())
    }
}

impl Route for Masks<'_> {
    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let comparison = self.comparison(from)?;
        Ok(comparison.result(self.farthest(from, &comparison)?))
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        self.comparison(from)?.per_cell(&self.query.progress)
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        Ok(self.comparison(from)?.witness(index))
    }

    fn record(&self, from: Side, recording: &mut Recording) -> Result<()> {
        let comparison = self.comparison(from)?;
        if self.query.algorithm == Algorithm::Field || comparison.spacing().len() != 2 {
            return Err(no_steps());
        }
        if comparison.a_minus_b_count() == 0 {
            return Ok(());
        }
        let (query, [strays, outline]) = self.scaling(from, &comparison)?;
        let locate = |position: [f64; 2]| {
            self.masks[0].place_of(&position).try_into().expect("the masks are flat")
        };
        query.trace(&strays, &outline, locate, recording)
    }
}
