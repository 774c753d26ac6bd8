//! Exact distances from points of A: from each vertex, or from samples along the edges.

use hausdorff_core::{DirectedDistance, Error, Progress, Result, Statistics, Weighting};
use hausdorff_geometry::weighted::{Distribution, Simplex, Target};
use rayon::prelude::*;

use crate::chains::Chains;
use crate::containment::Containment;
use crate::crossings::Locator;
use crate::figure::Figure;
use crate::search::{DirectedSearch, Place};
use crate::view::View;
use crate::{polyline, resolution, witness};

/// Vertices that one thread measures at a time.
const BATCH: usize = 512;

/// What was found around the last point.
pub(crate) struct Surroundings<P> {
    nearest_edge: usize,
    /// How far inside the figure the point is, or 0.
    depth: f64,
    locator: Locator<P>,
}

impl<P> Default for Surroundings<P> {
    fn default() -> Self {
        Self { nearest_edge: 0, depth: 0.0, locator: Locator::default() }
    }
}

impl<P: Containment> Target<P> for View<'_, P> {
    type Hint = Surroundings<P>;

    #[inline]
    fn length_from(&self, point: P, last: &mut Self::Hint) -> f64 {
        let near = self.nearest(point, self.measure(point, last.nearest_edge), 0.0);
        let length = P::length_of(near.distance_sq);
        let is_inside = length > 0.0 && point.is_inside(self, length, &mut last.locator);
        (last.nearest_edge, last.depth) = (near.edge, if is_inside { length } else { 0.0 });
        length - last.depth
    }

    fn covers(&self, segment: &Simplex<P>, last: &Self::Hint, length: f64) -> bool {
        let (piece, edge) =
            ([segment.corners[0], segment.corners[1]], self.edge(last.nearest_edge));
        let ends_sq = piece.map(|end| end.distance_sq_to(edge));
        piece[0].length_to(piece[1]) < last.depth
            || P::stays_within(piece, edge, ends_sq, P::distance_sq_of(length))
    }
}

pub(crate) fn of_vertices<P: Containment>(
    a: &Chains<P>,
    b: &Chains<P>,
    progress: &Progress,
) -> Result<Vec<f64>> {
    let [a, b] = View::pair(a, b);
    let mut distances = vec![0.0; a.figure.len()];
    progress.announce(distances.len());
    distances.par_chunks_mut(BATCH).enumerate().try_for_each(|(batch, distances)| {
        let mut hint = Default::default();
        for (distance, index) in distances.iter_mut().zip(batch * BATCH..) {
            progress.check()?;
            *distance = b.frame.distance_of(b.length_from(a.vertex(index), &mut hint));
        }
        progress.advance(distances.len());
        Ok::<(), Error>(())
    })?;
    let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
    resolution::check([&a, &b], a.frame.distance_sq_of(least))?;
    Ok(distances)
}

pub(crate) fn statistics<P: Containment>(
    a: &Chains<P>,
    b: &Chains<P>,
    progress: &Progress,
) -> Result<Option<Statistics>> {
    let [a, b] = View::pair(a, b);
    let distribution = along_edges(&mut DirectedSearch::new(a, b, progress))?;
    distribution.map(|own| own.statistics(|length| a.frame.distance_of(length))).transpose()
}

pub(crate) fn percentile<P: Containment>(
    [a, b]: [&Chains<P>; 2],
    given: [&Figure; 2],
    percent: f64,
    progress: &Progress,
) -> Result<Option<DirectedDistance>> {
    let [a, b] = View::pair(a, b);
    let mut search = DirectedSearch::new(a, b, progress);
    let Some(distribution) = along_edges(&mut search)? else { return Ok(None) };
    if percent == 100.0 {
        return Ok(Some(witness::result(&search, given)));
    }
    let (sample, upper) = distribution.percentile(percent)?;
    let lower = b.length_from(sample.point, &mut Default::default());
    let witness = witness::of_point(&b, sample.point, Place::Edge(sample.index), given);
    Ok(Some(DirectedDistance::bounded(
        a.frame.distance_of(lower),
        a.frame.distance_of(upper.unwrap_or(lower)),
        witness,
    )))
}

/// The distances along the lines and rings of A, if they count and have a length. It then runs `search` over them.
fn along_edges<'a, P: Containment>(
    search: &mut DirectedSearch<'a, P>,
) -> Result<Option<Distribution<'a, P, View<'a, P>>>> {
    let DirectedSearch { a, b, progress, .. } = *search;
    let segments = (0..a.figure.len()).filter(|_| a.figure.is_continuous).map(|index| {
        let [start, end] = a.edge(index);
        Simplex { corners: [start, end, end], weight: start.length_to(end), index }
    });
    Distribution::new(segments, Weighting::Length, b, progress, || {
        polyline::seed(search);
        polyline::search(search);
        let slack = search.slack(a.frame.place_bounds(a.figure.bounds).magnitude());
        search.check().map(|()| [P::length_of(search.lower_bound_sq), slack])
    })
}
