//! Two short lines in the plane, where making figures would cost more than measuring.
//!
//! The stages are those of [`polyline`](crate::polyline), but each point is measured to every edge at once, across
//! the lanes of vectors. That gives a *row* of distances. The distance to an edge is convex along a piece, so a
//! piece is within the least, over all edges, of the larger of its two rows.
//!
//! Rows are right only to the rounding of the lines' extent. So they choose the farthest point, and that is then
//! measured with care.
//!
//! Cost: O(nm), with no allocation. Whatever is unusual, from bad input to a peak that is slow to settle, is left
//! to the general search.

use std::array::from_fn;
use std::hint::select_unpredictable;

use hausdorff_core::internal::MAX_COORDINATE;
use hausdorff_geometry::{
    Bounds, Component, Edge, FRAME_SIZE, Frame, Linear, ROUNDING, Space, Vector, equidistant_point,
};

use crate::surface::Planar;

/// A piece may be split so many times within itself, and a segment so many times in all.
const MAX_DEPTH: usize = 8;
const MAX_SPLITS: usize = 64;

/// Below a millionth of the extent, as beside a no-data vertex, rows have too few digits to choose by.
const LEAST_DISTANCE: f64 = 1e-6 * FRAME_SIZE;

/// The length by which rounding may move a point of the frame, or its distance in a row.
const SLACK: f64 = 2.0 * ROUNDING * FRAME_SIZE;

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
    // The cost is quadratic, and that of the general search is about linear.
    let measure = match lines[0].len().max(lines[1].len()) - 1 {
        ..=4 => with_lanes::<4>,
        5..=8 => with_lanes::<8>,
        9..=12 => with_lanes::<12>,
        13..=20 => with_lanes::<20>,
        21..=32 => with_lanes::<32>,
        _ => return None,
    };
    measure(lines, is_continuous, is_directed)
}

fn with_lanes<const N: usize>(
    lines: [&[[f64; 2]]; 2],
    is_continuous: bool,
    is_directed: bool,
) -> Option<f64> {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => value::<N>(lines, is_continuous, is_directed))
}

#[inline(always)]
fn value<const N: usize>(
    lines: [&[[f64; 2]]; 2],
    is_continuous: bool,
    is_directed: bool,
) -> Option<f64> {
    let vertices = || lines[0].iter().chain(lines[1]).map(|&vertex| Vector(vertex));
    // One sum shows any coordinate that is huge or not finite.
    let size: f64 = vertices().map(|Vector([x, y])| x.abs() + y.abs()).sum();
    let frame = (size <= MAX_COORDINATE).then(|| Frame::around(Bounds::of(vertices())))?;
    let [a, b] = [Edges::<N>::new(lines[0], frame), Edges::new(lines[1], frame)];
    let directions = &[[&a, &b], [&b, &a]][..if is_directed { 1 } else { 2 }];

    // For each segment: its upper bound, and the nearest edges of its ends.
    let mut segments = [[(0.0, [0u8; 2]); N]; 2];
    let (mut farthest_sq, mut farthest) = (0.0, (0, 0));
    for (side, ([from, to], segments)) in directions.iter().zip(&mut segments).enumerate() {
        let mut visit = {
            #[inline(always)]
            |index: usize| {
                let measured = to.measure(frame.place(Vector(lines[side][index])));
                let distance_sq = least(measured.row);
                farthest = select_unpredictable(distance_sq > farthest_sq, (side, index), farthest);
                farthest_sq = larger(farthest_sq, distance_sq);
                (measured, least_lane(measured.row) as u8)
            }
        };
        let mut last = visit(0);
        for (index, segment) in segments[..from.len].iter_mut().enumerate() {
            let next = visit(index + 1);
            (*segment, last) = ((last.0.upper_bound_sq(&next.0), [last.1, next.1]), next);
        }
    }
    let point = frame.place(Vector(lines[farthest.0][farthest.1]));
    let mut peak = Peak { distance_sq: farthest_sq, point, to: directions[farthest.0][1] };
    for ([from, to], segments) in directions.iter().zip(&segments).filter(|_| is_continuous) {
        for (index, &(upper_sq, edges)) in segments[..from.len].iter().enumerate() {
            if upper_sq > peak.distance_sq && !to.follow(from.edge(index), edges, peak.distance_sq)
            {
                to.search(from.edge(index), &mut peak)?;
            }
        }
    }
    let distance = peak.to.distance_sq_from(peak.point).sqrt();
    (distance >= LEAST_DISTANCE).then(|| frame.distance_of(distance))
}

/// The farthest point so far, whose distance is the lower bound.
struct Peak<'a, const N: usize> {
    distance_sq: f64,
    point: Planar,
    to: &'a Edges<N>,
}

