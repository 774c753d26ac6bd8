//! Every point against every triangle, and subdivision at midpoints.

use std::array::from_fn;
use std::collections::BinaryHeap;

pub(crate) type Point = [f64; 3];
pub(crate) type Triangle = [Point; 3];

/// The subdivision stops here, and its bounds are then as far apart as they are.
const SPLITS: usize = 1500;

pub(crate) fn minus(a: Point, b: Point) -> Point {
    from_fn(|axis| a[axis] - b[axis])
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(crate) fn cross(a: Point, b: Point) -> Point {
    from_fn(|axis| a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3])
}

pub(crate) fn norm(a: Point) -> f64 {
    dot(a, a).sqrt()
}

pub(crate) fn between(a: Point, b: Point, share: f64) -> Point {
    from_fn(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

pub(crate) fn to_triangle(point: Point, [a, b, c]: Triangle) -> f64 {
    let sides = [[a, b], [b, c], [c, a]];
    let to_side = |[start, end]: [Point; 2]| {
        let along = minus(end, start);
        let share =
            if start == end { 0.0 } else { dot(minus(point, start), along) / dot(along, along) };
        norm(minus(point, between(start, end, share.clamp(0.0, 1.0))))
    };
    let to_sides = sides.map(to_side).into_iter().fold(f64::INFINITY, f64::min);
    let normal = cross(minus(b, a), minus(c, a));
    let is_left =
        |[start, end]: [Point; 2]| dot(cross(minus(end, start), minus(point, start)), normal) > 0.0;
    // The normal of a triangle that is a segment but for rounding points anywhere.
    let has_area =
        norm(normal) > 1e-12 * (dot(minus(b, a), minus(b, a)) + dot(minus(c, a), minus(c, a)));
    match has_area && sides.into_iter().all(is_left) {
        true => to_sides.min(dot(minus(point, a), normal).abs() / norm(normal)),
        false => to_sides,
    }
}

pub(crate) fn to_soup(point: Point, soup: &[Triangle]) -> f64 {
    soup.iter().map(|&triangle| to_triangle(point, triangle)).fold(f64::INFINITY, f64::min)
}

pub(crate) fn quarters([a, b, c]: Triangle) -> [Triangle; 4] {
    let [ab, bc, ca] = [between(a, b, 0.5), between(b, c, 0.5), between(c, a, 0.5)];
    [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
}

/// A lower and an upper bound on the distance from `a` to `b`.
pub(crate) fn bracket(a: &[Triangle], b: &[Triangle]) -> [f64; 2] {
    let (mut lower, mut pieces, mut waiting) = (0.0_f64, Vec::new(), BinaryHeap::new());
    let mut new = a.to_vec();
    for _ in 0..SPLITS {
        for piece in new {
            let rows =
                Vec::from_iter(b.iter().map(|&to| piece.map(|corner| to_triangle(corner, to))));
            let least =
                |of: &dyn Fn(&[f64; 3]) -> f64| rows.iter().map(of).fold(f64::INFINITY, f64::min);
            lower = (0..3).map(|corner| least(&|row| row[corner])).fold(lower, f64::max);
            waiting.push((least(&|row| row[0].max(row[1]).max(row[2])).to_bits(), pieces.len()));
            pieces.push(piece);
        }
        let (upper, highest) = waiting.pop().unwrap();
        if f64::from_bits(upper) <= lower + 1e-11 || pieces.len() >= a.len() + 4 * (SPLITS - 1) {
            return [lower, f64::from_bits(upper).max(lower)];
        }
        new = quarters(pieces[highest]).to_vec();
    }
    unreachable!("the last split returns")
}
