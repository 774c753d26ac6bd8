//! The distance from each voxel of one surface to another surface.
//!
//! The other surface is drawn as bits. The nearest bit in a row takes two instructions, and rows are tried
//! from near to far until none can do better. A voxel that no near row settles goes to the transform.

use hausdorff_core::internal::Norm;
use rayon::prelude::*;

use crate::bits::{set, window};
use crate::transform::Transform;

/// One window of bits sees this far along x, either way.
const HALF_WINDOW: usize = 31;

/// The search reaches about this many rows.
const ROWS: f64 = 300.0;

/// Surfaces with more bits in their box than this for each voxel are too scattered to be worth drawing.
const BITS_PER_VOXEL: usize = 1 << 14;

const BATCH: usize = 1 << 13;

/// Both surfaces are non-empty lists of voxel numbers, in rising order.
pub(super) fn distances(size: &[usize], spacing: &[f64], from: &[u32], to: &[u32]) -> Vec<f64> {
    let mut ranks = vec![f64::INFINITY; from.len()];
    if let Some(rows) = Rows::draw(size, spacing, from, to) {
        from.par_chunks(BATCH).zip(ranks.par_chunks_mut(BATCH)).for_each(|(from, ranks)| {
            positions(size, from).zip(ranks).for_each(|(at, rank)| *rank = rows.rank(at));
        });
    }
    let far: Vec<u32> = from
        .iter()
        .zip(&ranks)
        .filter(|(_, rank)| rank.is_infinite())
        .map(|(&voxel, _)| voxel)
        .collect();
    if !far.is_empty() {
        let found = Transform::new(size, spacing, Norm::L2, to.iter().copied()).ranks(&far);
        ranks
            .iter_mut()
            .filter(|rank| rank.is_infinite())
            .zip(found)
            .for_each(|(rank, found)| *rank = found);
    }
    ranks.iter_mut().for_each(|rank| *rank = rank.sqrt());
    ranks
}

/// Divides only where the row changes.
fn positions(size: &[usize], voxels: &[u32]) -> impl Iterator<Item = [usize; 3]> {
    let (width, height) = (size[0] as u32, size[1] as u32);
    let (mut start, mut y, mut z) = (0, 0, 0);
    voxels.iter().map(move |&voxel| {
        if voxel - start >= width {
            let row = voxel / width;
            (start, y, z) = (row * width, row % height, row / height);
        }
        [voxel - start, y, z].map(|along| along as usize)
    })
}

/// A surface as bits, in a box with room for every search.
struct Rows {
    words: Vec<u64>,
    /// A voxel's bit is at the sum of its position times these, less `shift`.
    strides: [usize; 3],
    shift: isize,
    /// The rank of each near row, and the step to it in bits, nearest first.
    steps: Vec<(f64, isize)>,
    /// The rank of each gap along x, and infinity past the window.
    gaps: [f64; 65],
    /// Every voxel that ranks at most this is in a near row's window.
    reach: f64,
}

impl Rows {
    fn draw(size: &[usize], spacing: &[f64], from: &[u32], to: &[u32]) -> Option<Self> {
        let (along_y, along_z) = (spacing[1], spacing.get(2).copied().unwrap_or(f64::MAX.sqrt()));
        let covered = (ROWS / std::f64::consts::PI * along_y * along_z).sqrt();
        let reach = covered.min(HALF_WINDOW as f64 * spacing[0].min(along_y).min(along_z));
        let margins = [
            HALF_WINDOW + 1,
            (reach / along_y) as usize + 1,
            usize::from(size.len() > 2) + (reach / along_z) as usize,
        ];
        let (mut low, mut high) = ([usize::MAX; 3], [0; 3]);
        for at in positions(size, from).chain(positions(size, to)) {
            (0..3).for_each(|axis| {
                (low[axis], high[axis]) = (low[axis].min(at[axis]), high[axis].max(at[axis]))
            });
        }
        let sides = [0, 1, 2].map(|axis| high[axis] - low[axis] + 1 + 2 * margins[axis]);
        let (strides, bits) = ([1, sides[0], sides[0] * sides[1]], sides.iter().product::<usize>());
        if bits > BITS_PER_VOXEL * (from.len() + to.len()) {
            return None;
        }
        let rank = |steps: isize, step: f64| (steps as f64 * step).powi(2);
        let around = |axis: usize| -(margins[axis] as isize)..=margins[axis] as isize;
        let row = |dy: isize, dz: isize| {
            (
                rank(dz, along_z) + rank(dy, along_y),
                dy * strides[1] as isize + dz * strides[2] as isize,
            )
        };
        let mut steps: Vec<_> = around(2)
            .flat_map(|dz| around(1).map(move |dy| row(dy, dz)))
            .filter(|row| row.0 <= reach * reach)
            .collect();
        steps.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut rows = Self {
            words: vec![0; bits.div_ceil(64)],
            shift: (0..3)
                .map(|axis| (low[axis] as isize - margins[axis] as isize) * strides[axis] as isize)
                .sum(),
            gaps: std::array::from_fn(|gap| {
                if gap <= HALF_WINDOW { rank(gap as isize, spacing[0]) } else { f64::INFINITY }
            }),
            reach: reach * reach,
            strides,
            steps,
        };
        for at in positions(size, to) {
            let place = rows.place(at) as usize;
            set(&mut rows.words, place);
        }
        Some(rows)
    }

    #[inline(always)]
    fn place(&self, [x, y, z]: [usize; 3]) -> isize {
        (x + y * self.strides[1] + z * self.strides[2]) as isize - self.shift
    }

    /// The rank of the nearest voxel, or infinity if it is out of reach.
    #[inline(always)]
    fn rank(&self, at: [usize; 3]) -> f64 {
        let start = self.place(at) - HALF_WINDOW as isize;
        let mut best = f64::INFINITY;
        for &(rank, step) in &self.steps {
            if rank >= best {
                break;
            }
            let bits = window(&self.words, start + step);
            let gap = (bits >> HALF_WINDOW)
                .trailing_zeros()
                .min((bits << (63 - HALF_WINDOW)).leading_zeros());
            best = best.min(rank + self.gaps[gap as usize]);
        }
        if best <= self.reach { best } else { f64::INFINITY }
    }
}
