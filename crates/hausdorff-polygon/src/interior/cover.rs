//! Whether a piece is within a bound of the few edges around it.
//!
//! ```text
//!   ====================  one wall
//!      +--------------+
//!      | cut off      |   What is near one wall is cut off.
//!      +--------------+
//!      | the rest     |   The rest may be near another.
//!      +--------------+
//!   ====================  the facing wall
//! ```
//!
//! The distance to an edge is convex. So along a side it is at most what interpolating between the corners gives,
//! and if that is within the bound at the ends of a cut, so is all that is cut off. On the sphere the same holds
//! up to the bulge.

use hausdorff_geometry::{Edge, Line};

use super::convex::Convex;
use super::piece::Piece;
use crate::surface::Surface;
use crate::view::{Near, View};

/// How many more edges are tried after the first.
const ROUNDS: usize = 2;

/// That of 60°. The level ridge is at 45°, and toward 90° the test for it would lose digits.
const MAX_RIDGE_SQ: f64 = 1.0;

/// True only if all of `shape` is within `bound_sq` of B. It starts from `edge`.
#[inline]
pub(super) fn is_covered<P: Surface>(
    shape: &Convex<P>,
    b: &View<P>,
    mut edge: usize,
    bound_sq: f64,
) -> bool {
    // The bulge raises a bound by a factor, so dividing by that leaves room for it.
    let radius_sq = match P::IS_CURVED {
        true => {
            bound_sq * bound_sq / P::bound_over_hull(bound_sq, shape.bounds().diagonal().norm_sq())
        }
        false => bound_sq,
    };
    let radius = radius_sq.sqrt();
    let Some(mut rest) = shape.trimmed(b, edge, radius) else { return true };
    for _ in 0..ROUNDS {
        let centre = rest.centre();
        let mut near = Near { distance_sq: f64::INFINITY, edge };
        for wall in shape.walls().filter(|&wall| wall != edge) {
            near = near.or_nearer(b.measure(centre, wall));
        }
        if near.distance_sq > radius_sq {
            return false;
        }
        edge = near.edge;
        let Some(less) = rest.trimmed(b, edge, radius) else { return true };
        rest = less;
    }
    false
}

/// True only if all of `piece`, on the sphere, is within `bound_sq` of `edge` or of one point of the `other`.
///
/// Between a great circle and its pole runs a level ridge that is curved, so no straight cut lands on it. With n
/// that pole and r the bound, a point x beside the edge is beyond r of both if n·x > sin r and point·x < cos r.
/// Then (n cos r - point sin r)·x > 0, which is false all over the piece if it is so at the corners.
pub(super) fn is_under_ridge<P: Surface>(
    piece: &Piece<P>,
    [edge, other]: [Edge<P>; 2],
    bound_sq: f64,
) -> bool {
    if !P::IS_CURVED || bound_sq > MAX_RIDGE_SQ || edge[0] == edge[1] {
        return false;
    }
    let (line, (sin, cos)) = (Line::through(edge), P::length_of(bound_sq).sin_cos());
    let point = piece.centre.foot_on(other);
    let line = if line.side(piece.centre) < 0.0 { line.flipped() } else { line };
    let is_past = |from: P, to: P, corner: P| from.heading(to).dot(corner - from) >= 0.0;
    piece.shape.corners().all(|corner| {
        let is_beside = is_past(edge[0], edge[1], corner) && is_past(edge[1], edge[0], corner);
        is_beside && line.side(corner) >= 0.0 && line.side(corner) * cos <= point.dot(corner) * sin
    })
}
