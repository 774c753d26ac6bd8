//! What a tile reads for each pixel of the template.
//!
//! Over a block, a pixel stays within a rectangle: a square of translations, which the scales and skews
//! stretch. Overlapping squares of the [`MissMap`] cover that exactly, and the pixel is sure to miss if it misses in all.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

use super::linear::Steps;
use super::miss_map::MissMap;
use super::problem::Problem;
use super::tile::COLUMNS;

/// The pixels that are read at a time. Their vectors stay in registers.
pub(super) const GROUP: usize = 8;

pub(super) struct Squares {
    /// Where the map has one square of each pixel in a group.
    offsets: Vec<[u32; GROUP]>,
    /// For each group, its pixels, and the most squares that one of them has. The others read some twice.
    groups: Vec<(usize, usize)>,
}

impl Squares {
    pub(super) fn new(problem: &Problem, map: &MissMap, level: usize, steps: &Steps) -> Self {
        let ([least, greatest], side) = (problem.parameters.extremes(steps), 1 << level);
        let cover = |&pixel: &[i32; 2]| {
            let first = least.apply(pixel);
            let last = if least == greatest { first } else { greatest.apply(pixel) };
            let [across, down] =
                [0, 1].map(|axis| 1 + ((last[axis] - first[axis] + side - 1) >> level));
            (across * down, first, last)
        };
        let mut covers: Vec<_> = problem.template.pixels.iter().map(cover).collect();
        // Small rectangles are the quickest to read and the likeliest to miss.
        covers.sort_by_key(|&(count, ..)| count);
        let (mut offsets, mut groups) = (Vec::new(), Vec::new());
        for group in covers.chunks(GROUP) {
            let (start, count) = (offsets.len(), group[group.len() - 1].0 as usize);
            groups.push((group.len(), count));
            offsets.resize(start + count, [0; GROUP]);
            for (pixel, &(_, first, last)) in group.iter().enumerate() {
                let [mut x, mut y] = first;
                for offsets in &mut offsets[start..] {
                    offsets[pixel] = map.offset(level, [x, y]);
                    [x, y] = match x < last[0] {
                        true => [last[0].min(x + side), y],
                        false => [first[0], last[1].min(y + side)],
                    };
                }
            }
        }
        Self { offsets, groups }
    }

    /// Starts to read `map`, which is what [`MissMap::for_tile`] gives.
    #[inline(always)]
    pub(super) fn read<'a>(&'a self, map: &'a [u8]) -> Misses<'a> {
        Misses { map, offsets: &self.offsets, groups: &self.groups }
    }
}

/// The groups that one tile has yet to read.
pub(super) struct Misses<'a> {
    map: &'a [u8],
    offsets: &'a [[u32; GROUP]],
    groups: &'a [(usize, usize)],
}

impl Misses<'_> {
    /// For each pixel of the next group, the blocks in which it is sure to miss. Spare vectors are 0.
    #[inline(always)]
    pub(super) fn next<S: Simd>(&mut self, simd: S) -> Option<[u8x32<S>; GROUP]> {
        let &(pixels, count) = self.groups.split_off_first()?;
        let (first, others) = self.offsets.split_off(..count)?.split_first()?;
        let mut misses = [u8x32::splat(simd, 0); GROUP];
        for (misses, &offset) in misses.iter_mut().zip(first) {
            *misses = self.load(simd, offset);
        }
        for offsets in others {
            for (misses, &offset) in misses.iter_mut().zip(offsets) {
                *misses &= self.load(simd, offset);
            }
        }
        if pixels < GROUP {
            for (pixel, misses) in misses.iter_mut().enumerate() {
                *misses &= if pixel < pixels { u8::MAX } else { 0 };
            }
        }
        Some(misses)
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, offset: u32) -> u8x32<S> {
        // Put this way, the check of bounds is one comparison for each load.
        let last = self.map.len().checked_sub(COLUMNS).expect("the map has a margin");
        assert!(offset as usize <= last);
        u8x32::from_slice(simd, &self.map[offset as usize..][..COLUMNS])
    }
}
