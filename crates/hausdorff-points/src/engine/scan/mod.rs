//! An early-break scan without an index, for sets of high intrinsic dimension, where boxes prune nothing.
//!
//! There a few central points of B, the *hubs*, are near to most of A. So the outermost points of A set
//! the bar, all of A tries the hubs, and only what is left goes through B.
//! Cost: O(nm) at worst, and a few distances for each point on bell-shaped data.

mod carousel;
mod sample;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use carousel::{Carousel, SEATS};
use hausdorff_core::internal::{Farthest, scattered};
use hausdorff_core::{Points, Progress};
use rayon::prelude::*;

use super::goal::Goal;
use super::lanes::LaneNorm;

/// Below this dimension the index always pays.
pub(super) const MIN_DIMENSION: usize = 8;

/// Against so few points, it never does.
const FEW: usize = 256;

/// Boxes start to prune once neighbors, or the bar, are nearer than this share of a typical distance.
const PRUNABLE: f64 = 0.4;

const HUBS: usize = 32;

/// Points that one thread takes past the hubs at a time.
const BATCH: usize = 2048;

pub(super) struct Scan<'a, N> {
    pub a: &'a Points<'a>,
    pub b: &'a Points<'a>,
    pub norm: N,
    pub goal: &'a Goal<'a>,
}

impl<N: LaneNorm> Scan<'_, N> {
    /// Reaches the goal, or returns false once it sees that the index would be quicker.
    pub(super) fn run(&self, progress: &Progress) -> bool {
        let (len, norm) = (self.a.len(), self.norm.scalar());
        if !N::EXACT || self.a.dimension() < MIN_DIMENSION {
            return false;
        }
        if self.b.len() <= FEW {
            self.finish(&Vec::from_iter(0..len as u32), progress);
            return true;
        }
        let (neighbor, typical) = sample::distances_within(self.b, self.norm);
        if neighbor < PRUNABLE * typical {
            return false;
        }
        let mut least = f64::INFINITY;
        let outermost = sample::by_distance_from_centre(self.a, self.b, norm).into_iter().rev();
        self.carousel(self.b).ride(outermost.take(SEATS), |point| {
            least = least.min(point.reduced);
            self.goal.record(point)
        });
        // A goal that wants every distance has no bar, and the least of these stands in.
        let bar = self.goal.bar().reduced.max(if least.is_finite() { least } else { 0.0 });
        if !self.goal.is_settled() && norm.distance(bar) < PRUNABLE * typical {
            return false;
        }
        self.finish(&self.far_from_hubs(), progress);
        true
    }

    fn carousel<'s>(&'s self, to: &'s Points) -> Carousel<'s, N> {
        Carousel { from: self.a, to, norm: self.norm, goal: self.goal }
    }

    /// The points of A that no hub brings within the bar.
    fn far_from_hubs(&self) -> Vec<u32> {
        let central = sample::by_distance_from_centre(self.b, self.a, self.norm.scalar());
        let hubs = sample::rows(self.b, central.into_iter().take(HUBS));
        let batch = |first: usize| {
            let mut far = Vec::new();
            let indices = first as u32..self.a.len().min(first + BATCH) as u32;
            self.carousel(&hubs).ride(indices, |point| {
                far.push(point.index);
                Farthest::START
            });
            far
        };
        (0..self.a.len()).into_par_iter().step_by(BATCH).flat_map_iter(batch).collect()
    }

    /// Takes these points of A through all of B.
    fn finish(&self, indices: &[u32], progress: &Progress) {
        progress.announce(indices.len());
        let taken = AtomicUsize::new(0);
        let next = || {
            let turn = Some(taken.fetch_add(1, Relaxed)).filter(|&turn| turn < indices.len())?;
            progress.advance(1);
            Some(indices[scattered(turn, indices.len())])
        };
        let work = |_| {
            self.carousel(self.b).ride(std::iter::from_fn(next), |point| self.goal.record(point))
        };
        let is_large = indices.len() > SEATS && indices.len() * self.b.len() > FEW * FEW;
        match is_large {
            true => (0..rayon::current_num_threads()).into_par_iter().for_each(work),
            false => work(0),
        }
    }
}
