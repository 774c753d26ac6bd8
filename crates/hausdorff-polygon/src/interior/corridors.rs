//! Clears a cell that long edges cut into corridors, a whole corridor at a time.
//!
//! Discs would have to be as small as a corridor is wide. But the mean of the distances to two edges is
//! convex in the plane, and is at least the distance to B. So a convex piece is cleared by its corners.

use smallvec::SmallVec;

use crate::bounds::Bounds;
use crate::crossings::level_point;
use crate::hunt::{Hunt, Place};
use crate::surface::{Edge, Surface};

/// An edge is worth cutting along if it is this many times as long as the bar.
const LONG: f64 = 8.0;

/// The corners of a convex polygon, in order.
type Piece<P> = SmallVec<[P; 6]>;

/// Whether the cell `bounds`, whose centre is nearest to the edge `hint`, is shown to be within the bar.
/// It gives up at the first piece that is no corridor. `slack` is the rounding of points there.
pub(super) fn clear<P: Surface>(
    hunt: &mut Hunt<P>,
    bounds: Bounds<P>,
    hint: usize,
    slack: f64,
) -> bool {
    let (b, least) = (hunt.b, LONG * LONG * hunt.bar);
    let is_long = |[start, end]: Edge<P>| (end - start).norm_sq() > least;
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
        let centre = piece.iter().fold(P::splat(0.0), |sum, &corner| sum + corner)
            * (piece.len() as f64).recip();
        let near = b.nearest(centre, b.near(centre, hint), 0.0);
        let wall = b.edge(near.edge);
        let across = centre + (centre - centre.foot_on(wall));
        let facing = b.edge(b.nearest(across, b.near(across, near.edge), 0.0).edge);
        if near.rank > hunt.bar_with(slack) && hunt.a.encloses(centre) {
            hunt.probe(centre, Place::Inside, near, hunt.bar_with(slack));
        }
        let bar = hunt.bar_with(4.0 * slack).sqrt();
        let is_between = |walls: [Edge<P>; 2]| {
            let height = |corner: &P| walls.iter().map(|&wall| corner.rank_to(wall).sqrt()).sum();
            piece.iter().map(height).all(|sum: f64| sum <= 2.0 * bar)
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
            let crossing = level_point([from, to], sides);
            halves.iter_mut().for_each(|half| half.push(crossing));
        }
    }
    Some(halves)
}
