//! Two short lines in the plane, where making figures would cost more than measuring.
//!
//! The stages are those of [`polyline`](crate::polyline), but each point is measured to every edge at once, across
//! the lanes of vectors. That gives a *row* of distances. The distance to an edge is convex along a piece, so a
//! piece is within the least, over all edges, of the larger of its two rows.
//!
//! Cost: O(nm), with no allocation. Whatever is unusual, from bad input to a peak that is slow to settle, is left
//! to the general search.

use std::array::from_fn;

use hausdorff_core::internal::MAX_COORDINATE;
use hausdorff_geometry::{
    Bounds, Component, Edge, Frame, Linear, ROUNDING, Space, Vector, equidistant_point,
};

use crate::surface::Planar;

/// A piece may be split so many times within itself, and a segment so many times in all.
const MAX_DEPTH: usize = 8;
const MAX_SPLITS: usize = 64;

/// The distance alone, as [`value_up_to`](crate::layer::value_up_to) gives it, or `None` for input that needs that.
/// The segments are measured from too if it `is_continuous`.
pub fn value_of_short_lines(
    lines: [&[[f64; 2]]; 2],
    is_continuous: bool,
    is_directed: bool,
) -> Option<f64> {
    if lines[0].len().min(lines[1].len()) < 2 {
        return None;
    }
    let options = [is_continuous, is_directed];
    // The cost is quadratic, and that of the general search is about linear.
    match lines[0].len().max(lines[1].len()) - 1 {
        ..=4 => with_lanes::<4>(lines, options),
        5..=8 => with_lanes::<8>(lines, options),
        9..=12 => with_lanes::<12>(lines, options),
        13..=20 => with_lanes::<20>(lines, options),
        21..=32 => with_lanes::<32>(lines, options),
        _ => None,
    }
}

fn with_lanes<const N: usize>(lines: [&[[f64; 2]]; 2], options: [bool; 2]) -> Option<f64> {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => value::<N>(lines, options))
}

#[inline(always)]
fn value<const N: usize>(
    lines: [&[[f64; 2]]; 2],
    [is_continuous, is_directed]: [bool; 2],
) -> Option<f64> {
    let vertices = || lines[0].iter().chain(lines[1]).map(|&vertex| Vector(vertex));
    // One sum shows any coordinate that is huge or not finite.
    let size: f64 = vertices().map(|Vector([x, y])| x.abs() + y.abs()).sum();
    let frame = (size <= MAX_COORDINATE).then(|| Frame::around(Bounds::of(vertices())))?;
    let [a, b] = [Edges::<N>::new(lines[0], frame), Edges::new(lines[1], frame)];
    let directions = &[[&a, &b], [&b, &a]][..if is_directed { 1 } else { 2 }];

    let (mut lower_bound_sq, mut uppers_sq) = (0.0, [[0.0; N]; 2]);
    for ([from, to], uppers_sq) in directions.iter().zip(&mut uppers_sq) {
        let mut last = to.measure(from.edge(0)[0]);
        lower_bound_sq = larger(lower_bound_sq, least(last.row));
        for (index, upper_sq) in uppers_sq[..from.len].iter_mut().enumerate() {
            let next = to.measure(from.edge(index)[1]);
            lower_bound_sq = larger(lower_bound_sq, least(next.row));
            (*upper_sq, last) = (last.upper_bound_sq(&next), next);
        }
    }
    for ([from, to], uppers_sq) in directions.iter().zip(&uppers_sq).filter(|_| is_continuous) {
        for (index, &upper_sq) in uppers_sq[..from.len].iter().enumerate() {
            if upper_sq > lower_bound_sq {
                lower_bound_sq = to.search(from.edge(index), lower_bound_sq)?;
            }
        }
    }
    // A smaller square may have vanished beside a far vertex.
    (lower_bound_sq >= f64::MIN_POSITIVE).then(|| frame.distance_of(lower_bound_sq.sqrt()))
}

