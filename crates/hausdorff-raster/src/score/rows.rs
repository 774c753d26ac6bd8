//! Rows of labels along x, and flags for their voxels, in loops that vectorise.

/// With more chosen labels than this to look for in a row, a binary search for each voxel is quicker.
const MAX_PASSES: usize = 64;

pub(super) trait Integer: Copy + Ord + Default + Into<i64> + TryFrom<i64> + Sync {}

impl<T: Copy + Ord + Default + Into<i64> + TryFrom<i64> + Sync> Integer for T {}

/// Labels in their own type.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a, T> {
    pub size: &'a [usize],
    pub values: &'a [T],
}

impl<'a, T> Rows<'a, T> {
    #[inline(always)]
    pub(super) fn row(&self, number: usize) -> &'a [T] {
        &self.values[number * self.size[0]..][..self.size[0]]
    }
}

#[inline(always)]
pub(super) fn is_blank<T: Integer>(row: &[T]) -> bool {
    row.iter().fold(true, |blank, &label| blank & (label == T::default()))
}

/// Some labels in rising order, or else all but the background.
pub(super) struct Chosen<T>(Option<Vec<T>>);

impl<T: Integer> Chosen<T> {
    pub(super) fn new(labels: Option<&[i64]>) -> Self {
        Self(labels.map(|labels| {
            // A label that does not fit the arrays' type is in neither.
            let mut own = Vec::from_iter(labels.iter().filter_map(|&label| label.try_into().ok()));
            own.sort_unstable();
            own
        }))
    }

    #[inline(always)]
    pub(super) fn contains(&self, label: T) -> bool {
        self.0.as_ref().map_or(label != T::default(), |own| own.binary_search(&label).is_ok())
    }

    /// Sets the flags of the voxels that have a chosen label to 1, and the rest to 0. Says whether there may be any.
    #[inline(always)]
    pub(super) fn flag(&self, row: &[T], flags: &mut [u8]) -> bool {
        let Some(chosen) = &self.0 else {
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
                flags
                    .iter_mut()
                    .zip(row)
                    .for_each(|(flag, &label)| *flag |= u8::from(label == wanted));
            }
        } else {
            flags
                .iter_mut()
                .zip(row)
                .for_each(|(flag, label)| *flag = in_range.binary_search(label).is_ok().into());
        }
        flags.contains(&1)
    }
}

/// Skips eight flags at a time. Their number is a multiple of 8, and each is 0 or 1.
#[inline(always)]
pub(super) fn for_each_flagged(flags: &[u8], mut visit: impl FnMut(usize)) {
    for (eight, first) in flags.as_chunks().0.iter().zip((0..).step_by(8)) {
        let mut eight = u64::from_le_bytes(*eight);
        while eight != 0 {
            visit(first + eight.trailing_zeros() as usize / 8);
            eight &= eight - 1;
        }
    }
}
