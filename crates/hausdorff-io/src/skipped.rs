//! Points that are left out, and the indices that the others had in their file.

/// Where points were left out of a file or a feature: missing ones under
/// [`skip_missing`](crate::Reader::skip_missing), and those that a LAS file withholds.
///
/// ```
/// let file = hausdorff_io::Reader::new().skip_missing(true).parse("a.csv", "0,0\nnan,1\n3,4\n".into())?;
/// assert_eq!([0, 1].map(|index| file.skipped().original_index(index)), [0, 2]);
/// # Ok::<(), hausdorff_io::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Skipped {
    /// For each point that was left out, how many were kept before it.
    pub(crate) kept_before: Vec<usize>,
}

impl Skipped {
    /// The index that the point or vertex at `index` would have, had none been left out.
    pub fn original_index(&self, index: usize) -> usize {
        index + self.kept_before.partition_point(|&kept| kept <= index)
    }

    /// `rows` must ascend.
    pub(crate) fn from_rows(rows: &[usize]) -> Self {
        Self { kept_before: rows.iter().enumerate().map(|(count, row)| row - count).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.kept_before.len()
    }
}