/// The edges of a line, with a lane for each. Spare lanes repeat the last.
struct Edges<const N: usize> {
    len: usize,
    /// By the end, and then by the axis.
    coordinates: [[[f64; N]; 2]; 2],
}

#[derive(Clone, Copy)]
struct Measured<const N: usize> {
    point: Planar,
    /// Its squared distance to each edge.
    row: [f64; N],
}

impl<const N: usize> Edges<N> {
    #[inline(always)]
    fn new(line: &[[f64; 2]], frame: Frame<Planar>) -> Self {
        let (len, mut coordinates) = (line.len() - 1, [[[0.0; N]; 2]; 2]);
        for lane in 0..N {
            for (end, [xs, ys]) in coordinates.iter_mut().enumerate() {
                [xs[lane], ys[lane]] = frame.place(Vector(line[lane.min(len - 1) + end])).0;
            }
        }
        Self { len, coordinates }
    }

    #[inline(always)]
    fn edge(&self, lane: usize) -> Edge<Planar> {
        let [start, end] = &self.coordinates;
        [Vector([start[0][lane], start[1][lane]]), Vector([end[0][lane], end[1][lane]])]
    }

    /// It rounds just as [`Space::distance_sq_to`] does, and has no branch.
    #[inline(always)]
    fn measure(&self, point: Planar) -> Measured<N> {
        let mut row = [0.0; N];
        for (lane, distance_sq) in row.iter_mut().enumerate() {
            let [start, end] = self.edge(lane);
            let (direction, from_start, from_end) = (end - start, point - start, point - end);
            let (past_start, before_end) = (from_start.dot(direction), -from_end.dot(direction));
            let pick =
                |axis| select(past_start <= before_end, from_start.0[axis], from_end.0[axis]);
            let from_nearer = Vector([pick(0), pick(1)]);
            let is_beside = (past_start > 0.0) & (before_end > 0.0);
            let area = direction.cross(from_nearer);
            let across_sq = area * (area / larger(direction.norm_sq(), f64::MIN_POSITIVE));
            *distance_sq = select(is_beside, across_sq, from_nearer.norm_sq());
        }
        Measured { point, row }
    }

    /// The lower bound once all of `segment` has raised it, from left to right.
    #[inline(always)]
    fn search(&self, segment: Edge<Planar>, mut lower_bound_sq: f64) -> Option<f64> {
        let magnitude = segment[0].magnitude().max(segment[1].magnitude());
        let slack = ROUNDING * magnitude.max(lower_bound_sq.sqrt());
        let (mut from, mut to) = (self.measure(segment[0]), self.measure(segment[1]));
        let (mut later, mut depth) = ([segment[1]; MAX_DEPTH], 0);
        for _ in 0..2 * MAX_SPLITS {
            // A split point may be one slack above the lower bound, so a piece is cleared at two.
            if from.upper_bound_sq(&to) > Planar::farther_by(lower_bound_sq, 2.0 * slack) {
                *later.get_mut(depth)? = to.point;
                (to, depth) = (self.measure(self.split_point(&from, &to)), depth + 1);
                if least(to.row) > Planar::farther_by(lower_bound_sq, slack) {
                    lower_bound_sq = least(to.row);
                }
            } else if depth == 0 {
                return Some(lower_bound_sq);
            } else {
                (from, to, depth) = (to, self.measure(later[depth - 1]), depth - 1);
            }
        }
        None
    }

    /// Where the distances to the nearest edges of both ends cross, or else the middle.
    #[inline(always)]
    fn split_point(&self, from: &Measured<N>, to: &Measured<N>) -> Planar {
        let component = |end: &Measured<N>, other: &Measured<N>| {
            Component::nearest(end.point, self.edge(end.nearest_towards(other)))
        };
        equidistant_point([from.point, to.point], [component(from, to), component(to, from)])
            .unwrap_or((from.point + to.point) * 0.5)
    }
}

impl<const N: usize> Measured<N> {
    /// No point of the piece up to `other` is farther from the edges.
    #[inline(always)]
    fn upper_bound_sq(&self, other: &Self) -> f64 {
        least::<N>(from_fn(|lane| larger(self.row[lane], other.row[lane])))
    }

