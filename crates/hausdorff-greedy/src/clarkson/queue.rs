//! Which cell gives the next point.

use std::collections::{BTreeMap, BinaryHeap};

use super::voronoi::Voronoi;

/// Nearer to 1 than this, alpha leaves no room for the rounding of a logarithm.
const LEAST_LOG_ALPHA: f64 = 1e-9;

/// How many cells are prefetched together. In the plane, they and their neighbors take about 100 kB, which
/// stays in a second-level cache until their turns.
const PREFETCHED_CELLS: usize = 32;

/// The cells that have members to insert, widest first. A radius only shrinks, so an entry is checked when
/// it comes up, and put back if it is stale.
pub(super) enum Queue {
    /// Among equally wide cells, the one whose farthest member is earliest comes first.
    Exact(BinaryHeap<((u64, u32), u32)>),
    /// A size class holds the radii between two powers of alpha. In it the latest cell comes first, which
    /// keeps the work in one place.
    Approximate { log_alpha: f64, classes: BTreeMap<i64, SizeClass> },
}

#[derive(Default)]
pub(super) struct SizeClass {
    cells: Vec<u32>,
    /// The cells from here on have been prefetched, or were pushed since and are still in the cache.
    prefetched_from: Option<usize>,
}

impl SizeClass {
    fn pop<P, D>(&mut self, voronoi: &Voronoi<P, D>) -> Option<usize> {
        if self.prefetched_from.is_none_or(|from| from == self.cells.len()) {
            let from = self.cells.len().saturating_sub(PREFETCHED_CELLS);
            voronoi.prefetch(&self.cells[from..]);
            self.prefetched_from = Some(from);
        }
        self.cells.pop().map(|cell| cell as usize)
    }
}

impl Queue {
    pub(super) fn new(alpha: f64) -> Self {
        match alpha.ln() {
            ..LEAST_LOG_ALPHA => Self::Exact(BinaryHeap::new()),
            log_alpha => Self::Approximate { log_alpha, classes: BTreeMap::new() },
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    pub(super) fn push<P, D>(&mut self, voronoi: &Voronoi<P, D>, cell: usize) {
        if voronoi.radius(cell) == 0.0 {
            return;
        }
        match self {
            Self::Exact(heap) => heap.push((priority(voronoi, cell), cell as u32)),
            Self::Approximate { log_alpha, classes } => {
                let class = size_class(voronoi.radius(cell), *log_alpha);
                classes.entry(class).or_default().cells.push(cell as u32);
            }
        }
    }

    pub(super) fn pop<P, D>(&mut self, voronoi: &Voronoi<P, D>) -> Option<usize> {
        loop {
            let (cell, is_current) = match self {
                Self::Exact(heap) => {
                    let (queued, cell) = heap.pop()?;
                    (cell as usize, priority(voronoi, cell as usize) >= queued)
                }
                Self::Approximate { log_alpha, classes } => {
                    let mut widest = classes.last_entry()?;
                    let Some(cell) = widest.get_mut().pop(voronoi) else {
                        widest.remove();
                        continue;
                    };
                    (cell, size_class(voronoi.radius(cell), *log_alpha) >= *widest.key())
                }
            };
            if is_current {
                return Some(cell);
            }
            self.push(voronoi, cell);
        }
    }
}

/// A radius of 0 is below every other in both orders.
fn priority<P, D>(voronoi: &Voronoi<P, D>, cell: usize) -> (u64, u32) {
    (
        voronoi.radius(cell).to_bits(),
        voronoi.tie_break_of_farthest(cell).map_or(0, |tie_break| !tie_break),
    )
}

fn size_class(radius: f64, log_alpha: f64) -> i64 {
    (radius.ln() / log_alpha).floor() as i64
}
