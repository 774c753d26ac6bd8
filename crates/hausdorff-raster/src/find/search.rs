//! The search, in passes. Each looks at every placement that misses no more than its allowance.
//!
//! A *block* (Rucklidge's cell) is a set of placements: `2^level` translations each way, with some steps of each
//! scale and skew. Over a block, a pixel of the template stays within a small rectangle of the image. If nothing in
//! that rectangle is near an edge, the pixel misses in every placement. A block with too many such pixels is
//! dropped. The others are halved, by turns in scale and skew and in translation, down to single placements.
//!
//! Blocks that differ only in translation have the same rectangles, shifted. So a [`Tile`] of 256 blocks is
//! scored by a few vector instructions for each pixel.

use std::sync::OnceLock;

use fearless_simd::{Level, dispatch};
use hausdorff_core::Result;
use rayon::prelude::*;

use super::counters::Counters;
use super::linear::{Steps, part, part_count, split};
use super::miss_map::MissMap;
use super::placement::Candidate;
use super::problem::Problem;
use super::rectangle::Rectangle;
use super::reverse::PlacedTemplate;
use super::shortlist::Shortlist;
use super::squares::Squares;
use super::tile::Tile;

/// A batch of tiles goes all the way down to single placements before the next starts, so that its part of the map
/// stays in the cache. At 1080p that saves up to a third of the time, and 3 tiles do about as well as 8.
const BATCH: usize = 8;

/// The stages are kept from one batch to the next, at about 6 bytes for each pixel under each scale and skew. A
/// stage with more of those than this is not worked in batches, and keeps none of its own.
const MAX_KEPT_PIXELS: u64 = 1 << 22;

/// What all blocks of one level and one range of scales and skews share.
struct Stage {
    level: usize,
    steps: Steps,
    translations: Rectangle,
    squares: Squares,
    /// The stages of these blocks' halves, once a batch has needed them.
    next: OnceLock<Vec<Stage>>,
    /// For single placements.
    placed: OnceLock<Result<PlacedTemplate>>,
}

struct Pass<'a> {
    problem: &'a Problem<'a>,
    map: &'a MissMap,
    shortlist: &'a Shortlist,
}

/// The best placement of each object, in order.
pub(super) fn best(problem: &Problem, map: &MissMap) -> Result<Vec<Candidate>> {
    let (count, progress) = (problem.options.count, &problem.options.progress);
    let (mut found, mut allowance) = (Vec::new(), 0);
    while found.len() < count {
        let shortlist = Shortlist::new(&found, count - found.len(), allowance);
        run(problem, map, &shortlist)?;
        let is_complete = shortlist.is_complete();
        found.extend(shortlist.into_best(progress)?);
        // If the list was cut, the same allowance may hold further objects.
        if is_complete && allowance == problem.max_misses {
            break;
        }
        if is_complete {
            allowance = problem.allowance_after(allowance);
        }
    }
    Ok(found)
}

/// One pass, which fills `shortlist`. If the search is cancelled, that is left incomplete and this fails.
fn run(problem: &Problem, map: &MissMap, shortlist: &Shortlist) -> Result<()> {
    let (all, progress) = (problem.parameters.all(), &problem.options.progress);
    let level = map.top_level();
    progress.announce(part_count(&all, 2 << level).try_into().unwrap_or(usize::MAX));
    split(&all, 2 << level).try_for_each(|steps| {
        if let Some(translations) = problem.parameters.translations(&steps) {
            Pass { problem, map, shortlist }.start(
                level,
                steps,
                &Tile::covering(level, translations),
            );
        }
        progress.check().map(|()| progress.advance(1))
    })
}

