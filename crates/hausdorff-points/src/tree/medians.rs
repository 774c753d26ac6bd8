//! Cells that hold about equally many points, cut at the medians of a sample.
//!
//! They cost more to find than a grid's, but suit points that crowd at every scale.

use hausdorff_core::Scalar;

use super::bounds::Bounds;
use super::morton::longest;

/// Sample points for each cell.
pub(super) const SAMPLE: usize = 4;

pub(super) struct MedianCells {
    /// A complete binary tree: the children of cut `i` are `2i` and `2i + 1`, and the root is 1.
    /// Points below the value on the axis go to the first child.
    cuts: Vec<(usize, f64)>,
}

impl MedianCells {
    /// `2^bits` cells for points like those whose coordinates are in `sample`.
    pub(super) fn of(sample: &[f64], dimension: usize, bits: u32) -> Self {
        let mut sample: Vec<&[f64]> = sample.chunks_exact(dimension).collect();
        let mut cells = Self { cuts: vec![(0, f64::INFINITY); 1 << bits] };
        cells.cut(1, &mut sample, &mut Bounds::empty(dimension));
        cells
    }

    fn cut(&mut self, node: usize, sample: &mut [&[f64]], bounds: &mut Bounds) {
        if node >= self.cuts.len() || sample.is_empty() {
            return;
        }
        bounds.clear();
        let (low, high) = bounds.corners_mut();
        sample.iter().for_each(|point| super::bounds::grow(low, high, point, point));
        let axis = longest(bounds.extents());
        let along = |point: &&[f64]| point[axis];
        sample.sort_unstable_by(|a, b| along(a).total_cmp(&along(b)));
        // Where the lowest value is also the median, the cut goes just above it.
        let value = along(&sample[sample.len() / 2]).max(bounds.low()[axis].next_up());
        self.cuts[node] = (axis, value);
        let (below, above) =
            sample.split_at_mut(sample.partition_point(|point| along(point) < value));
        self.cut(2 * node, below, bounds);
        self.cut(2 * node + 1, above, bounds);
    }

    /// Writes the key of each point's cell.
    pub(super) fn find_keys<T: Scalar>(&self, values: &[T], dimension: usize, keys: &mut [u16]) {
        for (key, point) in keys.iter_mut().zip(values.chunks_exact(dimension)) {
            let mut node = 1;
            while let Some(&(axis, value)) = self.cuts.get(node) {
                node = 2 * node + usize::from(point[axis].into() >= value);
            }
            *key = (node - self.cuts.len()) as u16;
        }
    }

    pub(super) fn keys_in_order(&self) -> Vec<u16> {
        (0..self.cuts.len() as u16).collect()
    }
}
