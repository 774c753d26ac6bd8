//! Builds a greedy permutation by Clarkson's algorithm.
//!
//! Follows Clarkson, "Nearest neighbor searching in metric spaces: experimental results for sb(S)".
//! The points that are inserted so far divide the rest into [`voronoi`] cells. The next point is the farthest
//! member of the widest cell, which [`widest_first`] finds. An approximate permutation goes [`depth_first`].
//! Cost: O(n log Δ) in low doubling dimension, where Δ is the largest distance over the smallest.

mod depth_first;
mod members;
mod voronoi;
mod widest_first;

use depth_first::DepthFirst;
pub(crate) use depth_first::SizeClasses;
use hausdorff_core::{Error, Progress, Result};
use voronoi::Voronoi;
use widest_first::WidestFirst;

const REPORT_EVERY: usize = 1024;

/// For each insertion: its point, that point's index, its predecessor and their distance. Unless the
/// permutation is exact, only the successors of one point are sure to be in its order.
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
    let mut voronoi = Voronoi::new(points, distance);
    let (mut predecessors, mut insertion_distances) = (vec![0], vec![f64::INFINITY]);
    progress.announce(len);
    let mut insert = |voronoi: &mut Voronoi<P, _>, parent| {
        progress.check()?;
        predecessors.push(parent);
        insertion_distances.push(voronoi.insert_farthest_of(parent));
        if predecessors.len().is_multiple_of(REPORT_EVERY) {
            progress.advance(REPORT_EVERY);
        }
        Ok::<_, Error>(predecessors.len() - 1)
    };
    if let Some(mut cells) = SizeClasses::new(alpha).map(DepthFirst::new) {
        while let Some(parent) = cells.pop(&voronoi) {
            insert(&mut voronoi, parent)?;
        }
    } else {
        let mut cells = WidestFirst::default();
        cells.push(&voronoi, 0);
        while let Some(parent) = cells.pop(&voronoi) {
            let newest = insert(&mut voronoi, parent)?;
            cells.push(&voronoi, parent);
            cells.push(&voronoi, newest);
        }
    }
    // Every radius is now 0, so the members that are left are duplicates of their centres.
    let (points, order) = voronoi.insert_the_rest(&mut predecessors);
    insertion_distances.resize(len, 0.0);
    Ok(Permuted { points, order, predecessors, insertion_distances })
}
