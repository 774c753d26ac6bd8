//! The state of a search for the point of A that is farthest from B.
//!
//! The search keeps a *lower bound*: the distance of the farthest point so far. A point with any edge of B
//! within that bound cannot be the answer, so it needs no nearest edge. Nor can a piece of A whose *upper
//! bound* is within it. When all of A is ruled out so, the lower bound is the distance.
//!
//! Every loop that asks the index looks for cancellation on each turn, and just ends. So a search must
//! pass its [`check`](DirectedSearch::check) before its result is read.

use std::ops::Range;

use hausdorff_core::{Progress, Result};
use hausdorff_geometry::{ROUNDING, Space, until_stopped};
use smallvec::SmallVec;

use crate::containment::Containment;
use crate::crossings::Locator;
use crate::resolution;
use crate::view::{Near, View};

/// A limit and a result each round a few times on their way to and from a squared distance. A search goes this
/// fraction past its limit, so that the result that it stops with is still above that limit.
const LIMIT_MARGIN: f64 = 16.0 * ROUNDING;

/// A vertex is surely inside if it is this many times its rounding from the rings.
const SURELY_INSIDE: f64 = 4.0;

/// Large work is shared out in this many parts. More would each know less of the lower bound.
pub(crate) const PARTS: usize = 16;

/// Where on A a point is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Vertex(usize),
    Edge(usize),
    Inside,
}

/// A point of A with its nearest edge of B.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak<P> {
    pub point: P,
    pub place: Place,
    pub near: Near,
    /// The length by which rounding may have moved the point. It is 0 for a vertex.
    pub slack: f64,
}

/// A point of A, with the proof that it is within the lower bound of B.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MeasuredPoint<P> {
    pub point: P,
    /// An edge of B, not always the nearest. It is within the lower bound, unless the point is inside B.
    pub near: Near,
    /// If positive, everything within this length of the point is inside B.
    pub depth: f64,
}

/// A search from `a` to `b`. Squared distances are in their common frame.
pub(crate) struct DirectedSearch<'a, P> {
    pub a: View<'a, P>,
    pub b: View<'a, P>,
    /// The squared distance of `peak`. A caller that cares only for distances above some value starts it there.
    pub lower_bound_sq: f64,
    /// The search ends once `lower_bound_sq` is above this, as the caller then has its answer.
    stop_above_sq: f64,
    /// The point that last raised the lower bound, if any has.
    pub peak: Option<Peak<P>>,
    /// How much farther than the lower bound a point that was ruled out may be, as a length.
    pub tolerance: f64,
    pub in_b: Locator<P>,
    pub progress: &'a Progress,
}

impl<'a, P: Containment> DirectedSearch<'a, P> {
    #[inline]
    pub(crate) fn new(a: View<'a, P>, b: View<'a, P>, progress: &'a Progress) -> Self {
        Self {
            a,
            b,
            lower_bound_sq: 0.0,
            stop_above_sq: f64::INFINITY,
            peak: None,
            tolerance: 0.0,
            in_b: Locator::default(),
            progress,
        }
    }

    /// Stops once the distance is surely above `limit`, in the caller's units.
    #[inline]
    pub(crate) fn up_to(self, limit: f64) -> Self {
        let stop_above_sq = if limit.is_finite() {
            self.a.frame.distance_sq_of(limit * (1.0 + LIMIT_MARGIN))
        } else {
            limit
        };
        Self { stop_above_sq, ..self }
    }

    /// A new search from `b` to `a`, with the same limit.
    #[inline]
    pub(crate) fn reversed(&self) -> Self {
        Self { stop_above_sq: self.stop_above_sq, ..Self::new(self.b, self.a, self.progress) }
    }

    /// Does `work` on the range `0..len`, in parallel if that makes several parts of `least` or more.
    #[inline]
    pub(crate) fn in_parts<R: Send>(
        &mut self,
        len: usize,
        least: usize,
        work: impl Fn(&mut Self, Range<usize>) -> R + Sync,
    ) -> SmallVec<[R; 1]> {
        let count = (len / least).min(PARTS);
        if count < 2 {
            return SmallVec::from_buf([work(self, 0..len)]);
        }
        let start = |part: usize| (len as u64 * part as u64 / count as u64) as usize;
        self.in_parallel((0..count).map(|part| start(part)..start(part + 1)).collect(), work).into()
    }

