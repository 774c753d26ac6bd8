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

use hausdorff_geometry::{Line, Linear, ROUNDING, Space, Vector};

pub(crate) type Point = Vector<3>;

/// In a frame, a length below this is nothing beside rounding, and its square could lose digits.
const NEGLIGIBLE: f64 = 1e-100;

/// A distance within this fraction of the base may be rounding alone, and counts as 0.
pub(crate) const TOUCHING: f64 = 2.0 * ROUNDING;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    origin: Point,
    axes: [Point; 3],
    length: f64,
    apex: [f64; 2],
    /// 1 over the squared length of the sides from the origin and from the end to the apex, or 0.
    inverse_sq: [f64; 2],
}

impl Triangle {
    pub(crate) fn new([a, b, c]: [Point; 3]) -> Self {
        let [ab, bc, ca] = [b - a, c - b, a - c].map(Linear::norm_sq);
        let [origin, end, apex] = match () {
            () if ab >= bc && ab >= ca => [a, b, c],
            () if bc >= ca => [b, c, a],
            () => [c, a, b],
        };
        let (axes, [length, y]) = axes_along(end - origin, apex - origin);
        let x = (apex - origin).dot(axes[0]).clamp(0.0, length);
        let inverse_sq = [x, length - x].map(|run| match run * run + y * y {
            square if square > NEGLIGIBLE * NEGLIGIBLE => square.recip(),
            _ => 0.0,
        });
        Self { origin, axes, length, apex: [x, y], inverse_sq }
    }

    /// The length of its longest side.
    pub(crate) fn length(&self) -> f64 {
        self.length
    }

    #[inline(always)]
    fn local(&self, point: Point) -> [f64; 3] {
        let [offset, x, y, z] = [point - self.origin, self.axes[0], self.axes[1], self.axes[2]];
        [offset.dot(x), offset.dot(y), offset.dot(z)]
    }

    fn vector(&self, [x, y, z]: [f64; 3]) -> Point {
        self.axes[0] * x + self.axes[1] * y + self.axes[2] * z
    }

    /// The comparisons are strict, so that a triangle without area encloses nothing.
    #[inline(always)]
    fn encloses(&self, x: f64, y: f64) -> bool {
        let [run, rise] = self.apex;
        (y > 0.0) & (y * run < rise * x) & (y * (self.length - run) < rise * (self.length - x))
    }

    /// The offsets of a point of the plane from the nearest point of each side.
    #[inline(always)]
    fn offsets_from_sides(&self, x: f64, y: f64) -> [Vector<2>; 3] {
        let from_side = |point: Vector<2>, side: Vector<2>, inverse_sq: f64| {
            point - side * clamped(point.dot(side) * inverse_sq, 1.0)
        };
        let (point, apex, end) = (Vector([x, y]), Vector(self.apex), Vector([self.length, 0.0]));
        [
            Vector([x - clamped(x, self.length), y]),
            from_side(point, apex, self.inverse_sq[0]),
            from_side(point - end, apex - end, self.inverse_sq[1]),
        ]
    }

    #[inline(always)]
    pub(crate) fn distance_sq_to(&self, point: Point) -> f64 {
        let [x, y, z] = self.local(point);
        let [base, left, right] = self.offsets_from_sides(x, y);
        let in_plane_sq = lesser(base.norm_sq(), lesser(left.norm_sq(), right.norm_sq()));
        let distance_sq = z * z + if self.encloses(x, y) { 0.0 } else { in_plane_sq };
        if distance_sq > (TOUCHING * self.length).powi(2) { distance_sq } else { 0.0 }
    }

    /// The vector to `point` from the nearest point of the triangle.
    pub(crate) fn offset_of(&self, point: Point) -> Point {
        let [x, y, z] = self.local(point);
        if self.encloses(x, y) {
            return self.axes[2] * z;
        }
        let shorter = |a: Vector<2>, b: Vector<2>| if b.norm_sq() < a.norm_sq() { b } else { a };
        let [base, left, right] = self.offsets_from_sides(x, y);
        let Vector([x, y]) = shorter(shorter(base, left), right);
        self.vector([x, y, z])
    }

    /// Whether the nearest point to `point` is on none of the sides.
    pub(crate) fn is_under(&self, point: Point) -> bool {
        let [x, y, _] = self.local(point);
        self.encloses(x, y)
    }

    /// The distance from `point` to the plane of the triangle.
    pub(crate) fn height_of(&self, point: Point) -> f64 {
        self.local(point)[2].abs()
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
fn direction(vector: Point, least: f64) -> Option<(Point, f64)> {
    let length = vector.norm();
    (length > least).then(|| (Point::from_fn(|axis| vector.at(axis) / length), length))
}

/// With no NaN to allow for, a plain comparison does, and is one instruction.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn clamped(value: f64, most: f64) -> f64 {
    lesser(if value > 0.0 { value } else { 0.0 }, most)
}
