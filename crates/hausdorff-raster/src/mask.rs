//! A set of cells, as one bit for each cell of a frame.

use std::fmt;

use bitvec::slice::BitSlice;
use hausdorff_core::{Points, Result};

use crate::bits::{as_bits, as_bits_mut, ones, set, window};
use crate::grid::{Grid, cell_count, check_filled, position, positions};

/// A binary image or volume. As a shape, it is the centres of its foreground cells.
///
/// Sizes, positions and spacings have x first, and cells are listed with x fastest. Cell `[i, j]` is at
/// `(i, j)` until a spacing or an affine says otherwise. A frame has 1 to 8 axes, and up to 2³¹ cells,
/// or just under 2²⁹ on a 32-bit target.
///
/// ```
/// let block = hausdorff_raster::Mask::new(&[3, 3], [true; 9])?.with_spacing(&[2.0, 1.0])?;
/// let ring = block.outline();
/// assert_eq!((block.count(), ring.count()), (9, 8));
/// assert_eq!(ring.points().get(7), Some(vec![4.0, 2.0]));
/// # Ok::<(), hausdorff_raster::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Mask {
    pub(crate) grid: Grid,
    /// The spare bits of the last word are 0.
    words: Vec<u64>,
}

impl Mask {
    /// Takes whether each cell is foreground.
    ///
    /// # Errors
    /// Fails if the frame is empty or past the limits, or the cells do not fill it exactly.
    pub fn new(size: &[usize], cells: impl IntoIterator<Item = bool>) -> Result<Self> {
        let count = cell_count(size)?;
        let (mut words, mut word, mut len) = (Vec::new(), 0, 0);
        cells.into_iter().take(count + 1).for_each(|cell| {
            word |= u64::from(cell) << (len % 64);
            len += 1;
            if len % 64 == 0 {
                words.push(std::mem::take(&mut word));
            }
        });
        words.extend((len % 64 > 0).then_some(word));
        check_filled(size, len)?;
        Ok(Self::from_words(Grid::new(size), words))
    }

    /// A mask whose foreground is the cells with these numbers, which must be in the frame.
    #[doc(hidden)]
    pub fn from_numbers(size: &[usize], cells: impl IntoIterator<Item = usize>) -> Result<Self> {
        let mut words = vec![0; cell_count(size)?.div_ceil(64)];
        cells.into_iter().for_each(|cell| set(&mut words, cell));
        Ok(Self::from_words(Grid::new(size), words))
    }

    pub(crate) fn from_words(grid: Grid, mut words: Vec<u64>) -> Self {
        let count = grid.cell_count();
        words.truncate(count.div_ceil(64));
        as_bits_mut(&mut words)[count..].fill(false);
        Self { grid, words }
    }

    /// Sets the distance between neighboring cells along each axis, keeping the axes' directions.
    ///
    /// # Errors
    /// Fails unless there is one positive number for each axis.
    pub fn with_spacing(mut self, spacing: &[f64]) -> Result<Self> {
        self.grid.set_spacing(spacing).map(|()| self)
    }

    /// Places the cells in the world, as NIfTI's affine does. `rows` holds, for each world coordinate in
    /// turn, its step along each axis and then its value at cell 0: twelve numbers for a volume.
    ///
    /// # Errors
    /// Fails if the count is wrong, a number is not finite, or an axis has no length.
    ///
    /// ```
    /// let mirrored = [-2.0, 0.0, 10.0, 0.0, 1.0, 5.0]; // x = 10 - 2i, and y = 5 + j
    /// let mask = hausdorff_raster::Mask::new(&[2, 1], [false, true])?.with_affine(&mirrored)?;
    /// assert_eq!(mask.points().get(0), Some(vec![8.0, 5.0]));
    /// # Ok::<(), hausdorff_raster::Error>(())
    /// ```
    pub fn with_affine(mut self, rows: &[f64]) -> Result<Self> {
        self.grid.set_affine(rows).map(|()| self)
    }

    /// The number of cells along each axis.
    pub fn size(&self) -> &[usize] {
        &self.grid.size
    }

