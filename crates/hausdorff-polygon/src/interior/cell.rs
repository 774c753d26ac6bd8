//! A cell of the subdivision, and a linear bound on the distance over it.

use std::cmp::Ordering;

use hausdorff_geometry::{Bounds, Edge};

use super::reach::Reach;
use crate::crossings::LocatedPoint;
use crate::surface::Surface;
use crate::view::Near;

/// A box that is still in doubt, seen as the disc around it. Cells are ordered by their upper bounds.
pub(super) struct Cell<P> {
    pub bounds: Bounds<P>,
    pub centre: P,
    pub radius: f64,
    /// The edge of B that is nearest to the centre.
    pub near: Near,
    /// The length from the centre to that edge.
    pub clearance: f64,
    /// False also where it would not matter, and was not tested.
    pub is_centre_outside_b: bool,
    pub located: Located<P>,
    /// No point of the cell is farther than this length from B.
    pub upper_bound: f64,
    /// The rounding of points here, as a length.
    pub slack: f64,
}

/// Points near by from which to count crossings: one located in A, and one in B.
#[derive(Clone)]
pub(super) struct Located<P> {
    pub in_a: Option<LocatedPoint<P>>,
    pub in_b: Option<LocatedPoint<P>>,
}

impl<P: Surface> Cell<P> {
    /// A point of the disc has an edge within `clearance + radius`, so its nearest is within one more radius
    /// of the centre.
    pub(super) fn reach(&self) -> Reach<P> {
        Reach {
            centre: self.centre,
            radius: self.radius,
            length: self.clearance + 2.0 * self.radius + self.slack,
        }
    }

    pub(super) fn bound_to(&self, edge: Edge<P>) -> LinearBound<P> {
        let (centre, radius, [start, end]) = (self.centre, self.radius, edge);
        let foot = centre.foot_on(edge);
        let length = P::precise_length_of(centre.distance_sq_to(edge), || [centre, foot]);
        let is_clear_of = |own: P, other: P| own.heading(other).dot(centre - own) > radius;
        if is_clear_of(start, end) && is_clear_of(end, start) {
            // The whole disc is beside the edge, so the distance is that to its line. The normal is the same
            // from both sides of a corridor, where headings to computed feet would differ by rounding.
            let normal = P::normal(edge);
            let tangent = if P::IS_CURVED { normal - centre * normal.dot(centre) } else { normal };
            let downhill = tangent.unit() * -normal.dot(centre - start).signum();
            return LinearBound { foot, downhill, at_centre: length };
        }
        // The edge is no farther than its foot. A step of up to r, with x of it toward a point at h, ends at
        // most √(h² - 2hx + r²) ≤ h - x + r²/2h from that point.
        let at_centre = length + radius * radius / (2.0 * length);
        LinearBound { foot, downhill: centre.heading(foot), at_centre }
    }
}

/// An upper bound on the distance to one edge, over a cell that the edge does not meet:
/// `at_centre - downhill · (point - centre)`.
pub(super) struct LinearBound<P> {
    /// The edge's nearest point to the centre.
    pub foot: P,
    pub downhill: P,
    pub at_centre: f64,
}

impl<P> Ord for Cell<P> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.upper_bound.total_cmp(&other.upper_bound)
    }
}

impl<P> PartialOrd for Cell<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P> PartialEq for Cell<P> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<P> Eq for Cell<P> {}
