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

/// Flags for a row of this length, with room to read them a word at a time.
pub(super) fn flags_for(len: usize) -> Vec<u8> {
    vec![0; len.next_multiple_of(64)]
}

/// A bit for each of up to 64 flags, which are 0 or 1 and come in eights.
#[inline(always)]
pub(super) fn packed(flags: &[u8]) -> u64 {
    // The product moves the bit of byte i to bit 56 + i. No two of its terms meet, so none carries.
    let byte = |eight: [u8; 8]| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |word, &eight| word << 8 | byte(eight))
}

#[inline(always)]
pub(super) fn for_each_bit(mut word: u64, mut visit: impl FnMut(usize)) {
    while word != 0 {
        visit(word.trailing_zeros() as usize);
        word &= word - 1;
    }
}

/// Visits the index of each flag that is set, of those from [`flags_for`].
#[inline(always)]
pub(super) fn for_each_flagged(flags: &[u8], mut visit: impl FnMut(usize)) {
    for (at, flags) in flags.as_chunks::<64>().0.iter().enumerate() {
        if !is_blank(flags) {
            for_each_bit(
                packed(flags),
                #[inline(always)]
                |bit| visit(64 * at + bit),
            );
        }
    }
}
