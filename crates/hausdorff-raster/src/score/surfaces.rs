//! The one pass that finds the surfaces, volumes and overlaps of all labels.

use std::collections::BTreeMap;
use std::ops::Range;

use fearless_simd::{Level, dispatch};
use hausdorff_core::{Progress, Result};
use rayon::prelude::*;

use super::labels::Labels;
use super::values::Values;

/// About this many voxels go to a thread at a time.
const BATCH: usize = 1 << 18;

/// With more chosen labels than this to look for in a row, a binary search for each voxel is quicker.
const MAX_PASSES: usize = 64;

/// What is known of one label. Pairs hold the truth first.
#[derive(Default)]
pub(super) struct LabelVoxels {
    /// The numbers of the surface voxels, in rising order.
    pub surfaces: [Vec<u32>; 2],
    pub volumes: [usize; 2],
    /// True voxels that the prediction labels otherwise.
    pub missed: usize,
}

trait Integer: Copy + Ord + Default + Into<i64> + TryFrom<i64> + Sync {}

impl<T: Copy + Ord + Default + Into<i64> + TryFrom<i64> + Sync> Integer for T {}

/// Labels in their own type.
#[derive(Clone, Copy)]
struct Array<'a, T> {
    size: &'a [usize],
    values: &'a [T],
}

/// The voxels of each `chosen` label, or of all if none is. Both lists are in rising order of label.
pub(super) fn find(
    [truth, prediction]: [&Labels; 2],
    chosen: &[i64],
    progress: &Progress,
) -> Result<Vec<(i64, LabelVoxels)>> {
    use Values::{I32, I64, U8, U16};
    debug_assert!(chosen.is_sorted());
    let pass = Pass { size: truth.size(), chosen, progress };
    // The narrower array is copied into the other's type.
    match (&truth.values, &prediction.values) {
        (U8(a), U8(b)) => pass.run(a, b),
        (U16(a), U16(b)) => pass.run(a, b),
        (I32(a), I32(b)) => pass.run(a, b),
        (I64(a), I64(b)) => pass.run(a, b),
        (I64(a), b) => pass.run(a, &b.widened()),
        (a, I64(b)) => pass.run(&a.widened(), b),
        (I32(a), b) => pass.run(a, &b.widened()),
        (a, I32(b)) => pass.run(&a.widened(), b),
        (U16(a), b) => pass.run(a, &b.widened()),
        (a, U16(b)) => pass.run(&a.widened(), b),
    }
}

struct Pass<'a> {
    size: &'a [usize],
    chosen: &'a [i64],
    progress: &'a Progress,
}

impl Pass<'_> {
    fn run<T: Integer>(&self, truth: &[T], prediction: &[T]) -> Result<Vec<(i64, LabelVoxels)>> {
        let arrays = [truth, prediction].map(|values| Array { size: self.size, values });
        // A label that does not fit the arrays' type is in neither.
        let chosen: Vec<T> = self
            .chosen
            .iter()
            .filter(|&&label| label != 0)
            .filter_map(|&label| label.try_into().ok())
            .collect();
        let chosen = (!self.chosen.is_empty()).then_some(&chosen[..]);
        let (rows, batch) = (truth.len() / self.size[0], BATCH.div_ceil(self.size[0]));
        let scan = |first: usize| {
            if self.progress.is_cancelled() {
                return Vec::new();
            }
            dispatch!(Level::new(), _ => scan(arrays, first..rows.min(first + batch), chosen))
        };
        let batches: Vec<_> = (0..rows).into_par_iter().step_by(batch).map(scan).collect();
        let mut all = BTreeMap::<i64, LabelVoxels>::new();
        for batch in batches {
            self.progress.check()?;
            for (label, part) in batch {
                let whole = all.entry(label).or_default();
                for side in 0..2 {
                    whole.surfaces[side].extend(&part.surfaces[side]);
                    whole.volumes[side] += part.volumes[side];
                }
                whole.missed += part.missed;
            }
        }
        Ok(all.into_iter().collect())
    }
}

/// What a batch has found.
struct Tally {
    found: Vec<(i64, LabelVoxels)>,
    /// The index of each label in `found`.
    indices: BTreeMap<i64, usize>,
    /// Recent entries of `indices`, by the label's lowest byte. Labels come in runs and are mostly small, so
    /// this seldom misses. It starts full of the background, which is never looked up.
    cache: [(i64, usize); 256],
}

impl Tally {
    #[inline(always)]
    fn of(&mut self, label: i64) -> &mut LabelVoxels {
        debug_assert_ne!(label, 0);
        let cached = &mut self.cache[usize::from(label as u8)];
        if cached.0 != label {
            let index = *self.indices.entry(label).or_insert_with(|| {
                self.found.push((label, LabelVoxels::default()));
                self.found.len() - 1
            });
            *cached = (label, index);
        }
        &mut self.found[cached.1].1
    }
}

