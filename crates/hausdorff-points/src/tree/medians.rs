//! Cells that hold about equally many points, cut at the medians of a sample.
//!
//! They cost more to find than a grid's, but suit points that crowd at every scale.

use hausdorff_core::Scalar;

use super::Bounds;
use super::cells::Partition;
use super::grid::longest;

/// Sample points for each cell.
pub(super) const SAMPLE: usize = 4;

pub(super) struct Medians {
    /// A complete binary tree: the children of cut `i` are `2i` and `2i + 1`, and the root is 1.
    /// Points below the value on the axis go to the first child.
    cuts: Vec<(usize, f64)>,
}

impl Medians {
    pub(super) fn of<T: Scalar>(sample: &mut [&[T]], bits: u32) -> Self {
        let mut medians = Self { cuts: vec![(0, f64::INFINITY); 1 << bits] };
        medians.cut(1, sample, &mut Bounds::empty(sample[0].len()));
        medians
    }

    fn cut<T: Scalar>(&mut self, node: usize, sample: &mut [&[T]], bounds: &mut Bounds) {
        if node >= self.cuts.len() || sample.is_empty() {
            return;
        }
        bounds.clear();
        let (low, high) = bounds.corners_mut();
        sample.iter().for_each(|point| super::bounds::cover(low, high, point, point));
        let axis = longest(bounds.extents());
        let along = |point: &&[T]| point[axis].into();
        sample.sort_unstable_by(|a, b| along(a).total_cmp(&along(b)));
        // Where the lowest value is also the median, the cut goes just above it.
        let value = along(&sample[sample.len() / 2]).max(bounds.low()[axis].next_up());
        self.cuts[node] = (axis, value);
        let (below, above) =
            sample.split_at_mut(sample.partition_point(|point| along(point) < value));
        self.cut(2 * node, below, bounds);
        self.cut(2 * node + 1, above, bounds);
    }
}

impl Partition for Medians {
    #[inline(always)]
    fn keys<T: Scalar, const D: usize>(&self) -> impl Fn(&[T]) -> u16 {
        |point| {
            let mut node = 1;
            while let Some(&(axis, value)) = self.cuts.get(node) {
                node = 2 * node + usize::from(point[axis].into() >= value);
            }
            (node - self.cuts.len()) as u16
        }
    }

    fn keys_in_order(&self) -> Vec<u16> {
        (0..self.cuts.len() as u16).collect()
    }
}
