//! The state of a search for the point of A that is farthest from B, and how threads share it.
//!
//! The search keeps a *lower bound*: the distance of the farthest point so far. A point with any triangle of B
//! within that bound needs no nearest one. A piece of A is *cleared* once its upper bound is within a small
//! gap of the lower one.
//!
//! Loops look for cancellation and just end, so a search's progress must be checked before its result is read.

use std::ops::Range;

use hausdorff_core::Progress;
use hausdorff_core::internal::scattered;
use hausdorff_geometry::{Vector, until_stopped};

use crate::block::TOUCHING;
use crate::index::{Index, Near};
use crate::mesh::Mesh;
use crate::piece::Corner;
use crate::triangle::Point;

/// The default gap between the bounds, as a fraction of the distance.
const RELATIVE_GAP: f64 = 1e-9;

/// At a distance of 0 the bounds differ by rounding, so the gap has a floor. This is a fraction of the largest
/// coordinate in the frame, which is at most three times the extent of both inputs.
const LEAST_GAP: f64 = 1e-12 / 4.0;

/// How far rounding may move a computed point or its distance, as a fraction of the same. A point is cut from
/// points that were themselves cut, so this is several times the rounding of one step.
const SLACK: f64 = 4.0 * TOUCHING;

/// Consecutive vertices or triangles mostly lie together, and are searched in runs of at least this many.
const RUN: usize = 128;

/// A large mesh has only this many runs. Longer ones find more of B in the cache.
const MAX_RUNS: usize = 256;

/// Each round of runs is this many times as large as all before it.
const GROWTH: usize = 3;

/// Where on A a point is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    Vertex(usize),
    Triangle(usize),
}

/// A point of A with its nearest triangle of B.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub point: Point,
    pub place: Place,
    pub near: Near,
}

/// A search from `a` to `b`. Lengths are in the frame of `b`.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub a: &'a Mesh,
    pub b: &'a Index,
    /// The point that last raised the lower bound, if any has.
    pub peak: Option<Peak>,
    lower_bound_sq: f64,
    /// A computed point must be beyond this to be the peak, so that rounding alone makes none.
    threshold_sq: f64,
    /// A piece is cleared if its upper bound is within this.
    clearing_sq: f64,
    /// The greatest upper bound of a cleared piece.
    pub upper_bound_sq: f64,
    /// The search ends once the lower bound is above this, as the caller then has its answer.
    stop_above_sq: f64,
    relative_gap: f64,
    least_gap: f64,
    pub slack: f64,
    pub progress: &'a Progress,
}

impl<'a> Search<'a> {
    pub(crate) fn new(a: &'a Mesh, b: &'a Index, epsilon: f64, progress: &'a Progress) -> Self {
        let size = b.frame.place_bounds(a.bounds).magnitude().max(b.longest_side);
        let mut search = Self {
            a,
            b,
            peak: None,
            lower_bound_sq: 0.0,
            threshold_sq: 0.0,
            clearing_sq: 0.0,
            upper_bound_sq: 0.0,
            stop_above_sq: f64::INFINITY,
            // A little less than is allowed, for the rounding of the bounds themselves.
            relative_gap: 0.99 * epsilon.max(RELATIVE_GAP),
            least_gap: LEAST_GAP * size,
            slack: SLACK * size,
            progress,
        };
        search.raise_to(0.0);
        search
    }

    /// Skips all that is clearly within `limit`, in the caller's units, and stops once a point is clearly past it.
    pub(crate) fn around(mut self, limit: f64) -> Self {
        let limit = self.b.frame.length_of(limit);
        let margin = 2.0 * self.gap_at(limit);
        self.raise_to((limit - margin).max(0.0).powi(2));
        Self { stop_above_sq: (limit + margin).powi(2), ..self }
    }

    fn gap_at(&self, distance: f64) -> f64 {
        self.least_gap.max(self.relative_gap * distance)
    }

    fn raise_to(&mut self, lower_bound_sq: f64) {
        let lower_bound = lower_bound_sq.sqrt();
        self.lower_bound_sq = lower_bound_sq;
        self.threshold_sq = (lower_bound + self.slack).powi(2);
        self.clearing_sq = (lower_bound + self.gap_at(lower_bound)).powi(2);
    }

    fn record(&mut self, peak: Peak) {
        self.peak = Some(peak);
        self.raise_to(peak.near.distance_sq);
    }

    /// The upper bound with which a piece is cleared, squared.
    #[inline(always)]
    pub(crate) fn clearing_sq(&self) -> f64 {
        self.clearing_sq
    }

