//! Sides and insides in the plane.

use hausdorff_geometry::{Bounds, Edge, Linear};

use super::{Planar, Ray, Surface};

impl Surface for Planar {
    fn heading(self, other: Self) -> Self {
        (other - self).unit()
    }

    fn tangents(self) -> [Self; 2] {
        [Self([1.0, 0.0]), Self([0.0, 1.0])]
    }

    #[inline(always)]
    fn normal([start, end]: Edge<Self>) -> Self {
        let [x, y] = (end - start).0;
        Self([-y, x])
    }

    fn disc(bounds: Bounds<Self>) -> Option<(Self, f64)> {
        Some((bounds.centre(), bounds.diagonal().norm() / 2.0))
    }

    /// The reference point is infinitely far along x.
    #[inline(always)]
    fn ray(self) -> Ray<Self> {
        Ray { start: self, normal: Self([0.0, 1.0]), limits: [(Self([1.0, 0.0]), self); 2] }
    }

    fn encloses_reference_point(_: impl Iterator<Item = Edge<Self>>) -> bool {
        false
    }

    fn coordinates(self) -> [f64; 2] {
        self.0
    }
}
