//! Summaries of distances. A list of them is never empty.

use crate::{Error, ErrorKind, Result};

/// The mean, median and root mean square of the distances from one input to the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Statistics {
    mean: f64,
    median: f64,
    rms: f64,
    weighting: Weighting,
    doubt: Option<f64>,
}

/// What has equal weight in [`Statistics`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weighting {
    /// Each point, vertex or cell.
    Count,
    /// Equal lengths of lines and rings.
    Length,
    /// Equal areas of a mesh.
    Area,
}

impl Statistics {
    #[doc(hidden)]
    pub fn of(distances: &[f64]) -> Self {
        let median = percentile(&mut distances.to_vec(), 50.0);
        let (mean, rms) = (mean(distances), root_mean_square(distances));
        Self::estimated([mean, median, rms], Weighting::Count, None)
    }

    #[doc(hidden)]
    pub fn estimated(
        [mean, median, rms]: [f64; 3],
        weighting: Weighting,
        doubt: Option<f64>,
    ) -> Self {
        Self { mean, median, rms, weighting, doubt }
    }

    /// The mean distance.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The distance that half are within.
    pub fn median(&self) -> f64 {
        self.median
    }

    /// The root mean square of the distances.
    pub fn rms(&self) -> f64 {
        self.rms
    }

    /// What they are over.
    pub fn weighting(&self) -> Weighting {
        self.weighting
    }

    /// How far off they may be, if that is more than the 0.1% of the largest distance that weighting promises.
    ///
    /// That takes a median that is not well defined, as between two equal sheets at different distances, or a
    /// shape that tens of millions of samples do not settle.
    pub fn doubt(&self) -> Option<f64> {
        self.doubt
    }
}

/// Checks that `percent` is a percentile.
pub fn check_percentile(percent: f64) -> Result<()> {
    if (0.0..=100.0).contains(&percent) {
        return Ok(());
    }
    let message = format!("the percentile must be from 0 to 100, but it is {percent}");
    Err(Error::new(ErrorKind::Parameter, message))
}

/// Checks that ignoring `count` of `len` points leaves some.
pub fn check_outliers(count: usize, len: usize) -> Result<()> {
    if count < len {
        return Ok(());
    }
    let message = format!(
        "ignoring {count} as outliers leaves no points: the count must be below the set's size, {len}"
    );
    Err(Error::new(ErrorKind::Parameter, message))
}

/// A place in a sorted list, `share` of the way from item `below` to item `above`.
#[derive(Clone, Copy, Debug)]
pub struct Rank {
    /// The item at or before the place.
    pub below: usize,
    /// The item at or after the place.
    pub above: usize,
    share: f64,
}

impl Rank {
    /// Where NumPy's default, linear method puts `percent` among `len` items.
    pub fn of_percentile(percent: f64, len: usize) -> Self {
        let place = (len - 1) as f64 * (percent / 100.0);
        Self { below: place.floor() as usize, above: place.ceil() as usize, share: place.fract() }
    }

    /// Exactly the item at `index`.
    pub fn at(index: usize) -> Self {
        Self { below: index, above: index, share: 0.0 }
    }

    /// The same place, once the first `count` items are taken away.
    #[must_use]
    pub fn after(self, count: usize) -> Self {
        Self { below: self.below - count, above: self.above - count, ..self }
    }

    /// The value at this place, and the index of the first of `values` that equals item `above`.
    pub fn select_first(self, values: &[f64]) -> (f64, usize) {
        let (value, attained) = self.select(&mut values.to_vec());
        let index = values.iter().position(|&value| value == attained);
        (value, index.expect("the selected value is one of them"))
    }

    /// The value at this place, and that of item `above`. Reorders `values`.
    pub fn select(self, values: &mut [f64]) -> (f64, f64) {
        let (smaller, &mut above, _) = values.select_nth_unstable_by(self.above, f64::total_cmp);
        let below = if self.below == self.above {
            above
        } else {
            smaller.iter().fold(0.0, |a, &b| b.max(a))
        };
        (self.between(below, above), above)
    }

    /// The value at this place, given those of the two items.
    pub fn between(self, below: f64, above: f64) -> f64 {
        below + (above - below) * self.share
    }
}

/// The percentile as NumPy interpolates it. Reorders `values`.
pub fn percentile(values: &mut [f64], percent: f64) -> f64 {
    Rank::of_percentile(percent, values.len()).select(values).0
}

/// The mean, computed so that the sum cannot overflow.
pub fn mean(values: &[f64]) -> f64 {
    let unit = unit(values);
    values.iter().map(|value| value / unit).sum::<f64>() / values.len() as f64 * unit
}

/// The root mean square, computed so that the squares neither overflow nor vanish.
pub fn root_mean_square(values: &[f64]) -> f64 {
    let unit = unit(values);
    let sum: f64 = values.iter().map(|value| (value / unit).powi(2)).sum();
    (sum / values.len() as f64).sqrt() * unit
}

/// A power of two near the largest value, so that dividing by it does not round.
fn unit(values: &[f64]) -> f64 {
    let largest = values.iter().fold(f64::MIN_POSITIVE, |a, &b| b.max(a));
    largest.log2().floor().exp2()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentiles_interpolate_as_numpy_does() {
        let at = |percent| percentile(&mut [4.0, 1.0, 10.0, 2.0], percent);
        assert_eq!([at(0.0), at(50.0), at(75.0), at(100.0)], [1.0, 3.0, 5.5, 10.0]);
    }

    #[test]
    fn extreme_values_keep_their_mean_and_rms() {
        for size in [0.0, 2f64.powi(-900), 2f64.powi(1023)] {
            assert_eq!(mean(&[size; 4]), size);
            assert_eq!(root_mean_square(&[size; 4]), size);
        }
    }
}
