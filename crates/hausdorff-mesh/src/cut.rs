//! Where to cut a piece. Any plane that parts it is sound, so the choice affects speed alone.
//!
//! A piece is cleared when one triangle of B serves all of it, so the best cut runs where B's nearest triangle
//! changes. That is along a *wall* where B goes on much as it was, and along a *bisector* where another part of B
//! comes nearer. Cuts at midpoints would never land on either.
//!
//! ```text
//!     --------+--------  A        ---------+---------  A
//!             |                           /|\
//!     --------o--------  B        -------o | o-------  B
//!            wall                       bisector
//! ```

use hausdorff_geometry::{Line, Linear, zero_on_chord};

use crate::piece::{Corner, Piece};
use crate::search::Search;
use crate::triangle::{Point, Triangle};

/// Every so many cuts are in the middle, so that pieces shrink whatever the other cuts do.
const HALVE_EVERY: u32 = 8;

/// The most steps toward a point of the bisector. A later cut mends what is left.
const STEPS: usize = 8;

/// The plane that best parts the centroid of `piece` from the corner that is farthest from the centroid's triangle.
pub(crate) fn choose(search: &Search, piece: &Piece) -> Line<Point> {
    let (centroid, farthest) = (piece.centroid, piece.farthest(search.b));
    let triangle = search.b.triangle(centroid.near.triangle);
    let parts = |plane: &Line<Point>| piece.is_parted_by(plane, search.slack);
    let wall = || wall_facing(&triangle, farthest.point).filter(parts);
    let bisector = || bisector(search, [centroid, farthest]).filter(parts);
    let best = if (piece.level + 1).is_multiple_of(HALVE_EVERY) {
        None
    } else if triangle.height_of(farthest.point).powi(2) <= search.clearing_sq() {
        // The triangle's plane would serve that corner, so only the wall is in the way.
        wall().or_else(bisector)
    } else {
        bisector().or_else(wall)
    };
    best.unwrap_or_else(|| halving(piece))
}

/// The wall that `point` is farthest beyond, if it is beyond any.
fn wall_facing(triangle: &Triangle, point: Point) -> Option<Line<Point>> {
    let beyond = triangle.walls()?.map(|wall| (wall.side(point), wall));
    let (side, wall) = beyond.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    (side > 0.0).then_some(wall)
}

/// The plane that touches the bisector of the triangles of two points, where that passes between them.
fn bisector(search: &Search, ends: [Corner; 2]) -> Option<Line<Point>> {
    let b = search.b;
    let [first, second] = ends.map(|end| b.triangle(end.near.triangle));
    let [mut near, mut far] = ends.map(|end| end.point);
    let mut point = (near + far) * 0.5;
    let mut plane = None;
    for _ in 0..STEPS {
        // Near `point` each distance rises along its offset, so their difference rises along `slope`.
        let offset = |own: &Triangle, end: Corner| own.vector(b.offset(point, end.near.triangle));
        let offsets = [offset(&first, ends[0]), offset(&second, ends[1])];
        let excess = offsets[0].norm() - offsets[1].norm();
        let slope = offsets[0].unit() - offsets[1].unit();
        let steepness = slope.norm();
        *(if excess > 0.0 { &mut far } else { &mut near }) = point;
        // Newton's step if that stays between the ends, and else bisection.
        let mut next = (near + far) * 0.5;
        if steepness > f64::EPSILON {
            let normal = slope * steepness.recip();
            let tangent = Line { normal, origin: point - normal * (excess / steepness) };
            let sides = [tangent.side(near), tangent.side(far)];
            if sides[0] <= 0.0 && sides[1] >= 0.0 && sides[0] < sides[1] {
                next = zero_on_chord([near, far], sides);
                plane = Some(tangent);
            }
        }
        if excess.abs() <= search.slack {
            break;
        }
        point = next;
    }
    plane
}

/// The plane that halves the longest diagonal.
fn halving(piece: &Piece) -> Line<Point> {
    let points = || piece.corners.iter().map(|corner| corner.point);
    let diagonals = points()
        .enumerate()
        .flat_map(|(index, end)| points().take(index).map(move |start| [start, end]));
    let length_sq = |[start, end]: &[Point; 2]| (*end - *start).norm_sq();
    let longest = diagonals.max_by(|a, b| length_sq(a).total_cmp(&length_sq(b)));
    let [start, end] = longest.expect("a piece has two corners or more");
    Line { normal: (end - start).unit(), origin: (start + end) * 0.5 }
}
