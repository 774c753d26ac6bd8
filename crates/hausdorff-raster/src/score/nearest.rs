//! The distance from each voxel of one surface to another surface.
//!
//! The other surface is drawn as bits. Around a voxel, rows along x are tried from near to far, until the
//! next is farther than the best so far. In each, counting the zeros on either side of x finds the nearest bit:
//!
//! ```text
//!                 x
//! row y - 1   1 0 0 0 0 0 0     1² + 2²
//! row y       0 0 v 0 0 0 1     0² + 4²
//! row y + 1   0 0 0 1 1 0 0     1² + 1², so rows y ± 2 need not be read
//! ```
//!
//! That sees every voxel within a fixed *reach*. A voxel that has none so near goes to the distance transform.
//! Corners lie on a grid too, so all that is said of voxels here holds for them.

use hausdorff_core::internal::Norm;
use hausdorff_core::{Progress, Result};
use rayon::prelude::*;

use super::histogram::{Bins, Histogram};
use crate::bits::{set, window};
use crate::transform::Transform;

/// A window of 64 bits holds a voxel's own, and this many on either side.
const HALF_WINDOW: usize = 31;

/// About this many rows are within reach. It sets only the speed.
const ROWS_IN_REACH: f64 = 300.0;

/// Surfaces with more bits in their box than this for each voxel are too scattered to be worth drawing.
const MAX_BITS_PER_VOXEL: u64 = 1 << 14;

/// Voxels that one thread takes at a time.
const BATCH: usize = 1 << 13;

/// Both surfaces are non-empty lists of voxel numbers, in rising order. `weight` is that of a voxel of `from`, by
/// its index.
pub(super) fn distances(
    size: &[usize],
    spacing: &[f64],
    [from, to]: [&[u32]; 2],
    weight: impl Fn(usize) -> f64 + Sync,
    progress: &Progress,
) -> Result<Histogram> {
    debug_assert!([from, to].iter().all(|surface| !surface.is_empty() && surface.is_sorted()));
    let surface = SurfaceBits::draw(size, spacing, from, to);
    let search = |(batch, voxels): (usize, &[u32])| {
        progress.check()?;
        let (mut near, mut far) = (Bins::new(), Vec::new());
        for (at, index) in positions(size, voxels).zip(batch * BATCH..) {
            match surface.as_ref().and_then(|surface| surface.distance_sq(at)) {
                Some(distance_sq) => near.add(index, distance_sq, weight(index)),
                None => far.push(index),
            }
        }
        Ok((near.finish(), far))
    };
    let (mut parts, far): (Vec<_>, Vec<_>) =
        from.par_chunks(BATCH).enumerate().map(search).collect::<Result<_>>()?;
    let far = far.concat();
    if !far.is_empty() {
        let transform = Transform::new(size, spacing, Norm::L2, to.iter().copied(), progress)?;
        let squares =
            transform.reduced_distances(&Vec::from_iter(far.iter().map(|&index| from[index])))?;
        let batches = far.par_chunks(BATCH).zip(squares.par_chunks(BATCH));
        parts.par_extend(batches.map(|(far, squares)| {
            let mut bins = Bins::new();
            far.iter()
                .zip(squares)
                .for_each(|(&index, &square)| bins.add(index, square, weight(index)));
            bins.finish()
        }));
    }
    Ok(Histogram::pooled(&parts))
}

/// The position of `voxel`, and that of the first voxel of `to` that is nearest. That one is `distance` away.
pub(super) fn nearest_pair(
    size: &[usize],
    spacing: &[f64],
    voxel: u32,
    to: &[u32],
    distance: f64,
) -> [[i64; 3]; 2] {
    let from = positions(size, &[voxel]).next().expect("it is given one voxel");
    // Only the slices within that distance are read, and one more in case the quotient rounded down.
    let slowest = size.len() - 1;
    let (slice, steps) =
        (size[..slowest].iter().product::<usize>() as f64, distance / spacing[slowest] + 1.0);
    let [start, end] = [-steps, steps + 1.0].map(|steps| {
        to.partition_point(|&other| f64::from(other) < (from[slowest] as f64 + steps) * slice)
    });
    let distance_sq = |at: [i64; 3]| -> f64 {
        spacing
            .iter()
            .zip(at)
            .zip(from)
            .map(|((step, to), from)| ((to - from) as f64 * step).powi(2))
            .sum()
    };
    let nearest = positions(size, &to[start..end]).min_by_key(|&at| distance_sq(at).to_bits());
    [from, nearest.expect("a voxel is at that distance")]
}

/// The x, y and z of `voxels`, which are in rising order. It divides only where the row changes.
fn positions(size: &[usize], voxels: &[u32]) -> impl Iterator<Item = [i64; 3]> {
    let (width, height) = (size[0] as u32, size[1] as u32);
    let (mut start, mut y, mut z) = (0, 0, 0);
    voxels.iter().map(move |&voxel| {
        if voxel - start >= width {
            let row = voxel / width;
            (start, y, z) = (row * width, row % height, row / height);
        }
        [voxel - start, y, z].map(i64::from)
    })
}

