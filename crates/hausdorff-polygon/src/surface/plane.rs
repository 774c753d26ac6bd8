//! Sides and insides in the plane.

use hausdorff_geometry::{Bounds, Edge, FRAME_SIZE};
use smallvec::SmallVec;

use super::{Planar, Surface, rectangle};

impl Surface for Planar {
    #[inline(always)]
    fn heading(self, other: Self) -> Self {
        other - self
    }

    #[inline(always)]
    fn tangent(self, vector: Self) -> Self {
        vector
    }

    fn cover(Bounds { low, high }: Bounds<Self>) -> SmallVec<[[Self; 4]; 1]> {
        [rectangle([low.0[0], high.0[0]], [low.0[1], high.0[1]]).map(Self)].into()
    }

    /// A path along an axis meets few boxes, and tells their sides without rounding.
    #[inline(always)]
    fn reference_point(self) -> Self {
        Self([4.0 * FRAME_SIZE, self.0[1]])
    }

    fn encloses_reference_point(_: impl Iterator<Item = Edge<Self>>) -> bool {
        false
    }
}
