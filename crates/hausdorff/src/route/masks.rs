//! Two masks on one grid. Whichever algorithm measures, it need only take the cells of one that the other
//! lacks, against the other's outline.

use hausdorff_core::internal::check_room;
use hausdorff_core::{DirectedDistance, Metric, Result, Side, Witness};
use hausdorff_geometry::trace::{Recorder, no_steps};
use hausdorff_points::PointSet;
use hausdorff_raster::internal::Comparison;
use hausdorff_scaling::Cells;

use super::questions::{Route, starting};
use crate::algorithm::Algorithm;
use crate::operand::{MAX_ENGINE_POINTS, MaskOperand};
use crate::query::Query;

pub(super) struct Masks<'a> {
    query: &'a Query,
    masks: [&'a MaskOperand<'a>; 2],
}

impl<'a> Masks<'a> {
    /// Whether the masks share a grid that suits `metric`, and `algorithm` can use that.
    pub(super) fn can_take(
        algorithm: Algorithm,
        metric: Metric,
        [a, b]: [&MaskOperand; 2],
    ) -> bool {
        matches!(algorithm, Algorithm::Auto | Algorithm::Scaling | Algorithm::Field)
            && metric != Metric::LonLat
            && Comparison::is_possible(a.mask(), b.mask(), metric)
    }

    pub(super) fn new(query: &'a Query, masks: [&'a MaskOperand<'a>; 2]) -> Self {
        Self { query, masks }
    }

    /// The mask that is measured to.
    fn to(&self, from: Side) -> &'a MaskOperand<'a> {
        starting(from, self.masks)[1]
    }

    fn comparison(&self, from: Side) -> Result<Comparison<'a>> {
        let [a, b] = starting(from, self.masks);
        Comparison::new(a.mask(), b.mask(), b.outline(), self.query.metric)
    }

    fn scaling(
        &self,
        from: Side,
        comparison: &Comparison,
    ) -> Result<(hausdorff_scaling::Query, [Cells; 2])> {
        let [a, b] = starting(from, self.masks);
        a.check_cells(comparison.a_minus_b_count())?;
        b.check_cells(b.outline().count())?;
        let whole = vec![1.0; comparison.spacing().len()];
        let (a_minus_b, outline) =
            (comparison.a_minus_b_positions(&whole), b.outline().positions(&whole));
        let query = hausdorff_scaling::Query::new()
            .metric(self.query.metric)
            .spacing(comparison.spacing())
            .progress(&self.query.progress);
        Ok((query, [Cells::try_from(&a_minus_b)?, Cells::try_from(&outline)?]))
    }

    /// Which of the cells that only the first mask has is farthest, if there are any.
    fn farthest(&self, from: Side, comparison: &Comparison) -> Result<Option<usize>> {
        let Query { algorithm, metric, ref progress, .. } = *self.query;
        let count = comparison.a_minus_b_count();
        let found = if count == 0 {
            return Ok(None);
        } else if algorithm == Algorithm::Scaling {
            let (query, [a_minus_b, outline]) = self.scaling(from, comparison)?;
            query.directed_distance(&a_minus_b, &outline)?
        } else if algorithm == Algorithm::Auto
            && count + self.to(from).outline().count() <= MAX_ENGINE_POINTS
            && let Some(outline) = self.to(from).outline_points()
        {
            let a_minus_b =
                PointSet::try_from(comparison.a_minus_b_positions(comparison.spacing()))?;
            let query = hausdorff_points::Query::new().metric(metric).progress(progress);
            query.directed_distance(&a_minus_b, outline)?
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
        let comparison = self.comparison(from)?;
        if self.query.algorithm != Algorithm::Scaling || comparison.a_minus_b_count() == 0 {
            return comparison.per_cell(&self.query.progress);
        }
        check_room::<f64>(starting(from, self.masks)[0].mask().count() as u64, "distances")?;
        let (query, [a_minus_b, outline]) = self.scaling(from, &comparison)?;
        Ok(comparison.with_shared_cells(query.per_cell(&a_minus_b, &outline)?))
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        Ok(self.comparison(from)?.witness(index))
    }

    fn record(&self, from: Side, mut recorder: &mut dyn Recorder) -> Result<()> {
        let comparison = self.comparison(from)?;
        if self.query.algorithm == Algorithm::Field || comparison.spacing().len() != 2 {
            return Err(no_steps());
        }
        if comparison.a_minus_b_count() == 0 {
            return Ok(());
        }
        let (query, [a_minus_b, outline]) = self.scaling(from, &comparison)?;
        let locate = |position: [f64; 2]| {
            self.masks[0].mask().coordinates_at(&position).try_into().expect("the masks are flat")
        };
        query.trace(&a_minus_b, &outline, locate, &mut recorder)
    }
}
