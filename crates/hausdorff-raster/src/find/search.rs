//! One pass: every placement that misses no more than the allowance.
//!
//! A *cell* is a cube of placements, `2^level` steps of each parameter wide. Within it a pixel of the
//! template stays in a small square, and surely misses if nothing in that square would match. Cells with
//! the same scales and skews share those squares, so a *strip* of them along x is scored by one vector
//! instruction for each pixel.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};
use rayon::prelude::*;

use super::Problem;
use super::linear::{Area, Steps, split};
use super::placement::Candidate;
use super::reverse::Stamp;
use super::scene::{LANES, Scene, TOP_LEVEL};
use super::shortlist::Shortlist;

/// The fewest and the most pixels between tests of whether a whole strip is ruled out. A byte counts them.
const ROUND: [u32; 2] = [24, 255];

/// Strips that one thread takes at a time.
const BATCH: usize = 256;

/// Cells side by side, with a bit for each that is still in doubt.
#[derive(Clone, Copy)]
struct Strip {
    /// Of the first, counted in cells.
    at: [i32; 2],
    alive: u32,
}

/// Where a pixel of the template reads the scene, and the distance above which it misses.
#[derive(Clone, Copy)]
struct Probe {
    offset: u32,
    radius: u8,
}

struct Pass<'a> {
    problem: &'a Problem<'a>,
    scene: &'a Scene,
    shortlist: &'a Shortlist,
}

pub(super) fn run(problem: &Problem, scene: &Scene, shortlist: &Shortlist) {
    let cells = |side: usize| 0..side.div_ceil(1 << TOP_LEVEL) as i32;
    let row = |row| {
        cells(problem.image.width)
            .step_by(LANES)
            .map(move |column| Strip { at: [column, row], alive: u32::MAX })
    };
    let strips: Vec<Strip> = cells(problem.image.height).flat_map(row).collect();
    let boxes = split(&problem.linears.all(), 1 << TOP_LEVEL);
    problem.finder.progress.announce(boxes.len());
    boxes.par_iter().for_each(|steps| {
        Pass { problem, scene, shortlist }.search(TOP_LEVEL, steps, &strips);
        problem.finder.progress.advance(1);
    });
}

impl Pass<'_> {
    fn search(&self, level: usize, steps: &Steps, strips: &[Strip]) {
        let Some(translations) = self.problem.linears.translations(steps) else { return };
        let probes = self.probes(level, steps);
        let batch = |strips: &[Strip]| {
            let strips = strips.iter().map(|strip| strip.within(level, translations));
            let scored = dispatch!(Level::new(), simd => self.score(simd, level, &probes, strips));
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
            split(steps, 1 << (level - 1))
                .par_iter()
                .for_each(|steps| self.search(level - 1, steps, &finer));
        }
    }

    fn probes(&self, level: usize, steps: &Steps) -> Vec<Probe> {
        let [least, greatest] = self.problem.linears.corners(steps);
        let probe = |&pixel: &[i32; 2]| {
            let (low, high) =
                (least.apply(pixel), greatest.apply(pixel).map(|x| x + (1 << level) - 1));
            let centre = [0, 1].map(|axis| (low[axis] + high[axis]) >> 1);
            Probe {
                offset: self.scene.offset(level, centre) as u32,
                radius: (high[0] - centre[0]).max(high[1] - centre[1]) as u8,
            }
        };
        self.problem.template.pixels.iter().map(probe).collect()
    }

    /// The strips with cells that stay within the allowance, and how many pixels each cell surely misses.
    #[inline(always)]
    fn score<S: Simd>(
        &self,
        simd: S,
        level: usize,
        probes: &[Probe],
        strips: impl Iterator<Item = Strip>,
    ) -> Vec<(Strip, [u32; LANES])> {
        let (map, allowance) = (self.scene.level(level), self.shortlist.allowance());
        let mut scored = Vec::new();
        'strips: for strip in strips.filter(|strip| strip.alive != 0) {
            let map = &map[self.scene.start(level, strip.at)..];
            let mut misses: [u32; LANES] =
                std::array::from_fn(|lane| (!strip.alive >> lane & 1) * (allowance + 1));
            let (mut rest, mut least) = (probes, 0);
            while !rest.is_empty() {
                // The best cell cannot fail in fewer pixels than it has misses left.
                let len =
                    ((allowance + 1 - least).clamp(ROUND[0], ROUND[1]) as usize).min(rest.len());
                let mut missed = u8x32::splat(simd, len as u8);
                for probe in rest.split_off(..len).unwrap_or_default() {
                    let at = probe.offset as usize;
                    let distances = u8x32::from_slice(simd, &map[at..at + LANES]);
                    missed = distances.simd_le(probe.radius).select(missed - 1, missed);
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

    /// Single placements have passed one way. This tries them the other way.
    fn finish(&self, steps: &Steps, scored: &[(Strip, [u32; LANES])]) {
        let [linear, _] = self.problem.linears.corners(steps);
        let frame = self.problem.linears.area(linear);
        let (mut stamp, mut candidates) = (None, Vec::new());
        for (strip, misses) in scored {
            for lane in (0..LANES).filter(|lane| strip.alive >> lane & 1 == 1) {
                let at = [strip.at[0] + lane as i32, strip.at[1]];
                let (area, misses) = (frame.moved(at), misses[lane]);
                if misses > self.shortlist.allowance() || self.shortlist.is_taken(area) {
                    continue;
                }
                let stamp = stamp.get_or_insert_with(|| Stamp::new(self.problem, linear));
                let (reverse_fraction, exact) = stamp.press(&self.problem.image, area.low);
                if reverse_fraction >= self.problem.finder.reverse_fraction {
                    candidates.push(Candidate {
                        at,
                        linear,
                        area,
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
    /// Without the cells that have none of `translations`.
    #[inline(always)]
    fn within(self, level: usize, translations: Area) -> Self {
        let [low, high] =
            [translations.low, translations.high].map(|corner| corner.map(|x| x >> level));
        let before =
            |column: i32| ((1u64 << (column - self.at[0]).clamp(0, LANES as i32)) - 1) as u32;
        let lanes = if (low[1]..=high[1]).contains(&self.at[1]) {
            before(high[0] + 1) & !before(low[0])
        } else {
            0
        };
        Self { alive: self.alive & lanes, ..self }
    }

    /// The strips of the next level that hold the living cells. They start at one, to waste fewer lanes.
    fn quarters(self) -> impl Iterator<Item = Self> {
        let first = self.alive.trailing_zeros();
        let doubled = (0..LANES as u32 - first).fold(0u64, |bits, lane| {
            bits | (u64::from(self.alive >> (first + lane) & 1) * 3) << (2 * lane)
        });
        let [column, row] = [2 * (self.at[0] + first as i32), 2 * self.at[1]];
        let halves = [(column, doubled as u32), (column + LANES as i32, (doubled >> LANES) as u32)];
        let halves = halves.into_iter().filter(|&(_, alive)| alive != 0);
        halves.flat_map(move |(column, alive)| {
            [row, row + 1].map(|row| Self { at: [column, row], alive })
        })
    }
}