    /// Does `work` on each of `parts` with a search of its own, and keeps the first of the farthest peaks.
    ///
    /// No part learns of another's peak, so the result is the same at any thread count. But none starts
    /// once another has stopped, when any peak above the limit will do.
    pub(crate) fn in_parallel<T: Send, R: Send>(
        &mut self,
        parts: Vec<T>,
        work: impl Fn(&mut Self, T) -> R + Sync,
    ) -> Vec<R> {
        let finished = until_stopped(parts, |part| {
            let mut own = Self { peak: None, in_b: Locator::default(), ..*self };
            let result = work(&mut own, part);
            ((own.peak, own.tolerance, result), own.should_stop())
        });
        let merge = |(peak, tolerance, result): (Option<Peak<P>>, f64, R)| {
            if let Some(peak) = peak.filter(|peak| peak.near.distance_sq > self.lower_bound_sq) {
                self.record(peak);
            }
            self.tolerance = self.tolerance.max(tolerance);
            result
        };
        finished.into_iter().map(merge).collect()
    }

    /// Whether the caller has its answer, or no longer wants one.
    #[inline(always)]
    pub(crate) fn should_stop(&self) -> bool {
        self.lower_bound_sq > self.stop_above_sq || self.progress.is_cancelled()
    }

    /// The length by which rounding may move a computed point whose coordinates are up to `magnitude`, or its
    /// distance if that is near the lower bound.
    #[inline]
    pub(crate) fn slack(&self, magnitude: f64) -> f64 {
        ROUNDING * if P::IS_CURVED { 1.0 } else { magnitude.max(self.lower_bound_sq.sqrt()) }
    }

    /// The lower bound plus `slack`. A computed point must be beyond this to be the peak, so that rounding
    /// alone makes none.
    #[inline]
    pub(crate) fn threshold_sq(&self, slack: f64) -> f64 {
        P::farther_by(self.lower_bound_sq, slack).max(self.lower_bound_sq)
    }

    /// Measures a point of A, starting from a `known` edge of B. It becomes the peak if it is beyond the lower
    /// bound by more than its `slack`.
    pub(crate) fn examine(
        &mut self,
        point: P,
        place: Place,
        known: Near,
        slack: f64,
    ) -> MeasuredPoint<P> {
        let threshold_sq = if slack > 0.0 { self.threshold_sq(slack) } else { self.lower_bound_sq };
        let near = self.b.nearest(point, known, threshold_sq);
        if near.distance_sq <= threshold_sq {
            return MeasuredPoint { point, near, depth: 0.0 };
        }
        if self.b.figure.has_inside {
            let clearance = P::length_of(near.distance_sq);
            if point.is_inside(&self.b, clearance, &mut self.in_b) {
                // A vertex within rounding of a ring is not surely inside, and counts as on it. Other points
                // are past their slack.
                let rounding = self.b.rounding_of(near.edge).max(ROUNDING * point.magnitude());
                let doubt = if slack > 0.0 { 0.0 } else { SURELY_INSIDE * rounding };
                return MeasuredPoint { point, near, depth: (clearance - doubt).max(0.0) };
            }
        }
        self.record(Peak { point, place, near, slack });
        MeasuredPoint { point, near, depth: 0.0 }
    }

    pub(crate) fn record(&mut self, peak: Peak<P>) {
        debug_assert!(peak.near.distance_sq >= self.lower_bound_sq, "the lower bound never falls");
        (self.lower_bound_sq, self.peak) = (peak.near.distance_sq, Some(peak));
    }

    /// Fails if the search was cancelled, or if its result cannot be trusted.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        self.progress.check()?;
        resolution::check([&self.a, &self.b], self.lower_bound_sq)
    }

    /// The peak's distance in the caller's units, if any point raised the lower bound.
    pub(crate) fn distance(&self) -> Option<f64> {
        self.peak.map(|peak| self.b.distance(peak.near))
    }
}

impl<P: Space> MeasuredPoint<P> {
    /// An upper bound on the signed distance to B, which is negative inside B.
    #[inline]
    pub(crate) fn signed_length(&self) -> f64 {
        if self.depth > 0.0 { -self.depth } else { P::length_of(self.near.distance_sq) }
    }
}
