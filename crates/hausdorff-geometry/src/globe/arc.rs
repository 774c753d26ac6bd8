//! The distance to an arc of a great circle.
//!
//! Formulas work on differences of nearby vectors, so that a metre on the globe keeps nine digits.

use std::f64::consts::PI;

use super::bulge;
use super::point::{EARTH_RADIUS, OFF_SPHERE, Spherical, central_angle};
use crate::bounds::Bounds;
use crate::space::{Edge, Space};
use crate::vector::Linear;

/// The squared chord of 120°. An error in a chord grows by 1 / cos(θ/2) in its angle θ: twofold here, and
/// without bound toward the antipode.
const COARSE_FROM_SQ: f64 = 3.0;

/// The squared chords from `point` to both ends, and whether its nearest point of the edge is between them.
#[inline(always)]
fn to_ends(point: Spherical, [start, end]: Edge<Spherical>) -> ([f64; 2], bool) {
    let (chord, from_start, from_end) = (end - start, point - start, point - end);
    let ends_sq = [from_start.norm_sq(), from_end.norm_sq()];
    // The point must be ahead of each end along the tangent there. At `start` that is
    // `chord + start·|chord|²/2`, and `from_start · start` is `-|from_start|²/2`.
    let bend = chord.norm_sq() / 4.0;
    (ends_sq, from_start.dot(chord) > ends_sq[0] * bend && -from_end.dot(chord) > ends_sq[1] * bend)
}

/// The greatest squared chord from `piece` to one point of `edge`. Any point gives a bound, at any range.
fn bound_from_one_point(piece: Edge<Spherical>, edge: Edge<Spherical>) -> f64 {
    let foot = (piece[0] + piece[1]).projected().foot_on(edge);
    // The squared chords to a point and to its antipode add up to 4, by Thales's theorem.
    4.0 - (foot * -1.0).distance_sq_to(piece)
}

impl Space for Spherical {
    const IS_CURVED: bool = true;
    const UNIT: f64 = EARTH_RADIUS;

    #[inline(always)]
    fn distance_sq_to(self, edge: Edge<Self>) -> f64 {
        let ([start_sq, end_sq], is_beside) = to_ends(self, edge);
        let nearer_end_sq = if start_sq < end_sq { start_sq } else { end_sq };
        if !is_beside {
            return nearer_end_sq;
        }
        let normal = edge[0].normal_with(edge[1]);
        let sin_sq = normal.dot(self - edge[0]).powi(2) / normal.norm_sq();
        // Near the edge's pole the cosine has the digits that the sine has lost.
        let cos_sq = if sin_sq < 0.5 {
            1.0 - sin_sq
        } else {
            normal.cross(self).norm_sq() / normal.norm_sq()
        };
        // This is 2 - 2 cos θ, without the cancellation.
        nearer_end_sq.min(2.0 * sin_sq / (1.0 + cos_sq.sqrt()))
    }

    #[inline]
    fn foot_on(self, edge: Edge<Self>) -> Self {
        let ([start_sq, end_sq], is_beside) = to_ends(self, edge);
        let normal = edge[0].normal_with(edge[1]).unit();
        let in_plane = normal.cross(self).cross(normal);
        // At the edge's pole every point is as near, and the projection is mere rounding.
        if is_beside && in_plane.norm() > OFF_SPHERE {
            in_plane.unit()
        } else {
            edge[usize::from(end_sq < start_sq)]
        }
    }

    #[inline]
    fn length_of(distance_sq: f64) -> f64 {
        2.0 * (distance_sq.sqrt() / 2.0).min(1.0).asin()
    }

    #[inline]
    fn distance_sq_of(length: f64) -> f64 {
        (2.0 * (length.min(PI) / 2.0).sin()).powi(2)
    }

    #[inline]
    fn precise_length_of(distance_sq: f64, points: impl FnOnce() -> [Self; 2]) -> f64 {
        if distance_sq < COARSE_FROM_SQ {
            return Self::length_of(distance_sq);
        }
        let [from, to] = points();
        central_angle(from.0, to.0)
    }

    #[inline]
    fn projected(self) -> Self {
        if self.norm_sq() > 0.0 { self.unit() } else { Self::REMOTE }
    }

    #[inline]
    fn antipode(self) -> Option<Self> {
        Some(self * -1.0)
    }

    #[inline]
    fn offset_from_vertex(self, vertex: Self) -> Self {
        (self - vertex).cross(vertex)
    }

    #[inline(always)]
    fn offset_from_line(self, [start, end]: Edge<Self>) -> Self {
        let normal = start.normal_with(end).unit();
        normal * normal.dot(self - start)
    }

    #[inline(always)]
    fn bound_over_hull(distance_sq: f64, diameter_sq: f64) -> f64 {
        bulge::bound(distance_sq, diameter_sq)
    }

    #[inline(always)]
    fn bound_along(piece: Edge<Self>, edge: Edge<Self>, [low_sq, high_sq]: [f64; 2]) -> f64 {
        let diameter_sq = (piece[1] - piece[0]).norm_sq();
        match bulge::bound(high_sq, diameter_sq) {
            f64::INFINITY => bound_from_one_point(piece, edge),
            _ if bulge::peaks_at_an_end([low_sq, high_sq], diameter_sq) => high_sq,
            bound_sq => bound_sq,
        }
    }

    #[inline]
    fn padded(bounds: Bounds<Self>) -> Bounds<Self> {
        // A mean m of unit vectors within r of one point has |m| ≥ |m|² ≥ 1 - r², so pushing it out to the
        // sphere moves it by r² at most. From r = 1 the hull may be the whole sphere.
        let radius_sq = bounds.diagonal().norm_sq() / 4.0;
        let padding = Self::splat(if radius_sq < 1.0 { radius_sq + OFF_SPHERE } else { 2.0 });
        let limit = Self::splat(1.0 + OFF_SPHERE);
        Bounds {
            low: (bounds.low - padding).max(limit * -1.0),
            high: (bounds.high + padding).min(limit),
        }
    }
}
