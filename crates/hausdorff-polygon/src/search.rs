//! The state of a search for the point of A that is farthest from B.
//!
//! The search keeps a *lower bound*: the distance of the farthest point so far. A point with any edge of B
//! within that bound cannot be the answer, so it needs no nearest edge. Nor can a piece of A whose *upper
//! bound* is within it. When all of A is ruled out so, the lower bound is the distance.
//!
//! Every loop that asks the index looks for cancellation on each turn, and just ends. So the entry points must
//! check their [`Progress`] before they read a result.

use hausdorff_core::Progress;
use hausdorff_geometry::{ROUNDING, Space};

use crate::containment::Containment;
use crate::view::{Near, View};

/// A limit and a result each round a few times on their way to and from a squared distance. A search goes this
/// fraction past its limit, so that the result that it stops with is still above that limit.
const LIMIT_MARGIN: f64 = 16.0 * ROUNDING;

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
    pub progress: &'a Progress,
}

impl<'a, P: Containment> DirectedSearch<'a, P> {
    #[inline]
    pub(crate) fn new(a: View<'a, P>, b: View<'a, P>, progress: &'a Progress) -> Self {
        Self { a, b, lower_bound_sq: 0.0, stop_above_sq: f64::INFINITY, peak: None, progress }
    }

    /// Stops once the distance is surely above `limit`, in the caller's units.
    #[inline]
    pub(crate) fn up_to(self, limit: f64) -> Self {
        let stop_above_sq = if limit.is_finite() {
            self.a.frame.distance_sq_of(limit) * (1.0 + LIMIT_MARGIN)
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

    /// Whether the caller has its answer, or no longer wants one.
    #[inline(always)]
    pub(crate) fn should_stop(&self) -> bool {
        self.lower_bound_sq > self.stop_above_sq || self.progress.is_cancelled()
    }

    /// The length by which rounding may move a point between `corners`, or its distance if that is near the
    /// lower bound.
    #[inline]
    pub(crate) fn slack(&self, corners: [P; 2]) -> f64 {
        let magnitude = corners[0].magnitude().max(corners[1].magnitude());
        ROUNDING * magnitude.max(self.lower_bound_sq.sqrt())
    }

    /// The square of the lower bound plus `slack`. A computed point must be beyond this to be the peak, so
    /// that rounding alone makes none.
    #[inline]
    pub(crate) fn threshold_sq(&self, slack: f64) -> f64 {
        (self.lower_bound_sq.sqrt() + slack).powi(2).max(self.lower_bound_sq)
    }

    /// Measures a point of A, starting from a `known` edge of B. It becomes the peak if it is beyond
    /// `threshold_sq`.
    pub(crate) fn examine(
        &mut self,
        point: P,
        place: Place,
        known: Near,
        threshold_sq: f64,
    ) -> MeasuredPoint<P> {
        let near = self.b.nearest(point, known, threshold_sq);
        if near.distance_sq > threshold_sq && point.is_inside(&self.b) {
            return MeasuredPoint::inside(point, near, P::length_of(near.distance_sq));
        }
        if near.distance_sq > threshold_sq {
            self.record(point, place, near);
        }
        MeasuredPoint { point, near, depth: 0.0 }
    }

    pub(crate) fn record(&mut self, point: P, place: Place, near: Near) {
        debug_assert!(near.distance_sq >= self.lower_bound_sq, "the lower bound never falls");
        (self.lower_bound_sq, self.peak) = (near.distance_sq, Some(Peak { point, place, near }));
    }

    /// The peak's distance in the caller's units, if any point raised the lower bound.
    pub(crate) fn distance(&self) -> Option<f64> {
        self.peak.map(|peak| self.b.distance(peak.point, peak.near))
    }
}

impl<P: Space> MeasuredPoint<P> {
    /// A point within rounding of a ring is not surely inside, and counts as on it.
    #[inline]
    pub(crate) fn inside(point: P, near: Near, depth: f64) -> Self {
        Self { point, near, depth: if depth > ROUNDING * point.magnitude() { depth } else { 0.0 } }
    }

    /// An upper bound on the signed distance to B, which is negative inside B.
    #[inline]
    pub(crate) fn signed_length(&self) -> f64 {
        if self.depth > 0.0 { -self.depth } else { P::length_of(self.near.distance_sq) }
    }
}
