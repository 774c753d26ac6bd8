//! A convex polygon within a triangle of A.

use hausdorff_geometry::{Line, Linear, Vector, zero_on_chord};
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

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// In order around it. A piece of a segment has two.
    pub corners: Corners,
    /// With its nearest triangle of B.
    pub centroid: Corner,
    /// The triangle of A that it is in.
    pub triangle: usize,
    /// How many cuts made it.
    pub level: u32,
}

#[inline(always)]
pub(crate) fn centroid(corners: &[Corner]) -> Point {
    let sum = corners.iter().fold(Point::splat(0.0), |sum, corner| sum + corner.point);
    sum * (corners.len() as f64).recip()
}

impl Piece {
    /// The corner that is farthest from the centroid's triangle.
    pub(crate) fn farthest(&self, b: &Index) -> Corner {
        let mut farthest = (-1.0, 0);
        for (at, corner) in self.corners.iter().enumerate() {
            let distance_sq = Vector(b.offset(corner.point, self.centroid.near.triangle)).norm_sq();
            farthest = if distance_sq > farthest.0 { (distance_sq, at) } else { farthest };
        }
        self.corners[farthest.1]
    }

    /// Whether `plane` has a corner on each side, by more than `slack`.
    pub(crate) fn is_parted_by(&self, plane: &Line<Point>, slack: f64) -> bool {
        let sides = || self.corners.iter().map(|corner| plane.side(corner.point));
        sides().any(|side| side > slack) && sides().any(|side| side < -slack)
    }

    /// The parts on each side of `plane`. A corner within `slack` of it is in both. `corner_at` makes a new corner.
    pub(crate) fn split(
        &self,
        plane: &Line<Point>,
        slack: f64,
        mut corner_at: impl FnMut(Point) -> Corner,
    ) -> [Corners; 2] {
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
                let new = corner_at(point);
                parts.iter_mut().for_each(|part| part.push(new));
            }
        }
        parts
    }
}
