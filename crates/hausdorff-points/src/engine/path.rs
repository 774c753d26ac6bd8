//! The way through a tree of boxes: depth first, and nearest child first. All distances here are reduced.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::lanes::LaneNorm;
use super::leaf::Leaf;
use crate::tree::{Bucket, Child, FANOUT, Hierarchy, Tree};

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    hierarchy: &'a Hierarchy,
    /// `None` among the nodes above the buckets.
    bucket: Option<&'a Bucket>,
    number: u32,
}

/// What a node's child is.
#[derive(Clone, Copy)]
pub(super) enum Branch<'a> {
    Node(Node<'a>),
    Bucket(usize),
    Leaf(Leaf<'a>),
}

impl<'a> Branch<'a> {
    /// The node that it leads to, unless it is a leaf. This refines a bucket.
    #[inline(always)]
    pub(super) fn node(self, tree: Tree<'a>) -> Option<Node<'a>> {
        match self {
            Self::Node(node) => Some(node),
            Self::Bucket(number) => Some(Node::root_of(tree.refined(number).0)),
            Self::Leaf(_) => None,
        }
    }
}

impl<'a> Node<'a> {
    #[inline(always)]
    pub(super) fn top_of(tree: Tree<'a>) -> Self {
        Self { hierarchy: tree.top(), bucket: None, number: 0 }
    }

    #[inline(always)]
    pub(super) fn root_of(bucket: &'a Bucket) -> Self {
        Self { hierarchy: &bucket.leaves, bucket: Some(bucket), number: 0 }
    }

    #[inline(always)]
    pub(super) fn branch(self, child: usize) -> Branch<'a> {
        match (self.hierarchy.child(self.number, child), self.bucket) {
            (Child::Node(number), _) => Branch::Node(Self { number, ..self }),
            (Child::Part(number), None) => Branch::Bucket(number as usize),
            (Child::Part(number), Some(bucket)) => Branch::Leaf(Leaf::new(bucket, number)),
        }
    }

    /// The low and high side of a child's box along each axis.
    #[inline(always)]
    pub(super) fn child_sides(self, child: usize) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.hierarchy.child_sides(self.number, child)
    }

    /// For each child, a bound on the distance from a query with these `sides`, as in [`query_shape`](super::query_shape).
    #[inline(always)]
    pub(super) fn distances<S: Simd, N: LaneNorm>(
        self,
        simd: S,
        sides: impl Iterator<Item = (f64, f64)>,
    ) -> [f64; FANOUT] {
        let zero = f64x8::splat(simd, 0.0);
        let (children, mut lanes) =
            (self.hierarchy.sides(self.number), f64x8::splat(simd, N::ZERO));
        for ([lows, highs], (low, high)) in children[..N::axes(children.len())].iter().zip(sides) {
            let below = f64x8::from_slice(simd, lows) - low;
            let above = f64x8::splat(simd, high) - f64x8::from_slice(simd, highs);
            lanes = N::add_axis(lanes, below.max(above).max(zero));
        }
        lanes.into()
    }
}

/// The nodes from the root down, each with the distances to its children. That of a child that was tried is infinite.
pub(super) struct Path<'a>(Vec<(Node<'a>, [f64; FANOUT])>);

impl<'a> Path<'a> {
    pub(super) fn new() -> Self {
        Self(Vec::with_capacity(16))
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline(always)]
    pub(super) fn push(&mut self, node: Node<'a>, distances: [f64; FANOUT]) {
        self.0.push((node, distances));
    }

    /// Takes the deepest node that has an untried child below `best`, with its nearest such child and that distance.
    #[inline(always)]
    pub(super) fn next<S: Simd>(&mut self, simd: S, best: f64) -> Option<(Node<'a>, usize, f64)> {
        loop {
            let (node, distances) = self.0.last_mut()?;
            let lanes = f64x8::from_slice(simd, distances);
            let least = lanes.reduce_min();
            if least < best {
                let child = lanes.simd_eq(least).to_bitmask().trailing_zeros() as usize % FANOUT;
                distances[child] = f64::INFINITY;
                return Some((*node, child, least));
            }
            self.0.pop();
        }
    }
}
