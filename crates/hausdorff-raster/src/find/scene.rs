//! The image, as each level of the search reads it.
//!
//! Each pixel holds its chessboard distance to the nearest pixel that would match. So one byte says
//! whether any pixel of a square would, whatever the square's size.

use super::edges::Edges;

/// The largest cells have `2^TOP_LEVEL` steps of each parameter. A pixel then moves within 23 of a centre.
pub(super) const TOP_LEVEL: usize = 4;

/// Distances are right up to this, and larger beyond.
const FAR: usize = 31;

/// Room for the centres of cells that reach past the image.
const MARGIN: usize = 64;

/// In bytes. It is a multiple of the largest cell's side, as each row must be.
const CACHE_LINE: usize = 64;

/// Neighboring cells along x that are scored at once.
pub(super) const LANES: usize = 32;

pub(super) struct Scene {
    /// At level `n`, each row lists every `2^n`th pixel, then those one to the right, and so on. The
    /// same pixel of neighboring cells is then consecutive.
    levels: Vec<Vec<u8>>,
    pitch: usize,
}

impl Scene {
    pub(super) fn new(image: &Edges, tolerance: f64) -> Self {
        // With an odd number of cache lines to a row, the rows of a template do not evict each other.
        let pitch = ((image.width + 2 * MARGIN).div_ceil(CACHE_LINE) | 1) * CACHE_LINE;
        let mut map = image.near_map(tolerance, MARGIN, pitch);
        transform(&mut map, pitch);
        map.extend([u8::MAX; LANES]);
        let mut levels = vec![map];
        for level in 0..TOP_LEVEL {
            levels.push(deal(&levels[level], pitch));
        }
        Self { levels, pitch }
    }

    pub(super) fn level(&self, level: usize) -> &[u8] {
        &self.levels[level]
    }

    /// Where the cell at `[column, row]` of a level starts to read.
    #[inline(always)]
    pub(super) fn start(&self, level: usize, [column, row]: [i32; 2]) -> usize {
        ((row as usize) << level) * self.pitch + column as usize
    }

    /// How far from a cell's start it reads for the pixel at this offset from its corner. The rows of the
    /// margin keep it positive, however far a skew moves the pixel to the left.
    #[inline(always)]
    pub(super) fn offset(&self, level: usize, [x, y]: [i32; 2]) -> isize {
        let (x, y) = (x as isize + MARGIN as isize, y as isize + MARGIN as isize);
        y * self.pitch as isize
            + (x & ((1 << level) - 1)) * (self.pitch >> level) as isize
            + (x >> level)
    }
}

/// Turns each byte into its chessboard distance from a 0.
fn transform(map: &mut [u8], pitch: usize) {
    let lower = |own: &mut [u8], other: &[u8], step: usize| {
        own.iter_mut()
            .zip(other)
            .for_each(|(own, other)| *own = other.saturating_add(step as u8).min(*own));
    };
    let mut before = vec![0; pitch];
    for row in map.chunks_exact_mut(pitch) {
        // Doubling steps reach every distance, and unlike a running minimum they vectorise.
        for step in (0..=FAR.ilog2()).map(|power| 1 << power) {
            before.copy_from_slice(row);
            lower(row, &before[step..], step);
            lower(&mut row[step..], &before, step);
        }
    }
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
fn deal(map: &[u8], pitch: usize) -> Vec<u8> {
    let mut dealt = vec![u8::MAX; map.len()];
    for (row, dealt) in map.chunks_exact(pitch).zip(dealt.chunks_exact_mut(pitch)) {
        let (evens, odds) = dealt.split_at_mut(pitch / 2);
        for ((&pair, even), odd) in row.as_chunks().0.iter().zip(evens).zip(odds) {
            let pair = u16::from_le_bytes(pair);
            (*even, *odd) = (pair as u8, (pair >> 8) as u8);
        }
    }
    dealt
}
