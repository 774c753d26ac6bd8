//! The image, as each level of the search reads it.
//!
//! Each pixel holds its chessboard distance to the nearest pixel that is within the tolerance of an edge. A
//! square of radius r has such a pixel exactly if its centre holds r or less. So one byte answers for a
//! square of any size.
//!
//! At level n, the squares of neighboring blocks are `2^n` pixels apart. Each level has its own order within a
//! row, which makes those bytes consecutive:
//!
//! ```text
//! level 0    0 1 2 3 4 5 6 7
//! level 1    0 2 4 6|1 3 5 7
//! level 2    0 4|1 5|2 6|3 7      x is in part x mod 2^n, at x / 2^n
//! ```

use hausdorff_core::{Progress, Result};

use super::edges::Edges;

/// The largest blocks have `2^TOP_LEVEL` values of each parameter.
pub(super) const TOP_LEVEL: usize = 4;

/// The radius of the largest square. Translation, scale and skew each move a pixel along x by at most 1 a
/// step, and 16 values are 15 steps. That is 45 in all, or 46 if rounding errs, and so 23 from the middle.
pub(super) const MAX_RADIUS: usize = (3 * ((1 << TOP_LEVEL) - 1_usize)).div_ceil(2);

/// Distances are exact up to this, and never too small beyond. It is 1 + 2 + 4 + 8 + 16, the steps along a row.
const EXACT_UP_TO: usize = 31;

/// Pixels that are added on each side. A block is searched only if one of its placements is within the image,
/// so the centres of its squares are at most [`MAX_RADIUS`] outside.
const MARGIN: usize = 64;

/// In bytes. Rows are a multiple of it, so that they split evenly at every level.
const CACHE_LINE: usize = 64;

const _: () = assert!(MAX_RADIUS <= EXACT_UP_TO && MAX_RADIUS <= MARGIN);
const _: () = assert!(CACHE_LINE.is_multiple_of(1 << TOP_LEVEL));

/// Neighboring blocks along x that are scored at once.
pub(super) const LANES: usize = 32;

pub(super) struct DistanceMap {
    levels: Vec<Vec<u8>>,
    /// The bytes in a row.
    pitch: usize,
}

impl DistanceMap {
    pub(super) fn new(image: &Edges, tolerance: f64, progress: &Progress) -> Result<Self> {
        // With an odd number of cache lines to a row, the rows of a template do not evict each other.
        let pitch = ((image.width + 2 * MARGIN).div_ceil(CACHE_LINE) | 1) * CACHE_LINE;
        let mut map = image.near_map(tolerance, MARGIN, pitch, progress)?;
        chessboard_transform(&mut map, pitch);
        // A strip reads all its lanes, even those past the last row's end.
        map.extend([u8::MAX; LANES]);
        let mut levels = vec![map];
        for level in 0..TOP_LEVEL {
            progress.check()?;
            levels.push(deinterleave(&levels[level], pitch));
        }
        Ok(Self { levels, pitch })
    }

    pub(super) fn level(&self, level: usize) -> &[u8] {
        &self.levels[level]
    }

    /// Where the block at `[column, row]` of a level starts to read.
    #[inline(always)]
    pub(super) fn start(&self, level: usize, [column, row]: [i32; 2]) -> usize {
        ((row as usize) << level) * self.pitch + column as usize
    }

    /// How far from a block's start it reads, for the pixel at `[x, y]` from its least translation. A skew
    /// can make x negative, but by less than a row, so the rows of the margin keep the sum positive.
    #[inline(always)]
    pub(super) fn offset(&self, level: usize, [x, y]: [i32; 2]) -> u32 {
        let (x, y) = (x as isize + MARGIN as isize, y as isize + MARGIN as isize);
        let offset = y * self.pitch as isize
            + (x & ((1 << level) - 1)) * (self.pitch >> level) as isize
            + (x >> level);
        debug_assert!(offset >= 0);
        offset as u32
    }
}

/// Turns each byte into its chessboard distance from a 0.
fn chessboard_transform(map: &mut [u8], pitch: usize) {
    let lower = |own: &mut [u8], other: &[u8], step: usize| {
        own.iter_mut()
            .zip(other)
            .for_each(|(own, other)| *own = other.saturating_add(step as u8).min(*own));
    };
    let mut before = vec![0; pitch];
    for row in map.chunks_exact_mut(pitch) {
        // Each distance is a sum of distinct powers of 2. Unlike a running minimum, these steps vectorise.
        for step in (0..=EXACT_UP_TO.ilog2()).map(|power| 1 << power) {
            before.copy_from_slice(row);
            lower(row, &before[step..], step);
            lower(&mut row[step..], &before, step);
        }
    }
    // Down and then up, each pixel is at most 1 more than its three neighbors in the row before.
    let rows = map.len() / pitch;
    for (from, to) in
        (1..rows).map(|row| (row - 1, row)).chain((1..rows).rev().map(|row| (row, row - 1)))
    {
        before.copy_from_slice(&map[from * pitch..][..pitch]);
        let row = &mut map[to * pitch..][..pitch];
        lower(row, &before, 1);
        lower(row, &before[1..], 1);
        lower(&mut row[1..], &before, 1);
    }
}

/// The next level: the even bytes of each row go to its first half, and the odd to its second.
fn deinterleave(map: &[u8], pitch: usize) -> Vec<u8> {
    let mut next = vec![u8::MAX; map.len()];
    for (row, next) in map.chunks_exact(pitch).zip(next.chunks_exact_mut(pitch)) {
        let (evens, odds) = next.split_at_mut(pitch / 2);
        for ((&pair, even), odd) in row.as_chunks().0.iter().zip(evens).zip(odds) {
            let pair = u16::from_le_bytes(pair);
            (*even, *odd) = (pair as u8, (pair >> 8) as u8);
        }
    }
    next
}
