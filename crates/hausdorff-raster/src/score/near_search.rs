//! The distance from a point to a surface that is near, by reading rows of bits.
//!
//! The surface is drawn as bits. Around a point, rows along x are tried from near to far, until the next is
//! farther than the best so far. In each, counting the zeros on either side of x finds the nearest bit:
//!
//! ```text
//!                 x
//! row y - 1   1 0 0 0 0 0 0     1² + 2²
//! row y       0 0 v 0 0 0 1     0² + 4²
//! row y + 1   0 0 0 1 1 0 0     1² + 1², so rows y ± 2 need not be read
//! ```
//!
//! That sees every point within a fixed *reach*.

use fearless_simd::{Level, dispatch};

use super::lattice::Lattice;
use crate::bits::{set, window};

/// A window of 64 bits holds a point's own, and this many on either side.
const HALF_WINDOW: usize = 31;

/// About this many rows are within reach. It sets only the speed.
const ROWS_IN_REACH: f64 = 300.0;

/// Surfaces with more bits in their box than this for each point are too scattered to be worth drawing.
const MAX_BITS_PER_POINT: u64 = 1 << 14;

/// What lies within reach of any point of a lattice.
pub(super) struct Reach {
    /// The steps along each axis that a search may read.
    margins: [u32; 3],
    /// The squared distance to each row, and the steps to it along y and z, nearest first.
    rows: Vec<(f64, [isize; 2])>,
    /// The squared length of each gap along x, and infinity past the window. A count of zeros is 0 to 64.
    gaps_sq: [f64; 65],
    length_sq: f64,
}

impl Reach {
    pub(super) fn new(spacing: &[f64]) -> Self {
        // An image is a volume whose other slices are out of any reach.
        let (step_y, step_z) = (spacing[1], spacing.get(2).copied().unwrap_or(f64::MAX.sqrt()));
        // The rows within r cross a disc of area π r², and each takes step_y · step_z of it.
        let wanted = (ROWS_IN_REACH / std::f64::consts::PI * step_y * step_z).sqrt();
        // Whatever is within reach must be within the window along x. The same bound keeps the other margins small.
        let reach = wanted.min(HALF_WINDOW as f64 * spacing[0].min(step_y).min(step_z));
        // Each has 1 more than the steps within reach, in case the quotient rounded down.
        let margins = [
            HALF_WINDOW as u32 + 1,
            (reach / step_y) as u32 + 1,
            (reach / step_z) as u32 + u32::from(spacing.len() > 2),
        ];
        let length_sq = |steps: isize, step: f64| (steps as f64 * step).powi(2);
        let around = |axis: usize| -(margins[axis] as isize)..=margins[axis] as isize;
        let row = |dy: isize, dz: isize| (length_sq(dz, step_z) + length_sq(dy, step_y), [dy, dz]);
        let mut rows =
            Vec::from_iter(around(2).flat_map(|dz| around(1).map(move |dy| row(dy, dz))));
        rows.retain(|row| row.0 <= reach * reach);
        rows.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let gap_sq = |gap| {
            if gap <= HALF_WINDOW { length_sq(gap as isize, spacing[0]) } else { f64::INFINITY }
        };
        Self { margins, rows, gaps_sq: std::array::from_fn(gap_sq), length_sq: reach * reach }
    }
}

/// The box around two surfaces, with a bit for each point. A blank margin keeps each search within it.
pub(super) struct BitBox<'a> {
    lattice: &'a Lattice,
    reach: &'a Reach,
    /// A point's bit is at the sum of its position times these, less `shift`. The sum may wrap.
    strides: [u32; 3],
    shift: u32,
    bits: u32,
    /// The squared distance to each row within reach, and the step to it in bits, nearest first.
    near_rows: Vec<(f64, isize)>,
}

impl<'a> BitBox<'a> {
    /// Gives nothing if that takes too many bits.
    pub(super) fn around(
        surfaces: [&[u32]; 2],
        lattice: &'a Lattice,
        reach: &'a Reach,
    ) -> Option<Self> {
        let [low, high] = dispatch!(Level::new(), _ => bounds(surfaces, lattice));
        let sides = [0, 1, 2].map(|axis| high[axis] - low[axis] + 1 + 2 * reach.margins[axis]);
        let points = (surfaces[0].len() + surfaces[1].len()) as u64;
        let bits = sides[0].checked_mul(sides[1])?.checked_mul(sides[2])?;
        if u64::from(bits) > (MAX_BITS_PER_POINT * points).min(isize::MAX as u64) {
            return None;
        }
        let strides = [1, sides[0], sides[0] * sides[1]];
        let step = |[dy, dz]: [isize; 2]| dy * strides[1] as isize + dz * strides[2] as isize;
        Some(Self {
            shift: offset(low, strides).wrapping_sub(offset(reach.margins, strides)),
            near_rows: reach.rows.iter().map(|&(row_sq, steps)| (row_sq, step(steps))).collect(),
            lattice,
            reach,
            strides,
            bits,
        })
    }

    /// Sets `bits` to those of as many `points`.
    pub(super) fn find_bits(&self, points: &[u32], bits: &mut [u32]) {
        dispatch!(Level::new(), _ => for (bit, &point) in bits.iter_mut().zip(points) {
            *bit = offset(self.lattice.position(point), self.strides).wrapping_sub(self.shift);
        })
    }

    pub(super) fn draw(&self, points: &[u32]) -> Vec<u64> {
        let (mut words, mut bits) = (vec![0; self.bits.div_ceil(64) as usize], [0; 1024]);
        for points in points.chunks(bits.len()) {
            self.find_bits(points, &mut bits);
            bits[..points.len()].iter().for_each(|&bit| set(&mut words, bit as usize));
        }
        words
    }

    /// The squared distance from `bit` to the surface that is drawn in `words`, unless that is out of reach.
    #[inline(always)]
    pub(super) fn distance_sq(&self, words: &[u64], bit: u32) -> Option<f64> {
        let start = bit as isize - HALF_WINDOW as isize;
        let mut best = f64::INFINITY;
        for &(row_sq, step) in &self.near_rows {
            if row_sq >= best {
                break;
            }
            let bits = window(words, start + step);
            let to_right = (bits >> HALF_WINDOW).trailing_zeros();
            let to_left = (bits << (63 - HALF_WINDOW)).leading_zeros();
            let in_row = row_sq + self.reach.gaps_sq[to_right.min(to_left) as usize];
            // Nothing here is NaN, which `min` would spend instructions on.
            best = if in_row < best { in_row } else { best };
        }
        // Past the reach, a nearer point may lie outside the rows and windows that were read.
        (best <= self.reach.length_sq).then_some(best)
    }
}

#[inline(always)]
fn offset([x, y, z]: [u32; 3], strides: [u32; 3]) -> u32 {
    x.wrapping_add(y.wrapping_mul(strides[1])).wrapping_add(z.wrapping_mul(strides[2]))
}

/// The least and the greatest position along each axis.
#[inline(always)]
fn bounds(surfaces: [&[u32]; 2], lattice: &Lattice) -> [[u32; 3]; 2] {
    let (mut low, mut high) = ([u32::MAX; 3], [0; 3]);
    for points in surfaces {
        for &point in points {
            let at = lattice.position(point);
            for axis in 0..3 {
                (low[axis], high[axis]) = (low[axis].min(at[axis]), high[axis].max(at[axis]));
            }
        }
    }
    [low, high]
}
