//! An array of labels, borrowed or owned.

use std::borrow::Cow;

use hausdorff_core::internal::check_room;
use hausdorff_core::{Error, ErrorKind, Result};
use rayon::prelude::*;

use super::rows::Integer;
use super::values::{Values, with_values};
use crate::grid::check_filled;

/// An image or a volume with a label for each voxel. The background is 0.
///
/// ```
/// let labels = hausdorff_raster::Labels::new(&[2, 2], &[false, true, true, false])?;
/// assert!(labels.values().eq([0, 1, 1, 0]));
/// # Ok::<(), hausdorff_raster::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Labels<'a> {
    size: Vec<usize>,
    pub(super) values: Values<'a>,
}

impl<'a> Labels<'a> {
    /// Takes a slice or a `Vec` of `values`, which run with x fastest. `size` has x first.
    ///
    /// # Errors
    /// Fails unless there are 2 or 3 axes and up to 2³¹ voxels, which the values fill exactly. A 32-bit target
    /// takes just under 2²⁹, and a copy in a wider type must take under 1 GiB.
    pub fn new<T: Label>(size: &[usize], values: impl Into<Cow<'a, [T]>>) -> Result<Self> {
        let values = values.into();
        // Before the copy, which could be too large to address.
        check_size(size, values.len())?;
        if size_of::<T::Stored>() > size_of::<T>() {
            check_room::<T::Stored>(values.len() as u64, "widened labels")?;
        }
        Ok(Self { size: size.into(), values: T::wrap(values) })
    }

    #[doc(hidden)]
    pub fn from_values(size: &[usize], values: Values<'a>) -> Result<Self> {
        check_size(size, with_values!(&values, |values| values.len()))?;
        Ok(Self { size: size.into(), values })
    }

    /// The number of voxels along each axis.
    pub fn size(&self) -> &[usize] {
        &self.size
    }

    /// Each voxel's label, with x fastest.
    pub fn values(&self) -> impl ExactSizeIterator<Item = i64> + '_ {
        (0..self.size.iter().product()).map(|voxel| self.at(voxel))
    }

    #[doc(hidden)]
    pub fn stored(&self) -> &Values<'a> {
        &self.values
    }

    /// The label of the voxel with this number.
    #[doc(hidden)]
    pub fn at(&self, voxel: usize) -> i64 {
        self.values.get(voxel)
    }

    /// Whether any voxel has `label`.
    pub(super) fn has(&self, label: i64) -> bool {
        fn has<T: Integer>(values: &[T], label: i64) -> bool {
            T::try_from(label)
                .is_ok_and(|label| values.par_chunks(1 << 16).any(|part| part.contains(&label)))
        }
        with_values!(&self.values, |values| has(values, label))
    }

    /// The same voxels in a grid of another `size`, which lacks or adds axes of one voxel.
    #[doc(hidden)]
    pub fn reshaped(self, size: &[usize]) -> Result<Self> {
        Self::from_values(size, self.values)
    }

    /// A copy whose axes are these of its own, each with whether it is reversed.
    #[doc(hidden)]
    pub fn reoriented(&self, axes: &[(usize, bool)]) -> Labels<'static> {
        let size: Vec<usize> = axes.iter().map(|&(axis, _)| self.size[axis]).collect();
        let offsets = |&(axis, is_reversed): &(usize, bool)| {
            let (side, stride) = (self.size[axis], self.size[..axis].iter().product::<usize>());
            (0..side).map(|at| stride * if is_reversed { side - 1 - at } else { at }).collect()
        };
        let offsets = [0, 1, 2].map(|axis| axes.get(axis).map_or(vec![0], offsets));
        let values =
            with_values!(&self.values, |values| Sealed::wrap(gathered(values, &offsets).into()));
        Labels { size, values }
    }
}

fn check_size(size: &[usize], voxels: usize) -> Result<()> {
    if !(2..=3).contains(&size.len()) {
        let message = format!("labels have 2 or 3 dimensions, not {}", size.len());
        return Err(Error::new(ErrorKind::Dimension, message));
    }
    check_filled(size, voxels)
}

/// The value at each sum of an offset for x, one for y and one for z, with x fastest.
fn gathered<T: Copy + Default + Send + Sync>(
    values: &[T],
    [xs, ys, zs]: &[Vec<usize>; 3],
) -> Vec<T> {
    let mut gathered = vec![T::default(); values.len()];
    gathered.par_chunks_mut(xs.len()).enumerate().for_each(|(number, row)| {
        let start = ys[number % ys.len()] + zs[number / ys.len()];
        row.iter_mut().zip(xs).for_each(|(value, x)| *value = values[start + x]);
    });
    gathered
}

/// The type of a label: `bool`, or an integer of up to 32 bits, or `i64`.
///
/// `i8`, `i16` and `u32` are copied into a wider type. The others are used where they lie.
pub trait Label: Sealed {}

impl<T: Sealed> Label for T {}

pub trait Sealed: Copy + 'static {
    type Stored;

    fn wrap(values: Cow<'_, [Self]>) -> Values<'_>;
}

macro_rules! labels {
    ($($($kind:ty),+ => $stored:ty: |$values:ident| $wrap:expr;)*) => {$($(
        impl Sealed for $kind {
            type Stored = $stored;

            fn wrap($values: Cow<'_, [Self]>) -> Values<'_> {
                $wrap
            }
        }
    )+)*};
}

labels! {
    u8 => u8: |values| Values::U8(values);
    u16 => u16: |values| Values::U16(values);
    i32 => i32: |values| Values::I32(values);
    i64 => i64: |values| Values::I64(values);
    i8, i16 => i32: |values| Values::I32(values.iter().map(|&label| i32::from(label)).collect());
    u32 => i64: |values| Values::I64(values.iter().map(|&label| i64::from(label)).collect());
    bool => u8: |values| Values::U8(match values {
        Cow::Borrowed(flags) => bytemuck::cast_slice(flags).into(),
        Cow::Owned(flags) => flags.into_iter().map(u8::from).collect(),
    });
}
