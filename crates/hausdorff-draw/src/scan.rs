//! Scan conversion: where segments and triangles fall on a grid of pixels.

use std::ops::Range;

use hausdorff_geometry::{Linear, Vector};

use crate::clip::clipped;
use crate::viewport::Xy;

/// Which of `count` pixels in a row have their centres from `low` up to, but not at, `high`.
pub(crate) fn centres(low: f64, high: f64, count: usize) -> Range<usize> {
    let [first, end] = [low, high].map(|at| ((at - 0.5).ceil() as usize).min(count));
    first..end
}

/// Visits points at most `step` apart on each axis, along the part of a segment that is near a panel of `size`.
pub(crate) fn segment(ends: [Xy; 2], size: Xy, step: f64, mut visit: impl FnMut(Xy)) {
    if let [from, .., to] = clipped(ends.into(), size)[..] {
        let count = ((to[0] - from[0]).abs().max((to[1] - from[1]).abs()) / step).ceil().max(1.0);
        for at in 0..=count as u32 {
            visit([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * f64::from(at) / count));
        }
    }
}

/// Visits each pixel whose centre is in the triangle, with its barycentric weights.
///
/// The weights are interpolated between edges, since dividing by a sliver's area could put them outside it.
pub(crate) fn triangle(
    corners: [Xy; 3],
    [columns, rows]: [usize; 2],
    mut visit: impl FnMut([usize; 2], [f64; 3]),
) {
    let mut order = [0, 1, 2];
    order.sort_by(|&a, &b| corners[a][1].total_cmp(&corners[b][1]));
    let [top, middle, bottom] = order;
    for row in centres(corners[top][1], corners[bottom][1], rows) {
        let y = row as f64 + 0.5;
        // Both faces of an edge walk it downwards and round alike, so no pixel falls between them.
        let crossing = |upper: usize, lower: usize| {
            let (from, to) = (corners[upper], corners[lower]);
            let share = (y - from[1]) / (to[1] - from[1]);
            let weights = Vector::<3>::along(upper) * (1.0 - share) + Vector::along(lower) * share;
            (from[0] + (to[0] - from[0]) * share, weights)
        };
        let long = crossing(top, bottom);
        let short =
            if y < corners[middle][1] { crossing(top, middle) } else { crossing(middle, bottom) };
        let (left, right) = if long.0 < short.0 { (long, short) } else { (short, long) };
        for column in centres(left.0, right.0, columns) {
            let share = (column as f64 + 0.5 - left.0) / (right.0 - left.0);
            visit([column, row], (left.1 * (1.0 - share) + right.1 * share).0);
        }
    }
}

/// The corners at the ends of the longest edge, if the triangle is narrower than a pixel and so may cover none.
pub(crate) fn sliver(corners: [Xy; 3]) -> Option<[usize; 2]> {
    let edge = |[from, to]: [usize; 2]| Vector(corners[to]) - Vector(corners[from]);
    let longest = [[0, 1], [1, 2], [2, 0]]
        .into_iter()
        .max_by(|&a, &b| edge(a).norm_sq().total_cmp(&edge(b).norm_sq()))?;
    (edge([0, 1]).cross(edge([0, 2])).abs() <= edge(longest).norm()).then_some(longest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fan_covers_each_pixel_once_and_its_weights_give_the_centre() {
        let rim = [[-3.0, -3.0], [4.5, -1e6], [12.0, -3.0], [12.0, 12.0], [-3.0, 12.0]];
        let mut visits = [[0; 9]; 9];
        for at in 0..rim.len() {
            let corners = [[4.5, 4.5], rim[at], rim[(at + 1) % rim.len()]];
            triangle(corners, [9, 9], |pixel, weights| {
                visits[pixel[1]][pixel[0]] += 1;
                for axis in 0..2 {
                    let place = Vector(corners.map(|corner| corner[axis])).dot(Vector(weights));
                    assert!((place - pixel[axis] as f64 - 0.5).abs() < 1e-8);
                }
            });
        }
        assert_eq!(visits, [[1; 9]; 9]);
    }
}
