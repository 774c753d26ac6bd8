//! What a search was asked for.

use std::ops::RangeInclusive;

use hausdorff_core::{Error, ErrorKind, Progress, Result};

const MAX_TOLERANCE: f64 = 100.0;

/// Each is described at its setter on [`Finder`](crate::Finder).
#[derive(Clone, Debug)]
pub(super) struct Options {
    pub scale: RangeInclusive<f64>,
    pub skew: f64,
    pub fraction: f64,
    pub reverse_fraction: f64,
    pub tolerance: f64,
    pub count: usize,
    pub progress: Progress,
}

impl Options {
    pub(super) fn check(&self) -> Result<()> {
        let (low, high) = (*self.scale.start(), *self.scale.end());
        let message = if !(low > 0.0 && high.is_finite()) {
            format!("a scale must be positive and finite, but the range is {low}:{high}")
        } else if low > high {
            format!("the scale range {low}:{high} is reversed; the lower scale comes first")
        } else if !(self.skew >= 0.0 && self.skew.is_finite()) {
            format!("the skew must be finite and 0 or more, but it is {}", self.skew)
        } else if let Some(bad) = [self.fraction, self.reverse_fraction]
            .iter()
            .find(|share| !(0.0..=1.0).contains(*share))
        {
            format!("a fraction must be from 0 to 1, but it is {bad}")
        } else if !(0.0..=MAX_TOLERANCE).contains(&self.tolerance) {
            format!(
                "the tolerance must be from 0 to {MAX_TOLERANCE} pixels, but it is {}",
                self.tolerance
            )
        } else if self.count == 0 {
            "the number of placements must be at least 1".into()
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Parameter, message))
    }
}
