//! The exact order of insertions: always into the widest cell.

use std::collections::BinaryHeap;

use super::voronoi::Voronoi;

/// The cells that have members to insert. A radius only shrinks, so an entry is checked when it comes up,
/// and put back if it is stale.
#[derive(Default)]
pub(super) struct WidestFirst {
    heap: BinaryHeap<((u64, u32), u32)>,
}

impl WidestFirst {
    pub(super) fn push<P, D>(&mut self, voronoi: &Voronoi<P, D>, cell: usize) {
        self.heap.extend(priority(voronoi, cell).map(|priority| (priority, cell as u32)));
    }

    pub(super) fn pop<P, D>(&mut self, voronoi: &Voronoi<P, D>) -> Option<usize> {
        loop {
            let (queued, cell) = self.heap.pop()?;
            if priority(voronoi, cell as usize) >= Some(queued) {
                return Some(cell as usize);
            }
            self.push(voronoi, cell as usize);
        }
    }
}

/// Among equally wide cells, the one whose farthest member is earliest comes first.
fn priority<P, D>(voronoi: &Voronoi<P, D>, cell: usize) -> Option<(u64, u32)> {
    let radius = Some(voronoi.radius(cell)).filter(|&radius| radius > 0.0)?;
    Some((radius.to_bits(), !voronoi.farthest_member(cell)?))
}
