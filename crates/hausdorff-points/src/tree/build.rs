//! Builds a [`Hierarchy`] by sorting points into cells, and sorting crowded cells again.
//!
//! Each crowded cell gets a grid over its own box, so a far outlier or a wide spread costs one more
//! pass and no more. Equal points stay in their first order.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hausdorff_core::Scalar;

use super::bounds::{Bounds, cover};
use super::cells::{Cells, Sort};
use super::grid::longest;
use super::hierarchy::{Child, FANOUT, Hierarchy};
use super::rows::{ANY, Rows};

/// Past this many nested grids they are peeling off few points each, and medians take over.
const MAX_GRIDS: u32 = 16;

/// What the parts of a hierarchy should be like.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// Neighboring cells join into one part up to this many points.
    pub joined: usize,
    /// A cell with more points is split, unless they are all equal.
    pub largest: usize,
    /// How to sort so many points.
    pub sort: fn(usize) -> Sort,
}

/// Returns the hierarchy of `rows`, whose box is `bounds`, and writes their sorted order.
pub(super) fn build<T: Scalar, const D: usize>(
    rows: Rows<T, D>,
    bounds: &Bounds,
    order: &[AtomicU32],
    plan: Plan,
) -> Hierarchy {
    let tree = Hierarchy::with_capacity(rows.dimension(), 2 * rows.len() / plan.joined + 1);
    let mut builder = Builder { rows, order, plan, tree, bounds: bounds.clone(), grids: 1 };
    let all = (order, 0..rows.len());
    let cells = Cells::sort(rows, |at| at as u32, all, bounds, (plan.sort)(rows.len()));
    builder.node(&cells, cells.keys());
    builder.tree
}

struct Builder<'a, T, const D: usize> {
    rows: Rows<'a, T, D>,
    order: &'a [AtomicU32],
    plan: Plan,
    tree: Hierarchy,
    /// The box of the child that was made last.
    bounds: Bounds,
    grids: u32,
}

impl<T: Scalar, const D: usize> Builder<'_, T, D> {
    fn node(&mut self, cells: &Cells, keys: Range<usize>) -> Child {
        let node = self.tree.add_node();
        let (groups, count) = self.groups(cells, keys);
        for (lane, keys) in groups.into_iter().take(count).enumerate() {
            let span = cells.span(&keys);
            let child = if self.can_halve(cells, &keys) {
                self.node(cells, keys)
            } else {
                self.bounds.clear();
                if !cells.cover(&keys, &mut self.bounds) {
                    self.measure(span.clone());
                }
                self.part_or_node(span)
            };
            self.tree.attach(node, lane, child, &self.bounds);
        }
        self.tree.node_bounds(node, &mut self.bounds);
        Child::Node(node)
    }

    fn can_halve(&self, cells: &Cells, keys: &Range<usize>) -> bool {
        keys.len() > 1 && cells.span(keys).len() > self.plan.joined
    }

    /// Halves `keys`, the widest range first, into as many non-empty groups as a node holds.
    fn groups(&self, cells: &Cells, keys: Range<usize>) -> ([Range<usize>; FANOUT], usize) {
        let mut groups: [Range<usize>; FANOUT] = Default::default();
        let (mut count, mut width) = (1, keys.len());
        groups[0] = keys;
        while width > 1 && count < FANOUT {
            let mut halved = Default::default();
            let mut next = 0;
            let mut keep = |halved: &mut [Range<usize>; FANOUT], keys: Range<usize>| {
                if !cells.span(&keys).is_empty() {
                    halved[next] = keys;
                    next += 1;
                }
                next
            };
            let mut kept = 0;
            for (keys, waiting) in groups[..count].iter().zip((0..count).rev()) {
                if kept + waiting + 2 <= FANOUT && self.can_halve(cells, keys) {
                    let middle = keys.start + keys.len() / 2;
                    keep(&mut halved, keys.start..middle);
                    kept = keep(&mut halved, middle..keys.end);
                } else {
                    kept = keep(&mut halved, keys.clone());
                }
            }
            (groups, count, width) = (halved, kept, width / 2);
        }
        (groups, count)
    }

    /// Makes a child of the points in `span`, whose box is `self.bounds`.
    fn part_or_node(&mut self, span: Range<usize>) -> Child {
        if span.len() <= self.plan.largest || self.bounds.low() == self.bounds.high() {
            return self.tree.add_part(span);
        }
        let indices: Vec<u32> = self.order[span.clone()].iter().map(|i| i.load(Relaxed)).collect();
        if self.grids >= MAX_GRIDS {
            return self.node_by_median(span, indices);
        }
        let sort = (self.plan.sort)(span.len());
        let cells =
            Cells::sort(self.rows, |at| indices[at], (self.order, span), &self.bounds, sort);
        drop(indices);
        self.grids += 1;
        let node = self.node(&cells, cells.keys());
        self.grids -= 1;
        node
    }

    /// Splits along the longest axis into equal counts, which bounds the depth for any input.
    fn node_by_median(&mut self, span: Range<usize>, mut indices: Vec<u32>) -> Child {
        let axis = longest(&self.bounds.extents().collect::<Vec<_>>());
        // Adding zero makes -0 into 0, so that equal points tie and fall back on their indices.
        let along = |index: u32| self.rows.get(index)[axis].into() + 0.0;
        indices.sort_unstable_by(|&a, &b| along(a).total_cmp(&along(b)).then(a.cmp(&b)));
        for (place, index) in self.order[span.clone()].iter().zip(indices) {
            place.store(index, Relaxed);
        }
        let node = self.tree.add_node();
        let border = |lane: usize| span.start + span.len() * lane / FANOUT;
        for lane in 0..FANOUT {
            self.bounds.clear();
            self.measure(border(lane)..border(lane + 1));
            let child = self.part_or_node(border(lane)..border(lane + 1));
            self.tree.attach(node, lane, child, &self.bounds);
        }
        self.tree.node_bounds(node, &mut self.bounds);
        Child::Node(node)
    }

    /// Sets `self.bounds`, which must be clear, to the box of the points in `span`.
    #[inline]
    fn measure(&mut self, span: Range<usize>) {
        let points = self.order[span].iter().map(|index| self.rows.get(index.load(Relaxed)));
        let (low, high) = self.bounds.corners_mut();
        if D == ANY {
            return points.for_each(|point| cover(low, high, point, point));
        }
        // Corners of a known size stay in registers.
        let (mut near, mut far) = ([f64::INFINITY; D], [f64::NEG_INFINITY; D]);
        points.for_each(|point| cover(&mut near, &mut far, point, point));
        cover(low, high, &near, &far);
    }
}
