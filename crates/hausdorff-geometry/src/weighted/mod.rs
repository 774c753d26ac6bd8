//! Statistics of a distance that are spread evenly along lines, or over a surface.
//!
//! The distance has a kink wherever the nearest part of the target changes, and a scan makes millions. So it is
//! sampled, at a cost that does not depend on them. The segments or triangles are halved into small *strata*, and
//! each half of a stratum gets one point, by a fixed seed. The two tell how much the distance varies there.
//! Sampling starts again four times as densely, until each figure is known to 0.1% of the largest distance.
//!
//! The margin of a figure is four standard errors, and as much again as a few strata could hold unseen. A
//! percentile needs density only where the distance is near it. The distance changes no faster than a point moves,
//! so one sample settles a part that is smaller than its own gap from the percentile.

mod strata;
mod tally;

use hausdorff_core::{Progress, Result, Statistics, Weighting};
use rayon::prelude::*;
pub use strata::{Simplex, Target};
pub use tally::Sample;

use self::strata::Round;
use self::tally::{Bracket, Tally};
use crate::space::Space;

/// The promised accuracy, as a fraction of the largest distance.
const ACCURACY: f64 = 1e-3;

/// The first round has at least this many strata, and each later one this many times the last.
const FIRST_STRATA: usize = 256;
const GROWTH: f64 = 4.0;

/// No round follows one that took this many samples, or whose strata were too small a share to halve further.
const MAX_SAMPLES: usize = 12_000_000;
const MAX_STRATA: f64 = 1e15;

/// From this many strata, a round is shared out among threads.
const PARALLEL_FROM: f64 = 16_384.0;

/// The distance to a target from every point of some segments, or of some triangles.
pub struct Distribution<'a, P, T> {
    /// Their weights are positive, and add up to 1.
    simplices: Vec<Simplex<P>>,
    weighting: Weighting,
    target: T,
    largest: f64,
    /// As a fraction of `largest`.
    tolerance: f64,
    progress: &'a Progress,
}

impl<'a, P: Space, T: Target<P>> Distribution<'a, P, T> {
    /// It is `None` if the `simplices` have no weight. Otherwise it asks for the `largest` distance of any of their
    /// points, and for the length by which rounding may change a distance.
    pub fn new(
        simplices: impl Iterator<Item = Simplex<P>>,
        weighting: Weighting,
        target: T,
        progress: &'a Progress,
        largest: impl FnOnce() -> Result<[f64; 2]>,
    ) -> Result<Option<Self>> {
        let mut simplices = Vec::from_iter(simplices.filter(|simplex| simplex.weight > 0.0));
        if simplices.is_empty() {
            return Ok(None);
        }
        let total: f64 = simplices.iter().map(|simplex| simplex.weight).sum();
        simplices.iter_mut().for_each(|simplex| simplex.weight /= total);
        let [largest, slack] = largest()?;
        let largest = largest.max(f64::MIN_POSITIVE);
        let tolerance =
            if largest > f64::MIN_POSITIVE { ACCURACY.max(slack / largest) } else { 1.0 };
        Ok(Some(Self { simplices, weighting, target, largest, tolerance, progress }))
    }

    /// The statistics, with each length turned by `for_caller`.
    pub fn statistics(&self, for_caller: impl Fn(f64) -> f64) -> Result<Statistics> {
        let mut tally = self.first_round()?;
        while tally.moments().1 > self.tolerance && can_go_on(&tally) {
            tally = self.round(GROWTH * tally.strata, [0.0, 1.0])?;
        }
        let ([mean, rms], error) = tally.moments();
        let median = self.bracket(tally, 0.5)?;
        let error = error.max(median.width());
        let distance = |share: f64| for_caller(share * self.largest);
        let doubt = (error > self.tolerance).then(|| distance(error));
        Ok(Statistics::estimated([mean, median.estimate, rms].map(distance), self.weighting, doubt))
    }

    /// A sample whose distance is the lower bound of a percentile, and the upper bound.
    pub fn percentile(&self, percent: f64) -> Result<(Sample<P>, f64)> {
        let Bracket { sample, range, .. } = self.bracket(self.first_round()?, percent / 100.0)?;
        Ok((sample, range[1] * self.largest))
    }

    fn bracket(&self, mut tally: Tally<P>, share: f64) -> Result<Bracket<P>> {
        loop {
            let bracket = tally.bracket(share);
            if bracket.width() <= self.tolerance || !can_go_on(&tally) {
                return Ok(bracket);
            }
            tally = self.round(GROWTH * tally.strata, bracket.range)?;
        }
    }

    fn first_round(&self) -> Result<Tally<P>> {
        self.round(self.simplices.len().max(FIRST_STRATA) as f64, [0.0, 1.0])
    }

    /// Samples as densely as `strata` in all would, wherever the distance may be in the `range` of interest.
    fn round(&self, strata: f64, range: [f64; 2]) -> Result<Tally<P>> {
        let parts = if strata < PARALLEL_FROM { 1 } else { strata::PARTS };
        self.progress.announce(parts);
        let sample = |part| {
            let round = Round::new(&self.target, self.largest, strata, range, self.progress);
            let tally = round.sample(&self.simplices, part, parts);
            self.progress.advance(1);
            tally
        };
        // Sums are taken in a fixed order, so that they are the same at any thread count.
        let tallies: Vec<_> = (0..parts).into_par_iter().with_max_len(1).map(sample).collect();
        self.progress.check()?;
        Ok(tallies.into_iter().reduce(Tally::merged).expect("there is a part"))
    }
}

fn can_go_on<P>(tally: &Tally<P>) -> bool {
    tally.samples < MAX_SAMPLES && tally.strata < MAX_STRATA
}