    /// The nearest edge. A split point has two, and the piece up to `other` needs the one that is nearer to that.
    #[inline(always)]
    fn nearest_towards(&self, other: &Self) -> usize {
        let keys: [f64; N] = from_fn(|lane| self.row[lane] + TIE_BREAK * other.row[lane]);
        let best = least(keys);
        (0..N)
            .fold(0u32, |bits, lane| bits | u32::from(keys[lane] == best) << lane)
            .trailing_zeros() as usize
    }
}

/// Far more than rounding, and too little to pick an edge that is not among the nearest. It affects speed alone.
const TIE_BREAK: f64 = 1e-6;

#[inline(always)]
fn select(condition: bool, yes: f64, no: f64) -> f64 {
    std::hint::select_unpredictable(condition, yes, no)
}

/// Unlike [`f64::max`], this and [`least`] are one instruction each, as they need not look for NaN.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn least<const N: usize>(row: [f64; N]) -> f64 {
    let lesser = |a: f64, b: f64| if a < b { a } else { b };
    let mut four = [row[0], row[1], row[2], row[3]];
    for at in (4..N).step_by(4) {
        four = from_fn(|lane| lesser(four[lane], row[at + lane]));
    }
    lesser(lesser(four[0], four[2]), lesser(four[1], four[3]))
}

#[cfg(test)]
mod tests {
    use geo_types::LineString;
    use hausdorff_core::Shape;

    use super::*;
    use crate::{Figure, Query};

    /// Scribbles, noisy copies, and lines on a small grid, which tie, overlap, repeat vertices and close.
    fn lines(seed: u64) -> [Vec<[f64; 2]>; 2] {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (offset, scale) = [(0.0, 1.0), (5e6, 1.0), (0.0, 1e-200), (0.0, 1e200)][rng.usize(..4)];
        let lens = [rng.usize(2..=33), rng.usize(2..=33)];
        let mut coordinate =
            || if seed.is_multiple_of(3) { f64::from(rng.u8(..4)) } else { rng.f64() };
        let [a, mut b] =
            lens.map(|len| Vec::from_iter((0..len).map(|_| [coordinate(), coordinate()])));
        if seed % 3 == 1 {
            b = a.iter().map(|at| at.map(|x| x + 0.02 * coordinate())).collect();
        }
        [a, b].map(|line| line.iter().map(|at| at.map(|x| offset + scale * x)).collect())
    }

    #[test]
    fn it_agrees_with_the_general_search_and_seldom_declines() {
        let (seeds, mut declined) = (6000, 0);
        for seed in 0..seeds {
            let [a, b] = lines(seed);
            let shape = if seed % 5 == 0 { Shape::Discrete } else { Shape::Filled };
            let figure =
                |line: &Vec<_>| Figure::new(&LineString::from(line.clone()), shape).unwrap();
            let truth = Query::new().distance(&figure(&a), &figure(&b)).unwrap();
            let extent =
                Bounds::of(a.iter().chain(&b).map(|&at| Vector(at))).diagonal().magnitude();
            for (is_directed, truth) in [(false, truth.value()), (true, truth.a_to_b().value())] {
                match value_of_short_lines([&a, &b], shape == Shape::Filled, is_directed) {
                    Some(value) => {
                        assert!((value - truth).abs() <= 1e-14 * extent, "{seed}: {value} {truth}")
                    }
                    None => declined += 1,
                }
            }
        }
        assert!(declined < seeds / 20, "{declined}");
    }

    #[test]
    fn bad_input_is_left_to_the_general_search() {
        let line = [[0.0, 0.0], [1.0, 1.0]];
        for bad in [f64::NAN, f64::INFINITY, 2e300] {
            assert_eq!(value_of_short_lines([&line, &[[0.0, 1.0], [bad, 0.0]]], true, false), None);
        }
        assert_eq!(value_of_short_lines([&line, &[]], true, false), None);
    }
}
