//! Statistics of a distance that are spread evenly along lines, or over a surface.
//!
//! The distance has a kink wherever the nearest part of the target changes, and a scan makes millions. So it is
//! sampled, at a cost that does not depend on them. The segments or triangles are halved into small *strata*, and
//! each half of a stratum gets one point, by a fixed seed. The two tell how much the distance varies there.
//! Sampling starts again more densely, until each figure is known to 0.1% of the largest distance.
//!
//! The margin of a figure is four standard errors, and as much again as a few strata could hold unseen. A
//! percentile needs density only where the distance is near it. The distance changes no faster than a point moves,
//! so one sample settles a part that is smaller than its own gap from the percentile. So does one edge or triangle
//! of the target that is nearer than the percentile to all of the part.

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

/// The first round has at least this many strata.
const FIRST_STRATA: usize = 256;

/// Each later one has from twice to eight times as many as the last.
const GROWTH: [f64; 2] = [2.0, 8.0];

/// No round is expected to take more samples than this, or has strata too small a share to halve further.
const MAX_SAMPLES: f64 = 32e6;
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
        while let Some(strata) = self.next_strata(&tally, tally.moments().1) {
            tally = self.round(strata, None)?;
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
            let Some(strata) = self.next_strata(&tally, bracket.width()) else {
                return Ok(bracket);
            };
            tally = self.round(strata, Some(bracket.range))?;
        }
    }

    /// The strata of the next round, if one is needed to reduce the last one's `error`, and can be afforded.
    fn next_strata(&self, last: &Tally<P>, error: f64) -> Option<f64> {
        // At worst the error falls with the square root of the strata.
        let needed = (error / self.tolerance).powi(2).clamp(GROWTH[0], GROWTH[1]);
        let growth = needed.min(MAX_SAMPLES / last.samples as f64);
        (error > self.tolerance && growth >= GROWTH[0] && last.strata < MAX_STRATA)
            .then_some(growth * last.strata)
    }

    fn first_round(&self) -> Result<Tally<P>> {
        self.round(self.simplices.len().max(FIRST_STRATA) as f64, None)
    }

    /// Samples as densely as `strata` in all would: everywhere, or only where the distance may be in a `range`.
    fn round(&self, strata: f64, range: Option<[f64; 2]>) -> Result<Tally<P>> {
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
