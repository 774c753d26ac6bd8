//! The one pass that finds the surfaces, volumes and overlaps of all labels.

use std::collections::BTreeMap;
use std::ops::Range;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::{Labels, Values};

/// About this many voxels go to a thread at a time.
const BATCH: usize = 1 << 18;

/// What is known of one label. Pairs hold the truth first.
#[derive(Default)]
pub(super) struct Found {
    /// The numbers of the surface voxels, in rising order.
    pub surfaces: [Vec<u32>; 2],
    pub volumes: [usize; 2],
    /// True voxels that the prediction labels otherwise.
    pub missed: usize,
}

trait Label: Copy + Eq + Default + Into<i64> + Sync {}

impl<T: Copy + Eq + Default + Into<i64> + Sync> Label for T {}

/// Labels in their own type.
#[derive(Clone, Copy)]
struct Array<'a, T> {
    size: &'a [usize],
    values: &'a [T],
}

/// Each label with what was found, in rising order. The narrower array is copied into the other's type.
pub(super) fn find(truth: &Labels, prediction: &Labels) -> Vec<(i64, Found)> {
    use Values::{I32, I64, U8, U16};
    let size = truth.size();
    match (&truth.values, &prediction.values) {
        (U8(a), U8(b)) => find_alike(size, a, b),
        (U16(a), U16(b)) => find_alike(size, a, b),
        (I32(a), I32(b)) => find_alike(size, a, b),
        (I64(a), I64(b)) => find_alike(size, a, b),
        (I64(a), b) => find_alike(size, a, &b.widened()),
        (a, I64(b)) => find_alike(size, &a.widened(), b),
        (I32(a), b) => find_alike(size, a, &b.widened()),
        (a, I32(b)) => find_alike(size, &a.widened(), b),
        (U16(a), b) => find_alike(size, a, &b.widened()),
        (a, U16(b)) => find_alike(size, &a.widened(), b),
    }
}

fn find_alike<T: Label>(size: &[usize], truth: &[T], prediction: &[T]) -> Vec<(i64, Found)> {
    let [truth, prediction] = [truth, prediction].map(|values| Array { size, values });
    let rows = truth.values.len() / truth.size[0];
    let share = BATCH.div_ceil(truth.size[0]);
    let scan = |first: usize| dispatch!(Level::new(), _ => scan([truth, prediction], first..rows.min(first + share)));
    let batches: Vec<Ledger> = (0..rows).into_par_iter().step_by(share).map(scan).collect();
    let mut all = BTreeMap::<i64, Found>::new();
    for (label, part) in batches.into_iter().flat_map(|ledger| ledger.found) {
        let whole = all.entry(label).or_default();
        for side in 0..2 {
            whole.surfaces[side].extend(&part.surfaces[side]);
            whole.volumes[side] += part.volumes[side];
        }
        whole.missed += part.missed;
    }
    all.into_iter().collect()
}

/// What a batch has found. Labels come in runs, and are mostly small, so a lookup seldom needs the map.
struct Ledger {
    found: Vec<(i64, Found)>,
    places: BTreeMap<i64, usize>,
    recent: [(i64, usize); 256],
}

impl Ledger {
    /// `label` is not the background.
    #[inline(always)]
    fn of(&mut self, label: i64) -> &mut Found {
        let recent = &mut self.recent[usize::from(label as u8)];
        if recent.0 != label {
            let place = *self.places.entry(label).or_insert_with(|| {
                self.found.push((label, Found::default()));
                self.found.len() - 1
            });
            *recent = (label, place);
        }
        &mut self.found[recent.1].1
    }
}

#[inline(always)]
fn scan<T: Label>(arrays: [Array<T>; 2], rows: Range<usize>) -> Ledger {
    let (width, background) = (arrays[0].size[0], T::default());
    let mut ledger = Ledger { found: Vec::new(), places: BTreeMap::new(), recent: [(0, 0); 256] };
    let mut flags = vec![0; width.next_multiple_of(8)];
    for number in rows {
        let [truth, prediction] = arrays.map(|labels| &labels.values[number * width..][..width]);
        for (side, row) in [truth, prediction].into_iter().enumerate() {
            if row.iter().fold(true, |blank, &label| blank & (label == background)) {
                continue;
            }
            flag_surface(arrays[side], number, &mut flags[..width]);
            // A run of one label starts and ends on its surface, so the gaps between surface voxels count.
            let mut last = (background, 0);
            for_each_flagged(&flags, |x| {
                let found = ledger.of(row[x].into());
                found.surfaces[side].push((number * width + x) as u32);
                found.volumes[side] +=
                    if last.0 == row[x] && row[x - 1] == row[x] { x - last.1 } else { 1 };
                last = (row[x], x);
            });
        }
        if truth != prediction {
            for ((flag, &own), &other) in flags.iter_mut().zip(truth).zip(prediction) {
                *flag = u8::from((own != other) & (own != background));
            }
            for_each_flagged(&flags, |x| ledger.of(truth[x].into()).missed += 1);
        }
    }
    ledger
}

/// Sets the flags of a row's surface voxels to 1, and the rest to 0.
#[inline(always)]
fn flag_surface<T: Label>(labels: Array<T>, number: usize, flags: &mut [u8]) {
    let (width, height, depth) = (labels.size[0], labels.size[1], labels.size.get(2));
    let row = |number: usize| &labels.values[number * width..][..width];
    let is_at_edge = |along: usize, side: usize| along == 0 || along + 1 == side;
    let own = row(number);
    flags.iter_mut().zip(own).for_each(|(flag, &label)| *flag = u8::from(label != T::default()));
    if width < 3
        || is_at_edge(number % height, height)
        || depth.is_some_and(|&depth| is_at_edge(number / height, depth))
    {
        return;
    }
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
