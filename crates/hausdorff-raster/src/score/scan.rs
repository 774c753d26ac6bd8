//! The pass over both arrays that finds the surfaces, volumes and overlaps of all labels at once.

use std::collections::BTreeMap;
use std::ops::Range;

use fearless_simd::{Level, dispatch};
use hausdorff_core::{Progress, Result};
use rayon::prelude::*;

use super::labels::Labels;
use super::lattice::Lattice;
use super::region::Region;
use super::rows::{Chosen, Integer, Rows, flags_for, for_each_flagged};
use super::tally::{LabelVoxels, Tally};
use super::values::Values;
use super::{surface_voxels, surfels};

/// About this many voxels go to a thread at a time.
const BATCH: usize = 1 << 18;

pub(super) struct Scan<'a> {
    pub lattice: &'a Lattice,
    pub finds_surfels: bool,
    pub progress: &'a Progress,
}

type Found = Vec<(Region, LabelVoxels)>;

impl Scan<'_> {
    /// Those of `regions` that either array has, or if there are none, each label in rising order.
    pub(super) fn find(
        &self,
        [truth, prediction]: [&Labels; 2],
        regions: &[Region],
    ) -> Result<Found> {
        use Values::{I32, I64, U8, U16};
        let size = truth.size();
        // The narrower array is copied into the other's type.
        match (&truth.values, &prediction.values) {
            (U8(a), U8(b)) => self.regions(size, [a, b], regions),
            (U16(a), U16(b)) => self.regions(size, [a, b], regions),
            (I32(a), I32(b)) => self.regions(size, [a, b], regions),
            (I64(a), I64(b)) => self.regions(size, [a, b], regions),
            (I64(a), b) => self.regions(size, [a, &b.widened()], regions),
            (a, I64(b)) => self.regions(size, [&a.widened(), b], regions),
            (I32(a), b) => self.regions(size, [a, &b.widened()], regions),
            (a, I32(b)) => self.regions(size, [&a.widened(), b], regions),
            (U16(a), b) => self.regions(size, [a, &b.widened()], regions),
            (a, U16(b)) => self.regions(size, [&a.widened(), b], regions),
        }
    }

    /// Single labels share one pass. Other regions may overlap, so each gets a pass over masks of its own.
    fn regions<T: Integer>(
        &self,
        size: &[usize],
        arrays: [&[T]; 2],
        regions: &[Region],
    ) -> Result<Found> {
        if regions.is_empty() {
            let all = self.labels(size, arrays, None)?;
            return Ok(all.into_iter().map(|(label, voxels)| (label.into(), voxels)).collect());
        }
        let single = |region: &Region| match *region {
            Region::Label(label) if label != 0 => Some(label),
            _ => None,
        };
        let mut singles = match Vec::from_iter(regions.iter().filter_map(single)) {
            none if none.is_empty() => BTreeMap::new(),
            labels => self.labels(size, arrays, Some(&labels))?,
        };
        let (mut found, mut masks) = (Vec::new(), [Vec::new(), Vec::new()]);
        for region in regions {
            let voxels = if let Region::Label(label) = region {
                singles.remove(label)
            } else {
                let chosen = Chosen::new(region.labels());
                (0..2).for_each(|side| fill_mask(arrays[side], &chosen, &mut masks[side]));
                self.labels(size, [&masks[0], &masks[1]], None)?.remove(&1)
            };
            found.extend(voxels.map(|voxels| (region.clone(), voxels)));
        }
        Ok(found)
    }

    fn labels<T: Integer>(
        &self,
        size: &[usize],
        arrays: [&[T]; 2],
        chosen: Option<&[i64]>,
    ) -> Result<BTreeMap<i64, LabelVoxels>> {
        let (arrays, chosen) = (arrays.map(|values| Rows { size, values }), Chosen::new(chosen));
        let count = arrays[0].values.len().div_ceil(BATCH.max(size[0]));
        let scan = |number: usize| {
            self.progress.check()?;
            // A batch takes its share of the rows of voxels, and the same share of the lattice's.
            let rows = [size, &self.lattice.size].map(|size| {
                let all: usize = size[1..].iter().product();
                all.min(number * all.div_ceil(count))..all.min((number + 1) * all.div_ceil(count))
            });
            Ok(dispatch!(Level::new(), _ => self.batch(arrays, rows, &chosen)).found)
        };
        let batches: Vec<_> = (0..count).into_par_iter().map(scan).collect::<Result<_>>()?;
        let mut parts = BTreeMap::<i64, Vec<LabelVoxels>>::new();
        for (label, part) in batches.into_iter().flatten() {
            parts.entry(label).or_default().push(part);
        }
        self.progress.check()?;
        Ok(parts
            .into_par_iter()
            .map(|(label, parts)| (label, LabelVoxels::joined(&parts)))
            .collect())
    }

    #[inline(always)]
    fn batch<T: Integer>(
        &self,
        arrays: [Rows<T>; 2],
        [rows, lattice_rows]: [Range<usize>; 2],
        chosen: &Chosen<T>,
    ) -> Tally {
        let mut tally = Tally::new();
        count_missed(arrays, rows, chosen, &mut tally);
        for (side, labels) in arrays.into_iter().enumerate() {
            if self.finds_surfels {
                surfels::scan(labels, lattice_rows.clone(), chosen, (&mut tally, side));
            } else {
                surface_voxels::scan(labels, lattice_rows.clone(), chosen, (&mut tally, side));
            }
        }
        tally
    }
}

#[inline(always)]
fn count_missed<T: Integer>(
    arrays: [Rows<T>; 2],
    rows: Range<usize>,
    chosen: &Chosen<T>,
    tally: &mut Tally,
) {
    let width = arrays[0].size[0];
    let mut flags = flags_for(width);
    for number in rows {
        let (truth, prediction) = (arrays[0].row(number), arrays[1].row(number));
        if truth != prediction && chosen.flag(truth, &mut flags[..width]) {
            for (flag, (own, other)) in flags.iter_mut().zip(truth.iter().zip(prediction)) {
                *flag &= u8::from(own != other);
            }
            for_each_flagged(&flags, |x| tally.of(truth[x].into()).missed += 1);
        }
    }
}

/// Sets `mask` to 1 where `values` has a chosen label, and to 0 elsewhere.
fn fill_mask<T: Integer>(values: &[T], chosen: &Chosen<T>, mask: &mut Vec<u8>) {
    // A piece stays in the nearest cache for all of its passes.
    const PIECE: usize = 1 << 12;
    if mask.is_empty() {
        *mask = vec![0; values.len()];
    }
    let pieces = values.par_chunks(PIECE).zip(mask.par_chunks_mut(PIECE));
    pieces.for_each(|(values, mask)| _ = dispatch!(Level::new(), _ => chosen.flag(values, mask)));
}
