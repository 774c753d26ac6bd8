//! A triangle in coordinates of its own, where the distance to it is cheap and keeps its digits.
//!
//! ```text
//!   y        apex
//!   |       /    `-.
//!   |     /          `-.        The base is the longest side, so the apex is above it.
//!   origin ------------- end    z is along the normal.
//! ```
//!
//! A sliver's normal, as a cross product of its sides, would tilt along its length. These axes come from
//! Gram and Schmidt's method, so they fit a triangle whose corners have moved by rounding alone. A segment
//! is a triangle with no height, and a point has no length either.

use hausdorff_geometry::{Line, Linear, Space, Vector};

pub(crate) type Point = Vector<3>;

/// In a frame, a length below this is nothing beside rounding, and its square could lose digits.
const NEGLIGIBLE: f64 = 1e-100;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    pub origin: Point,
    pub axes: [Point; 3],
    /// That of the base.
    pub length: f64,
    pub apex: [f64; 2],
    /// 1 over the squared length of the sides from the origin and from the end to the apex, or 0.
    pub inverse_sq: [f64; 2],
}

impl Triangle {
    #[inline(always)]
    pub(crate) fn new(corners @ &[a, b, c]: &[Point; 3]) -> Self {
        let [ab, bc, ca] = [(b - a).norm_sq(), (c - b).norm_sq(), (a - c).norm_sq()];
        // Which side is longest is a toss-up, so an index is quicker than branches.
        let first = usize::from((ab < bc) | (ab < ca)) * (1 + usize::from(bc < ca));
        let [origin, end, apex] =
            [corners[first], corners[(first + 1) % 3], corners[(first + 2) % 3]];
        let (axes, [length, y]) = axes_along(end - origin, apex - origin);
        let x = (apex - origin).dot(axes[0]).clamp(0.0, length);
        let inverse_sq = |run: f64| match run * run + y * y {
            square if square > NEGLIGIBLE * NEGLIGIBLE => square.recip(),
            _ => 0.0,
        };
        let inverse_sq = [inverse_sq(x), inverse_sq(length - x)];
        Self { origin, axes, length, apex: [x, y], inverse_sq }
    }

    /// The vector that has these coordinates along its axes.
    #[inline(always)]
    pub(crate) fn vector(&self, [x, y, z]: [f64; 3]) -> Point {
        self.axes[0] * x + self.axes[1] * y + self.axes[2] * z
    }

    /// The distance from `point` to its plane.
    pub(crate) fn height_of(&self, point: Point) -> f64 {
        self.axes[2].dot(point - self.origin).abs()
    }

    /// The *walls*, unless it has no area: the planes through its sides and along its normal, facing out.
    pub(crate) fn walls(&self) -> Option<[Line<Point>; 3]> {
        let [run, rise] = self.apex;
        let wall = |[x, y]: [f64; 2], inverse_sq: f64, start: f64| Line {
            normal: self.vector([x, y, 0.0]) * inverse_sq.sqrt(),
            origin: self.origin + self.axes[0] * start,
        };
        (rise > 0.0).then(|| {
            [
                wall([0.0, -1.0], 1.0, 0.0),
                wall([-rise, run], self.inverse_sq[0], 0.0),
                wall([rise, self.length - run], self.inverse_sq[1], self.length),
            ]
        })
    }
}

/// Unit vectors at right angles: along `first`, toward `second`, and across both. With them come the length of
/// `first`, and how far `second` reaches from its line. Where either is negligible, it is 0 and any axis will do.
#[inline(always)]
pub(crate) fn axes_along(first: Point, second: Point) -> ([Point; 3], [f64; 2]) {
    let (x_axis, length) = direction(first, NEGLIGIBLE).unwrap_or((Point::along(0), 0.0));
    let across = |vector: Point| vector - x_axis * vector.dot(x_axis);
    // The first pass leaves rounding along `first`, which may be as large as a sliver's height.
    let least = NEGLIGIBLE.max(f64::EPSILON * second.magnitude());
    let any = || (Point::normal([Point::splat(0.0), x_axis]).unit(), 0.0);
    let (y_axis, height) = direction(across(across(second)), least).unwrap_or_else(any);
    let (z_axis, _) = direction(x_axis.cross(y_axis), 0.0).expect("the axes are at right angles");
    ([x_axis, y_axis, z_axis], [length, height])
}

/// The unit vector and the length of `vector`, if that is above `least`. Dividing makes an axis exact.
#[inline(always)]
fn direction(vector: Point, least: f64) -> Option<(Point, f64)> {
    let length = vector.norm();
    (length > least).then(|| (Point::from_fn(|axis| vector.at(axis) / length), length))
}
