//! A tree of boxes with eight children to a node, stored so that all eight are tested at once.

use std::ops::Range;

use super::bounds::Bounds;

pub(crate) const FANOUT: usize = 8;

/// Node 0 is the root.
pub(crate) struct Hierarchy {
    pub dimension: usize,
    /// For each node and axis, the children's low sides and then their high sides. An absent
    /// child's box is inside out, and so infinitely far from everything.
    sides: Vec<[[f64; FANOUT]; 2]>,
    children: Vec<[Child; FANOUT]>,
    /// The children that are not nodes, in the order of their points.
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy)]
pub(crate) enum Child {
    Node(u32),
    Part(u32),
}

/// A run of points in the sorted order: a bucket, or within a bucket a leaf.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    start: u32,
    end: u32,
    /// `node * FANOUT + lane` of its box.
    slot: u32,
}

impl Part {
    #[inline]
    pub(crate) fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Hierarchy {
    pub(super) fn with_capacity(dimension: usize, parts: usize) -> Self {
        let nodes = parts / 4 + 1;
        Self {
            dimension,
            sides: Vec::with_capacity(nodes * dimension),
            children: Vec::with_capacity(nodes),
            parts: Vec::with_capacity(parts),
        }
    }

    /// Adds a node with no children yet.
    pub(super) fn add_node(&mut self) -> u32 {
        let absent = [[f64::INFINITY; FANOUT], [f64::NEG_INFINITY; FANOUT]];
        self.sides.extend(std::iter::repeat_n(absent, self.dimension));
        self.children.push([Child::Part(0); FANOUT]);
        self.children.len() as u32 - 1
    }

    pub(super) fn add_part(&mut self, span: Range<usize>) -> Child {
        self.parts.push(Part { start: span.start as u32, end: span.end as u32, slot: 0 });
        Child::Part(self.parts.len() as u32 - 1)
    }

    #[inline]
    pub(super) fn attach(&mut self, node: u32, lane: usize, child: Child, bounds: &Bounds) {
        self.children[node as usize][lane] = child;
        if let Child::Part(part) = child {
            self.parts[part as usize].slot = node * FANOUT as u32 + lane as u32;
        }
        let sides = &mut self.sides[node as usize * self.dimension..];
        for (sides, (&low, &high)) in sides.iter_mut().zip(bounds.low().iter().zip(bounds.high())) {
            (sides[0][lane], sides[1][lane]) = (low, high);
        }
    }

    #[inline(always)]
    pub(crate) fn sides(&self, node: u32) -> &[[[f64; FANOUT]; 2]] {
        &self.sides[node as usize * self.dimension..][..self.dimension]
    }

    #[inline(always)]
    pub(crate) fn child(&self, node: u32, lane: usize) -> Child {
        self.children[node as usize][lane]
    }

    /// Sets `bounds` to the box of all that is under `node`.
    pub(super) fn node_bounds(&self, node: u32, bounds: &mut Bounds) {
        let (low, high) = bounds.corners_mut();
        for ((low, high), [lows, highs]) in low.iter_mut().zip(high).zip(self.sides(node)) {
            *low = lows.iter().fold(f64::INFINITY, |a, &b| if b < a { b } else { a });
            *high = highs.iter().fold(f64::NEG_INFINITY, |a, &b| if b > a { b } else { a });
        }
    }

    /// The low and high side, along each axis, of the box of a node's child.
    #[inline(always)]
    pub(crate) fn child_sides(
        &self,
        node: u32,
        lane: usize,
    ) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.sides(node).iter().map(move |[lows, highs]| (lows[lane], highs[lane]))
    }

    /// The same of `part`.
    #[inline(always)]
    pub(crate) fn part_sides(&self, part: Part) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.child_sides(part.slot / FANOUT as u32, part.slot as usize % FANOUT)
    }

    /// Sets `bounds` to the box of `part`.
    #[inline(always)]
    pub(crate) fn part_bounds(&self, part: Part, bounds: &mut Bounds) {
        let (low, high) = bounds.corners_mut();
        for ((low, high), sides) in low.iter_mut().zip(high).zip(self.part_sides(part)) {
            (*low, *high) = sides;
        }
    }
}
