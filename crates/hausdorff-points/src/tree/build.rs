//! Builds a [`Hierarchy`] by sorting points into cells, and sorting crowded cells again.
//!
//! Each crowded cell gets a grid over its own box, so a far outlier or a wide spread costs one more
//! pass and no more. Equal points stay in their first order.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hausdorff_core::{Points, Scalar};

use super::bounds::{Bounds, grow};
use super::hierarchy::{Child, FANOUT, Hierarchy};
use super::medians::{MedianCells, SAMPLE};
use super::morton::MortonCells;
use super::point_slice::{ANY, PointSlice, with_point_slice};
use super::sort::{CellOrder, Partition, SortOptions, even_share};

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
    pub sort: fn(usize) -> SortOptions,
}

/// Returns the hierarchy of `points`, whose box is `bounds`, and writes their sorted order.
pub(super) fn build(
    points: &Points,
    bounds: &Bounds,
    order: &[AtomicU32],
    plan: Plan,
) -> Hierarchy {
    let tree = Hierarchy::with_capacity(points.dimension(), 2 * points.len() / plan.joined + 1);
    let mut builder = Builder { points, order, plan, tree, bounds: bounds.clone(), sorts: 1 };
    let options = (plan.sort)(points.len());
    let partition = Partition::Morton(MortonCells::over(bounds, options.bits));
    let sorted = CellOrder::sort(points, None, (order, 0..points.len()), &partition, options);
    builder.node(&sorted, sorted.all());
    debug_assert_eq!(
        builder.tree.parts.iter().map(|part| part.span().len()).sum::<usize>(),
        points.len()
    );
    builder.tree
}

struct Builder<'a> {
    points: &'a Points<'a>,
    order: &'a [AtomicU32],
    plan: Plan,
    tree: Hierarchy,
    /// The box of the child that was made last.
    bounds: Bounds,
    /// How many sorts are nested here.
    sorts: u32,
}

impl Builder<'_> {
    fn node(&mut self, sorted: &CellOrder, cells: Range<usize>) -> Child {
        let node = self.tree.add_node();
        let (groups, count) = self.groups(sorted, cells);
        for (lane, cells) in groups.into_iter().take(count).enumerate() {
            let span = sorted.span(&cells);
            let child = if self.can_halve(sorted, &cells) {
                self.node(sorted, cells)
            } else {
                self.bounds.clear();
                if !sorted.add_to(&cells, &mut self.bounds) {
                    self.measure(span.clone());
                }
                self.part_or_node(span)
            };
            self.tree.attach(node, lane, child, &self.bounds);
        }
        self.tree.node_bounds(node, &mut self.bounds);
        Child::Node(node)
    }

    fn can_halve(&self, sorted: &CellOrder, cells: &Range<usize>) -> bool {
        cells.len() > 1 && sorted.span(cells).len() > self.plan.joined
    }

    /// Halves `cells`, the widest range first, into as many non-empty groups as a node holds.
    fn groups(&self, sorted: &CellOrder, cells: Range<usize>) -> ([Range<usize>; FANOUT], usize) {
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
            // A group is halved only if that leaves a place for each group that is still `waiting`.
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

    fn sort_again(&self, span: Range<usize>) -> CellOrder {
        let indices: Vec<u32> = self.order[span.clone()].iter().map(|i| i.load(Relaxed)).collect();
        let mut options = (self.plan.sort)(span.len());
        let partition = if self.sorts < MAX_GRIDS {
            Partition::Morton(MortonCells::over(&self.bounds, options.bits))
        } else {
            // Cells of equal counts need be no smaller than parts.
            options.bits = options.bits.min((2 * span.len() / self.plan.joined).ilog2());
            let step = (span.len() / (SAMPLE << options.bits)).max(1);
            let mut sample =
                Vec::with_capacity(indices.len().div_ceil(step) * self.points.dimension());
            for &index in indices.iter().step_by(step) {
                sample.extend(self.points.row(index as usize));
            }
            Partition::Medians(MedianCells::of(&sample, self.points.dimension(), options.bits))
        };
        CellOrder::sort(self.points, Some(&indices), (self.order, span), &partition, options)
    }

    /// Splits into equal runs, wherever their points lie, which bounds the depth for any input.
    fn node_by_position(&mut self, span: Range<usize>) -> Child {
        let node = self.tree.add_node();
        for lane in 0..FANOUT {
            let share = even_share(span.len(), lane, FANOUT);
            let run = span.start + share.start..span.start + share.end;
            self.bounds.clear();
            self.measure(run.clone());
            let child = self.part_or_node(run);
            self.tree.attach(node, lane, child, &self.bounds);
        }
        self.tree.node_bounds(node, &mut self.bounds);
        Child::Node(node)
    }

    /// Sets `self.bounds`, which must be clear, to the box of the points in `span`.
    #[inline]
    fn measure(&mut self, span: Range<usize>) {
        let indices = &self.order[span];
        with_point_slice!(self.points, |points| grow_to_hold(&mut self.bounds, points, indices));
    }
}

#[inline]
fn grow_to_hold<T: Scalar, const D: usize>(
    bounds: &mut Bounds,
    points: PointSlice<T, D>,
    indices: &[AtomicU32],
) {
    let points = indices.iter().map(|index| points.get(index.load(Relaxed)));
    let (low, high) = bounds.corners_mut();
    if D == ANY {
        return points.for_each(|point| grow(low, high, point, point));
    }
    // Corners of a known size stay in registers.
    let (mut new_low, mut new_high) = ([f64::INFINITY; D], [f64::NEG_INFINITY; D]);
    points.for_each(|point| grow(&mut new_low, &mut new_high, point, point));
    grow(low, high, &new_low, &new_high);
}
