//! Builds a greedy permutation by Clarkson's algorithm.
//!
//! Follows Clarkson, "Nearest neighbor searching in metric spaces: experimental results for sb(S)".
//! The points that are inserted so far divide the rest into [`voronoi`] cells. The next point is the farthest
//! member of the widest cell, which the [`queue`] finds, or of one that is narrower by a factor of `alpha` at
//! most. Cost: O(n log Δ) in low doubling dimension, where Δ is the largest distance over the smallest.

mod members;
mod queue;
mod voronoi;

use hausdorff_core::{Progress, Result};
use queue::Queue;
use voronoi::Voronoi;

/// Once cells hold about this many points, an approximate permutation renumbers its ties. Any rule would be
/// valid, but another would change the trees of data with ties, and so the bounds that queries report.
const RENUMBER_AT: usize = 512;

const REPORT_EVERY: usize = 1024;

/// For each rank in the permutation: its point, that point's index, its predecessor and their distance.
pub(crate) struct Permuted<P> {
    pub points: Vec<P>,
    pub order: Vec<usize>,
    pub predecessors: Vec<usize>,
    pub insertion_distances: Vec<f64>,
}

pub(crate) fn permute<P>(
    points: Vec<P>,
    distance: impl Fn(&P, &P) -> f64,
    alpha: f64,
    progress: &Progress,
) -> Result<Permuted<P>> {
    progress.check()?;
    let len = points.len();
    let (mut voronoi, mut queue) = (Voronoi::new(points, distance), Queue::new(alpha));
    let (mut predecessors, mut insertion_distances) = (vec![0], vec![f64::INFINITY]);
    queue.push(&voronoi, 0);
    progress.announce(len);
    while let Some(parent) = queue.pop(&voronoi) {
        progress.check()?;
        predecessors.push(parent);
        insertion_distances.push(voronoi.insert_farthest_of(parent));
        let inserted = predecessors.len();
        queue.push(&voronoi, parent);
        queue.push(&voronoi, inserted - 1);
        if inserted == len / RENUMBER_AT && !queue.is_exact() {
            voronoi.renumber_ties();
        }
        if inserted.is_multiple_of(REPORT_EVERY) {
            progress.advance(REPORT_EVERY);
        }
    }
    // Every radius is now 0, so the members that are left are duplicates of their centres.
    let (points, order) = voronoi.insert_the_rest(&mut predecessors);
    insertion_distances.resize(len, 0.0);
    Ok(Permuted { points, order, predecessors, insertion_distances })
}
