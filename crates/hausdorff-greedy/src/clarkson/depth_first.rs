//! An approximate order of insertions, which finishes one region while it is in the cache.
//!
//! Invariant: a cell gives a point only while no neighbor is in a higher [`SizeClasses`] class.
//!
//! Cells that are not neighbors cannot move each other's members, now or later. So an insertion has the
//! outcome that it would have had after all those of higher classes, and a stable sort of the insertions by
//! class gives a permutation that is greedy to within alpha.

use super::voronoi::Voronoi;

/// A size class holds the distances between two powers of alpha.
#[derive(Clone, Copy)]
pub(crate) struct SizeClasses {
    log_alpha: f64,
}

impl SizeClasses {
    /// There are none if alpha is so near 1 that it leaves no room for the rounding of a logarithm.
    pub(crate) fn new(alpha: f64) -> Option<Self> {
        (alpha.ln() >= 1e-9).then(|| Self { log_alpha: alpha.ln() })
    }

    pub(crate) fn of(self, distance: f64) -> i64 {
        (distance.ln() / self.log_alpha).floor() as i64
    }
}

/// Empties the cells one at a time, in the order of the greedy tree's points.
pub(super) struct DepthFirst {
    classes: SizeClasses,
    /// The cell after each. A new cell comes straight after its parent.
    next: Vec<Option<u32>>,
    /// The cell that is being emptied. Those before it are done.
    current: usize,
    /// Each of these must give a point before the one below it, its narrower neighbor, can.
    waiting: Vec<usize>,
}

impl DepthFirst {
    pub(super) fn new(classes: SizeClasses) -> Self {
        Self { classes, next: vec![None], current: 0, waiting: Vec::new() }
    }

    /// The cell that gives the next point. The caller must insert that before it asks again.
    pub(super) fn pop<P, D>(&mut self, voronoi: &Voronoi<P, D>) -> Option<usize> {
        loop {
            while voronoi.radius(self.current) == 0.0 {
                self.current = self.next[self.current]? as usize;
            }
            let cell = self.waiting.pop().unwrap_or(self.current);
            if voronoi.radius(cell) == 0.0 {
                continue;
            }
            let widest = voronoi.widest_around(cell);
            let class = |cell| self.classes.of(voronoi.radius(cell));
            if widest != cell && class(widest) > class(cell) {
                self.waiting.extend([cell, widest]);
                continue;
            }
            let newest = self.next.len() as u32;
            let after = self.next[cell].replace(newest);
            self.next.push(after);
            return Some(cell);
        }
    }
}
