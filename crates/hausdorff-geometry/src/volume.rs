//! What a node of a tree knows about where its items are.

use crate::bounds::Bounds;
use crate::line::Line;
use crate::space::{Edge, ROUNDING, Space};

/// A bounding volume: the part of a box that is within a slab, if there is one.
///
/// ```text
///   +-------/---/+
///   |     /   /  |     The box of long slanted edges is mostly empty.
///   |   /   /    |     A slab along them is not.
///   +-/---/------+
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Volume<P> {
    /// The box.
    pub bounds: Bounds<P>,
    /// The slab.
    pub slab: Option<Slab<P>>,
}

/// The points near a line.
#[derive(Clone, Copy, Debug)]
pub struct Slab<P> {
    /// The line, which is in the slab.
    pub line: Line<P>,
    /// The least and the greatest [`side`](Line::side) of those points.
    pub sides: [f64; 2],
}

impl<P: Space> Slab<P> {
    /// The slab along `edge` that holds all `edges`.
    pub(crate) fn along(edge: Edge<P>, edges: impl Iterator<Item = Edge<P>>) -> Self {
        let line = Line::through(edge);
        let (mut low, mut high, mut extent, mut chord_sq) = (0.0, 0.0, 0.0, 0.0);
        for [start, end] in edges {
            for point in [start, end] {
                (low, high) = (larger(low, -line.side(point)), larger(high, line.side(point)));
                extent = larger(extent, (point - line.origin).magnitude());
            }
            chord_sq = if P::IS_CURVED { larger(chord_sq, (end - start).norm_sq()) } else { 0.0 };
        }
        // An arc is its chord pushed out to the sphere, which raises the sides by at most this factor.
        let bulge = (1.0 - chord_sq / 4.0).max(f64::MIN_POSITIVE).sqrt().recip();
        let widened = |side: f64| (side + 2.0 * ROUNDING * extent) * bulge;
        Self { line, sides: [-widened(low), widened(high)] }
    }

    /// How far `point` is beyond the slab: negative on one side, and 0 inside.
    #[inline(always)]
    fn overshoot(&self, point: P) -> f64 {
        let side = self.line.side(point);
        side - larger(self.sides[0], if side < self.sides[1] { side } else { self.sides[1] })
    }
}

impl<P: Space> Volume<P> {
    /// A lower bound on the squared distance from `point` to what is in the volume.
    #[inline(always)]
    pub fn distance_sq_to(&self, point: P) -> f64 {
        let to_box_sq = point.distance_sq_to_box(self.bounds);
        self.slab.map_or(to_box_sq, |slab| larger(to_box_sq, slab.overshoot(point).powi(2)))
    }

    /// Whether `corners`, and so their convex hull, are all on one side of the slab.
    #[inline(always)]
    pub fn has_slab_beside(&self, corners: &[P]) -> bool {
        self.slab.is_some_and(|slab| {
            corners.iter().all(|&corner| slab.overshoot(corner) > 0.0)
                || corners.iter().all(|&corner| slab.overshoot(corner) < 0.0)
        })
    }
}

/// With no NaN to allow for, a plain comparison does, and is one instruction.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
