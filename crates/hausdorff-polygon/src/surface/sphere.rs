//! The unit sphere, with great-circle arcs for edges.
//!
//! Formulas work on differences of nearby vectors, so that a metre on the globe keeps nine digits.

use std::f64::consts::{PI, TAU};

use super::{Beam, Edge, Surface};
use crate::bounds::Bounds;
use crate::vector::{Linear, Vector};

/// The mean radius of the WGS 84 ellipsoid, in metres.
pub const EARTH_RADIUS: f64 = 6_371_008.8;

/// In the open South Pacific, opposite most of the land, and on no round meridian or parallel.
const OUTPOST: Spherical =
    Vector([-0.686_403_172_519_4, -0.441_870_935_266_1, -0.577_581_822_403_9]);

/// How far rounding may put a unit vector off the sphere.
const OFF_SPHERE: f64 = 4.0 * f64::EPSILON;

pub(crate) type Spherical = Vector<3>;

/// The angle between two unit vectors, accurate whether they are near or opposite.
pub fn central_angle(a: [f64; 3], b: [f64; 3]) -> f64 {
    let (a, b) = (Vector(a), Vector(b));
    2.0 * (a - b).norm().atan2((a + b).norm())
}

impl Spherical {
    /// The ranks of both ends, and whether the nearest point of the edge lies between them.
    #[inline(always)]
    fn against(self, [start, end]: Edge<Self>) -> ([f64; 2], bool) {
        let (way, from_start, from_end) = (end - start, self - start, self - end);
        let ranks = [from_start.norm_sq(), from_end.norm_sq()];
        // The tangent at an end differs from the chord by this much of the end itself.
        let bend = way.norm_sq() / 4.0;
        (ranks, from_start.dot(way) > ranks[0] * bend && -from_end.dot(way) > ranks[1] * bend)
    }
}

impl Surface for Spherical {
    const IS_CURVED: bool = true;
    const UNIT: f64 = EARTH_RADIUS;

    #[inline(always)]
    fn rank_to(self, edge: Edge<Self>) -> f64 {
        let ([start, end], is_beside) = self.against(edge);
        let to_ends = if start < end { start } else { end };
        if !is_beside {
            return to_ends;
        }
        let normal = Self::normal(edge);
        let sin_sq = normal.dot(self - edge[0]).powi(2) / normal.norm_sq();
        // Near the edge's pole the cosine has the digits that the sine has lost.
        let cos_sq = if sin_sq < 0.5 {
            1.0 - sin_sq
        } else {
            normal.cross(self).norm_sq() / normal.norm_sq()
        };
        to_ends.min(2.0 * sin_sq / (1.0 + cos_sq.sqrt()))
    }

    fn foot_on(self, edge: Edge<Self>) -> Self {
        let ([start, end], is_beside) = self.against(edge);
        let normal = Self::normal(edge).unit();
        let level = normal.cross(self).cross(normal);
        // At the edge's pole every point is as near, and the projection is mere rounding.
        if is_beside && level.norm() > OFF_SPHERE {
            level.unit()
        } else {
            edge[usize::from(end < start)]
        }
    }

    #[inline]
    fn length(rank: f64) -> f64 {
        2.0 * (rank.sqrt() / 2.0).min(1.0).asin()
    }

    #[inline]
    fn rank(length: f64) -> f64 {
        (2.0 * (length.min(PI) / 2.0).sin()).powi(2)
    }

    fn length_to(rank: f64, ends: impl FnOnce() -> [Self; 2]) -> f64 {
        if rank < 3.0 {
            return Self::length(rank);
        }
        let [from, to] = ends();
        central_angle(from.0, to.0)
    }

    fn onto_surface(self) -> Self {
        if self.norm_sq() > 0.0 { self.unit() } else { OUTPOST }
    }

    fn antipode(self) -> Option<Self> {
        Some(self * -1.0)
    }

    fn heading(self, other: Self) -> Self {
        Self::normal([self, other]).cross(self).unit()
    }

    fn tangents(self) -> [Self; 2] {
        let other = if self.0[2].abs() < 0.5 { [0.0, 0.0, 1.0] } else { [1.0, 0.0, 0.0] };
        let first = self.cross(Self(other)).unit();
        [first, self.cross(first)]
    }

    #[inline(always)]
    fn normal([start, end]: Edge<Self>) -> Self {
        start.cross(end - start)
    }

