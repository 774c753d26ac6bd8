//! The distance to an arc of a great circle.
//!
//! Formulas work on differences of nearby vectors, so that a metre on the globe keeps nine digits.

use std::f64::consts::PI;

use super::bulge;
use super::point::{EARTH_RADIUS, OFF_SPHERE, QUARTER_TURN_SQ, Spherical};
use crate::bounds::Bounds;
use crate::line::zero_on_chord;
use crate::space::{Edge, Space};
use crate::vector::Linear;

/// Below this squared sine `s`, about 20 km, the squared chord is `s + s²/4 + s³/8` to the last bit. That saves a
/// root and a division.
const SERIES_UP_TO_SQ: f64 = 1e-5;

/// The squared distance beyond a quarter turn, from the squared chord to the antipode.
#[inline(always)]
fn far_distance_sq(to_antipode_sq: f64) -> f64 {
    4.0 / to_antipode_sq.max(AT_ANTIPODE_SQ)
}

/// Far below the rounding of unit vectors, and large enough that dividing by it does not overflow.
const AT_ANTIPODE_SQ: f64 = 1e-100;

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

/// The squared chords from the antipode of `point` to both ends.
#[inline]
fn antipode_to_ends(point: Spherical, edge: Edge<Spherical>) -> [f64; 2] {
    edge.map(|end| (point + end).norm_sq())
}

/// The farthest point from `edge` among those of `piece` where the distance can peak between its ends.
///
/// The distance is that to an end of the edge or to its great circle. The first peaks where the piece is nearest
/// to that end's antipode, and the second where it is nearest to a pole of the circle. One passes into the other
/// smoothly. But on the far side of the sphere, the distances to the two ends meet in a ridge.
#[inline(never)]
fn summit(piece: Edge<Spherical>, edge: Edge<Spherical>) -> Option<(Spherical, f64)> {
    let pole = Spherical::normal(edge).unit();
    let tops = [edge[0] * -1.0, edge[1] * -1.0, pole, pole * -1.0];
    let tops = &tops[..if edge[0] == edge[1] { 1 } else { 4 }];
    let sides = piece.map(|end| antipode_to_ends(end, edge)).map(|[start, end]| start - end);
    let on_ridge = (sides[0] * sides[1] < 0.0).then(|| zero_on_chord(piece, sides).projected());
    let passes = tops.iter().filter(|&&top| to_ends(top, piece).1).map(|top| top.foot_on(piece));
    passes
        .chain(on_ridge)
        .map(|point| (point, point.distance_sq_to(edge)))
        .max_by(|one, other| one.1.total_cmp(&other.1))
}

impl Space for Spherical {
    const IS_CURVED: bool = true;
    const UNIT: f64 = EARTH_RADIUS;

    #[inline(always)]
    fn distance_sq_to(self, edge: Edge<Self>) -> f64 {
        let ([start_sq, end_sq], is_beside) = to_ends(self, edge);
        let nearer_end_sq = if start_sq < end_sq { start_sq } else { end_sq };
        if !is_beside && nearer_end_sq <= QUARTER_TURN_SQ {
            return nearer_end_sq;
        }
        if !is_beside {
            let [start_sq, end_sq] = antipode_to_ends(self, edge);
            return far_distance_sq(start_sq.max(end_sq));
        }
        let normal = edge[0].normal_with(edge[1]);
        let sin_sq = normal.dot(self - edge[0]).powi(2) / normal.norm_sq();
        if sin_sq < SERIES_UP_TO_SQ {
            return nearer_end_sq.min(sin_sq + sin_sq * sin_sq * (0.25 + 0.125 * sin_sq));
        }
        // Near the edge's pole the cosine has the digits that the sine has lost.
        let cos_sq = if sin_sq < 0.5 {
            1.0 - sin_sq
        } else {
            normal.cross(self).norm_sq() / normal.norm_sq()
        };
        // This is 2 - 2 cos θ, without the cancellation.
        nearer_end_sq.min(2.0 * sin_sq / (1.0 + cos_sq.sqrt()))
    }

