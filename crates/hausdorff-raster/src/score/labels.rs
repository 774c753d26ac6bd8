//! A borrowed array of labels.

use hausdorff_core::{Error, ErrorKind, Result};

use crate::grid::check_filled;

/// The type of a label: `bool`, or an integer that fits in `i64`. The background is 0.
pub trait Label: Copy + Eq + Default + Into<i64> + Send + Sync {}

impl<T: Copy + Eq + Default + Into<i64> + Send + Sync> Label for T {}

/// An image or a volume with a label for each voxel.
#[derive(Clone, Debug)]
pub struct Labels<'a, T> {
    pub(super) size: Vec<usize>,
    pub(super) values: &'a [T],
}

impl<'a, T: Label> Labels<'a, T> {
    /// Borrows `values`, which run with x fastest. `size` has x first.
    ///
    /// # Errors
    /// Fails unless there are 2 or 3 axes and up to 2³¹ voxels, which the values fill exactly.
    pub fn new(size: &[usize], values: &'a [T]) -> Result<Self> {
        if !(2..=3).contains(&size.len()) {
            return Err(Error::new(
                ErrorKind::Dimension,
                format!("labels have 2 or 3 dimensions, not {}", size.len()),
            ));
        }
        check_filled(size, values.len())?;
        Ok(Self { size: size.into(), values })
    }
}