    /// The number of foreground cells.
    pub fn count(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the cell at `position` is in the frame, and is foreground.
    pub fn contains(&self, position: &[usize]) -> bool {
        let axes = || position.iter().zip(self.size()).rev();
        position.len() == self.size().len()
            && axes().all(|(along, side)| along < side)
            && self.bits()[axes().fold(0, |cell, (along, side)| cell * side + along)]
    }

    /// The centres of the foreground cells, x fastest.
    ///
    /// # Panics
    /// May panic on a 32-bit target if they take 1 GiB or more.
    pub fn points(&self) -> Points<'static> {
        self.locate(self.cells())
    }

    /// The foreground cells that have a face-neighbor in the background or outside the frame.
    #[must_use]
    pub fn outline(&self) -> Self {
        // A cell is inner if, along each axis, the cells `stride` before and after it are foreground.
        let mut inner = self.clone();
        let mut stride = 1;
        for &side in self.size() {
            for (word, at) in inner.words.iter_mut().zip((0..).step_by(64)) {
                if *word != 0 {
                    *word &= window(self.words(), at - stride as isize)
                        & window(self.words(), at + stride as isize);
                }
            }
            // At the ends of the axis, those cells were in another row or slice, and the true neighbor is outside.
            let bits = &mut as_bits_mut(&mut inner.words)[..self.grid.cell_count()];
            for run in bits.chunks_mut(stride * side) {
                run[..stride].fill(false);
                run[stride * (side - 1)..].fill(false);
            }
            stride *= side;
        }
        Self::from_words(inner.grid.clone(), self.without(&inner).collect())
    }

    /// Swaps foreground and background.
    #[must_use]
    pub fn inverted(&self) -> Self {
        Self::from_words(self.grid.clone(), self.words().iter().map(|word| !word).collect())
    }

    /// The rows that [`with_affine`](Self::with_affine) takes.
    #[doc(hidden)]
    pub fn affine(&self) -> Vec<f64> {
        self.grid.affine()
    }

    /// Whether each cell is foreground, as [`new`](Self::new) takes them.
    #[doc(hidden)]
    pub fn flags(&self) -> Vec<bool> {
        let mut flags = vec![false; self.grid.cell_count()];
        self.cells().for_each(|cell| flags[cell as usize] = true);
        flags
    }

    /// The place in the world of a position in the frame, which need not be whole.
    #[doc(hidden)]
    pub fn coordinates_at(&self, position: &[f64]) -> Vec<f64> {
        let mut place = Vec::new();
        self.grid.locate(position.iter().copied(), &mut place);
        place
    }

    /// The positions in the frame of the foreground cells, each axis times its `scale`.
    #[doc(hidden)]
    pub fn positions(&self, scale: &[f64]) -> Points<'static> {
        positions(self.size(), self.cells(), scale)
    }

    /// The distance between neighboring cells along each axis.
    pub fn spacing(&self) -> Vec<f64> {
        self.grid.spacing()
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    /// Whether each cell is foreground, and then the spare bits.
    pub(crate) fn bits(&self) -> &BitSlice {
        as_bits(&self.words)
    }

    /// The numbers of the foreground cells.
    pub(crate) fn cells(&self) -> impl Iterator<Item = u32> {
        ones(self.words().iter().copied())
    }

    /// The words of the cells that `other`, of the same size, lacks.
    pub(crate) fn without<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = u64> {
        self.words().iter().zip(other.words()).map(|(own, other)| own & !other)
    }

    pub(crate) fn locate(&self, cells: impl Iterator<Item = u32>) -> Points<'static> {
        let mut coordinates = Vec::new();
        cells.for_each(|cell| {
            self.grid.locate(position(self.size(), cell).map(f64::from), &mut coordinates)
        });
        Points::new(coordinates, self.size().len()).expect("each cell gives a whole row")
    }
}

impl fmt::Debug for Mask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mask")
            .field("grid", &self.grid)
            .field("count", &self.count())
            .finish_non_exhaustive()
    }
}
