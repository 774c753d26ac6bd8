//! Clears a cell that long edges cut into corridors, a whole corridor at a time.
//!
//! Discs would have to be as small as a corridor is wide. But the mean of the distances to two edges is
//! convex in the plane, and is at least the distance to B. So a convex piece is cleared by its corners.
//!
//! ```text
//!   ------+-------------------+------  wall
//!         |   the piece       |
//!   ------+-------------------+------  facing wall
//! ```

use hausdorff_geometry::{Bounds, Edge};
use smallvec::SmallVec;

use crate::crossings::zero_on_chord;
use crate::search::{DirectedSearch, Place};
use crate::surface::Surface;

/// An edge is worth cutting along if it is this many times as long as the lower bound.
const LONG: f64 = 8.0;

/// The corners of a convex polygon, in order.
type Piece<P> = SmallVec<[P; 6]>;

/// Whether the cell `bounds`, whose centre is nearest to the edge `hint`, is shown to be within the lower bound.
/// It gives up at the first piece that is no corridor. `slack` is the rounding of points there.
pub(super) fn clear<P: Surface>(
    search: &mut DirectedSearch<P>,
    bounds: Bounds<P>,
    hint: usize,
    slack: f64,
) -> bool {
    let (b, long_sq) = (search.b, LONG * LONG * search.lower_bound_sq);
    let is_long = |[start, end]: Edge<P>| (end - start).norm_sq() > long_sq;
    if P::IS_CURVED || !is_long([bounds.low, bounds.high]) || !is_long(b.edge(hint)) {
        return false;
    }
    let corner = |sides: [P; 2]| P::from_fn(|axis| sides[axis].at(axis));
    let Bounds { low, high } = bounds;
    let whole = [[low, low], [high, low], [high, high], [low, high]].map(corner);
    let mut pieces = vec![(Piece::from_slice(&whole), hint)];
    // Edges that cross each other make more pieces than this, and are better left to smaller cells.
    for _ in 0..4 * b.figure.len() {
        let Some((piece, hint)) = pieces.pop() else { return true };
        if search.progress.is_cancelled() {
            break;
        }
        let centre = piece.iter().fold(P::splat(0.0), |sum, &corner| sum + corner)
            * (piece.len() as f64).recip();
        let near = b.nearest(centre, b.measure(centre, hint), 0.0);
        let wall = b.edge(near.edge);
        let across = centre + (centre - centre.foot_on(wall));
        let facing = b.edge(b.nearest(across, b.measure(across, near.edge), 0.0).edge);
        if near.distance_sq > search.threshold_sq(slack) && search.a.encloses(centre) {
            search.examine(centre, Place::Inside, near, search.threshold_sq(slack));
        }
        // As for cells, a piece goes if it is within a few times the rounding of the lower bound.
        let bound = search.threshold_sq(4.0 * slack).sqrt();
        let is_between = |walls: [Edge<P>; 2]| {
            let to_walls =
                |corner: &P| walls.iter().map(|&wall| corner.distance_sq_to(wall).sqrt()).sum();
            piece.iter().map(to_walls).all(|sum: f64| sum <= 2.0 * bound)
        };
        if is_between([wall, facing]) || is_between([wall, wall]) {
            continue;
        }
        let mut walls = [wall, facing].into_iter().filter(|&wall| is_long(wall));
        let Some(halves) = walls.find_map(|wall| cut(&piece, wall, 4.0 * slack)) else {
            return false;
        };
        pieces.extend(halves.map(|half| (half, near.edge)));
    }
    false
}

/// The parts of `piece` on each side of the line of `edge`, if both reach more than `margin` from it.
fn cut<P: Surface>(piece: &[P], edge: Edge<P>, margin: f64) -> Option<[Piece<P>; 2]> {
    let normal = P::normal(edge).unit();
    let side = |corner: P| normal.dot(corner - edge[0]);
    let reaches = |sign: f64| piece.iter().any(|&corner| sign * side(corner) > margin);
    if !(reaches(1.0) && reaches(-1.0)) {
        return None;
    }
    let mut halves = [Piece::new(), Piece::new()];
    for (&from, &to) in piece.iter().zip(piece.iter().cycle().skip(1)) {
        let sides = [side(from), side(to)];
        halves[usize::from(sides[0] > 0.0)].push(from);
        if (sides[0] > 0.0) != (sides[1] > 0.0) {
            let crossing = zero_on_chord([from, to], sides);
            halves.iter_mut().for_each(|half| half.push(crossing));
        }
    }
    Some(halves)
}
