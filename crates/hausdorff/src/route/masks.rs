//! Two masks on one grid. Whichever algorithm measures, it need only take the cells of one that the other
//! lacks, against the other's outline.

use hausdorff_core::internal::Recording;
use hausdorff_core::{DirectedDistance, Metric, Result, Side, Witness};
use hausdorff_points::PointSet;
use hausdorff_raster::Mask;
use hausdorff_raster::internal::Comparison;
use hausdorff_scaling::Cells;

use super::{Operands, Route, no_steps, starting};
use crate::{Algorithm, Query};

/// The point engine is the quickest, as the `grids/` benchmarks show, but it takes about 50 bytes for each
/// point. Past this many, Field's small memory is worth more. Scaling beats neither.
const MAX_ENGINE_POINTS: usize = 1 << 24;

pub(super) struct Masks<'a> {
    query: &'a Query,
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
        Ok(masks.map(|masks| Self { query, masks: masks.into() }))
    }

    fn comparison(&self, from: Side) -> Result<Comparison<'a>> {
        let [a, b] = starting(from, self.masks);
        Comparison::new(a, b, self.query.metric)
    }

    fn scaling(&self, comparison: &Comparison) -> Result<(hausdorff_scaling::Search, [Cells; 2])> {
        let [strays, outline] = comparison.positions(&vec![1.0; comparison.spacing().len()]);
        let search = hausdorff_scaling::Search::new()
            .metric(self.query.metric)
            .spacing(comparison.spacing());
        Ok((search, [Cells::try_from(&strays)?, Cells::try_from(&outline)?]))
    }
}

impl Route for Masks<'_> {
    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let comparison = self.comparison(from)?;
        let counts = comparison.counts();
        let farthest = match self.query.algorithm {
            _ if counts[0] == 0 => None,
            Algorithm::Scaling => {
                let (search, [strays, outline]) = self.scaling(&comparison)?;
                search.directed_distance(&strays, &outline)?.witness().from_index()
            }
            Algorithm::Auto if counts[0] + counts[1] <= MAX_ENGINE_POINTS => {
                let [strays, outline] = comparison.positions(comparison.spacing());
                let search = hausdorff_points::Search::new()
                    .metric(self.query.metric)
                    .progress(&self.query.progress);
                search
                    .directed_distance(&PointSet::new(&strays)?, &PointSet::new(&outline)?)?
                    .witness()
                    .from_index()
            }
            _ => comparison.farthest(&self.query.progress),
        };
        Ok(comparison.result(farthest))
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        Ok(self.comparison(from)?.per_cell(&self.query.progress))
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        Ok(self.comparison(from)?.witness(index))
    }

    fn record(&self, from: Side, recording: &mut Recording) -> Result<()> {
        let comparison = self.comparison(from)?;
        if self.query.algorithm == Algorithm::Field || comparison.spacing().len() != 2 {
            return Err(no_steps());
        }
        if comparison.counts()[0] == 0 {
            return Ok(());
        }
        let (search, [strays, outline]) = self.scaling(&comparison)?;
        let locate = |position: [f64; 2]| {
            self.masks[0].place_of(&position).try_into().expect("the masks are flat")
        };
        search.trace(&strays, &outline, locate, recording)
    }
}
