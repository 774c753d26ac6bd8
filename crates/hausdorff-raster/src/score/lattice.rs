//! The grid that a surface's points lie on: that of the voxels, or that of their corners.

use hausdorff_core::Result;

use crate::grid::cell_count;

/// Points are numbered with x fastest, and their numbers are below 2³¹.
pub(super) struct Lattice {
    pub size: Vec<usize>,
    pub spacing: Vec<f64>,
    width: Divisor,
    height: Divisor,
}

impl Lattice {
    pub(super) fn new(size: Vec<usize>, spacing: Vec<f64>) -> Result<Self> {
        cell_count(&size)?;
        Ok(Self { width: Divisor::new(size[0]), height: Divisor::new(size[1]), size, spacing })
    }

    /// The x, y and z of a point.
    #[inline(always)]
    pub(super) fn position(&self, point: u32) -> [u32; 3] {
        let (row, x) = self.width.divide(point);
        let (z, y) = self.height.divide(row);
        [x, y, z]
    }

    /// The first of `points`, which are in rising order, that is nearest to `from`. That is `distance` away.
    pub(super) fn nearest(&self, from: u32, points: &[u32], distance: f64) -> u32 {
        // Only the slices within that distance are read, and one more in case the quotient rounded down.
        let (from, slowest) = (self.position(from), self.size.len() - 1);
        let steps = ((distance / self.spacing[slowest]) as u32).saturating_add(1);
        let slice = |point: u32| self.position(point)[slowest];
        let start =
            points.partition_point(|&point| slice(point) < from[slowest].saturating_sub(steps));
        let end =
            points.partition_point(|&point| slice(point) <= from[slowest].saturating_add(steps));
        let steps = [0, 1, 2].map(|axis| self.spacing.get(axis).copied().unwrap_or(0.0));
        let distance_sq = |point: u32| {
            let to = self.position(point);
            let along =
                |axis: usize| (f64::from(to[axis].abs_diff(from[axis])) * steps[axis]).powi(2);
            along(2) + along(1) + along(0)
        };
        // Squares order as their bits do.
        let nearest = points[start..end].iter().min_by_key(|&&point| distance_sq(point).to_bits());
        *nearest.expect("a point is at that distance")
    }
}

/// Divides numbers below 2³¹ exactly, by a product and a shift, which vectorise.
///
/// Follows Granlund and Montgomery, "Division by invariant integers using multiplication".
struct Divisor {
    value: u32,
    factor: u32,
    shift: u32,
}

impl Divisor {
    fn new(value: usize) -> Self {
        let shift = 31 + (value as u64).next_power_of_two().ilog2();
        Self { value: value as u32, factor: (1u64 << shift).div_ceil(value as u64) as u32, shift }
    }

    /// The quotient and the remainder.
    #[inline(always)]
    fn divide(&self, number: u32) -> (u32, u32) {
        let quotient = ((u64::from(number) * u64::from(self.factor)) >> self.shift) as u32;
        (quotient, number - quotient * self.value)
    }
}

#[cfg(test)]
mod tests {
    use super::Divisor;

    #[test]
    fn division_is_exact_up_to_the_limit() {
        let (mut rng, last) = (fastrand::Rng::with_seed(0), (1u32 << 31) - 1);
        let near_powers =
            (0..=31).flat_map(|bits| [(1u32 << bits) - 1, 1 << bits, (1 << bits) + 1]);
        let random = Vec::from_iter((0..3100).map(|at| rng.u32(1..=last >> (at % 31))));
        for value in near_powers.chain(random).filter(|value| (1..=last + 1).contains(value)) {
            let multiple = last / value * value;
            for number in [0, value - 1, multiple.saturating_sub(1), multiple, last] {
                assert_eq!(
                    Divisor::new(value as usize).divide(number),
                    (number / value, number % value)
                );
            }
        }
    }
}
