//! An exact distance transform, one axis at a time, evaluated only where it is asked.
//!
//! Fixing a position on the slowest axis turns each line of sites along it into one site with a height,
//! in a grid with one axis fewer. Cost: at most linear in the frame for ℓ1, ℓ2 and ℓ∞, since only the
//! slices and rows that hold a query are made. Memory is linear in the sites.

use hausdorff_core::internal::Norm;
use rayon::prelude::*;

use crate::envelope::{Axis, Piece};
use crate::grid::position;

/// Each thread takes about this many shares of the queries, since their costs differ.
const SHARES_PER_THREAD: usize = 4;

pub(crate) struct Transform {
    /// The slowest axis first.
    levels: Vec<Level>,
    /// The envelopes of the first level, whose sites have no height.
    first: Envelopes,
}

/// The sites as seen along one axis. Its lines are the sites of the next level.
struct Level {
    axis: Axis,
    /// The cells in a slice across this axis.
    stride: u32,
    positions: Vec<u32>,
    /// Where each line's sites start, and where the last line's end.
    borders: Vec<u32>,
}

#[derive(Default)]
struct Envelopes {
    pieces: Vec<Piece>,
    /// Where each line's pieces start, and where the last line's end.
    borders: Vec<u32>,
}

impl Transform {
    /// `sites` are the numbers of at least one cell.
    pub(crate) fn new(
        size: &[usize],
        spacing: &[f64],
        norm: Norm,
        sites: impl Iterator<Item = u32>,
    ) -> Self {
        // With the axes reversed, a line along the slowest is consecutive.
        let reversed = |cell| {
            position(size, cell).zip(size).fold(0, |key, (along, &side)| key * side as u32 + along)
        };
        let mut keys: Vec<u32> = sites.map(reversed).collect();
        keys.sort_unstable();
        let level = |axis: usize| {
            let side = size[axis] as u32;
            let positions = keys.iter().map(|key| key % side).collect();
            keys.iter_mut().for_each(|key| *key /= side);
            let ends = (1..=keys.len()).filter(|&end| keys.get(end) != Some(&keys[end - 1]));
            let borders = [0].into_iter().chain(ends.map(|end| end as u32)).collect();
            keys.dedup();
            let stride = size[..axis].iter().product::<usize>() as u32;
            Level { axis: Axis { norm, side, step: spacing[axis] }, stride, positions, borders }
        };
        let levels: Vec<Level> = (0..size.len()).rev().map(level).collect();
        let mut first = Envelopes::default();
        first.fill(&levels[0], |_| 0.0);
        Self { levels, first }
    }

    /// The rank of the distance from each of `cells`, which are in rising order, to the nearest site.
    pub(crate) fn ranks(&self, cells: &[u32]) -> Vec<f64> {
        let mut ranks = vec![0.0; cells.len()];
        let share = cells.len().div_ceil(SHARES_PER_THREAD * rayon::current_num_threads()).max(1);
        cells.par_chunks(share).zip(ranks.par_chunks_mut(share)).for_each(|(cells, ranks)| {
            let mut spare: Vec<Envelopes> =
                self.levels.iter().map(|_| Envelopes::default()).collect();
            evaluate(&self.levels, &self.first, &mut spare, cells, ranks);
        });
        ranks
    }
}

/// Fills in the ranks of `cells`, which agree on all axes slower than those of `levels`.
fn evaluate(
    levels: &[Level],
    envelopes: &Envelopes,
    spare: &mut [Envelopes],
    mut cells: &[u32],
    mut ranks: &mut [f64],
) {
    let ([level, faster @ ..], [next, spare @ ..]) = (levels, spare) else {
        unreachable!("a grid has an axis")
    };
    let span = level.stride * level.axis.side;
    let base = cells[0] / span * span;
    let mut cursors = envelopes.borders[..envelopes.borders.len() - 1].to_vec();
    let mut rank_at = |line: usize, along: u32| {
        let (cursor, end) = (&mut cursors[line], envelopes.borders[line + 1]);
        while *cursor + 1 < end && envelopes.pieces[*cursor as usize + 1].start <= along {
            *cursor += 1;
        }
        level.axis.rank(envelopes.pieces[*cursor as usize], along)
    };
    if faster.is_empty() {
        return ranks
            .iter_mut()
            .zip(cells)
            .for_each(|(rank, cell)| *rank = rank_at(0, cell - base));
    }
    while let Some(first) = cells.first() {
        let along = (first - base) / level.stride;
        let len = cells.partition_point(|cell| cell - base < (along + 1) * level.stride);
        next.fill(&faster[0], |line| rank_at(line, along));
        evaluate(faster, next, spare, &cells[..len], &mut ranks[..len]);
        (cells, ranks) = (&cells[len..], &mut ranks[len..]);
    }
}

impl Envelopes {
    #[inline(always)]
    fn fill(&mut self, level: &Level, mut height: impl FnMut(usize) -> f64) {
        self.pieces.clear();
        self.borders.clear();
        self.borders.push(0);
        for line in level.borders.windows(2) {
            let sites = (line[0] as usize..line[1] as usize)
                .map(|site| (level.positions[site], height(site)));
            level.axis.add_envelope(sites, &mut self.pieces);
            self.borders.push(self.pieces.len() as u32);
        }
    }
}
