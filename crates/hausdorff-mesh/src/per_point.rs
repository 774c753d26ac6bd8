//! The exact distance from each of many points to a mesh.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hausdorff_core::{Progress, Result};
use hausdorff_geometry::weighted::Target;
use hausdorff_geometry::{Bounds, Linear, Vector, spread};
use rayon::prelude::*;

use crate::mesh::Mesh;
use crate::triangle::Point;

/// Points that one thread measures at a time.
const BATCH: usize = 1024;

/// Each axis has this many bits in a Morton code, which leaves room for an index beside it.
const BITS: u32 = 10;

/// The `points` are within `bounds`, and have been checked.
pub(crate) fn distances(
    points: &[[f64; 3]],
    bounds: Bounds<Point>,
    b: &Mesh,
    progress: &Progress,
) -> Result<Vec<f64>> {
    // In Morton order, a point's search starts from a good triangle, and finds its boxes in the cache.
    let key = |(index, &point): (usize, &[f64; 3])| {
        morton_code(Vector(point), bounds) << 32 | index as u64
    };
    let sorted = || {
        let mut order: Vec<u64> =
            points.par_iter().with_min_len(BATCH).enumerate().map(key).collect();
        order.par_sort_unstable();
        order
    };
    let index = || b.index_for(bounds);
    let (order, b) =
        if points.len() < BATCH { (sorted(), index()) } else { rayon::join(sorted, index) };
    let b = &*b;
    // Each thread writes wherever its points came from.
    let bits = Vec::from_iter(points.iter().map(|_| AtomicU64::new(0)));
    progress.announce(points.len());
    order.par_chunks(BATCH).try_for_each(|keys| -> Result<()> {
        // In loops of their own, the reads and the writes go to memory many at a time.
        let fetched = Vec::from_iter(keys.iter().map(|&key| points[key as u32 as usize]));
        let (mut distances, mut last) = (Vec::with_capacity(keys.len()), 0);
        for point in fetched {
            progress.check()?;
            let length = b.length_from(b.frame.place(Vector(point)), &mut last);
            distances.push(b.frame.distance_of(length));
        }
        for (&key, distance) in keys.iter().zip(distances) {
            bits[key as u32 as usize].store(distance.to_bits(), Relaxed);
        }
        progress.advance(keys.len());
        Ok(())
    })?;
    Ok(bits.into_iter().map(|bits| f64::from_bits(bits.into_inner())).collect())
}

/// The bits of the point's cell in a grid over `bounds`, interleaved.
#[inline(always)]
fn morton_code(point: Point, bounds: Bounds<Point>) -> u64 {
    let cells = (point - bounds.low) * (f64::from((1 << BITS) - 1) / bounds.diagonal().largest());
    (0..3).fold(0, |code, axis| code | spread::<3>((cells.at(axis) as u32).into()) << axis)
}
