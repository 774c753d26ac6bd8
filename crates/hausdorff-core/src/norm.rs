//! The arithmetic of the ℓp metrics.
//!
//! Searches compare *reduced distances*, which order pairs as their distances do but skip the square root.
//! Every algorithm gets them from this one type, so that they agree to the last bit, ties included.

use crate::{Error, ErrorKind, Metric, Result};

/// The largest magnitude of a coordinate. It leaves room to add up a million differences.
pub const MAX_COORDINATE: f64 = 1e300;

/// The share by which a bound on an ℓp distance is loosened, since `powf` is not exactly monotone.
pub const LP_SLACK: f64 = 1e-12;

/// A checked ℓp metric.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Norm {
    /// Its reduced distance is the distance itself.
    L1,
    /// Its reduced distance is the square.
    L2,
    /// Its reduced distance is the distance itself.
    LInf,
    /// Its reduced distance is the distance itself, computed with the gaps scaled so that no power overflows.
    Lp(f64),
}

impl Norm {
    /// The norm for `metric`. `squares_safely` says that [`squares_safely`] holds of all coordinates.
    #[inline]
    pub fn new(metric: Metric, squares_safely: bool) -> Result<Self> {
        match metric.checked()? {
            Metric::L1 => Ok(Self::L1),
            Metric::L2 if squares_safely => Ok(Self::L2),
            Metric::L2 => Ok(Self::Lp(2.0)),
            Metric::LInf => Ok(Self::LInf),
            Metric::Lp(p) => Ok(Self::Lp(p)),
            Metric::LonLat => Err(Error::new(
                ErrorKind::Unsupported,
                "this algorithm measures with l1, l2, linf or lp, not lonlat",
            )),
        }
    }

    /// The reduced length of a vector, given its components with either sign.
    #[inline(always)]
    pub fn reduced(self, gaps: impl Iterator<Item = f64> + Clone) -> f64 {
        let longest = || gaps.clone().fold(0.0, |longest: f64, gap| longest.max(gap.abs()));
        match self {
            Self::L1 => gaps.fold(0.0, |sum, gap| sum + gap.abs()),
            Self::L2 => gaps.fold(0.0, |sum, gap| sum + gap * gap),
            Self::LInf => longest(),
            Self::Lp(p) => minkowski(p, longest(), gaps),
        }
    }

    /// The reduced distance between two points.
    #[inline(always)]
    pub fn reduced_between(self, from: &[f64], to: &[f64]) -> f64 {
        self.reduced(from.iter().zip(to).map(|(from, to)| from - to))
    }

    /// The distance that `reduced` stands for.
    #[inline(always)]
    pub fn distance(self, reduced: f64) -> f64 {
        if self == Self::L2 { reduced.sqrt() } else { reduced }
    }

    /// The largest reduced distance that stands for at most `distance`.
    pub fn reduced_within(self, distance: f64) -> f64 {
        if self != Self::L2 {
            return distance;
        }
        // Squaring rounds, and a few neighbouring squares share one root.
        let mut reduced = (distance * distance).min(f64::MAX);
        while reduced.sqrt() > distance {
            reduced = reduced.next_down();
        }
        while reduced < f64::MAX && reduced.next_up().sqrt() <= distance {
            reduced = reduced.next_up();
        }
        reduced
    }
}

fn minkowski(p: f64, longest: f64, gaps: impl Iterator<Item = f64>) -> f64 {
    if longest == 0.0 {
        return 0.0;
    }
    if p == 2.0 {
        // Scaling by a power of two is exact, so this agrees with `Norm::L2` to the last bit.
        let unit = f64::from_bits(longest.to_bits() >> 52 << 52).max(f64::MIN_POSITIVE);
        return unit * gaps.map(|gap| gap / unit).map(|share| share * share).sum::<f64>().sqrt();
    }
    let shares = gaps.map(|gap| gap.abs() / longest);
    let sum: f64 = match p {
        3.0 => shares.map(|share| share * share * share).sum(),
        _ => shares.map(|share| share.powf(p)).sum(),
    };
    longest * sum.powf(p.recip())
}

/// Whether differences between such coordinates can be squared and summed with neither overflow
/// nor underflow. Two doubles above 1e-130 differ by at least 1e-146, or not at all.
#[inline(always)]
pub fn squares_safely(coordinate: f64) -> bool {
    let size = coordinate.abs();
    (size <= 1e150) & ((size >= 1e-130) | (size == 0.0))
}

/// Checks the coordinates of the point at `index`, which `noun` calls a point or a vertex.
pub fn check_coordinates(noun: &str, index: usize, point: &[f64]) -> Result<()> {
    let Some(bad) = point.iter().find(|x| x.is_nan() || x.abs() > MAX_COORDINATE) else {
        return Ok(());
    };
    let fault = if bad.is_finite() { "is past the limit of 1e300" } else { "is not finite" };
    Err(Error::new(ErrorKind::Coordinate, format!("{noun} {index}: coordinate {bad:e} {fault}")))
}

/// Checks the distance between neighboring cells along each of `dimension` axes.
pub fn check_spacing(spacing: &[f64], dimension: usize) -> Result<()> {
    if spacing.len() != dimension {
        let message = format!(
            "the spacing has {} numbers, but the grid has {dimension} dimensions",
            spacing.len()
        );
        return Err(Error::new(ErrorKind::Dimension, message));
    }
    match spacing.iter().find(|step| !(1e-100..=1e100).contains(*step)) {
        Some(step) => Err(Error::new(
            ErrorKind::Parameter,
            format!("a spacing must be positive, from 1e-100 to 1e100, but it is {step}"),
        )),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn high_powers_neither_overflow_nor_vanish() {
        for scale in [1e-200, 1.0, 1e200] {
            assert_eq!(Norm::Lp(500.0).reduced([scale, scale / 4.0].into_iter()), scale);
            let five = Norm::Lp(2.0).reduced([3.0 * scale, -4.0 * scale].into_iter());
            assert!((five / scale - 5.0).abs() < 1e-14);
        }
    }

    #[test]
    fn reduced_within_is_the_last_value_that_passes() {
        for distance in [0.0, 1e-200, 0.1, 2f64.sqrt(), 5.0, 1e150] {
            let reduced = Norm::L2.reduced_within(distance);
            assert!(reduced.sqrt() <= distance && reduced.next_up().sqrt() > distance);
        }
        assert_eq!(Norm::L2.reduced_within(f64::INFINITY), f64::MAX);
    }
}
