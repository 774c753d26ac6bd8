//! Morton keys: the cells of a grid over a box, numbered so that halving a range of keys halves space.
//!
//! Keys only group points. Boxes are measured from the points afterwards, so a rounding error here
//! can cost time but never exactness.

use hausdorff_core::Scalar;

use super::Bounds;

/// Up to this dimension, cell sides are powers of two and cells start at multiples of their side.
/// Two sets then split at the same planes, and a leaf of one faces a single leaf of the other.
/// Higher dimensions get one split an axis at most, which must be in the middle.
const ALIGNED_DIMENSIONS: usize = 4;

/// Adding 2³⁶ to a small number leaves its whole part in the bits of the sum from 16 up, which is
/// quicker to read than a saturating conversion.
const WHOLE_PART: f64 = (1u64 << 36) as f64;

pub(super) struct Grid {
    axes: Vec<Axis>,
    /// For each axis and each cell along it, the bits that it gives the key.
    key_bits: Vec<u16>,
}

struct Axis {
    origin: f64,
    cells_per_unit: f64,
    last_cell: u32,
    table_start: u32,
}

impl Grid {
    /// A grid of `2^bits` cells, as near to cubes as can be.
    pub(super) fn over(bounds: &Bounds, bits: u32) -> Self {
        let mut sides: Vec<f64> = bounds.extents().collect();
        let mut masks = vec![0u16; sides.len()];
        for bit in (0..bits).rev() {
            let axis = longest(&sides);
            sides[axis] /= 2.0;
            masks[axis] |= 1 << bit;
        }
        let mut key_bits = Vec::new();
        let axes = (0..sides.len()).map(|axis| {
            let (low, high, mask) = (bounds.low()[axis], bounds.high()[axis], masks[axis]);
            let cells = 1u32 << mask.count_ones();
            let (origin, side) = if sides.len() <= ALIGNED_DIMENSIONS && cells > 2 {
                aligned(low, high, cells)
            } else {
                (low, sides[axis])
            };
            let table_start = key_bits.len() as u32;
            // Subtracting the mask carries through the bits outside it, and so counts within it.
            let next = |bits: &u16| Some(bits.wrapping_sub(mask) & mask);
            key_bits.extend(std::iter::successors(Some(0), next).take(cells as usize));
            Axis { origin, cells_per_unit: side.recip(), last_cell: cells - 1, table_start }
        });
        Self { axes: axes.collect(), key_bits }
    }

    #[inline(always)]
    pub(super) fn key<T: Scalar>(&self, point: &[T]) -> u16 {
        point.iter().zip(&self.axes[..point.len()]).fold(0, |key, (&x, axis)| {
            let place = (x.into() - axis.origin) * axis.cells_per_unit + WHOLE_PART;
            let cell = ((place.to_bits() >> 16) as u32).min(axis.last_cell);
            key | self.key_bits[(axis.table_start + cell) as usize]
        })
    }
}

/// The first of the longest sides.
pub(super) fn longest(sides: &[f64]) -> usize {
    (0..sides.len()).fold(0, |best, axis| if sides[axis] > sides[best] { axis } else { best })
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
