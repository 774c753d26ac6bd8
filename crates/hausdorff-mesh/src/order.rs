//! Puts items in an order in which neighbors are near each other: every aligned run of 8, 64 or 512 items, and so
//! on, is compact.

use hausdorff_geometry::{Bounds, Linear};
use rayon::prelude::*;

use crate::block::WIDTH;
use crate::triangle::Point;

/// Below this many items, waking another thread costs more than it saves.
const PARALLEL_FROM: usize = 2048;

/// The largest coordinate is scaled to this, which leaves the most room under it for the rest.
const SIZE: f64 = 1e37;

/// Single precision is enough to sort by, and halves what is moved.
#[derive(Clone, Copy)]
struct Item {
    centre: [f32; 3],
    index: u32,
}

/// The indices of `things` in that order, given the `centre` of each, which is within `bounds`.
pub(crate) fn by_medians<T: Sync>(
    things: &[T],
    bounds: Bounds<Point>,
    centre: impl Fn(&T) -> Point + Sync,
) -> Vec<u32> {
    let scale = SIZE / bounds.magnitude().max(1.0);
    let item = |(index, thing)| {
        let [x, y, z] = (centre(thing) * scale).0;
        Item { centre: [x as f32, y as f32, z as f32], index: index as u32 }
    };
    let mut items: Vec<_> =
        things.par_iter().with_min_len(PARALLEL_FROM).enumerate().map(item).collect();
    arrange(&mut items);
    items.iter().map(|item| item.index).collect()
}

/// Splits along the longest side of the centres' box, as near to the median as whole runs allow.
fn arrange(items: &mut [Item]) {
    let len = items.len();
    if len <= WIDTH {
        return;
    }
    let run = WIDTH.pow((len - 1).ilog(WIDTH));
    let half = len.div_ceil(run).div_ceil(2) * run;
    let axis = longest_axis(items);
    items.select_nth_unstable_by_key(half, |item| sortable(item.centre[axis]));
    let (left, right) = items.split_at_mut(half);
    if len >= PARALLEL_FROM {
        rayon::join(|| arrange(left), || arrange(right));
    } else {
        arrange(left);
        arrange(right);
    }
}

/// It is judged from a few dozen of the items.
fn longest_axis(items: &[Item]) -> usize {
    let sample = items.iter().step_by(items.len() / 32 + 1);
    Bounds::of(sample.map(|item| Point::from_fn(|axis| item.centre[axis].into()))).longest_axis()
}

/// An integer that is ordered as `value` is, and is quicker to compare.
#[inline(always)]
fn sortable(value: f32) -> i32 {
    let bits = value.to_bits().cast_signed();
    bits ^ (bits >> 31 & i32::MAX)
}