#[inline(always)]
fn scan<T: Integer>(
    arrays: [Array<T>; 2],
    rows: Range<usize>,
    chosen: Option<&[T]>,
) -> Vec<(i64, LabelVoxels)> {
    let (width, background) = (arrays[0].size[0], T::default());
    let mut tally = Tally { found: Vec::new(), indices: BTreeMap::new(), cache: [(0, 0); 256] };
    let (mut is_scored, mut flags) = (vec![0; width], vec![0; width.next_multiple_of(8)]);
    for number in rows {
        let [truth, prediction] = arrays.map(|labels| &labels.values[number * width..][..width]);
        for (side, row) in [truth, prediction].into_iter().enumerate() {
            if row.iter().fold(true, |blank, &label| blank & (label == background))
                || !flag_scored(row, chosen, &mut is_scored)
            {
                continue;
            }
            flags[..width].copy_from_slice(&is_scored);
            keep_surface(arrays[side], number, &mut flags[..width]);
            // A run of one label starts and ends on its surface. So a surface voxel either starts a run, or
            // adds all the voxels since the last one.
            let (mut last_label, mut last_x) = (background, 0);
            for_each_flagged(&flags, |x| {
                let voxels = tally.of(row[x].into());
                voxels.surfaces[side].push((number * width + x) as u32);
                let is_same_run = last_label == row[x] && row[x - 1] == row[x];
                voxels.volumes[side] += if is_same_run { x - last_x } else { 1 };
                (last_label, last_x) = (row[x], x);
            });
            if side == 0 && truth != prediction {
                let pairs = truth.iter().zip(prediction);
                for ((flag, &is_scored), (own, other)) in
                    flags.iter_mut().zip(&is_scored).zip(pairs)
                {
                    *flag = is_scored & u8::from(own != other);
                }
                for_each_flagged(&flags, |x| tally.of(truth[x].into()).missed += 1);
            }
        }
    }
    tally.found
}

/// Sets the flags of the voxels that have a chosen label to 1, and the rest to 0. Says whether there may be any.
#[inline(always)]
fn flag_scored<T: Integer>(row: &[T], chosen: Option<&[T]>, flags: &mut [u8]) -> bool {
    let Some(chosen) = chosen else {
        flags
            .iter_mut()
            .zip(row)
            .for_each(|(flag, &label)| *flag = u8::from(label != T::default()));
        return true;
    };
    // A pass for each label vectorises, and only those within the row's range need one.
    let (low, high) =
        row.iter().fold((row[0], row[0]), |(low, high), &x| (low.min(x), high.max(x)));
    let in_range =
        &chosen[chosen.partition_point(|&x| x < low)..chosen.partition_point(|&x| x <= high)];
    flags.fill(0);
    if in_range.len() <= MAX_PASSES {
        for &wanted in in_range {
            flags.iter_mut().zip(row).for_each(|(flag, &label)| *flag |= u8::from(label == wanted));
        }
    } else {
        flags
            .iter_mut()
            .zip(row)
            .for_each(|(flag, label)| *flag = in_range.binary_search(label).is_ok().into());
    }
    flags.contains(&1)
}

/// Clears the flags of the voxels in row `number` whose face-neighbors all have their label.
#[inline(always)]
fn keep_surface<T: Integer>(labels: Array<T>, number: usize, flags: &mut [u8]) {
    let (width, height, depth) = (labels.size[0], labels.size[1], labels.size.get(2));
    let row = |number: usize| &labels.values[number * width..][..width];
    let is_at_edge = |along: usize, side: usize| along == 0 || along + 1 == side;
    let own = row(number);
    if width < 3
        || is_at_edge(number % height, height)
        || depth.is_some_and(|&depth| is_at_edge(number / height, depth))
    {
        return;
    }
    // In an image, the row stands in for those in front and behind, and never differs.
    let across = if depth.is_some() { height } else { 0 };
    let (inner, flags) = (width - 2, &mut flags[1..width - 1]);
    let (left, middle, right) = (&own[..inner], &own[1..][..inner], &own[2..][..inner]);
    let (up, down) = (&row(number - 1)[1..][..inner], &row(number + 1)[1..][..inner]);
    let (front, back) = (&row(number - across)[1..][..inner], &row(number + across)[1..][..inner]);
    for x in 0..inner {
        let differs = |other: &[T]| other[x] != middle[x];
        flags[x] &= u8::from(
            differs(left)
                | differs(right)
                | differs(up)
                | differs(down)
                | differs(front)
                | differs(back),
        );
    }
}

/// Skips eight flags at a time. Their number is a multiple of 8, and each is 0 or 1.
#[inline(always)]
fn for_each_flagged(flags: &[u8], mut visit: impl FnMut(usize)) {
    for (eight, first) in flags.as_chunks().0.iter().zip((0..).step_by(8)) {
        let mut eight = u64::from_le_bytes(*eight);
        while eight != 0 {
            visit(first + eight.trailing_zeros() as usize / 8);
            eight &= eight - 1;
        }
    }
}
