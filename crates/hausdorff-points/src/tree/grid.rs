//! A grid over a box, with cells in Morton order, so that halving a range of cells halves space.
//!
//! Cells only group points. Boxes are measured from the points afterwards, so a rounding error here
//! can cost time but never exactness.

use hausdorff_core::Scalar;

use super::Bounds;
use super::cells::Partition;
use super::rows::ANY;

/// Up to this dimension, cell sides are powers of two and cells start at multiples of their side.
/// Two sets then split at the same planes, and a leaf of one faces a single leaf of the other.
/// Higher dimensions get one split an axis at most, which must be in the middle.
const ALIGNED_DIMENSIONS: usize = 4;

/// Adding 2³⁶ to a small number leaves its whole part in the bits of the sum from 16 up, which is
/// quicker to read than a saturating conversion.
const WHOLE_PART: f64 = (1u64 << 36) as f64;

/// A key counts cells row by row, which is quicker to compute than a place in Morton order.
pub(super) struct Grid {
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

impl Grid {
    /// A grid of `2^bits` cells, as near to cubes as can be.
    pub(super) fn over(bounds: &Bounds, bits: u32) -> Self {
        let mut sides: Vec<f64> = bounds.extents().collect();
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
        for (index, &side) in sides.iter().enumerate() {
            let mut cells = 1;
            for (bit, _) in
                key_bits.iter_mut().zip(&halved).filter(|(_, axis)| usize::from(**axis) == index)
            {
                *bit = (stride * cells) as u16;
                cells *= 2;
            }
            let (low, high) = (bounds.low()[index], bounds.high()[index]);
            let is_low = sides.len() <= ALIGNED_DIMENSIONS;
            let (origin, side) =
                if is_low && cells > 2 { aligned(low, high, cells) } else { (low, side) };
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
}

impl Partition for Grid {
    #[inline(always)]
    fn keys<T: Scalar, const D: usize>(&self) -> impl Fn(&[T]) -> u16 {
        // A copy of a known size stays in registers.
        let known: [Axis; D] = std::array::from_fn(|axis| self.axes[axis]);
        move |point| match D {
            ANY => self.axes.iter().map(|axis| axis.key(point[axis.index].into())).sum(),
            _ => known.iter().zip(point).map(|(axis, &x)| axis.key(x.into())).sum(),
        }
    }

    fn keys_in_order(&self) -> Vec<u16> {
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

/// The origin and side of the smallest aligned cells of which `cells` span from `low` to `high`.
fn aligned(low: f64, high: f64, cells: u32) -> (f64, f64) {
    const EXPONENT: u64 = 0x7ff << 52;
    let least = ((high - low) / f64::from(cells)).max(f64::MIN_POSITIVE);
    let mut side = f64::from_bits(least.to_bits() & EXPONENT);
    loop {
        let origin = (low / side).floor() * side;
        // The last cell may take in a sliver beyond its end, rather than have all cells double.
        if !origin.is_finite() || high - origin <= side * (f64::from(cells) + 0.25) {
            return (origin, side);
        }
        side *= 2.0;
    }
}
