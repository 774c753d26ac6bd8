//! The distance at one rank, as for a percentile, from few exact distances. All distances here are reduced.
//!
//! The distances of a sample of A give a *bracket* that very likely holds that rank. A point's search then
//! stops at the first neighbor below the bracket, and looks no farther than its top. Counting the points on
//! either side shows whether the bracket did hold the rank. If not, every point is measured.

use hausdorff_core::Result;
use hausdorff_core::internal::Rank;

use super::{ALL, Engine};
use crate::set::{PointSet, scattered_indices};

/// For fewer points than this, the sample costs about as much as it saves.
const SAMPLE_FROM: usize = 1024;

/// The bracket reaches this many standard deviations to either side, so a fair sample misses less than once in 2,000 times.
const DEVIATIONS: f64 = 3.5;

/// The share by which the bracket is widened, so that distances inside and outside it still differ once they
/// are rounded to roots or to arcs.
const MARGIN: f64 = 1e-9;

impl Engine<'_> {
    /// Some points of `a` in their order, each with its distance to `b`, and the place of `rank` among those.
    /// They include all whose distances tie with those at that rank.
    pub(crate) fn near_rank(
        &self,
        a: &PointSet,
        b: &PointSet,
        rank: Rank,
    ) -> Result<(Vec<(usize, f64)>, Rank)> {
        let len = a.points().len();
        if len >= SAMPLE_FROM {
            let [low, high] = self.bracket(a, b, rank)?;
            let (floor, ceiling) =
                (low * (1.0 - MARGIN), high * (1.0 + MARGIN) + f64::MIN_POSITIVE);
            let distances = self.per_point(a, b, [floor, ceiling])?;
            let (mut inside, mut below) = (Vec::new(), 0);
            for (index, distance) in distances.into_iter().enumerate() {
                below += usize::from(distance < floor);
                if (floor <= distance) & (distance < ceiling) {
                    inside.push((index, distance));
                }
            }
            let before = below + inside.iter().filter(|point| point.1 < low).count();
            let through = below + inside.iter().filter(|point| point.1 <= high).count();
            if before <= rank.below && rank.above < through {
                return Ok((inside, rank.after(below)));
            }
        }
        Ok((self.per_point(a, b, ALL)?.into_iter().enumerate().collect(), rank))
    }

    fn bracket(&self, a: &PointSet, b: &PointSet, rank: Rank) -> Result<[f64; 2]> {
        let len = a.points().len();
        // A larger sample narrows the bracket by less than its own scattered searches cost.
        let size = 2 * len.isqrt();
        let sample = a.subset(scattered_indices(a.points(), size));
        let mut distances = self.per_point(&sample, b, ALL)?;
        distances.sort_unstable_by(f64::total_cmp);
        // The count of samples below the rank is binomial. Near either end its tail is longer than a bell's.
        let (size, share) = (size as f64, rank.below as f64 / len as f64);
        let reach = DEVIATIONS * ((size * share * (1.0 - share)).sqrt() + 1.0);
        let at = |place: f64| distances.get(place as usize).copied().filter(|_| place >= 0.0);
        Ok([at(size * share - reach).unwrap_or(ALL[0]), at(size * share + reach).unwrap_or(ALL[1])])
    }
}
