//! One pass: every placement that misses no more than the allowance.
//!
//! A *block* (Rucklidge's cell) is a set of placements that is `2^level` steps wide in each of the five
//! parameters. Over a block, a pixel of the template stays within a small square of the image. If nothing in
//! that square is near an edge, the pixel misses in every placement. A block with too many such pixels is
//! dropped, and the others are halved each way, down to the single placements of level 0.
//!
//! Blocks that differ only in translation have the same squares, shifted. So a *strip* of 32 blocks along x is
//! scored by one vector instruction for each pixel.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};
use hausdorff_core::Result;
use rayon::prelude::*;

use super::distance_map::{DistanceMap, LANES, MAX_RADIUS, TOP_LEVEL};
use super::linear::{Steps, part_count, split};
use super::placement::Candidate;
use super::problem::Problem;
use super::rectangle::Rectangle;
use super::reverse::PlacedTemplate;
use super::shortlist::Shortlist;

/// The fewest and the most pixels between tests of whether a whole strip is ruled out. The fewest spreads the
/// cost of a test, and the most is what a byte can count.
const PIXELS_PER_TEST: [u32; 2] = [24, 255];

/// Strips that one thread takes at a time.
const BATCH: usize = 256;

/// Blocks side by side along x.
#[derive(Clone, Copy)]
struct Strip {
    /// The least translation of the first block, over `2^level`.
    at: [i32; 2],
    /// A bit for each block that is not ruled out.
    alive: u32,
}

/// The square in which one pixel of the template stays.
#[derive(Clone, Copy)]
struct Square {
    /// Where its centre is in the distance map, from the block's start.
    offset: u32,
    /// The pixel surely misses if the map holds more than this there.
    radius: u8,
}

struct Pass<'a> {
    problem: &'a Problem<'a>,
    map: &'a DistanceMap,
    shortlist: &'a Shortlist,
}

/// Fills `shortlist`. If the search is cancelled, that is left incomplete and this fails.
pub(super) fn run(problem: &Problem, map: &DistanceMap, shortlist: &Shortlist) -> Result<()> {
    let blocks = |side: usize| 0..side.div_ceil(1 << TOP_LEVEL) as i32;
    let row = |row| {
        blocks(problem.image.width)
            .step_by(LANES)
            .map(move |column| Strip { at: [column, row], alive: u32::MAX })
    };
    let strips: Vec<Strip> = blocks(problem.image.height).flat_map(row).collect();
    let (all, progress) = (problem.parameters.all(), &problem.options.progress);
    progress.announce(part_count(&all, 1 << TOP_LEVEL).try_into().unwrap_or(usize::MAX));
    split(&all, 1 << TOP_LEVEL).try_for_each(|steps| {
        Pass { problem, map, shortlist }.search(TOP_LEVEL, &steps, &strips);
        progress.check().map(|()| progress.advance(1))
    })
}

