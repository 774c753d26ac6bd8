//! A wide tree of oriented boxes over triangles.
//!
//! Boxes along the coordinate axes are mostly empty around a tilted surface or a slanted sliver. A search from
//! afar then opens hundreds of them, and one among slivers opens them all. Here each node has axes of its own, and
//! holds the boxes of its eight children along those. So a point is turned once for each node, and is measured
//! against all eight side by side.
//!
//! ```text
//!     +-----+                 /\
//!     |   /-|---+            /  \/\
//!     | /|  | / |            \  /\ \       the same triangles, in upright and in oriented boxes
//!     +--|--+   |             \/  \/
//!        +------+
//! ```

use std::array;

use hausdorff_geometry::{Bounds, Linear, Vector};
use rayon::prelude::*;

use crate::order::WIDTH;
use crate::triangle::{Point, axes_along};

/// A node's axes are chosen from this many of its triangles.
const SAMPLES: usize = 8;

/// A patch that is thicker than this fraction of its length has no plane worth following.
const FLAT: f64 = 0.25;

/// Triangles that one thread fits boxes to at a time.
const BATCH: usize = 2048;

#[derive(Clone, Debug)]
struct Node {
    axes: [Point; 3],
    /// For each axis, the range of each child. A child that is absent is infinitely far.
    low: [[f64; WIDTH]; 3],
    high: [[f64; WIDTH]; 3],
    /// The first of its children: a node, or a triangle at the lowest level.
    first_child: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// Level by level, from the nodes over triangles to the root.
    nodes: Vec<Node>,
    lowest_level_len: usize,
}

impl Tree {
    /// The `triangles` are [in order](crate::order), and there is at least one.
    pub(crate) fn new(triangles: &[[Point; 3]]) -> Self {
        let lowest_level_len = triangles.len().div_ceil(WIDTH);
        let mut nodes = Vec::with_capacity(lowest_level_len + lowest_level_len / (WIDTH - 1) + 16);
        let (mut child_len, mut level_below) = (1_usize, 0);
        loop {
            let (start, len) = (nodes.len(), child_len.saturating_mul(WIDTH));
            let level = triangles.par_chunks(len).with_min_len(BATCH / len).enumerate();
            nodes.par_extend(level.map(|(at, own)| Node::new(own, child_len, level_below + at * WIDTH)));
            if nodes.len() == start + 1 {
                return Self { nodes, lowest_level_len };
            }
            (child_len, level_below) = (len, start);
        }
    }

    /// Visits the triangles whose boxes are nearer to `point` than `limit_sq`, depth first and the nearest child
    /// first. Each visit returns the new limit.
    #[inline(always)]
    pub(crate) fn search(&self, point: Point, limit_sq: f64, mut visit: impl FnMut(u32) -> f64) {
        self.descend(self.nodes.len() - 1, point, limit_sq, &mut visit);
    }

    fn descend(&self, node: usize, point: Point, mut limit_sq: f64, visit: &mut impl FnMut(u32) -> f64) -> f64 {
        const CHILD_BITS: u64 = WIDTH as u64 - 1;
        let (is_lowest, node) = (node < self.lowest_level_len, &self.nodes[node]);
        // Distances are never negative, so their bits are in their order. The last few make way for the child.
        let distances_sq = node.distances_sq_to(point);
        let keys: [u64; WIDTH] = array::from_fn(|child| distances_sq[child].to_bits() & !CHILD_BITS | child as u64);
        let mut from = 0_u64;
        loop {
            // Keys that have had their turn wrap around, and so come last. There is no branch to guess wrong.
            let step = keys.iter().fold(u64::MAX, |least, key| least.min(key.wrapping_sub(from)));
            let key = from.saturating_add(step);
            if key & !CHILD_BITS >= limit_sq.to_bits() {
                return limit_sq;
            }
            let child = node.first_child + (key & CHILD_BITS) as u32;
            limit_sq = match is_lowest {
                true => visit(child),
                false => self.descend(child as usize, point, limit_sq, visit),
            };
            from = key + 1;
        }
    }
}

impl Node {
    /// Each of its children has `child_len` of the `triangles`.
    fn new(triangles: &[[Point; 3]], child_len: usize, first_child: usize) -> Self {
        let axes = axes_for(triangles);
        let (mut low, mut high) = ([[f64::INFINITY; WIDTH]; 3], [[f64::NEG_INFINITY; WIDTH]; 3]);
        for (child, own) in triangles.chunks(child_len).enumerate() {
            // No box could tell copies of a face apart, and a search would try them all. They are neighbors in the order.
            let before = triangles[(child * child_len).saturating_sub(child_len)];
            let is_copy = |corners: &[Point; 3]| corners.iter().all(|corner| before.contains(corner));
            if child > 0 && own.iter().all(is_copy) {
                continue;
            }
            let bounds = Bounds::of(own.as_flattened().iter().map(|&corner| turned(axes, corner)));
            for axis in 0..3 {
                (low[axis][child], high[axis][child]) = (bounds.low.at(axis), bounds.high.at(axis));
            }
        }
        Self { axes, low, high, first_child: first_child as u32 }
    }

    #[inline(always)]
    fn distances_sq_to(&self, point: Point) -> [f64; WIDTH] {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let (point, mut sums) = (turned(self.axes, point), [0.0; WIDTH]);
        for axis in 0..3 {
            for (child, sum) in sums.iter_mut().enumerate() {
                let [below, above] = [self.low[axis][child] - point.at(axis), point.at(axis) - self.high[axis][child]];
                *sum += larger(larger(below, above), 0.0).powi(2);
            }
        }
        sums
    }
}

#[inline(always)]
fn turned([x, y, z]: [Point; 3], point: Point) -> Point {
    Vector([x.dot(point), y.dot(point), z.dot(point)])
}

/// Axes along which the boxes of `triangles` are thin, and overlap little. Any would be sound.
fn axes_for(triangles: &[[Point; 3]]) -> [Point; 3] {
    let sample = || triangles.iter().step_by(triangles.len().div_ceil(SAMPLES));
    let corners = || sample().flatten().copied();
    let start = greatest(corners(), |corner| (corner - triangles[0][0]).norm_sq());
    let chord = greatest(corners(), |corner| (corner - start).norm_sq()) - start;
    let apex = greatest(corners(), |corner| (corner - start).cross(chord).norm_sq());
    let ([_, _, normal], [length, width]) = axes_along(chord, apex - start);
    let thickness = corners().map(|corner| normal.dot(corner - start).abs()).fold(0.0, f64::max);
    let sides = sample().flat_map(|&[a, b, c]| [b - a, c - b, a - c]);
    let side = greatest(sides, Linear::norm_sq);
    let spread = Bounds::of(sample().map(|&[a, b, c]| a + b + c)).diagonal().largest() / 3.0;
    let lengthwise = if side.norm() > 2.0 * spread {
        // Triangles that are longer than they are apart lie side by side.
        side
    } else if width < FLAT * length {
        chord
    } else if thickness < FLAT * length {
        // The children were parted along the coordinate axes, so their boxes should stay near those.
        let axis = greatest((0..3).map(Point::along), |axis| -axis.dot(normal).abs());
        axis - normal * axis.dot(normal)
    } else {
        return array::from_fn(Point::along);
    };
    axes_along(lengthwise, normal).0
}

fn greatest(points: impl Iterator<Item = Point>, key: impl Fn(Point) -> f64) -> Point {
    let keyed = points.map(|point| (key(point), point));
    keyed.reduce(|a, b| if b.0 > a.0 { b } else { a }).expect("a node has a triangle").1
}