    fn gap_from(self, vertex: Self) -> Self {
        (self - vertex).cross(vertex)
    }

    /// The sine of the distance is convex in space, and pushing a mean of the points back onto the
    /// sphere raises it by `1 / √(1 - spread / 2)` at most. In the range given, this is more than that.
    #[inline(always)]
    fn hull_ceiling(rank: f64, spread: f64) -> f64 {
        if rank <= 1.5 && spread <= 0.1 { rank * (1.0 + 2.0 * spread) } else { f64::INFINITY }
    }

    #[inline(always)]
    fn ceiling(piece: Edge<Self>, edge: Edge<Self>, [low, high]: [f64; 2]) -> f64 {
        let spread = (piece[1] - piece[0]).norm_sq();
        match Self::hull_ceiling(high, spread) {
            f64::INFINITY => ceiling_from_one_point(piece, edge),
            // The sine then falls from the higher end faster than the bulge can raise it.
            _ if high - low >= 5.0 * spread * high => high,
            ceiling => ceiling,
        }
    }

    #[inline]
    fn padded(bounds: Bounds<Self>) -> Bounds<Self> {
        // A mean of unit vectors that lie within r of one point is at least 1 - r² long.
        let radius_sq = bounds.diagonal().norm_sq() / 4.0;
        let bulge = Self::splat(if radius_sq < 1.0 { radius_sq + OFF_SPHERE } else { 2.0 });
        let limit = Self::splat(1.0 + OFF_SPHERE);
        Bounds {
            low: (bounds.low - bulge).max(limit * -1.0),
            high: (bounds.high + bulge).min(limit),
        }
    }

    fn disc(bounds: Bounds<Self>) -> Option<(Self, f64)> {
        let farthest = bounds.high.max(bounds.low * -1.0).norm_sq();
        let meets =
            bounds.rank_from(Self::splat(0.0)) <= 1.0 + OFF_SPHERE && farthest >= 1.0 - OFF_SPHERE;
        // Moving a centre m onto the sphere divides its ranks from the sphere by |m| at most.
        let rank = bounds.diagonal().norm_sq() / 4.0 / bounds.centre().norm();
        meets.then(|| (bounds.centre().onto_surface(), Self::length(rank)))
    }

    fn beam(self) -> Beam<Self> {
        let normal = self.cross(OUTPOST);
        let normal = if normal.norm_sq() > 0.0 { normal } else { self.tangents()[0] };
        let centre = Self::splat(0.0);
        Beam {
            start: self,
            normal,
            limits: [(normal.cross(self), centre), (OUTPOST.cross(normal), centre)],
        }
    }

    /// Triangles from an apex add up to the ring's area, taking the apex's antipode as outside. The sum
    /// changes by a whole sphere for each time that the ring winds around that point.
    fn encloses_outpost(ring: impl Iterator<Item = Edge<Self>> + Clone) -> bool {
        let area_from = |apex: Self| {
            let area = |[u, v]: Edge<Self>| {
                2.0 * apex.dot(u.cross(v)).atan2(1.0 + apex.dot(u + v) + u.dot(v))
            };
            ring.clone().map(area).sum::<f64>()
        };
        let opposite = OUTPOST.unit() * -1.0;
        if ring.clone().all(|[vertex, _]| opposite.dot(vertex) > 0.0) {
            return false;
        }
        // A ring within one hemisphere stays there, even if it winds over more area than that.
        let own_area = hemisphere(ring.clone().map(|[vertex, _]| vertex)).map_or(0.0, area_from);
        ((area_from(opposite) - own_area) / (2.0 * TAU)).round() % 2.0 != 0.0
    }
}

/// The highest rank on `piece` from one well-placed point of `edge`.
fn ceiling_from_one_point(piece: Edge<Spherical>, edge: Edge<Spherical>) -> f64 {
    let foot = (piece[0] + piece[1]).onto_surface().foot_on(edge);
    4.0 - (foot * -1.0).rank_to(piece)
}

/// The middle of a hemisphere that holds all `vertices`, by the perceptron rule. It finds one whenever they
/// lie within 80° of a point.
fn hemisphere(vertices: impl Iterator<Item = Spherical> + Clone) -> Option<Spherical> {
    let mut sum = Spherical::splat(0.0);
    for _ in 0..40 {
        match vertices.clone().find(|vertex| vertex.dot(sum) <= 0.0) {
            Some(outside) => sum = sum + outside,
            None => return Some(sum.unit()),
        }
    }
    None
}
