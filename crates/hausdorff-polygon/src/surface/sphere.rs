//! Sides and insides on the unit sphere, where a ring encloses its smaller side.

use std::f64::consts::TAU;

use hausdorff_geometry::globe::{OFF_SPHERE, Spherical, degrees};
use hausdorff_geometry::{Bounds, Edge, Linear, Space};

use super::{Ray, Surface};

const REFERENCE_POINT: Spherical = Spherical::REMOTE;

/// For vectors within θ of one direction, the perceptron rule ends within 1 / cos²θ steps (Novikoff's
/// theorem). At 80° that is 33.2.
const PERCEPTRON_STEPS: usize = 40;

impl Surface for Spherical {
    fn heading(self, other: Self) -> Self {
        self.normal_with(other).cross(self).unit()
    }

    fn tangents(self) -> [Self; 2] {
        // Either axis is then at least 30° from this point, so the cross product keeps its digits.
        let axis = if self.0[2].abs() < 0.5 { [0.0, 0.0, 1.0] } else { [1.0, 0.0, 0.0] };
        let first = self.cross(Self(axis)).unit();
        [first, self.cross(first)]
    }

    #[inline(always)]
    fn normal([start, end]: Edge<Self>) -> Self {
        start.normal_with(end)
    }

    fn disc(bounds: Bounds<Self>) -> Option<(Self, f64)> {
        let nearest_sq = bounds.distance_sq_to(Self::splat(0.0));
        let farthest_sq = bounds.high.max(bounds.low * -1.0).norm_sq();
        let meets_sphere = nearest_sq <= 1.0 + OFF_SPHERE && farthest_sq >= 1.0 - OFF_SPHERE;
        // For the box's centre m, its projection c and a unit p, |p - m|² = (1 - |m|)² + |m| |p - c|².
        // So |p - c|² ≤ |p - m|² / |m|.
        let radius_sq = bounds.diagonal().norm_sq() / 4.0 / bounds.centre().norm();
        meets_sphere.then(|| (bounds.centre().projected(), Self::length_of(radius_sq)))
    }

    fn ray(self) -> Ray<Self> {
        let normal = self.cross(REFERENCE_POINT);
        let normal = if normal.norm_sq() > 0.0 { normal } else { self.tangents()[0] };
        let centre = Self::splat(0.0);
        Ray {
            start: self,
            normal,
            limits: [(normal.cross(self), centre), (REFERENCE_POINT.cross(normal), centre)],
        }
    }

    /// Signed triangles from an apex add up to the ring's area, taking the apex's antipode as outside. So
    /// with the reference point as that antipode, the sum is off by a whole sphere, 4π, for each time that
    /// the ring winds around it.
    fn encloses_reference_point(ring: impl Iterator<Item = Edge<Self>> + Clone) -> bool {
        let area_from = |apex: Self| {
            // Van Oosterom and Strackee's formula for the solid angle of a triangle.
            let area = |[u, v]: Edge<Self>| {
                2.0 * apex.dot(u.cross(v)).atan2(1.0 + apex.dot(u + v) + u.dot(v))
            };
            ring.clone().map(area).sum::<f64>()
        };
        let opposite = REFERENCE_POINT.unit() * -1.0;
        if ring.clone().all(|[vertex, _]| opposite.dot(vertex) > 0.0) {
            return false;
        }
        // A ring within one hemisphere has its inside there, even if it winds over more area than that. Any
        // other is taken to enclose under 2π, which the rounding below drops.
        let own_area = hemisphere(ring.clone().map(|[vertex, _]| vertex)).map_or(0.0, area_from);
        ((area_from(opposite) - own_area) / (2.0 * TAU)).round() % 2.0 != 0.0
    }

    fn coordinates(self) -> [f64; 2] {
        degrees(self.0)
    }
}

/// The middle of a hemisphere that holds all `vertices`. It finds one whenever they lie within 80° of a point.
fn hemisphere(vertices: impl Iterator<Item = Spherical> + Clone) -> Option<Spherical> {
    let mut sum = Spherical::splat(0.0);
    for _ in 0..PERCEPTRON_STEPS {
        match vertices.clone().find(|vertex| vertex.dot(sum) <= 0.0) {
            Some(outside) => sum = sum + outside,
            None => return Some(sum.unit()),
        }
    }
    None
}
