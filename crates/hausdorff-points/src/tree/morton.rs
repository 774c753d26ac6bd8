//! A grid over a box, with cells in Morton order, so that halving a range of cells halves space.
//!
//! Cells only group points. Boxes are measured from the points afterwards, so a rounding error here
//! can cost time but never exactness.

use hausdorff_core::Scalar;

use super::bounds::Bounds;
use super::point_slice::{ANY, PointSlice};

/// Up to this dimension, cell sides are powers of two and cells start at multiples of their side.
/// Two sets then split at the same planes in the same order, and a leaf of one faces a single leaf of the other.
/// Higher dimensions get one split an axis at most, which must be in the middle.
const ALIGNED_DIMENSIONS: usize = 4;

/// Doubles from 2³⁶ to 2³⁷ are 2⁻¹⁶ apart. So adding 2³⁶ to a small number leaves its whole part in the
/// bits of the sum from 16 up, which is quicker to read than a saturating conversion.
const WHOLE_PART: f64 = (1u64 << 36) as f64;

/// A key counts cells row by row, which is quicker to compute than a place in Morton order.
pub(super) struct MortonCells {
    /// Those that are split, and in the plane or in space all of them.
    axes: Vec<Axis>,
    /// The bit of a key that each bit of a Morton place stands for, lowest first.
    key_bits: Vec<u16>,
}

#[derive(Clone, Copy)]
struct Axis {
    index: usize,
    origin: f64,
    cells_per_unit: f64,
    last_cell: u32,
    stride: u32,
}

impl MortonCells {
    /// A grid of `2^bits` cells, as near to cubes as can be.
    pub(super) fn over(bounds: &Bounds, bits: u32) -> Self {
        debug_assert!(bits < u16::BITS, "a key has 16 bits");
        let is_low = bounds.low().len() <= ALIGNED_DIMENSIONS;
        let span = |(low, high)| if is_low { aligned(low, high) } else { (low, high - low) };
        let (origins, mut sides): (Vec<f64>, Vec<f64>) = bounds.sides().map(span).unzip();
        let halve = |_| {
            let axis = longest(sides.iter().copied());
            sides[axis] /= 2.0;
            axis as u16
        };
        let mut key_bits: Vec<u16> = (0..bits).map(halve).collect();
        key_bits.reverse();
        let halved = key_bits.clone();
        let mut axes = Vec::with_capacity(ALIGNED_DIMENSIONS);
        let mut stride = 1;
        for (index, (&origin, &side)) in origins.iter().zip(&sides).enumerate() {
            let mut cells = 1;
            for (bit, _) in
                key_bits.iter_mut().zip(&halved).filter(|(_, axis)| usize::from(**axis) == index)
            {
                *bit = (stride * cells) as u16;
                cells *= 2;
            }
            if is_low || cells > 1 {
                axes.push(Axis {
                    index,
                    origin,
                    cells_per_unit: side.recip(),
                    last_cell: cells - 1,
                    stride,
                });
            }
            stride *= cells;
        }
        Self { axes, key_bits }
    }

    /// Writes the key of each point's cell.
    #[inline(always)]
    pub(super) fn find_keys<T: Scalar, const D: usize>(
        &self,
        points: PointSlice<T, D>,
        keys: &mut [u16],
    ) {
        if D == ANY {
            return self.find_keys_by_split_axes(points.values(), points.dimension(), keys);
        }
        // A copy of a known size stays in registers.
        let axes: [Axis; D] = *self.axes.first_chunk().expect("low dimensions keep every axis");
        for (key, point) in keys.iter_mut().zip(points.iter()) {
            *key = 0;
            for axis in 0..D {
                *key += axes[axis].key(point[axis].into());
            }
        }
    }

    fn find_keys_by_split_axes<T: Scalar>(&self, values: &[T], dimension: usize, keys: &mut [u16]) {
        for (key, point) in keys.iter_mut().zip(values.chunks_exact(dimension)) {
            *key = self.axes.iter().map(|axis| axis.key(point[axis.index].into())).sum();
        }
    }

    /// All keys, in Morton order.
    pub(super) fn keys_in_order(&self) -> Vec<u16> {
        let mut keys = vec![0; 1 << self.key_bits.len()];
        for (place, bit) in self.key_bits.iter().enumerate() {
            let (without, with) = keys.split_at_mut(1 << place);
            with.iter_mut().zip(without).for_each(|(with, without)| *with = *without | bit);
        }
        keys
    }
}

impl Axis {
    #[inline(always)]
    fn key(&self, x: f64) -> u16 {
        let place = (x - self.origin) * self.cells_per_unit + WHOLE_PART;
        (((place.to_bits() >> 16) as u32).min(self.last_cell) * self.stride) as u16
    }
}

/// The position of the first of the longest sides.
pub(super) fn longest(sides: impl Iterator<Item = f64>) -> usize {
    sides
        .enumerate()
        .reduce(|best, side| if side.1 > best.1 { side } else { best })
        .map_or(0, |best| best.0)
}

/// The origin and length of a span that holds `low` to `high`. Its length is a power of two, and its origin is a
/// multiple of as large a one as can be.
fn aligned(low: f64, high: f64) -> (f64, f64) {
    const EXPONENT: u64 = 0x7ff << 52;
    // The last cell takes in a sliver beyond the end, rather than have all cells double.
    const WITH_SLIVER: f64 = 1.0 + 1.0 / 64.0;
    let mut length = f64::from_bits((high - low).max(f64::MIN_POSITIVE).to_bits() & EXPONENT);
    loop {
        for step in [1.0, 0.5, 0.25, 0.125, 0.0625].map(|share| share * length) {
            let origin = (low / step).floor() * step;
            if !origin.is_finite() || high - origin <= length * WITH_SLIVER {
                return (origin, length);
            }
        }
        length *= 2.0;
    }
}
