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
use hausdorff_geometry::{Bounds, Linear};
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
    /// Where the coordinate axes go, along the node's own.
    rotation: [Point; 3],
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// From the nodes over blocks to the root. The children of node `i` are those from `8i` on the level below.
    levels: Vec<Vec<Node>>,
}

impl Tree {
    /// The `triangles` are [in order](crate::order), and there is at least one.
    pub(crate) fn new(triangles: &[[Point; 3]]) -> Self {
        let level = |level: u32| {
            let child_len = WIDTH.pow(level + 1);
            let nodes = triangles.par_chunks(child_len.saturating_mul(WIDTH));
            nodes
                .with_min_len(BATCH / WIDTH / child_len)
                .map(|own| Node::new(own, child_len))
                .collect()
        };
        let count = (triangles.len() - 1).max(1).ilog(WIDTH);
        Self { levels: (0..count).map(level).collect() }
    }

    /// Visits the blocks but `first` whose boxes are nearer to `point` than `limit_sq`. Each visit returns the new limit.
    ///
    /// It climbs from `first`, which is mostly near. So the limit falls early, and the levels above just confirm it.
    #[inline(always)]
    pub(crate) fn search<S: Simd>(
        &self,
        simd: S,
        point: Point,
        first: usize,
        limit_sq: f64,
        visit: impl FnMut(usize) -> f64,
    ) {
        let (mut walk, mut child) = (Walk { tree: self, simd, point, limit_sq, visit }, first);
        for level in 0..self.levels.len() {
            if walk.limit_sq == 0.0 {
                return;
            }
            walk.open(level, child / WIDTH, !(1 << (child % WIDTH)));
            child /= WIDTH;
        }
    }
}

struct Walk<'a, S, V> {
    tree: &'a Tree,
    simd: S,
    point: Point,
    limit_sq: f64,
    visit: V,
}

impl<S: Simd, V: FnMut(usize) -> f64> Walk<'_, S, V> {
    /// Searches those of a node's children that have a bit in `wanted`, the nearest first.
    #[inline(always)]
    fn open(&mut self, level: usize, node: usize, mut wanted: u64) {
        let distances_sq = self.tree.levels[level][node].distances_sq_to(self.simd, self.point);
        loop {
            wanted &= distances_sq.simd_lt(self.limit_sq).to_bitmask();
            let lane = match wanted.count_ones() {
                0 => return,
                1 => wanted.trailing_zeros() as usize,
                _ => {
                    let never = f64x8::splat(self.simd, f64::INFINITY);
                    least(mask64x8::from_bitmask(self.simd, wanted).select(distances_sq, never)).0
                }
            };
            wanted &= !(1 << lane);
            match level {
                0 => self.limit_sq = (self.visit)(node * WIDTH + lane),
                _ => self.descend(level - 1, node * WIDTH + lane),
            }
        }
    }

    /// Recursion cannot be inlined, so it must ask for the vector instructions again.
    fn descend(&mut self, level: usize, node: usize) {
        self.simd.vectorize(
            #[inline(always)]
            move || self.open(level, node, u64::MAX),
        );
    }
}

impl Node {
    /// Each of its children has `child_len` of the `triangles`.
    fn new(triangles: &[[Point; 3]], child_len: usize) -> Self {
        let axes = axes_for(triangles);
        let rotation = array::from_fn(|axis| Point::from_fn(|own| axes[own].at(axis)));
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
                let corner = turned(rotation, corner);
                bounds = bounds.union(Bounds { low: corner, high: corner });
            }
            for axis in 0..3 {
                (low[axis][child], high[axis][child]) = (bounds.low.at(axis), bounds.high.at(axis));
            }
        }
        Self { rotation, low, high }
    }

    #[inline(always)]
    fn distances_sq_to<S: Simd>(&self, simd: S, point: Point) -> f64x8<S> {
        let (point, mut sums) = (turned(self.rotation, point), f64x8::splat(simd, 0.0));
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
    x * point.at(0) + y * point.at(1) + z * point.at(2)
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