/// A surface as bits, in the box around both surfaces. A blank margin keeps each search within the box.
struct SurfaceBits {
    words: Vec<u64>,
    /// A voxel's bit is at the sum of its position times these, less `shift`.
    strides: [i64; 3],
    shift: i64,
    /// The squared distance to each row within reach, and the step to it in bits, nearest first.
    near_rows: Vec<(f64, isize)>,
    /// The squared length of each gap along x, and infinity past the window. A count of zeros is 0 to 64.
    gaps_sq: [f64; 65],
    reach_sq: f64,
}

impl SurfaceBits {
    /// Draws `to`, with room to search from each voxel of `from`, unless that takes too many bits.
    fn draw(size: &[usize], spacing: &[f64], from: &[u32], to: &[u32]) -> Option<Self> {
        // An image is a volume whose other slices are out of any reach.
        let (step_y, step_z) = (spacing[1], spacing.get(2).copied().unwrap_or(f64::MAX.sqrt()));
        // The rows within r cross a disc of area π r², and each takes step_y · step_z of it.
        let wanted = (ROWS_IN_REACH / std::f64::consts::PI * step_y * step_z).sqrt();
        // Whatever is within reach must be within the window along x. The same bound keeps the other margins small.
        let reach = wanted.min(HALF_WINDOW as f64 * spacing[0].min(step_y).min(step_z));
        // Each has 1 more than the steps within reach, in case the quotient rounded down.
        let margins = [
            HALF_WINDOW as i64 + 1,
            (reach / step_y) as i64 + 1,
            (reach / step_z) as i64 + i64::from(size.len() > 2),
        ];
        let (mut low, mut high) = ([i64::MAX; 3], [0; 3]);
        for at in positions(size, from).chain(positions(size, to)) {
            (0..3).for_each(|axis| {
                (low[axis], high[axis]) = (low[axis].min(at[axis]), high[axis].max(at[axis]))
            });
        }
        // Margins make a side at most 65 times as long, so there are under 2³¹ · 65³ < 2⁵⁰ bits.
        let sides = [0, 1, 2].map(|axis| high[axis] - low[axis] + 1 + 2 * margins[axis]);
        let strides = [1, sides[0], sides[0] * sides[1]];
        let bits = isize::try_from(strides[2] * sides[2]).ok()? as usize;
        if bits as u64 > MAX_BITS_PER_VOXEL * (from.len() as u64 + to.len() as u64) {
            return None;
        }
        let length_sq = |steps: i64, step: f64| (steps as f64 * step).powi(2);
        let around = |axis: usize| -margins[axis]..=margins[axis];
        let row = |dy: i64, dz: i64| {
            let step = dy * strides[1] + dz * strides[2];
            (length_sq(dz, step_z) + length_sq(dy, step_y), step as isize)
        };
        let mut near_rows: Vec<_> = around(2)
            .flat_map(|dz| around(1).map(move |dy| row(dy, dz)))
            .filter(|row| row.0 <= reach * reach)
            .collect();
        near_rows.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut surface = Self {
            words: vec![0; bits.div_ceil(64)],
            shift: (0..3).map(|axis| (low[axis] - margins[axis]) * strides[axis]).sum(),
            gaps_sq: std::array::from_fn(|gap| {
                if gap <= HALF_WINDOW { length_sq(gap as i64, spacing[0]) } else { f64::INFINITY }
            }),
            reach_sq: reach * reach,
            strides,
            near_rows,
        };
        for at in positions(size, to) {
            let bit = surface.bit_of(at) as usize;
            set(&mut surface.words, bit);
        }
        Some(surface)
    }

    #[inline(always)]
    fn bit_of(&self, [x, y, z]: [i64; 3]) -> isize {
        (x + y * self.strides[1] + z * self.strides[2] - self.shift) as isize
    }

    /// The squared distance to the nearest voxel, unless that is out of reach.
    #[inline(always)]
    fn distance_sq(&self, at: [i64; 3]) -> Option<f64> {
        let start = self.bit_of(at) - HALF_WINDOW as isize;
        let mut best = f64::INFINITY;
        for &(row_sq, step) in &self.near_rows {
            if row_sq >= best {
                break;
            }
            let bits = window(&self.words, start + step);
            let to_right = (bits >> HALF_WINDOW).trailing_zeros();
            let to_left = (bits << (63 - HALF_WINDOW)).leading_zeros();
            let in_row = row_sq + self.gaps_sq[to_right.min(to_left) as usize];
            // Nothing here is NaN, which `min` would spend instructions on.
            best = if in_row < best { in_row } else { best };
        }
        // Past the reach, a nearer voxel may lie outside the rows and windows that were read.
        (best <= self.reach_sq).then_some(best)
    }
}
