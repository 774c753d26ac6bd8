//! An exact distance transform, one axis at a time, evaluated only where it is asked.
//!
//! The *sites* are the cells that are measured to, and the *queries* those that are measured from. Of the
//! sites in one column, only the nearest to a query's row can be nearest to the query. So that row sees each
//! column as one site, whose *height* is its distance along y, and the problem has one axis fewer:
//!
//! ```text
//! . s . . . .
//! . . . . s .     sites
//! q q . . . q     a row with queries   becomes   . 2 . . 1 .
//! . . . . . .
//! . . . . s .
//! ```
//!
//! Cost: at most linear in the frame for ℓ1, ℓ2 and ℓ∞, since only the slices and rows that hold a query are
//! made. Memory is linear in the sites.

use hausdorff_core::internal::Norm;
use hausdorff_core::{Progress, Result};
use rayon::prelude::*;

use crate::envelope::{Axis, Piece};
use crate::grid::position;

/// Each thread takes about this many batches of the queries, since their costs differ.
const BATCHES_PER_THREAD: usize = 4;

pub(crate) struct Transform<'a> {
    /// For each axis, the slowest first.
    lines: Vec<Lines>,
    /// Those of the slowest axis, whose sites have no height. All queries share them.
    first: Envelopes,
    progress: &'a Progress,
}

/// The lines along one axis that hold sites. Each becomes one site for the next faster axis, in this order.
struct Lines {
    axis: Axis,
    /// The cells in a slice across this axis.
    stride: u32,
    /// Of each site along the axis, line after line.
    positions: Vec<u32>,
    /// Where each line's sites start, and where the last line's end.
    starts: Vec<u32>,
}

/// The lower envelope of each of some [`Lines`].
#[derive(Default)]
struct Envelopes {
    pieces: Vec<Piece>,
    /// Where each line's pieces start, and where the last line's end.
    starts: Vec<u32>,
}

impl<'a> Transform<'a> {
    /// `sites` are the numbers of at least one cell. `progress` can cancel the work, but is not advanced.
    pub(crate) fn new(
        size: &[usize],
        spacing: &[f64],
        norm: Norm,
        sites: impl Iterator<Item = u32>,
        progress: &'a Progress,
    ) -> Result<Self> {
        // With the axes reversed, the sites of a line along the slowest are consecutive once sorted.
        let reversed = |cell| {
            position(size, cell).zip(size).fold(0, |key, (along, &side)| key * side as u32 + along)
        };
        let mut keys: Vec<u32> = sites.map(reversed).collect();
        debug_assert!(!keys.is_empty());
        progress.check()?;
        keys.sort_unstable();
        // A key's remainder is its site's position in the line, and the quotient is that line's key.
        let lines_along = |axis: usize| {
            let side = size[axis] as u32;
            let positions = keys.iter().map(|key| key % side).collect();
            keys.iter_mut().for_each(|key| *key /= side);
            let ends = (1..=keys.len()).filter(|&end| keys.get(end) != Some(&keys[end - 1]));
            let starts = [0].into_iter().chain(ends.map(|end| end as u32)).collect();
            keys.dedup();
            let stride = size[..axis].iter().product::<usize>() as u32;
            Lines { axis: Axis { norm, side, step: spacing[axis] }, stride, positions, starts }
        };
        let lines: Vec<Lines> = (0..size.len()).rev().map(lines_along).collect();
        let mut first = Envelopes::default();
        first.fill(&lines[0], |_| 0.0, progress)?;
        Ok(Self { lines, first, progress })
    }

    /// The reduced distance from each of `queries`, which are in rising order, to the nearest site.
    pub(crate) fn reduced_distances(&self, queries: &[u32]) -> Result<Vec<f64>> {
        debug_assert!(queries.is_sorted());
        let mut reduced = vec![0.0; queries.len()];
        let batch =
            queries.len().div_ceil(BATCHES_PER_THREAD * rayon::current_num_threads()).max(1);
        let batches = queries.par_chunks(batch).zip(reduced.par_chunks_mut(batch));
        batches.try_for_each(|(queries, reduced)| {
            let mut buffers: Vec<Envelopes> =
                self.lines.iter().map(|_| Envelopes::default()).collect();
            self.evaluate(&self.lines, &self.first, &mut buffers, queries, reduced)
        })?;
        Ok(reduced)
    }

    /// Fills in the reduced distances of `queries`, which differ only on the axes of `lines`. `envelopes` are
    /// those of the slowest of these axes.
    fn evaluate(
        &self,
        lines: &[Lines],
        envelopes: &Envelopes,
        buffers: &mut [Envelopes],
        mut queries: &[u32],
        mut reduced: &mut [f64],
    ) -> Result<()> {
        let ([own, faster @ ..], [next, buffers @ ..]) = (lines, buffers) else {
            unreachable!("a grid has an axis")
        };
        let span = own.stride * own.axis.side;
        let base = queries[0] / span * span;
        // The queries rise, so each line's envelope is read once from left to right.
        let mut cursors = envelopes.starts[..envelopes.starts.len() - 1].to_vec();
        let mut envelope_at = |line: usize, along: u32| {
            let (cursor, end) = (&mut cursors[line], envelopes.starts[line + 1]);
            while *cursor + 1 < end && envelopes.pieces[*cursor as usize + 1].start <= along {
                *cursor += 1;
            }
            own.axis.reduced(envelopes.pieces[*cursor as usize], along)
        };
        if faster.is_empty() {
            for (reduced, query) in reduced.iter_mut().zip(queries) {
                *reduced = envelope_at(0, query - base);
            }
            return Ok(());
        }
        while let Some(first) = queries.first() {
            let along = (first - base) / own.stride;
            let len = queries.partition_point(|query| query - base < (along + 1) * own.stride);
            next.fill(&faster[0], |line| envelope_at(line, along), self.progress)?;
            self.evaluate(faster, next, buffers, &queries[..len], &mut reduced[..len])?;
            (queries, reduced) = (&queries[len..], &mut reduced[len..]);
        }
        Ok(())
    }
}

impl Envelopes {
    /// `height` gives that of each site, by its index in `lines`.
    #[inline(always)]
    fn fill(
        &mut self,
        lines: &Lines,
        mut height: impl FnMut(usize) -> f64,
        progress: &Progress,
    ) -> Result<()> {
        self.pieces.clear();
        self.starts.clear();
        self.starts.push(0);
        for line in lines.starts.windows(2) {
            progress.check()?;
            let sites = (line[0] as usize..line[1] as usize)
                .map(|site| (lines.positions[site], height(site)));
            lines.axis.add_envelope(sites, &mut self.pieces);
            self.starts.push(self.pieces.len() as u32);
        }
        Ok(())
    }
}
