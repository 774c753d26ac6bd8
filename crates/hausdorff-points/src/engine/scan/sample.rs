//! What a sample of a set says about its shape. It steers the scan, and never decides a result.

use hausdorff_core::internal::{Farthest, Norm, mean};
use hausdorff_core::{Points, Progress};

use super::lane_scan::{LANES, LaneScan};
use crate::engine::goal::Goal;
use crate::set::{scattered_indices, subset};

const SAMPLE: usize = 1024;

/// A centre is the mean of this many points.
const CENTRE_SAMPLE: usize = 128;

/// The mean distance to the nearest neighbor in a sample of `points`, and that to any other point.
/// There must be more points than lanes.
pub(super) fn distances_within(points: &Points, norm: Norm) -> (f64, f64) {
    let others = subset(points, scattered_indices(points, SAMPLE).skip(LANES));
    let (goal, mut neighbors) = (Goal::Farthest(Farthest::START.into()), Vec::new());
    let progress = &Progress::unwatched();
    let scan = LaneScan { from: points, to: &others, norm, goal: &goal, progress };
    scan.run(&mut scattered_indices(points, LANES), &mut |point| {
        neighbors.push(norm.distance(point.reduced));
        goal.lower_bound()
    });
    let between = |(own, other): (u32, usize)| {
        let gaps = points.row(own as usize).zip(others.row(other)).map(|(x, y)| x - y);
        norm.distance(norm.reduced(gaps))
    };
    let typical: Vec<f64> =
        scattered_indices(points, LANES).zip(0..others.len()).map(between).collect();
    (mean(&neighbors), mean(&typical))
}

/// The indices of a sample of `points`, from the nearest to the centre of `other` to the farthest.
pub(super) fn by_distance_from_centre(points: &Points, other: &Points, norm: Norm) -> Vec<u32> {
    let (members, mut centre) =
        (scattered_indices(other, CENTRE_SAMPLE), vec![0.0; other.dimension()]);
    let share = (members.len() as f64).recip();
    for index in members {
        centre.iter_mut().zip(other.row(index as usize)).for_each(|(sum, x)| *sum += x * share);
    }
    let to_centre =
        |index: u32| norm.reduced(points.row(index as usize).zip(&centre).map(|(x, y)| x - y));
    // Distances are never negative, so their bits are in their order.
    let mut keyed: Vec<_> = scattered_indices(points, SAMPLE)
        .map(|index| (to_centre(index).to_bits(), index))
        .collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, index)| index).collect()
}
