//! The triangles of a mesh in their frame and their tree, and the search for the nearest.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};
use hausdorff_geometry::{Bounds, FRAME_SIZE, Frame, Vector};
use rayon::prelude::*;

use crate::block::{Block, WIDTH, least};
use crate::order;
use crate::tree::Tree;
use crate::triangle::{Point, Triangle};

/// Triangles that one thread sets up at a time.
const BATCH: usize = 2048;

/// A triangle, by its place in the index, with its squared distance from some point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Near {
    pub distance_sq: f64,
    pub triangle: usize,
}

impl Near {
    #[inline(always)]
    pub(crate) fn block(self) -> usize {
        self.triangle / WIDTH
    }

    /// This, unless `other` is nearer.
    #[inline(always)]
    pub(crate) fn or_nearer(self, other: Self) -> Self {
        if other.distance_sq < self.distance_sq { other } else { self }
    }
}

/// Everything in it is in its frame. Points of the other input are placed there as they are read.
#[derive(Clone, Debug)]
pub(crate) struct Index {
    pub frame: Frame<Point>,
    /// The longest side of any triangle.
    pub longest_side: f64,
    tree: Tree,
    blocks: Vec<Block>,
    /// For each triangle of the blocks, its index in the mesh.
    indices: Vec<u32>,
    /// The processor's vector instructions.
    level: Level,
}

impl Index {
    /// Indexes `triangles`, whose `vertices` are within `bounds`.
    pub(crate) fn new(
        vertices: &[[f64; 3]],
        triangles: &[[u32; 3]],
        bounds: Bounds<Point>,
    ) -> Self {
        let frame = Frame::around(bounds);
        let vertex = |index: u32| frame.place(Vector(vertices[index as usize]));
        let centroid = |&[a, b, c]: &[u32; 3]| (vertex(a) + vertex(b) + vertex(c)) * (1.0 / 3.0);
        let indices = order::by_medians(triangles, frame.place_bounds(bounds), centroid);
        let corners = |&index: &u32| {
            let [a, b, c] = triangles[index as usize];
            [vertex(a), vertex(b), vertex(c)]
        };
        let in_order: Vec<_> = indices.par_iter().with_min_len(BATCH).map(corners).collect();
        let tree = || Tree::new(&in_order);
        let blocks = || -> Vec<_> {
            in_order.par_chunks(WIDTH).with_min_len(BATCH / WIDTH).map(Block::new).collect()
        };
        let (tree, blocks) =
            if triangles.len() < BATCH { (tree(), blocks()) } else { rayon::join(tree, blocks) };
        let longest_side = blocks.iter().map(Block::longest_side).fold(0.0, f64::max);
        Self { frame, longest_side, tree, blocks, indices, level: Level::new() }
    }

    /// Whether points within `bounds` have squared distances in this frame.
    pub(crate) fn reaches(&self, bounds: Bounds<Point>) -> bool {
        self.frame.place_bounds(bounds).magnitude() <= FRAME_SIZE * FRAME_SIZE
    }

    #[inline]
    pub(crate) fn triangle(&self, triangle: usize) -> Triangle {
        self.blocks[triangle / WIDTH].triangle(triangle % WIDTH)
    }

    pub(crate) fn index_in_mesh(&self, triangle: usize) -> usize {
        self.indices[triangle] as usize
    }

    /// The vector to `point` from the nearest point of `triangle`, along that triangle's axes.
    pub(crate) fn offset(&self, point: Point, triangle: usize) -> [f64; 3] {
        let (block, lane) = (&self.blocks[triangle / WIDTH], triangle % WIDTH);
        dispatch!(self.level, simd => {
            let [x, y, z] = block.offsets_of(simd, point);
            [x[lane], y[lane], z[lane]]
        })
    }

    #[inline(always)]
    fn nearest_in<S: Simd>(&self, simd: S, block: usize, point: Point) -> Near {
        let (lane, distance_sq) = least(self.blocks[block].distances_sq_to(simd, point));
        Near { distance_sq, triangle: block * WIDTH + lane }
    }

    /// The nearest triangle, or any that is within `accept_sq`. It starts from a block that is `likely` to be near.
    pub(crate) fn nearest(&self, point: Point, likely: usize, accept_sq: f64) -> Near {
        dispatch!(self.level, simd => {
            let mut best = self.nearest_in(simd, likely, point);
            if best.distance_sq > accept_sq {
                self.tree.search(simd, point, likely, best.distance_sq, #[inline(always)] |block| {
                    best = best.or_nearer(self.nearest_in(simd, block, point));
                    if best.distance_sq <= accept_sq { 0.0 } else { best.distance_sq }
                });
            }
            best
        })
    }

    /// An upper bound on the squared distance over the convex hull of `corners`, if one triangle of `block` gives one
    /// within `accept_sq`.
    ///
    /// The distance to one triangle is convex, so it peaks at a corner. The whole proof rests on this.
    #[inline(always)]
    pub(crate) fn upper_bound_sq(
        &self,
        corners: impl IntoIterator<Item = Point>,
        block: usize,
        accept_sq: f64,
    ) -> Option<f64> {
        dispatch!(self.level, simd => {
            let mut farthest_sq = f64x8::splat(simd, 0.0);
            for corner in corners {
                farthest_sq = farthest_sq.max(self.blocks[block].distances_sq_to(simd, corner));
                if farthest_sq.simd_le(accept_sq).to_bitmask() == 0 {
                    return None;
                }
            }
            Some(farthest_sq.reduce_min())
        })
    }

    /// The distance of `near`, in the caller's units.
    #[inline]
    pub(crate) fn distance(&self, near: Near) -> f64 {
        self.frame.distance_of(near.distance_sq.sqrt())
    }
}
