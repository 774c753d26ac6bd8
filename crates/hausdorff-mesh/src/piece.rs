//! A convex polygon within a triangle of A, with an upper bound on its distance from B.

use std::cmp::Ordering;

use hausdorff_geometry::{Line, Linear, zero_on_chord};
use smallvec::SmallVec;

use crate::index::{Index, Near};
use crate::triangle::Point;

/// A point of A, with a triangle of B that is within the lower bound of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub point: Point,
    pub near: Near,
}

pub(crate) type Corners = SmallVec<[Corner; 5]>;

/// Pieces are ordered by their upper bounds.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// In order around it. A piece of a segment has two.
    pub corners: Corners,
    /// The triangle of A that it is in.
    pub triangle: usize,
    /// How many cuts made it.
    pub level: u32,
    pub upper_bound_sq: f64,
}

impl Piece {
    pub(crate) fn centroid(&self) -> Point {
        let sum = self.corners.iter().fold(Point::splat(0.0), |sum, corner| sum + corner.point);
        sum * (self.corners.len() as f64).recip()
    }

    /// The corner that is farthest from a `triangle` of B, with its squared distance.
    ///
    /// The distance to one triangle is convex, so no point of the piece is farther. The proof rests on this alone.
    pub(crate) fn farthest_from(&self, b: &Index, triangle: u32) -> (Corner, f64) {
        let measured = |corner: &Corner| (*corner, b.measure(corner.point, triangle).distance_sq);
        let farther = |a: (Corner, f64), b: (Corner, f64)| if b.1 > a.1 { b } else { a };
        self.corners.iter().map(measured).reduce(farther).expect("a piece has corners")
    }

    /// Whether `plane` has a corner on each side, by more than `slack`.
    pub(crate) fn is_parted_by(&self, plane: &Line<Point>, slack: f64) -> bool {
        let sides = || self.corners.iter().map(|corner| plane.side(corner.point));
        sides().any(|side| side > slack) && sides().any(|side| side < -slack)
    }

    /// The parts on each side of `plane`. A corner within `slack` of it is in both. `corner_at` makes a new corner
    /// on the edge between two old ones.
    pub(crate) fn split(
        &self,
        plane: &Line<Point>,
        slack: f64,
        mut corner_at: impl FnMut(Point, [&Corner; 2]) -> Corner,
    ) -> [Self; 2] {
        let mut parts = [Corners::new(), Corners::new()];
        let len = self.corners.len();
        for (index, corner) in self.corners.iter().enumerate() {
            let next = &self.corners[if index + 1 < len { index + 1 } else { 0 }];
            let sides = [plane.side(corner.point), plane.side(next.point)];
            if sides[0] <= slack {
                parts[0].push(*corner);
            }
            if sides[0] >= -slack {
                parts[1].push(*corner);
            }
            let crosses = sides[0].min(sides[1]) < -slack && sides[0].max(sides[1]) > slack;
            // A segment's second edge is its first again.
            if crosses && (len > 2 || index == 0) {
                let point = zero_on_chord([corner.point, next.point], sides);
                let new = corner_at(point, [corner, next]);
                parts.iter_mut().for_each(|part| part.push(new));
            }
        }
        parts.map(|corners| Self { corners, level: self.level + 1, ..*self })
    }
}

/// The least upper bound that the `corners` get from `first`, or from their own triangles. It settles for any that is
/// within `enough_sq`.
#[inline]
pub(crate) fn upper_bound_sq(corners: &[Corner], b: &Index, first: u32, enough_sq: f64) -> f64 {
    let mut least_sq = f64::INFINITY;
    let own = corners.iter().enumerate().filter_map(|(index, corner)| {
        let triangle = corner.near.triangle;
        let is_tried = corners[..index].iter().any(|other| other.near.triangle == triangle);
        (triangle != first && !is_tried).then_some(triangle)
    });
    for triangle in [first].into_iter().chain(own) {
        let farthest_sq = corners.iter().try_fold(0.0, |farthest_sq: f64, &Corner { point, near }| {
            let near = if near.triangle == triangle { near } else { b.measure(point, triangle) };
            (near.distance_sq < least_sq).then(|| farthest_sq.max(near.distance_sq))
        });
        least_sq = farthest_sq.unwrap_or(least_sq);
        if least_sq <= enough_sq {
            break;
        }
    }
    least_sq
}

impl Ord for Piece {
    fn cmp(&self, other: &Self) -> Ordering {
        self.upper_bound_sq.total_cmp(&other.upper_bound_sq)
    }
}

impl PartialOrd for Piece {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Piece {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Piece {}
