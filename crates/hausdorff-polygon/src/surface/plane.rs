//! The Euclidean plane.

use super::{Beam, Edge, Surface};
use crate::bounds::Bounds;
use crate::vector::{Linear, Vector};

pub(crate) type Planar = Vector<2>;

impl Surface for Planar {
    const IS_CURVED: bool = false;
    const UNIT: f64 = 1.0;

    #[inline(always)]
    fn rank_to(self, [start, end]: Edge<Self>) -> f64 {
        let (way, offset) = (end - start, self - start);
        if offset.dot(way) <= 0.0 {
            offset.norm_sq()
        } else if (self - end).dot(way) >= 0.0 {
            (self - end).norm_sq()
        } else {
            // Unlike a distance to the computed foot, this is exactly 0 on a line through a lattice.
            let area = way.cross(offset);
            area * (area / way.norm_sq().max(f64::MIN_POSITIVE))
        }
    }

    fn foot_on(self, [start, end]: Edge<Self>) -> Self {
        let way = end - start;
        match (self - start).dot(way) / way.norm_sq() {
            1.0.. => end,
            share @ 0.0.. => start + way * share,
            _ => start,
        }
    }

    #[inline(always)]
    fn length(rank: f64) -> f64 {
        rank.sqrt()
    }

    #[inline(always)]
    fn rank(length: f64) -> f64 {
        length * length
    }

    #[inline(always)]
    fn onto_surface(self) -> Self {
        self
    }

    fn antipode(self) -> Option<Self> {
        None
    }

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

    fn gap_from(self, vertex: Self) -> Self {
        self - vertex
    }

    /// The distance to a segment is convex.
    #[inline(always)]
    fn hull_ceiling(rank: f64, _: f64) -> f64 {
        rank
    }

    #[inline(always)]
    fn ceiling(_: Edge<Self>, _: Edge<Self>, [_, high]: [f64; 2]) -> f64 {
        high
    }

    #[inline(always)]
    fn padded(bounds: Bounds<Self>) -> Bounds<Self> {
        bounds
    }

    fn disc(bounds: Bounds<Self>) -> Option<(Self, f64)> {
        Some((bounds.centre(), bounds.diagonal().norm() / 2.0))
    }

    /// The outpost is infinitely far along x.
    #[inline(always)]
    fn beam(self) -> Beam<Self> {
        Beam { start: self, normal: Self([0.0, 1.0]), limits: [(Self([1.0, 0.0]), self); 2] }
    }

    fn encloses_outpost(_: impl Iterator<Item = Edge<Self>>) -> bool {
        false
    }
}
