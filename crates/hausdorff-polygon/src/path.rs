//! The even-odd rule: each edge that a path crosses enters or leaves a polygon.

use hausdorff_geometry::{Bounds, Edge, ROUNDING, Volume, zero_on_chord};
use smallvec::SmallVec;

use crate::surface::Surface;

/// The shortest way between two points, along which crossings are counted.
pub(crate) struct Path<P> {
    ends: Edge<P>,
    normal: P,
    /// At each end, toward the other.
    headings: [P; 2],
}

impl<P: Surface> Path<P> {
    #[inline(always)]
    pub(crate) fn new(ends @ [from, to]: Edge<P>) -> Self {
        Self { ends, normal: P::normal(ends), headings: [from.heading(to), to.heading(from)] }
    }

    /// Where the chord of `edge` crosses. A vertex on the path counts as to its right, for both of its edges
    /// alike, so the count is that of a path moved slightly to the left.
    #[inline(always)]
    pub(crate) fn crossing(&self, edge: Edge<P>) -> Option<P> {
        let side = |vertex: P| self.normal.dot(vertex - self.ends[0]);
        let sides = [side(edge[0]), side(edge[1])];
        if (sides[0] > 0.0) == (sides[1] > 0.0) {
            return None;
        }
        // Interpolating along the edge puts the point on it, and within rounding of the path's line, however
        // slight the angle between them.
        let point = zero_on_chord(edge, sides);
        let is_ahead_of = |end: usize| self.headings[end].dot(point - self.ends[end]) > 0.0;
        (is_ahead_of(0) && is_ahead_of(1)).then_some(point)
    }

    /// A test of whether anything in a volume may cross.
    #[inline(always)]
    pub(crate) fn may_cross(&self) -> impl Fn(Volume<P>) -> bool {
        let bounds = P::padded(Bounds::of(self.ends));
        // Rounding can put a vertex that is just off the path's box on either side of it.
        let bounds = bounds.grown(4.0 * ROUNDING * bounds.magnitude());
        move |volume| {
            volume.bounds.meets(bounds) && {
                let [least, most] = volume.bounds.range_along(self.normal, self.ends[0]);
                (least <= 0.0) & (most > 0.0) && !volume.has_slab_beside(&self.ends)
            }
        }
    }
}

/// The numbers of the polygons around a point, in order.
#[derive(Debug, Default)]
pub(crate) struct Polygons(SmallVec<[u32; 4]>);

impl Polygons {
    /// Enters `polygon`, or leaves it.
    #[inline]
    pub(crate) fn cross(&mut self, polygon: u32) {
        match self.0.binary_search(&polygon) {
            Ok(at) => _ = self.0.remove(at),
            Err(at) => self.0.insert(at, polygon),
        }
    }

    #[inline]
    pub(crate) fn numbers(&self) -> &[u32] {
        &self.0
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The derived clone pushes one number at a time.
impl Clone for Polygons {
    #[inline]
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

/// Crosses into or out of each polygon in turn, from outside them all.
impl FromIterator<u32> for Polygons {
    fn from_iter<I: IntoIterator<Item = u32>>(crossed: I) -> Self {
        let mut polygons = Self::default();
        crossed.into_iter().for_each(|polygon| polygons.cross(polygon));
        polygons
    }
}
