//! The exact distance from each of many points to a mesh.

use hausdorff_core::{Progress, Result};
use hausdorff_geometry::{Bounds, Linear, Vector};
use rayon::prelude::*;

use crate::index::Index;
use crate::triangle::Point;

/// Points that one thread measures at a time.
const BATCH: usize = 1024;

/// Each axis has this many bits in a Morton code, which leaves room for an index beside it.
const BITS: u32 = 10;

/// The `points` are within `bounds`.
pub(crate) fn distances(
    points: &[[f64; 3]],
    bounds: Bounds<Point>,
    b: &Index,
    progress: &Progress,
) -> Result<Vec<f64>> {
    // In Morton order, a point's search starts from a good triangle, and finds its boxes in the cache.
    let key = |(index, &point): (usize, &[f64; 3])| morton_code(Vector(point), bounds) << 32 | index as u64;
    let mut order: Vec<u64> = points.par_iter().with_min_len(BATCH).enumerate().map(key).collect();
    order.par_sort_unstable();
    let mut in_order = vec![0.0; points.len()];
    progress.announce(points.len());
    in_order.par_chunks_mut(BATCH).zip(order.par_chunks(BATCH)).try_for_each(|(distances, keys)| {
        let mut last = 0;
        for (distance, &key) in distances.iter_mut().zip(keys) {
            progress.check()?;
            let point = b.frame.place(Vector(points[key as u32 as usize]));
            let near = b.nearest(point, b.measure(point, last), 0.0);
            (*distance, last) = (b.distance(near), near.triangle);
        }
        progress.advance(keys.len());
        Result::<()>::Ok(())
    })?;
    let mut distances = vec![0.0; points.len()];
    order.iter().zip(in_order).for_each(|(&key, distance)| distances[key as u32 as usize] = distance);
    Ok(distances)
}

/// The bits of the point's cell in a grid over `bounds`, interleaved.
fn morton_code(point: Point, bounds: Bounds<Point>) -> u64 {
    let cells = (point - bounds.low) * (f64::from((1 << BITS) - 1) / bounds.diagonal().largest());
    let spread = |cell: u64| (0..BITS).fold(0, |code, bit| code | (cell >> bit & 1) << (3 * bit));
    (0..3).fold(0, |code, axis| code | spread(cells.at(axis) as u64) << axis)
}