    #[inline(always)]
    fn distance_sq_to_box(self, bounds: Bounds<Self>) -> f64 {
        let chord_sq = bounds.distance_sq_to(self);
        if chord_sq <= QUARTER_TURN_SQ {
            return chord_sq;
        }
        far_distance_sq(bounds.to_far_corner(self * -1.0).norm_sq()).max(QUARTER_TURN_SQ)
    }

    #[inline]
    fn foot_on(self, edge: Edge<Self>) -> Self {
        let ([start_sq, end_sq], is_beside) = to_ends(self, edge);
        let normal = edge[0].normal_with(edge[1]).unit();
        let in_plane = normal.cross(self).cross(normal);
        let (foot, cos_sq) = (in_plane.unit(), in_plane.norm_sq());
        // Toward the edge's pole all its points are as near, and rounding can turn the projection off the edge.
        if is_beside
            && (cos_sq > 0.5 || (cos_sq > OFF_SPHERE * OFF_SPHERE && to_ends(foot, edge).1))
        {
            foot
        } else if start_sq.min(end_sq) <= QUARTER_TURN_SQ {
            edge[usize::from(end_sq < start_sq)]
        } else {
            let [start_sq, end_sq] = antipode_to_ends(self, edge);
            edge[usize::from(end_sq > start_sq)]
        }
    }

    #[inline]
    fn length_of(distance_sq: f64) -> f64 {
        if distance_sq <= QUARTER_TURN_SQ {
            2.0 * (distance_sq.sqrt() / 2.0).asin()
        } else {
            PI - 2.0 * distance_sq.sqrt().recip().asin()
        }
    }

    #[inline]
    fn distance_sq_of(length: f64) -> f64 {
        let chord_sq = |length: f64| (2.0 * (length / 2.0).sin()).powi(2);
        if length <= PI / 2.0 {
            chord_sq(length)
        } else {
            far_distance_sq(chord_sq((PI - length).max(0.0)))
        }
    }

    #[inline]
    fn length_to(self, other: Self) -> f64 {
        Self::length_of(self.distance_sq_to([other; 2]))
    }

    #[inline]
    fn farther_by(distance_sq: f64, length: f64) -> f64 {
        if distance_sq <= QUARTER_TURN_SQ {
            (distance_sq.sqrt() + length).powi(2)
        } else {
            far_distance_sq((2.0 / distance_sq.sqrt() - length).max(0.0).powi(2))
        }
    }

    #[inline]
    fn projected(self) -> Self {
        if self.norm_sq() > 0.0 { self.unit() } else { Self::REMOTE }
    }

    #[inline]
    fn antipode(self) -> Option<Self> {
        Some(self * -1.0)
    }

    #[inline(always)]
    fn normal([start, end]: Edge<Self>) -> Self {
        start.normal_with(end)
    }

    #[inline]
    fn offset_from_vertex(self, vertex: Self) -> Self {
        vertex.normal_with(self)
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
    fn summit_above(
        piece: Edge<Self>,
        edge: Edge<Self>,
        [first_sq, second_sq]: [f64; 2],
        bound_sq: f64,
    ) -> Option<(Self, f64)> {
        let (low_sq, high_sq) =
            if first_sq < second_sq { (first_sq, second_sq) } else { (second_sq, first_sq) };
        let diameter_sq = (piece[1] - piece[0]).norm_sq();
        let bulge_sq = bulge::bound(high_sq, diameter_sq);
        if bulge_sq <= bound_sq
            || (bulge_sq.is_finite() && bulge::peaks_at_an_end([low_sq, high_sq], diameter_sq))
        {
            return None;
        }
        summit(piece, edge).filter(|&(_, distance_sq)| distance_sq > bound_sq)
    }

    #[inline]
    fn padded(bounds: Bounds<Self>) -> Bounds<Self> {
        // A mean m of unit vectors within r of one point has |m| ≥ |m|² ≥ 1 - r², so pushing it out to the
        // sphere moves it by r² at most. From r = 1 the hull may be the whole sphere.
        let radius_sq = bounds.diagonal().norm_sq() / 4.0;
        let Bounds { low, high } =
            bounds.grown(if radius_sq < 1.0 { radius_sq + OFF_SPHERE } else { 2.0 });
        let limit = Self::splat(1.0 + OFF_SPHERE);
        Bounds { low: low.max(limit * -1.0), high: high.min(limit) }
    }
}
