//! Which cell gives the next point.

use std::collections::BinaryHeap;

use super::voronoi::Voronoi;

/// The cells that have members to insert, widest first. A radius only shrinks, so an entry is checked when
/// it comes up, and put back if it is stale.
pub(super) struct Queue {
    log_alpha: f64,
    /// The size class of the radius, a tie-break, and the cell.
    heap: BinaryHeap<(i64, u32, u32)>,
    pushes: u32,
}

impl Queue {
    pub(super) fn new(alpha: f64) -> Self {
        Self { log_alpha: alpha.ln(), heap: BinaryHeap::new(), pushes: 0 }
    }

    /// Nearer to 1, alpha leaves no room for the rounding of a logarithm.
    pub(super) fn is_exact(&self) -> bool {
        self.log_alpha < 1e-9
    }

    /// A size class holds the radii between two powers of alpha. In it the latest cell comes first, which
    /// keeps the work in one place. An exact order has the earliest point first.
    fn priority<P, D>(&self, voronoi: &Voronoi<P, D>, cell: usize) -> Option<(i64, u32)> {
        let radius = Some(voronoi.radius(cell)).filter(|&radius| radius > 0.0)?;
        Some(if !self.is_exact() {
            ((radius.ln() / self.log_alpha).floor() as i64, self.pushes)
        } else {
            (radius.to_bits() as i64, !voronoi.farthest_member(cell)?)
        })
    }

    pub(super) fn push<P, D>(&mut self, voronoi: &Voronoi<P, D>, cell: usize) {
        self.pushes = self.pushes.wrapping_add(1);
        self.heap.extend(
            self.priority(voronoi, cell).map(|(size_class, tie)| (size_class, tie, cell as u32)),
        );
    }

    pub(super) fn pop<P, D>(&mut self, voronoi: &Voronoi<P, D>) -> Option<usize> {
        loop {
            let (size_class, tie, cell) = self.heap.pop()?;
            match self.priority(voronoi, cell as usize) {
                Some(now) if now >= (size_class, tie) => return Some(cell as usize),
                _ => self.push(voronoi, cell as usize),
            }
        }
    }
}