impl Pass<'_> {
    #[inline(always)]
    fn is_cancelled(&self) -> bool {
        self.problem.options.progress.is_cancelled()
    }

    /// It is `None` if the template fits in the image under none of `steps`.
    fn stage(&self, level: usize, steps: Steps) -> Option<Stage> {
        let translations = self.problem.parameters.translations(&steps)?;
        let squares = Squares::new(self.problem, self.map, level, &steps);
        Some(Stage {
            level,
            steps,
            translations,
            squares,
            next: OnceLock::new(),
            placed: OnceLock::new(),
        })
    }

    fn is_batched(&self, stage: &Stage) -> bool {
        part_count(&stage.steps, 1) * self.problem.template.pixels.len() as u64 <= MAX_KEPT_PIXELS
    }

    /// Makes a stage and searches `tiles` in it.
    fn start(&self, level: usize, steps: Steps, tiles: &[Tile]) {
        if self.is_cancelled() {
            return;
        }
        let Some(stage) = self.stage(level, steps) else { return };
        let batch = if self.is_batched(&stage) { BATCH } else { usize::MAX };
        tiles.par_chunks(batch).for_each(|tiles| self.search(&stage, tiles));
    }

    /// Searches the blocks that have the scales and skews of `stage`, and the translations of `tiles`.
    fn search(&self, stage: &Stage, tiles: &[Tile]) {
        let Stage { level, ref steps, translations, ref squares, .. } = *stage;
        let halves_steps = part_count(steps, 1 << level) > 1;
        let (mut kept, mut passed) = (Vec::new(), Vec::new());
        dispatch!(Level::new(), simd => {
            let mut counters = Counters::new(simd);
            for tile in tiles.iter().take_while(|_| !self.is_cancelled()) {
                let Some(Tile { at, alive }) = tile.within(level, translations) else { continue };
                let misses = squares.read(self.map.for_tile(level, at));
                let allowance = self.shortlist.allowance();
                let Some(alive) = counters.count(misses, alive, allowance) else { continue };
                let tile = Tile { at, alive };
                if halves_steps {
                    kept.push(tile);
                } else if level > 0 {
                    tile.push_quarters(&mut kept);
                } else {
                    passed.extend(tile.blocks().map(|block| {
                        ([0, 1].map(|axis| at[axis] + block[axis] as i32), counters.get(block))
                    }));
                }
            }
        });
        if !passed.is_empty() {
            self.finish(steps, &stage.placed, &passed);
        }
        if kept.is_empty() {
            return;
        }
        let next_level = if halves_steps { level } else { level - 1 };
        if !self.is_batched(stage) {
            return split(steps, 1 << level).for_each(|steps| self.start(next_level, steps, &kept));
        }
        let next = stage.next.get_or_init(|| {
            let parts =
                (0..part_count(steps, 1 << level)).map(|number| part(steps, 1 << level, number));
            parts.filter_map(|steps| self.stage(next_level, steps)).collect()
        });
        next.iter().for_each(|stage| self.search(stage, &kept));
    }

    /// Takes the translations that are within the allowance, with their misses, and lists those whose reverse
    /// fraction passes too.
    fn finish(
        &self,
        steps: &Steps,
        placed: &OnceLock<Result<PlacedTemplate>>,
        passed: &[([i32; 2], u32)],
    ) {
        let [linear, _] = self.problem.parameters.extremes(steps);
        let at_origin = self.problem.parameters.bounds(linear);
        let mut candidates = Vec::new();
        for &(at, misses) in passed.iter().take_while(|_| !self.is_cancelled()) {
            let bounds = at_origin.moved(at);
            if misses > self.shortlist.allowance() || self.shortlist.is_taken(bounds) {
                continue;
            }
            let Ok(placed) = placed.get_or_init(|| PlacedTemplate::new(self.problem, linear))
            else {
                return;
            };
            let (reverse_fraction, exact) = placed.reverse_score(&self.problem.image, bounds.low);
            if reverse_fraction >= self.problem.options.reverse_fraction {
                candidates.push(Candidate { at, linear, bounds, misses, reverse_fraction, exact });
            }
        }
        if !candidates.is_empty() {
            self.shortlist.add(candidates, &self.problem.options.progress);
        }
    }
}
