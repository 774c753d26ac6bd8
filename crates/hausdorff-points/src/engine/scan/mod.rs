//! An early-break scan without an index, for sets of high intrinsic dimension, where boxes prune nothing.
//!
//! There a few central points of B, the *hubs*, are near to most of A. So the outermost points of A give
//! a lower bound, all of A tries the hubs, and only what is left goes through B.
//! Cost: O(nm) at worst, and a few distances for each point on bell-shaped data.

mod lane_scan;
mod sample;

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hausdorff_core::internal::{Farthest, Norm, scattered};
use hausdorff_core::{Points, Progress};
use lane_scan::{LANES, LaneScan};

use super::goal::Goal;
use crate::parallel;
use crate::set::{scattered_indices, subset};

/// Below this dimension the index always pays.
pub(super) const MIN_DIMENSION: usize = 8;

/// Against so few points, it never does.
const FEW: usize = 256;

/// Boxes start to prune once neighbors, or the lower bound, are nearer than this share of a typical distance.
const PRUNABLE: f64 = 0.4;

const HUBS: usize = 32;

/// Points that one thread compares with the hubs at a time.
const BATCH: usize = 2048;

pub(super) struct Scan<'a> {
    pub a: &'a Points<'a>,
    pub b: &'a Points<'a>,
    pub norm: Norm,
    pub goal: &'a Goal<'a>,
    pub progress: &'a Progress,
}

impl Scan<'_> {
    /// Reaches the goal, or returns false once it sees that the index would be quicker.
    pub(super) fn run(&self) -> bool {
        if matches!(self.norm, Norm::Lp(_)) || self.a.dimension() < MIN_DIMENSION {
            return false;
        }
        if self.b.len() <= FEW {
            self.scan_all_of_b(&Vec::from_iter(scattered_indices(self.a, usize::MAX)));
            return true;
        }
        let (neighbor, typical) = sample::distances_within(self.b, self.norm);
        if neighbor < PRUNABLE * typical {
            return false;
        }
        let mut least = f64::INFINITY;
        let outermost =
            sample::by_distance_from_centre(self.a, self.b, self.norm).into_iter().rev();
        self.against(self.b).run(&mut outermost.take(LANES), &mut |point| {
            least = least.min(point.reduced);
            self.goal.record(point)
        });
        // A goal that wants every distance has no lower bound, and the least of these stands in.
        let scale =
            self.goal.lower_bound().reduced.max(if least.is_finite() { least } else { 0.0 });
        if !self.goal.is_exceeded() && self.norm.distance(scale) < PRUNABLE * typical {
            return false;
        }
        self.scan_all_of_b(&self.far_from_hubs());
        true
    }

    fn against<'s>(&'s self, to: &'s Points) -> LaneScan<'s> {
        LaneScan { from: self.a, to, norm: self.norm, goal: self.goal, progress: self.progress }
    }

    /// The points of A that have no hub below their threshold, from the farthest down. The first then mostly
    /// raise the lower bound all the way, and the rest break early.
    fn far_from_hubs(&self) -> Vec<u32> {
        let central = sample::by_distance_from_centre(self.b, self.a, self.norm);
        let hubs = subset(self.b, central.into_iter().take(HUBS));
        let far_in_batch = |batch: usize| {
            let mut far = Vec::new();
            let mut indices = (batch * BATCH) as u32..self.a.len().min((batch + 1) * BATCH) as u32;
            self.against(&hubs).run(&mut indices, &mut |point| {
                far.push(point);
                // A distance to the hubs alone is no lower bound.
                Farthest::START
            });
            far
        };
        let mut far = parallel::map(self.a.len().div_ceil(BATCH), far_in_batch).concat();
        // Ties are scattered, since the order of A might rise steadily.
        far.sort_by_cached_key(|point| {
            (Reverse(point.reduced.to_bits()), scattered(point.index as usize, self.a.len()))
        });
        far.into_iter().map(|point| point.index).collect()
    }

    /// Takes these points of A through all of B.
    fn scan_all_of_b(&self, indices: &[u32]) {
        self.progress.announce(indices.len());
        let taken = AtomicUsize::new(0);
        let next = || {
            let turn = Some(taken.fetch_add(1, Relaxed)).filter(|&turn| turn < indices.len())?;
            self.progress.advance(1);
            Some(indices[turn])
        };
        let pairs = indices.len().saturating_mul(self.b.len());
        let is_large = indices.len() > LANES && pairs > FEW * FEW;
        parallel::for_each(if is_large { rayon::current_num_threads() } else { 1 }, &|_| {
            self.against(self.b)
                .run(&mut std::iter::from_fn(next), &mut |point| self.goal.record(point));
        });
    }
}
