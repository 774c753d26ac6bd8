//! The state of a search for the point of A that is farthest from B.
//!
//! Invariant: the true distance is at least the *bar*, unless the caller set the bar. Whatever cannot
//! beat the bar is dropped unmeasured.

use hausdorff_core::Progress;

use crate::interior;
use crate::surface::Surface;
use crate::view::{Near, View};

/// How far a computed point may be from where it should be, as a share of its coordinates.
pub(crate) const ROUNDING: f64 = 4.0 * f64::EPSILON;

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

/// A point of A, with the reason why it does not beat the bar.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe<P> {
    pub point: P,
    /// An edge within the bar, unless the point is deep inside B.
    pub near: Near,
    /// If positive, all within this length of the point is inside B.
    pub depth: f64,
}

pub(crate) struct Hunt<'a, P> {
    pub a: View<'a, P>,
    pub b: View<'a, P>,
    /// A rank.
    pub bar: f64,
    /// Once the bar is above this rank, the caller knows enough.
    pub enough: f64,
    /// The point that set the bar.
    pub peak: Option<Peak<P>>,
}

impl<'a, P: Surface> Hunt<'a, P> {
    #[inline]
    pub(crate) fn new(a: View<'a, P>, b: View<'a, P>) -> Self {
        Self { a, b, bar: 0.0, enough: f64::INFINITY, peak: None }
    }

    /// Stops once the distance is surely above `limit`, in the caller's units.
    #[inline]
    pub(crate) fn up_to(self, limit: f64) -> Self {
        let enough = if limit.is_finite() {
            self.a.frame.rank(limit) * (1.0 + 16.0 * ROUNDING)
        } else {
            limit
        };
        Self { enough, ..self }
    }

    #[inline(always)]
    pub(crate) fn is_settled(&self) -> bool {
        self.bar > self.enough
    }

    /// Searches all of A. Call [`sample`](Self::sample) first, or it may be slow.
    pub(crate) fn finish(&mut self, progress: &Progress) {
        if self.a.figure.is_copy_of(self.b.figure) {
            return;
        }
        progress.announce(self.a.figure.len());
        self.search_chains(progress);
        if self.a.figure.has_inside {
            interior::search(self, progress);
        }
    }

    /// The rounding of a distance near the bar, from a point between `corners`.
    #[inline]
    pub(crate) fn slack(&self, corners: [P; 2]) -> f64 {
        ROUNDING * corners[0].magnitude().max(corners[1].magnitude()).max(self.bar.sqrt())
    }

    /// The bar, raised by the length `slack`. Computed points must beat this, and not by rounding alone.
    #[inline]
    pub(crate) fn bar_with(&self, slack: f64) -> f64 {
        (self.bar.sqrt() + slack).powi(2).max(self.bar)
    }

    /// Measures a point of A, given an edge of B, and makes it the peak if it ranks above `bar`.
    pub(crate) fn probe(&mut self, point: P, place: Place, known: Near, bar: f64) -> Probe<P> {
        let near = self.b.nearest(point, known, bar);
        if near.rank > bar && self.b.encloses(point) {
            return Probe::inside(point, near, P::length(near.rank));
        }
        if near.rank > bar {
            self.record(point, place, near);
        }
        Probe { point, near, depth: 0.0 }
    }

    pub(crate) fn record(&mut self, point: P, place: Place, near: Near) {
        (self.bar, self.peak) = (near.rank, Some(Peak { point, place, near }));
    }

    /// The peak's distance in the caller's units, if anything beat the first bar.
    pub(crate) fn distance(&self) -> Option<f64> {
        self.peak.map(|peak| self.b.distance(peak.point, peak.near))
    }
}

impl<P: Surface> Probe<P> {
    /// A point within rounding of a ring is not surely inside, and counts as on it.
    #[inline]
    pub(crate) fn inside(point: P, near: Near, depth: f64) -> Self {
        Self { point, near, depth: if depth > ROUNDING * point.magnitude() { depth } else { 0.0 } }
    }

    /// At least the distance to B. Inside B it is negative, and still changes no faster than the point.
    #[inline]
    pub(crate) fn height(&self) -> f64 {
        if self.depth > 0.0 { -self.depth } else { P::length(self.near.rank) }
    }
}