    /// Whether a triangle of `block` clears the piece with these `corners`. If so, its bound counts toward the result's.
    #[inline(always)]
    pub(crate) fn clears(&mut self, corners: &[Corner], block: usize) -> bool {
        let points = corners.iter().rev().map(|corner| corner.point);
        let Some(bound_sq) = self.b.upper_bound_sq(points, block, self.clearing_sq) else {
            return false;
        };
        self.upper_bound_sq = self.upper_bound_sq.max(bound_sq);
        true
    }

    pub(crate) fn lower_bound(&self) -> f64 {
        self.lower_bound_sq.sqrt()
    }

    /// A length that no point of A is farther from B than, once the search has ended.
    pub(crate) fn upper_bound(&self) -> f64 {
        self.upper_bound_sq.max(self.lower_bound_sq).sqrt() + self.slack
    }

    /// Whether a point was found that is clearly past the limit.
    #[inline(always)]
    pub(crate) fn is_past_limit(&self) -> bool {
        self.lower_bound_sq > self.stop_above_sq
    }

    /// Whether the caller has its answer, or no longer wants one.
    #[inline(always)]
    pub(crate) fn should_stop(&self) -> bool {
        self.is_past_limit() || self.progress.is_cancelled()
    }

    #[inline(always)]
    pub(crate) fn vertex(&self, index: usize) -> Point {
        self.b.frame.place(Vector(self.a.vertices()[index]))
    }

    /// Finds a triangle within the lower bound of a point of A, starting from a `likely` block. If there is none,
    /// the point is the new peak. The search goes on until one is within `accept_sq`, if that is less.
    #[inline]
    pub(crate) fn examine(
        &mut self,
        point: Point,
        place: Place,
        likely: usize,
        accept_sq: f64,
    ) -> Near {
        let threshold_sq = match place {
            Place::Vertex(_) => self.lower_bound_sq,
            Place::Triangle(_) => self.threshold_sq,
        };
        let near = self.b.nearest(point, likely, threshold_sq.min(accept_sq));
        if near.distance_sq > threshold_sq {
            self.record(Peak { point, place, near });
        }
        near
    }

    /// Examines every vertex of A, and returns a triangle within the lower bound of each.
    pub(crate) fn vertices(&mut self) -> Vec<Near> {
        let runs = self.in_runs(self.a.vertices().len(), |search, run| {
            let mut last = 0;
            Vec::from_iter(run.map_while(|index| {
                let point = (!search.should_stop()).then(|| search.vertex(index))?;
                let near = search.examine(point, Place::Vertex(index), last, f64::INFINITY);
                last = near.block();
                Some(near)
            }))
        });
        runs.concat()
    }

    /// Does `work` on each run of `0..len`, and returns the results in that order.
    ///
    /// The runs are taken in a scattered order and in ever larger rounds, so that most start from a lower bound
    /// that is nearly the last.
    pub(crate) fn in_runs<R: Clone + Default + Send>(
        &mut self,
        len: usize,
        work: impl Fn(&mut Self, Range<usize>) -> R + Sync,
    ) -> Vec<R> {
        self.progress.announce(len);
        let run_len = RUN.max(len.div_ceil(MAX_RUNS));
        let count = len.div_ceil(run_len);
        let (mut results, mut done) = (vec![R::default(); count], 0);
        while done < count && !self.should_stop() {
            let turns = done..count.min(done + (GROWTH * done).max(1));
            done = turns.end;
            let round = self.in_parallel(turns.collect(), |search, turn| {
                let run = scattered(turn, count);
                let indices = run * run_len..len.min((run + 1) * run_len);
                search.progress.advance(indices.len());
                (run, work(search, indices))
            });
            round.into_iter().for_each(|(run, result)| results[run] = result);
        }
        results
    }

    /// Does `work` on each of `parts` with a copy of the search, and keeps the first of the farthest peaks.
    ///
    /// No part learns of another's peak, so the result is the same at any thread count. But none starts
    /// once another has stopped, when any peak past the limit will do.
    pub(crate) fn in_parallel<T: Send, R: Send>(
        &mut self,
        parts: Vec<T>,
        work: impl Fn(&mut Self, T) -> R + Sync,
    ) -> Vec<R> {
        let finished = until_stopped(parts, |part| {
            let mut own = Self { peak: None, ..*self };
            let result = work(&mut own, part);
            ((own.peak, own.upper_bound_sq, result), own.should_stop())
        });
        let merge = |(peak, upper_bound_sq, result): (Option<Peak>, f64, R)| {
            if let Some(peak) = peak.filter(|peak| peak.near.distance_sq > self.lower_bound_sq) {
                self.record(peak);
            }
            self.upper_bound_sq = self.upper_bound_sq.max(upper_bound_sq);
            result
        };
        finished.into_iter().map(merge).collect()
    }
}