/// The edges of a line, with a lane for each. Spare lanes repeat the last. Each pair is an x and a y.
struct Edges<const N: usize> {
    len: usize,
    starts: [[f64; N]; 2],
    ends: [[f64; N]; 2],
    /// Of unit length.
    directions: [[f64; N]; 2],
    lengths: [f64; N],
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
        let (len, lanes) = (line.len() - 1, [[0.0; N]; 2]);
        let mut own =
            Self { len, starts: lanes, ends: lanes, directions: lanes, lengths: lanes[0] };
        for lane in 0..N {
            for (end, [xs, ys]) in [&mut own.starts, &mut own.ends].into_iter().enumerate() {
                [xs[lane], ys[lane]] = frame.place(Vector(line[lane.min(len - 1) + end])).0;
            }
        }
        for lane in 0..N {
            let step = own.edge(lane)[1] - own.edge(lane)[0];
            own.lengths[lane] = step.norm();
            // Any direction serves an edge that has no length to speak of.
            let direction =
                if step.norm() > 1.0 { step * step.norm().recip() } else { Vector([1.0, 0.0]) };
            [own.directions[0][lane], own.directions[1][lane]] = direction.0;
        }
        own
    }

    #[inline(always)]
    fn edge(&self, lane: usize) -> Edge<Planar> {
        [in_lane(&self.starts, lane), in_lane(&self.ends, lane)]
    }

    #[inline(always)]
    fn measure(&self, point: Planar) -> Measured<N> {
        let mut row = [0.0; N];
        for (lane, distance_sq) in row.iter_mut().enumerate() {
            let (offset, direction) =
                (point - in_lane(&self.starts, lane), in_lane(&self.directions, lane));
            let (along, across) = (offset.dot(direction), direction.cross(offset));
            let beyond = larger(larger(-along, along - self.lengths[lane]), 0.0);
            *distance_sq = across * across + beyond * beyond;
        }
        Measured { point, row }
    }

    /// To the nearest edge, with all the digits that the general search would give.
    #[inline(always)]
    fn distance_sq_from(&self, point: Planar) -> f64 {
        point.distance_sq_to(self.edge(least_lane(self.measure(point).row)))
    }

    /// Whether the edges from that of one end of `segment` to that of the other stay within `bound_sq` of it. That
    /// clears it, as `follows_chain` in [`polyline`](crate::polyline) shows.
    #[inline(always)]
    fn follow(&self, segment: Edge<Planar>, [one, other]: [u8; 2], bound_sq: f64) -> bool {
        (one.min(other)..one.max(other))
            .all(|lane| self.edge(lane.into())[1].distance_sq_to(segment) <= bound_sq)
    }

    /// Raises the `peak` by all of `segment`, from left to right, or gives up.
    #[inline(always)]
    fn search<'a>(&'a self, segment: Edge<Planar>, peak: &mut Peak<'a, N>) -> Option<()> {
        let (mut from, mut to) = (self.measure(segment[0]), self.measure(segment[1]));
        let (mut later, mut depth) = ([segment[1]; MAX_DEPTH], 0);
        for _ in 0..2 * MAX_SPLITS {
            // A split point may be one slack above the lower bound, so a piece is cleared at two.
            if from.upper_bound_sq(&to) > Planar::farther_by(peak.distance_sq, 2.0 * SLACK) {
                *later.get_mut(depth)? = to.point;
                (to, depth) = (self.measure(self.split_point(&from, &to)), depth + 1);
                if least(to.row) > Planar::farther_by(peak.distance_sq, SLACK) {
                    *peak = Peak { distance_sq: least(to.row), point: to.point, to: self };
                }
            } else if depth == 0 {
                return Some(());
            } else {
                (from, to, depth) = (to, self.measure(later[depth - 1]), depth - 1);
            }
        }
        None
    }

    /// Where the distances to the nearest edges of both ends cross, or else the middle.
    #[inline(always)]
    fn split_point(&self, from: &Measured<N>, to: &Measured<N>) -> Planar {
        let edges = [from.nearest_towards(to), to.nearest_towards(from)];
        let components = [
            Component::nearest(from.point, self.edge(edges[0])),
            Component::nearest(to.point, self.edge(edges[1])),
        ];
        equidistant_point([from.point, to.point], components)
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
        least_lane::<N>(from_fn(|lane| self.row[lane] + TIE_BREAK * other.row[lane]))
    }
}

/// Far more than rounding, and too little to pick an edge that is not among the nearest. It affects speed alone.
const TIE_BREAK: f64 = 1e-6;

#[inline(always)]
fn in_lane<const N: usize>([xs, ys]: &[[f64; N]; 2], lane: usize) -> Planar {
    Vector([xs[lane], ys[lane]])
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

/// The lane that has the least of a row, up to rounding. Each lane's number rides in its last five bits.
#[inline(always)]
fn least_lane<const N: usize>(row: [f64; N]) -> usize {
    let mut numbered = row;
    for (lane, own) in (0..).zip(&mut numbered) {
        *own = f64::from_bits(own.to_bits() & !31 | lane);
    }
    (least(numbered).to_bits() & 31) as usize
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
    fn a_no_data_vertex_is_left_to_the_general_search() {
        let [a, b] = [0.0, 1.0].map(|y| [[0.0, y], [1.0, y], [-3.4e38, 0.0]]);
        assert_eq!(value_of_short_lines([&a, &b], true, false), None);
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
