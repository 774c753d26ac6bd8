//! Statistics of a distance that are spread evenly along lines, or over a surface.
//!
//! The distance has a kink wherever the nearest part of the target changes, and a scan makes millions. So it is
//! sampled, at a cost that does not depend on them. The segments or triangles are halved into small *strata*, and
//! each half of a stratum gets one point, by a fixed seed. The two tell how much the distance varies there.
//! Sampling starts again more densely, until each figure is known to 0.1% of the largest distance. One far outlier would
//! make that meaningless, so while it is cheap, sampling also goes on to 0.5% of the figure itself.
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

/// The promised accuracy, as a fraction of the largest distance, and the most samples that a round may take for it.
const PROMISED: (f64, f64) = (1e-3, 32e6);

/// The same for the accuracy that is sought beyond that, as a fraction of the figure itself.
const SOUGHT: (f64, f64) = (5e-3, 2e6);

/// The first round has at least this many strata.
const FIRST_STRATA: usize = 256;

/// Each later one has from twice to eight times as many as the last.
const GROWTH: [f64; 2] = [2.0, 8.0];

/// No round has strata too small a share to halve further.
const MAX_STRATA: f64 = 1e15;

/// From this many samples, a round is shared out among threads.
const PARALLEL_FROM: f64 = 16_384.0;

/// The distance to a target from every point of some segments, or of some triangles.
pub struct Distribution<'a, P, T> {
    /// Their weights are positive, and add up to 1.
    simplices: Vec<Simplex<P>>,
    weighting: Weighting,
    target: T,
    largest: f64,
    /// How far rounding may change a distance, as a fraction of `largest`.
    slack: f64,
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
        let slack = if largest > 0.0 { slack / largest } else { 1.0 };
        let largest = largest.max(f64::MIN_POSITIVE);
        Ok(Some(Self { simplices, weighting, target, largest, slack, progress }))
    }

    /// The statistics, with each length turned by `for_caller`.
    pub fn statistics(&self, for_caller: impl Fn(f64) -> f64) -> Result<Statistics> {
        let mut tally = self.first_round()?;
        while let Some(growth) = tally
            .moments()
            .into_iter()
            .filter_map(|(figure, error)| self.growth(&tally, figure, error))
            .reduce(f64::max)
        {
            tally = self.next_round(&tally, growth, None)?;
        }
        let [mean, rms] = tally.moments();
        let median = self.bracket(tally, 0.5)?;
        let error = mean.1.max(rms.1).max(median.width());
        let distance = |share: f64| for_caller(share * self.largest);
        let doubt = (error > PROMISED.0.max(self.slack)).then(|| distance(error));
        Ok(Statistics::estimated(
            [mean.0, median.estimate, rms.0].map(distance),
            self.weighting,
            doubt,
        ))
    }

    /// A sample whose distance is the lower bound of a percentile, and the upper bound if that differs.
    pub fn percentile(&self, percent: f64) -> Result<(Sample<P>, Option<f64>)> {
        let Bracket { sample, range, .. } = self.bracket(self.first_round()?, percent / 100.0)?;
        Ok((sample, (range[1] - sample.share > self.slack).then_some(range[1] * self.largest)))
    }

    fn bracket(&self, mut tally: Tally<P>, share: f64) -> Result<Bracket<P>> {
        loop {
            let bracket = tally.bracket(share);
            let (figure, error) = (bracket.range[1], bracket.width());
            let is_accurate = error <= PROMISED.0.min(SOUGHT.0 * figure).max(self.slack);
            let growth = match tally.is_too_coarse_for(&bracket) && !is_accurate {
                // Finer bins are needed, and perhaps no more samples.
                true => Some(1.0),
                false => self.growth(&tally, figure, error),
            };
            let Some(growth) = growth else { return Ok(bracket) };
            tally = self.next_round(&tally, growth, Some(bracket.range))?;
        }
    }

    /// How many times denser the next round must be, if one is needed for the `error` of a `figure`, and can be afforded.
    fn growth(&self, last: &Tally<P>, figure: f64, error: f64) -> Option<f64> {
        let for_goal = |(tolerance, max_samples): (f64, f64)| {
            let excess = error / tolerance.max(self.slack);
            // At worst the error falls with the square root of the strata.
            let growth =
                excess.powi(2).clamp(GROWTH[0], GROWTH[1]).min(max_samples / last.samples as f64);
            (excess > 1.0 && growth >= GROWTH[0] && last.strata < MAX_STRATA).then_some(growth)
        };
        for_goal(PROMISED).or_else(|| for_goal((SOUGHT.0 * figure, SOUGHT.1)))
    }

    fn first_round(&self) -> Result<Tally<P>> {
        let strata = self.simplices.len().max(FIRST_STRATA) as f64;
        self.round(strata, 2.0 * strata, None)
    }

    fn next_round(
        &self,
        last: &Tally<P>,
        growth: f64,
        range: Option<[f64; 2]>,
    ) -> Result<Tally<P>> {
        self.round(growth * last.strata, growth * last.samples as f64, range)
    }

    /// Samples as densely as `strata` in all would: everywhere, or only where the distance may be in a `range`.
    fn round(
        &self,
        strata: f64,
        expected_samples: f64,
        range: Option<[f64; 2]>,
    ) -> Result<Tally<P>> {
        let parts = if expected_samples < PARALLEL_FROM { 1 } else { strata::PARTS };
        let [low, high] = range.unwrap_or([0.0, 1.0]);
        self.progress.announce(parts);
        let sample = |part| {
            // A level part at the start of the range counts as under it, despite rounding.
            let tally = Tally::new(strata, [low + self.slack / 2.0, high]);
            let round =
                Round::new(&self.target, self.largest, tally, range.is_some(), self.progress);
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