impl Pass<'_> {
    #[inline(always)]
    fn is_cancelled(&self) -> bool {
        self.problem.options.progress.is_cancelled()
    }

    /// Searches the blocks that have the scales and skews of `steps`, and the translations of `strips`.
    fn search(&self, level: usize, steps: &Steps, strips: &[Strip]) {
        let Some(translations) = self.problem.parameters.translations(steps) else { return };
        if self.is_cancelled() {
            return;
        }
        let squares = self.squares(level, steps);
        let batch = |strips: &[Strip]| {
            if self.is_cancelled() {
                return Vec::new();
            }
            let strips = strips.iter().map(|strip| strip.within(level, translations));
            let scored = dispatch!(Level::new(), simd => self.score(simd, level, &squares, strips));
            if level == 0 {
                self.finish(steps, &scored);
                return Vec::new();
            }
            scored.into_iter().flat_map(|(strip, _)| strip.quarters()).collect()
        };
        let finer: Vec<Strip> = match strips.len() {
            ..=BATCH => batch(strips),
            _ => strips.par_chunks(BATCH).flat_map_iter(batch).collect(),
        };
        if !finer.is_empty() {
            split(steps, 1 << (level - 1)).for_each(|steps| self.search(level - 1, &steps, &finer));
        }
    }

    fn squares(&self, level: usize, steps: &Steps) -> Vec<Square> {
        let [least, greatest] = self.problem.parameters.extremes(steps);
        let square = |&pixel: &[i32; 2]| {
            // The block's translations add from 0 to 2^level - 1.
            let (low, high) =
                (least.apply(pixel), greatest.apply(pixel).map(|x| x + (1 << level) - 1));
            // The centre rounds down, so `high` is the farther corner.
            let centre = [0, 1].map(|axis| (low[axis] + high[axis]) >> 1);
            let radius = (high[0] - centre[0]).max(high[1] - centre[1]);
            debug_assert!((0..=MAX_RADIUS as i32).contains(&radius) && (level > 0 || radius == 0));
            Square { offset: self.map.offset(level, centre), radius: radius as u8 }
        };
        self.problem.template.pixels.iter().map(square).collect()
    }

    /// The strips with blocks that stay within the allowance, and how many pixels each block surely misses.
    #[inline(always)]
    fn score<S: Simd>(
        &self,
        simd: S,
        level: usize,
        squares: &[Square],
        strips: impl Iterator<Item = Strip>,
    ) -> Vec<(Strip, [u32; LANES])> {
        let (map, allowance) = (self.map.level(level), self.shortlist.allowance());
        let mut scored = Vec::new();
        'strips: for strip in strips.filter(|strip| strip.alive != 0) {
            let map = &map[self.map.start(level, strip.at)..];
            // A block that is already ruled out starts past the allowance.
            let mut misses: [u32; LANES] =
                std::array::from_fn(|lane| (!strip.alive >> lane & 1) * (allowance + 1));
            let (mut rest, mut least) = (squares, 0);
            while !rest.is_empty() {
                // The best block cannot fail in fewer pixels than it has misses left.
                let len = (allowance + 1 - least).clamp(PIXELS_PER_TEST[0], PIXELS_PER_TEST[1]);
                let len = (len as usize).min(rest.len());
                let mut missed = u8x32::splat(simd, len as u8);
                for square in rest.split_off(..len).unwrap_or_default() {
                    let at = square.offset as usize;
                    let distances = u8x32::from_slice(simd, &map[at..at + LANES]);
                    missed = distances.simd_le(square.radius).select(missed - 1, missed);
                }
                let missed: [u8; LANES] = missed.into();
                misses
                    .iter_mut()
                    .zip(missed)
                    .for_each(|(misses, missed)| *misses += u32::from(missed));
                least = misses.iter().fold(u32::MAX, |least, &misses| least.min(misses));
                if least > allowance {
                    continue 'strips;
                }
            }
            let alive = misses
                .iter()
                .rfold(0, |alive, &misses| alive << 1 | u32::from(misses <= allowance));
            scored.push((Strip { alive, ..strip }, misses));
        }
        scored
    }

    /// Takes single placements that are within the allowance, and lists those whose reverse fraction passes too.
    fn finish(&self, steps: &Steps, scored: &[(Strip, [u32; LANES])]) {
        let [linear, _] = self.problem.parameters.extremes(steps);
        let at_origin = self.problem.parameters.bounds(linear);
        let (mut placed, mut candidates) = (None, Vec::new());
        for (strip, misses) in scored.iter().take_while(|_| !self.is_cancelled()) {
            for lane in (0..LANES).filter(|lane| strip.alive >> lane & 1 == 1) {
                let at = [strip.at[0] + lane as i32, strip.at[1]];
                let (bounds, misses) = (at_origin.moved(at), misses[lane]);
                if misses > self.shortlist.allowance() || self.shortlist.is_taken(bounds) {
                    continue;
                }
                let Ok(placed) =
                    placed.get_or_insert_with(|| PlacedTemplate::new(self.problem, linear))
                else {
                    return;
                };
                let (reverse_fraction, exact) =
                    placed.reverse_score(&self.problem.image, bounds.low);
                if reverse_fraction >= self.problem.options.reverse_fraction {
                    candidates.push(Candidate {
                        at,
                        linear,
                        bounds,
                        misses,
                        reverse_fraction,
                        exact,
                    });
                }
            }
        }
        if !candidates.is_empty() {
            self.shortlist.add(candidates);
        }
    }
}

impl Strip {
    /// Without the blocks that have none of `translations`.
    #[inline(always)]
    fn within(self, level: usize, translations: Rectangle) -> Self {
        let [low, high] =
            [translations.low, translations.high].map(|corner| corner.map(|x| x >> level));
        let lanes_before =
            |column: i32| ((1u64 << (column - self.at[0]).clamp(0, LANES as i32)) - 1) as u32;
        let lanes = if (low[1]..=high[1]).contains(&self.at[1]) {
            lanes_before(high[0] + 1) & !lanes_before(low[0])
        } else {
            0
        };
        Self { alive: self.alive & lanes, ..self }
    }

    /// The strips of the next level that hold the quarters of the live blocks. They start at the first live
    /// block, to waste fewer lanes. With four lanes:
    ///
    /// ```text
    /// [. a . b]   becomes   [a a . .] [b b . .]
    ///                       [a a . .] [b b . .]
    /// ```
    fn quarters(self) -> impl Iterator<Item = Self> {
        debug_assert_ne!(self.alive, 0);
        let first = self.alive.trailing_zeros();
        let doubled = (0..LANES as u32 - first).fold(0u64, |bits, lane| {
            bits | (u64::from(self.alive >> (first + lane) & 1) * 0b11) << (2 * lane)
        });
        let [column, row] = [2 * (self.at[0] + first as i32), 2 * self.at[1]];
        let halves = [(column, doubled as u32), (column + LANES as i32, (doubled >> LANES) as u32)];
        let halves = halves.into_iter().filter(|&(_, alive)| alive != 0);
        halves.flat_map(move |(column, alive)| {
            [row, row + 1].map(|row| Self { at: [column, row], alive })
        })
    }
}
