//! The caller's distance function, and the check on what it returns.

use std::sync::OnceLock;

use hausdorff_core::{Error, ErrorKind, Result};

/// A distance between points of type `T`. Any `Fn(&T, &T) -> f64` that is `Sync` is one.
///
/// It must be finite, symmetric and never negative, and obey the triangle inequality. Distinct points may
/// be at distance 0. Without the triangle inequality results can be wrong, but every call still ends.
pub trait PointMetric<T>: Sync {
    /// The distance between `a` and `b`.
    fn distance(&self, a: &T, b: &T) -> f64;
}

impl<T, F: Fn(&T, &T) -> f64 + Sync> PointMetric<T> for F {
    #[inline(always)]
    fn distance(&self, a: &T, b: &T) -> f64 {
        self(a, b)
    }
}

/// Notes the first value that is no distance, and goes on with 0, so that inner loops need no error path.
pub(crate) struct Checked<'a, M> {
    metric: &'a M,
    fault: OnceLock<f64>,
}

impl<'a, M> Checked<'a, M> {
    pub(crate) fn new(metric: &'a M) -> Self {
        Self { metric, fault: OnceLock::new() }
    }

    #[inline(always)]
    pub(crate) fn distance<T>(&self, a: &T, b: &T) -> f64
    where
        M: PointMetric<T>,
    {
        let distance = self.metric.distance(a, b);
        if (0.0..f64::INFINITY).contains(&distance) { distance.abs() } else { self.note(distance) }
    }

    #[cold]
    fn note(&self, value: f64) -> f64 {
        _ = self.fault.set(value);
        0.0
    }

    /// Fails if any value so far was no distance.
    pub(crate) fn check(&self) -> Result<()> {
        let Some(value) = self.fault.get() else { return Ok(()) };
        Err(Error::new(
            ErrorKind::Parameter,
            format!("the metric returned {value}, but a distance must be finite and 0 or more"),
        ))
    }
}
