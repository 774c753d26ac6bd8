//! The triangles of a mesh in their frame and their tree, and the search for the nearest.

use hausdorff_geometry::{Bounds, FRAME_SIZE, Frame};
use rayon::prelude::*;

use crate::order;
use crate::tree::Tree;
use crate::triangle::{Point, Triangle};

/// Triangles that one thread sets up at a time.
const BATCH: usize = 2048;

/// A triangle, by its place in the index, with its squared distance from some point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Near {
    pub distance_sq: f64,
    pub triangle: u32,
}

impl Near {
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
    /// In the order of the tree's leaves, so that neighbors share cache lines.
    triangles: Vec<Triangle>,
    /// The index of each in the mesh.
    indices: Vec<u32>,
}

impl Index {
    /// Indexes `len` triangles, whose `corners` are within `bounds`.
    pub(crate) fn new(
        bounds: Bounds<Point>,
        len: usize,
        corners: impl Fn(usize) -> [Point; 3] + Sync,
    ) -> Self {
        let frame = Frame::around(bounds);
        let placed = |index: usize| corners(index).map(|corner| frame.place(corner));
        let centroid = |index| placed(index).into_iter().reduce(|a, b| a + b).expect("there are three") * (1.0 / 3.0);
        let indices = order::by_medians(len, frame.place_bounds(bounds), centroid);
        let in_order: Vec<_> = indices.par_iter().with_min_len(BATCH).map(|&index| placed(index as usize)).collect();
        let tree = Tree::new(&in_order);
        let triangles: Vec<_> = in_order.into_par_iter().with_min_len(BATCH).map(Triangle::new).collect();
        let longest_side = triangles.iter().map(Triangle::length).fold(0.0, f64::max);
        Self { frame, longest_side, tree, triangles, indices }
    }

    /// Whether points within `bounds` have squared distances in this frame.
    pub(crate) fn reaches(&self, bounds: Bounds<Point>) -> bool {
        self.frame.place_bounds(bounds).magnitude() <= FRAME_SIZE * FRAME_SIZE
    }

    #[inline(always)]
    pub(crate) fn triangle(&self, triangle: u32) -> &Triangle {
        &self.triangles[triangle as usize]
    }

    pub(crate) fn index_in_mesh(&self, triangle: u32) -> usize {
        self.indices[triangle as usize] as usize
    }

    #[inline(always)]
    pub(crate) fn measure(&self, point: Point, triangle: u32) -> Near {
        Near { distance_sq: self.triangle(triangle).distance_sq_to(point), triangle }
    }

    /// The nearest triangle, or any that is within `accept_sq`. It starts from a `known` one.
    pub(crate) fn nearest(&self, point: Point, known: Near, accept_sq: f64) -> Near {
        let mut best = known;
        if best.distance_sq > accept_sq {
            self.tree.search(point, best.distance_sq, |triangle| {
                best = best.or_nearer(self.measure(point, triangle));
                if best.distance_sq <= accept_sq { 0.0 } else { best.distance_sq }
            });
        }
        best
    }

    /// The distance of `near`, in the caller's units.
    #[inline]
    pub(crate) fn distance(&self, near: Near) -> f64 {
        self.frame.distance_of(near.distance_sq.sqrt())
    }
}
