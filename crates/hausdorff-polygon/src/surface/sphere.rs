//! Sides and insides on the unit sphere, where a ring encloses its smaller side.

use std::f64::consts::TAU;

use hausdorff_geometry::globe::Spherical;
use hausdorff_geometry::{Bounds, Edge, Linear, Space};
use smallvec::SmallVec;

use super::{Surface, rectangle};

const REFERENCE_POINT: Spherical = Spherical::REMOTE;

/// For vectors within θ of one direction, the perceptron rule ends within 1 / cos²θ steps (Novikoff's
/// theorem). At 80° that is 33.2.
const PERCEPTRON_STEPS: usize = 40;

/// A box is covered by one quadrilateral if all of it is at least this far along its centre: within 60°.
const MIN_HEIGHT: f64 = 0.5;

impl Surface for Spherical {
    #[inline(always)]
    fn heading(self, other: Self) -> Self {
        self.normal_with(other).cross(self)
    }

    #[inline(always)]
    fn tangent(self, vector: Self) -> Self {
        vector - self * vector.dot(self)
    }

    /// Projects the box from the sphere's centre onto a plane that touches it, which keeps arcs straight. The
    /// whole sphere takes the six faces of a cube.
    fn cover(bounds: Bounds<Self>) -> SmallVec<[[Self; 4]; 1]> {
        let lifted = |centre: Self, [first, second]: [Self; 2], [xs, ys]: [[f64; 2]; 2]| {
            rectangle(xs, ys).map(|[x, y]| (centre + (first * x + second * y)).projected())
        };
        let centre = bounds.centre().projected();
        let height = bounds.range_along(centre, Self::splat(0.0))[0].min(1.0);
        if height >= MIN_HEIGHT {
            let range = |tangent: Self| {
                let [least, most] = bounds.range_along(tangent, centre);
                [least.min(0.0) / height, most.max(0.0) / height]
            };
            let tangents = tangents(centre);
            return [lifted(centre, tangents, tangents.map(range))].into();
        }
        let centres = (0..3).map(Self::along).flat_map(|axis| [axis, axis * -1.0]);
        centres.map(|centre| lifted(centre, tangents(centre), [[-1.0, 1.0]; 2])).collect()
    }

    fn reference_point(self) -> Self {
        REFERENCE_POINT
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
}

/// Two unit tangents at `point`, the second a quarter turn to the left of the first.
fn tangents(point: Spherical) -> [Spherical; 2] {
    // Either axis is then at least 30° from the point, so the cross product keeps its digits.
    let axis = if point.0[2].abs() < 0.5 { [0.0, 0.0, 1.0] } else { [1.0, 0.0, 0.0] };
    let first = point.cross(Spherical(axis)).unit();
    [first, point.cross(first)]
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
