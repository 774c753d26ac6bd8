//! A wide tree of oriented boxes over blocks of triangles.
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

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};
use hausdorff_geometry::{Bounds, Linear, Vector};
use rayon::prelude::*;

use crate::block::{Lanes, WIDTH, least, load};
use crate::triangle::{Point, axes_along};

/// A node's axes are chosen from this many of its triangles.
const SAMPLES: usize = 8;

/// A patch that is thicker than this fraction of its length has no plane worth following.
const FLAT: f64 = 0.25;

/// Triangles that one thread fits boxes to at a time.
const BATCH: usize = 2048;

#[derive(Clone, Debug)]
#[repr(C, align(64))]
struct Node {
    /// For each axis, the range of each child. A child that is absent is infinitely far.
    low: [Lanes; 3],
    high: [Lanes; 3],
    axes: [Point; 3],
    /// The first of its children: a node, or a block at the lowest level.
    first_child: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// Level by level, from the nodes over blocks to the root.
    nodes: Vec<Node>,
    lowest_level_len: usize,
}

impl Tree {
    /// The `triangles` are [in order](crate::order), and there is at least one.
    pub(crate) fn new(triangles: &[[Point; 3]]) -> Self {
        let lowest_level_len = triangles.len().div_ceil(WIDTH * WIDTH);
        let mut nodes = Vec::with_capacity(lowest_level_len + lowest_level_len / (WIDTH - 1) + 16);
        let (mut child_len, mut level_below) = (WIDTH, 0);
        loop {
            let (start, len) = (nodes.len(), child_len.saturating_mul(WIDTH));
            let level = triangles.par_chunks(len).with_min_len(BATCH / len).enumerate();
            nodes.par_extend(
                level.map(|(at, own)| Node::new(own, child_len, level_below + at * WIDTH)),
            );
            if nodes.len() == start + 1 {
                return Self { nodes, lowest_level_len };
            }
            (child_len, level_below) = (len, start);
        }
    }

    /// Visits the blocks whose boxes are nearer to `point` than `limit_sq`, depth first and the nearest child
    /// first. Each visit returns the new limit.
    #[inline(always)]
    pub(crate) fn search<S: Simd>(
        &self,
        simd: S,
        point: Point,
        limit_sq: f64,
        mut visit: impl FnMut(usize) -> f64,
    ) {
        self.descend(simd, self.nodes.len() - 1, &point, limit_sq, &mut visit);
    }

    fn descend<S: Simd>(
        &self,
        simd: S,
        node: usize,
        point: &Point,
        mut limit_sq: f64,
        visit: &mut impl FnMut(usize) -> f64,
    ) -> f64 {
        simd.vectorize(
            #[inline(always)]
            || {
                let (is_lowest, node) = (node < self.lowest_level_len, &self.nodes[node]);
                let distances_sq = node.distances_sq_to(simd, *point);
                let mut open = distances_sq.simd_lt(limit_sq).to_bitmask();
                while open != 0 {
                    let lane = match open.is_power_of_two() {
                        true => open.trailing_zeros() as usize,
                        false => {
                            least(
                                mask64x8::from_bitmask(simd, open)
                                    .select(distances_sq, f64x8::splat(simd, f64::INFINITY)),
                            )
                            .0
                        }
                    };
                    limit_sq = match is_lowest {
                        true => visit(node.first_child + lane),
                        false => {
                            self.descend(simd, node.first_child + lane, point, limit_sq, visit)
                        }
                    };
                    open &= !(1 << lane) & distances_sq.simd_lt(limit_sq).to_bitmask();
                }
                limit_sq
            },
        )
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
            let is_copy =
                |corners: &[Point; 3]| corners.iter().all(|corner| before.contains(corner));
            if child > 0 && own.iter().all(is_copy) {
                continue;
            }
            let mut bounds = Bounds::of([]);
            for &corner in own.as_flattened() {
                let corner = turned(axes, corner);
                bounds = bounds.union(Bounds { low: corner, high: corner });
            }
            for axis in 0..3 {
                (low[axis][child], high[axis][child]) = (bounds.low.at(axis), bounds.high.at(axis));
            }
        }
        Self { axes, low, high, first_child }
    }

    #[inline(always)]
    fn distances_sq_to<S: Simd>(&self, simd: S, point: Point) -> f64x8<S> {
        let (point, mut sums) = (turned(self.axes, point), f64x8::splat(simd, 0.0));
        for axis in 0..3 {
            let below = load(simd, &self.low[axis]) - point.at(axis);
            let gaps = below.max(point.at(axis) - load(simd, &self.high[axis])).max(0.0);
            sums += gaps * gaps;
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
