//! Builds a [`Hierarchy`] by sorting points into cells, and sorting crowded cells again.
//!
//! Each crowded cell gets a grid over its own box, so a far outlier or a wide spread costs one more
//! pass and no more. Equal points stay in their first order.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hausdorff_core::Scalar;

use super::bounds::{Bounds, cover};
use super::cells::{Cells, Sort};
use super::grid::Grid;
use super::hierarchy::{Child, FANOUT, Hierarchy};
use super::medians::{Medians, SAMPLE};
use super::rows::{ANY, Rows};

/// Points that are still crowded after this many nested grids are crowded at every scale.
const MAX_GRIDS: u32 = 2;

/// Past this many nested sorts nothing is separating the points, as with one-hot vectors.
const MAX_SORTS: u32 = 12;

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
    let mut builder = Builder { rows, order, plan, tree, bounds: bounds.clone(), sorts: 1 };
    let all = (order, 0..rows.len());
    let sort = (plan.sort)(rows.len());
    let cells = Cells::sort(rows, |at| at as u32, all, &Grid::over(bounds, sort.bits), sort);
    builder.node(&cells, cells.all());
    builder.tree
}

struct Builder<'a, T, const D: usize> {
    rows: Rows<'a, T, D>,
    order: &'a [AtomicU32],
    plan: Plan,
    tree: Hierarchy,
    /// The box of the child that was made last.
    bounds: Bounds,
    sorts: u32,
}

impl<T: Scalar, const D: usize> Builder<'_, T, D> {
    fn node(&mut self, sorted: &Cells, cells: Range<usize>) -> Child {
        let node = self.tree.add_node();
        let (groups, count) = self.groups(sorted, cells);
        for (lane, cells) in groups.into_iter().take(count).enumerate() {
            let span = sorted.span(&cells);
            let child = if self.can_halve(sorted, &cells) {
                self.node(sorted, cells)
            } else {
                self.bounds.clear();
                if !sorted.cover(&cells, &mut self.bounds) {
                    self.measure(span.clone());
                }
                self.part_or_node(span)
            };
            self.tree.attach(node, lane, child, &self.bounds);
        }
        self.tree.node_bounds(node, &mut self.bounds);
        Child::Node(node)
    }

    fn can_halve(&self, sorted: &Cells, cells: &Range<usize>) -> bool {
        cells.len() > 1 && sorted.span(cells).len() > self.plan.joined
    }

    /// Halves `cells`, the widest range first, into as many non-empty groups as a node holds.
    fn groups(&self, sorted: &Cells, cells: Range<usize>) -> ([Range<usize>; FANOUT], usize) {
        let mut groups: [Range<usize>; FANOUT] = Default::default();
        let (mut count, mut width) = (1, cells.len());
        groups[0] = cells;
        while width > 1 && count < FANOUT {
            let mut halved = Default::default();
            let mut next = 0;
            let mut keep = |halved: &mut [Range<usize>; FANOUT], cells: Range<usize>| {
                if !sorted.span(&cells).is_empty() {
                    halved[next] = cells;
                    next += 1;
                }
                next
            };
            let mut kept = 0;
            for (cells, waiting) in groups[..count].iter().zip((0..count).rev()) {
                if kept + waiting + 2 <= FANOUT && self.can_halve(sorted, cells) {
                    let middle = cells.start + cells.len() / 2;
                    keep(&mut halved, cells.start..middle);
                    kept = keep(&mut halved, middle..cells.end);
                } else {
                    kept = keep(&mut halved, cells.clone());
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
        if self.sorts >= MAX_SORTS {
            return self.node_by_position(span);
        }
        let cells = self.sort_again(span);
        self.sorts += 1;
        let node = self.node(&cells, cells.all());
        self.sorts -= 1;
        node
    }

    fn sort_again(&self, span: Range<usize>) -> Cells {
        let indices: Vec<u32> = self.order[span.clone()].iter().map(|i| i.load(Relaxed)).collect();
        let (index_at, sort) = (|at: usize| indices[at], (self.plan.sort)(span.len()));
        if self.sorts < MAX_GRIDS {
            let grid = Grid::over(&self.bounds, sort.bits);
            return Cells::sort(self.rows, index_at, (self.order, span), &grid, sort);
        }
        // Even cells need be no smaller than parts.
        let sort =
            Sort { bits: sort.bits.min((2 * span.len() / self.plan.joined).ilog2()), ..sort };
        let step = (span.len() / (SAMPLE << sort.bits)).max(1);
        let mut sample: Vec<&[T]> =
            indices.iter().step_by(step).map(|&i| self.rows.get(i)).collect();
        Cells::sort(
            self.rows,
            index_at,
            (self.order, span),
            &Medians::of(&mut sample, sort.bits),
            sort,
        )
    }

    /// Splits into equal runs, wherever their points lie, which bounds the depth for any input.
    fn node_by_position(&mut self, span: Range<usize>) -> Child {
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
