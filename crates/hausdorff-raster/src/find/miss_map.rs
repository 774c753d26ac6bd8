//! Where in the image a pixel of the template would miss, as each level of the search reads it.
//!
//! At level n, each pixel has a bit that is set if nothing in the square of side `2^n` that starts there is
//! within the tolerance of an edge. Neighboring blocks read bits that are `2^n` pixels apart, and the layout
//! lets one load fetch those of a whole [tile](super::tile). A pixel's byte holds its own bit and those of the
//! next seven blocks down. And each level has its own order within a row, which makes the bytes of
//! neighboring blocks consecutive:
//!
//! ```text
//! level 0    0 1 2 3 4 5 6 7
//! level 1    0 2 4 6|1 3 5 7
//! level 2    0 4|1 5|2 6|3 7      x is in part x mod 2^n, at x / 2^n
//! ```

use hausdorff_core::Result;

use super::problem::Problem;

/// The largest blocks have `2^MAX_LEVEL` translations each way, and twice as many of each scale and skew.
const MAX_LEVEL: usize = 3;

/// Pixels that are added on each side. A block is searched only if one of its placements is within the image,
/// and a step of translation, scale or skew moves a pixel by at most 1. So the others are less far out than this.
const MARGIN: usize = (1 + 2 + 2) << MAX_LEVEL;

/// In bytes. Rows are a multiple of it, so that they split evenly at every level.
const CACHE_LINE: usize = 64;

const _: () = assert!(CACHE_LINE.is_multiple_of(1 << MAX_LEVEL));

pub(super) struct MissMap {
    levels: Vec<Vec<u8>>,
    /// The bytes in a row.
    pitch: usize,
}

impl MissMap {
    pub(super) fn new(problem: &Problem) -> Result<Self> {
        let Problem { image, options, parameters, .. } = problem;
        // With an odd number of cache lines to a row, the rows of a template do not evict each other.
        let pitch = ((image.width + 2 * MARGIN).div_ceil(CACHE_LINE) | 1) * CACHE_LINE;
        let mut levels =
            vec![image.near_map(options.tolerance, MARGIN, pitch, &options.progress)?];
        // A level pays for its making only if it joins scales or skews as well as translations.
        let most_steps = parameters.all().iter().map(ExactSizeIterator::len).fold(1, usize::max);
        for level in
            0..MAX_LEVEL.min((most_steps.next_power_of_two().ilog2() as usize).saturating_sub(1))
        {
            options.progress.check()?;
            levels.push(coarser(&levels[level], level, pitch));
        }
        for (level, map) in levels.iter_mut().enumerate() {
            stack_rows(map, pitch << level);
        }
        Ok(Self { levels, pitch })
    }

    /// The level of the largest blocks.
    pub(super) fn top_level(&self) -> usize {
        self.levels.len() - 1
    }

    /// Whether a pixel of the template that is put `at` this pixel of the image misses.
    pub(super) fn misses(&self, at: [i32; 2]) -> bool {
        self.levels[0][self.offset(0, at) as usize] & 1 == 1
    }

    /// The bytes of a level, from where the tile whose first block is at `[column, row]` starts to read.
    #[inline(always)]
    pub(super) fn for_tile(&self, level: usize, [column, row]: [i32; 2]) -> &[u8] {
        &self.levels[level][((row as usize) << level) * self.pitch + column as usize..]
    }

    /// How far from its start a tile reads the square at `[x, y]` from its least translation. A skew can make x
    /// negative, but by less than a row, so the rows of the margin keep the sum positive.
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

/// The level after `level`, before rows are stacked. Each square joins four, and then the even bytes of each
/// row go to its first half and the odd to its second.
fn coarser(map: &[u8], level: usize, pitch: usize) -> Vec<u8> {
    let (mut next, mut joined) = (vec![u8::MAX; map.len()], vec![u8::MAX; pitch]);
    let rows = map.chunks_exact(pitch).zip(map.chunks_exact(pitch).skip(1 << level));
    for ((row, below), next) in rows.zip(next.chunks_exact_mut(pitch)) {
        // The square to the right is the next byte. Where a part ends, both are in the margin.
        for (x, joined) in joined[..pitch - 1].iter_mut().enumerate() {
            *joined = row[x] & row[x + 1] & below[x] & below[x + 1];
        }
        let (evens, odds) = next.split_at_mut(pitch / 2);
        for ((&pair, even), odd) in joined.as_chunks().0.iter().zip(evens).zip(odds) {
            let pair = u16::from_le_bytes(pair);
            (*even, *odd) = (pair as u8, (pair >> 8) as u8);
        }
    }
    next
}

/// Takes bytes of 0 or 255, and sets bit i of each to that of the byte `i * stride` further on.
fn stack_rows(map: &mut [u8], stride: usize) {
    map.chunks_mut(stride).rev().reduce(|below, rows| {
        rows.iter_mut().zip(below).for_each(|(own, below)| *own = *own & 1 | *below << 1);
        rows
    });
}
