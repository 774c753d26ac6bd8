//! Axis-aligned boxes of any dimension.

/// The low corner, then the high one.
#[derive(Clone, Debug)]
pub(crate) struct Bounds(Vec<f64>);

impl Bounds {
    pub(crate) fn empty(dimension: usize) -> Self {
        let mut bounds = Self(vec![0.0; 2 * dimension]);
        bounds.clear();
        bounds
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        let (low, high) = self.corners_mut();
        low.fill(f64::INFINITY);
        high.fill(f64::NEG_INFINITY);
    }

    #[inline]
    pub(crate) fn low(&self) -> &[f64] {
        &self.0[..self.0.len() / 2]
    }

    #[inline]
    pub(crate) fn high(&self) -> &[f64] {
        &self.0[self.0.len() / 2..]
    }

    #[inline]
    pub(crate) fn corners_mut(&mut self) -> (&mut [f64], &mut [f64]) {
        let dimension = self.0.len() / 2;
        self.0.split_at_mut(dimension)
    }

    /// Grows to hold another box.
    #[inline]
    pub(crate) fn grow(&mut self, low: &[f64], high: &[f64]) {
        let (own_low, own_high) = self.corners_mut();
        grow(own_low, own_high, low, high);
    }

    /// The low and high side along each axis.
    #[inline]
    pub(crate) fn sides(&self) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.low().iter().copied().zip(self.high().iter().copied())
    }

    /// The length of each side.
    #[inline]
    pub(crate) fn extents(&self) -> impl Iterator<Item = f64> + Clone {
        self.sides().map(|(low, high)| high - low)
    }
}

/// Grows the box `low`, `high` to hold another. The plain comparisons compile to one instruction.
#[inline(always)]
pub(super) fn grow<T: Copy + Into<f64>>(
    low: &mut [f64],
    high: &mut [f64],
    other_low: &[T],
    other_high: &[T],
) {
    for (own, &other) in low.iter_mut().zip(other_low) {
        *own = if other.into() < *own { other.into() } else { *own };
    }
    for (own, &other) in high.iter_mut().zip(other_high) {
        *own = if other.into() > *own { other.into() } else { *own };
    }
}
